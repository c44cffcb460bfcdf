/* The ways in which fusion leaves its incumbent. */
#ifndef WB_FUSION_MOVES_H
#define WB_FUSION_MOVES_H

#include "solvers/fusion/incumbent.h"
#include "solvers/fusion/terms/blocks.h"
#include "solvers/fusion/terms/sweep.h"
#include "solvers/fusion/terms/trend.h"

/* Sets the n entries of `candidate` to a new start. Returns false if it found none. A move may
 * solve with the local search's basis. */
typedef bool move_rule(fusion *s);

static inline bool happens(fusion *s, double chance) {
    return random_uniform(&s->run->random) < chance;
}

/* ---- For any problem: plain.c ---- */

move_rule move_by_kick, move_along_line, move_by_scan;

/* Copies the incumbent to `candidate`, and returns that. */
double *copy_incumbent(fusion *s);

/* Returns f at `candidate`, which is offered to the run. */
double offer_candidate(fusion *s);

/* Lands as far along `move` as the bounds and rows allow. */
bool fusion_land(fusion *s);

/* From 1 to `most`, small numbers far more often. */
size_t fusion_random_count(fusion *s, size_t most);

/* ---- From a fresh start: restart.c ---- */

move_rule move_by_restart;

/* Sets `candidate` to a random feasible point. */
void draw_anywhere(fusion *s);

/* What a call of the oracle is taken to cost, in evaluations. */
double fusion_oracle_work(const fusion *s);

/* These three start from a feasible `candidate`, and overwrite `move`, `slopes` and `spare`. */

/* Returns f where the steps end, or INFINITY if it has no value there. */
double take_frank_wolfe_steps(fusion *s);
/* The steps, and then perhaps a quench. Returns whether the result is worth a visit. */
move_rule descend_by_frank_wolfe;
/* Whether the Frank-Wolfe gap is 0. */
bool candidate_is_stationary(fusion *s);

/* ---- Along the edges of the polytope: along_edges.c ---- */

move_rule move_along_edges;

/* Walks downhill from the feasible `candidate`, of value f, on edges that break no row. */
bool quench_candidate(fusion *s, double f);

/* ---- For a problem with terms: by_terms.c ---- */

struct term_tools {
    sweeper *sweeps;
    block_search *blocks;
    trend_follower *trend;
    double last_throw; /* of a hub, as a share of its range */
};

/* NULL if memory ran out. */
term_tools *term_tools_create(term_graph *graph);

move_rule move_by_sweep, move_by_hops, move_by_trend, move_by_ascent, move_hubs;

/* ---- What stands in for the rows: pricing.c ---- */

/* These three return NULL if there are no rows, and overwrite `candidate`, `move` and `slopes`. */

/* Prices that imitate how f responds when a descent restores the rows near the incumbent. */
row_prices *price_near_incumbent(fusion *s);
/* Prices that go on from the last ascent. A row charges about `level` when all its variables cross
 * their ranges, or in the second form when one of them does. */
row_prices *price_whole_rows(fusion *s, double level);
row_prices *price_single_moves(fusion *s, double level);

/* One step of ascent, after which the stiffness is multiplied by `growth`. */
void price_next_pass(fusion *s, double growth);

/* Moves `candidate` back onto the rows. Returns false if it could not. */
bool repair_rows(fusion *s);

#endif
