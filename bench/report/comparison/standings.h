/* How each solver did over all the cases: its successes, its use of the budget, and its rank. */
#ifndef WB_STANDINGS_H
#define WB_STANDINGS_H

#include "bench/report/comparison/duels.h"

/* With fewer blocks, not even a solver that is better in each has an exact p under 5%. */
enum { LEAST_BLOCKS = 6 };
/* More than this cannot be told apart in a figure. */
enum { MOST_SHOWN = 16 };
/* Beyond this, solvers are compared with one other and not in all pairs. */
enum { MOST_PAIRED = 64 };

typedef struct solver_standing {
    size_t runs, successes, skipped; /* the skipped ones are not among the runs */
    double budget_used;              /* the mean share, or NaN if there was no budget */
    size_t early_misses;             /* runs that missed the goal with over half the budget left */
    double mean_rank;                /* NaN if it is not ranked */
    size_t in_test;                  /* its position in Friedman's test */
    size_t ranked_runs, ranked_successes; /* on the cases that the ranking covers */
    match against_first;
} solver_standing;

typedef LIST_OF(size_t) index_list;

typedef struct standings {
    const contest *c;
    solver_standing *of; /* by solver */
    size_t *order;       /* the solvers, best first and the unranked ones last */
    bool has_times;      /* that can be compared */
    index_list shown;    /* those in the figures, in the campaign's order */

    /* The ranking is over the cases that all solvers take, leaving out any solver that takes none.
     * A block is such a case, or a seed if there is only one. With no blocks the count is 0. */
    size_t ranked_cases;
    friedman_test test;
    post_hoc_test pairs;
} standings;

standings standings_of(arena *memory, const contest *c);

double standing_success_rate(const solver_standing *s);
/* The post-hoc p of two different ranked solvers. */
double standings_p(const standings *s, size_t a, size_t b);
/* Whether the blocks are enough, and both Friedman's test and the post-hoc one are significant. */
bool standings_differ(const standings *s, size_t a, size_t b);
/* "problems" or "seeds". */
const char *standings_block_name(const standings *s);

/* The largest share that the run used of any of its limits, or NaN if it had none. */
double run_budget_used(const planned_run *run);

#endif
