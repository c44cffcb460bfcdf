/* A comparison's runs, arranged by case (a problem with its size, start and budget) and solver. */
#ifndef WB_CONTEST_H
#define WB_CONTEST_H

#include "bench/report/sample.h"

typedef struct contest_case {
    const planned_run *first;
    const char *name;
    run_sample *by_solver;
    double goal;    /* as a loss: the known optimum, or else the best that any run found */
    double success; /* a loss at or under this reaches the goal */
    bool goal_is_known;
} contest_case;

typedef struct contest {
    word_list solvers;
    LIST_OF(contest_case) cases;
} contest;

contest contest_arrange(const plan *p);

/* The solver's run with that seed, or NULL. */
const planned_run *case_run(const contest_case *c, size_t solver, int64_t seed);

typedef enum duel_result { WIN, TIE, LOSS, NO_DUEL } duel_result;

typedef struct duel {
    duel_result result;
    size_t seeds;
    double p, adjusted_p, effect; /* the effect is positive where the challenger is lower */
} duel;

/* One duel per case. Holm's correction treats the cases as one family. */
duel *contest_duels(arena *memory, const contest *c, size_t challenger, size_t holder);

void report_profiles(report *r, const contest *c);
void report_convergence(report *r, const contest *c);

/* Whether the run reaches the goal, or shows that the problem is unbounded. */
bool case_is_solved_by(const contest_case *c, const planned_run *run);

#endif
