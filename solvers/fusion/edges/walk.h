/* A point that walks along edges of the polytope under Metropolis's rule: at the temperature T, a
 * step that changes f by e is taken with the probability min(1, exp(-e / T)). A quadratic is priced
 * from its gradient, which each step updates, and any other f from the terms that change. */
#ifndef WB_FUSION_WALK_H
#define WB_FUSION_WALK_H

#include "solvers/fusion/edges/couplings.h"
#include "solvers/fusion/terms/graph.h"
#include "solvers/fusion/terms/prices.h"

/* Random thresholds come from a pool, STRIP at a time from a random place in it, since a fresh one
 * would cost more than the step that it decides. */
enum { THRESHOLD_POOL = 4096, THRESHOLD_STRIP = 64 };

/* The vectors are full ones. */
typedef struct walker {
    wb_run *run;
    const double *lower, *upper;
    double *x, f;
    const couplings *hessian; /* with the gradient `g`; or NULL, and `graph` has the terms */
    double *g;
    term_graph *graph;
    incidence terms;    /* the graph's, but not counted, since the walk pays for a step at once */
    row_prices *prices; /* stand in for the rows that flips may break, or NULL */
    double temperature;

    double *lowest, lowest_f; /* the lowest point that it has left, give or take a few steps */
    size_t work, work_at_lowest, work_charged; /* in entries of vectors and of the Hessian */

    double *scratch; /* holds zeros between calls */
    size_t strips, strip_left;
    const double *strip;
    double exponentials[THRESHOLD_POOL];
} walker;

/* A direction that keeps every row: each of these variables moves at its rate. */
typedef struct exchange {
    size_t count;
    const int32_t *variable;
    const double *rate;
} exchange;

/* Sets up a walk whose run, bounds, Hessian and graph are set. False if memory ran out. */
bool walk_init(walker *w);

/* Puts the walk at the feasible x, of value f. */
void walk_start(walker *w, const double *x, double f);

/* Charges the run for the work so far, and returns whether it goes on. The second form does so only
 * after much work. */
bool walk_charge(walker *w);
bool walk_goes_on(walker *w);

/* THRESHOLD_STRIP numbers from the exponential distribution. */
const double *walk_draw_strip(walker *w);

/* By how much the next step may raise f. */
static inline double walk_threshold(walker *w) {
    if (w->strip_left == 0) {
        w->strip = walk_draw_strip(w);
        w->strip_left = THRESHOLD_STRIP;
    }
    return w->temperature * w->strip[--w->strip_left];
}

/* Keeps the point if it is the lowest so far. */
void walk_keep_if_lowest(walker *w);

/* How far variable j can move at that rate before it meets a bound. */
static inline double walk_room(const walker *w, size_t j, double rate) {
    const double gap = (rate > 0 ? w->upper[j] : w->lower[j]) - w->x[j];
    return fabs(gap) > bound_margin(w->x[j]) ? greater(0, gap / rate) : 0;
}

/* The change of a quadratic f if variable j alone moves by `step`. */
static inline double walk_parabola(const walker *w, size_t j, double step) {
    return step * (w->g[j] + w->hessian->diagonal[j] * step / 2);
}

/* The same for any f. */
double walk_price(walker *w, size_t j, double step);

/* Moves one variable of a quadratic f, and updates f and the gradient. */
static inline void walk_move(walker *w, size_t j, double value) {
    const double step = value - w->x[j];
    w->f += walk_parabola(w, j, step);
    w->x[j] = value;
    couplings_add_row(w->hessian, j, step, w->g);
    w->work += 1 + couplings_in_row(w->hessian, j);
}

/* Proposes a step along the exchange, whose variables all have that `room`. It goes to the end of
 * the edge if the temperature allows, or else to a minimum on the way. A ray is left to the
 * descents. Returns the length that was taken, or 0. */
double walk_try(walker *w, const exchange *e, double room);

/* For an exchange that is blocked: whether the slope of f would allow a step of that length. Terms
 * give no slope, so there it is a toss. */
bool walk_would_go(walker *w, const exchange *e, double length);

#endif
