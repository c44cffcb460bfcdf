/* A point of the standard quadratic program
 *
 *     minimise c . z + z'Q z / 2 over z >= 0 with sum z = 1.
 *
 * It is kept as z = y / sum y. A step towards a vertex or away from it then changes one entry of y,
 * rebalances all the other weights at no cost, and updates Q y by one row. */
#ifndef WB_FUSION_SIMPLEX_POINT_H
#define WB_FUSION_SIMPLEX_POINT_H

#include "solvers/fusion/edges/couplings.h"

typedef struct simplex_sums {
    double weight, linear, quadratic; /* sum y, c . y and y'Q y */
} simplex_sums;

typedef struct simplex_point {
    couplings q; /* the caller sets these two */
    double *c;
    double *y, *qy;
    simplex_sums sums;
    size_t count;
    int32_t *members, *place; /* the support, and where each member stands in it */
    size_t work;              /* in entries of Q */
} simplex_point;

/* The share t of the way to a vertex, and f there. */
typedef struct simplex_step {
    double t, f;
} simplex_step;

/* Allocates all but Q, and leaves the point without weight. Returns false if memory ran out. */
bool simplex_point_init(simplex_point *p, size_t size, arena *memory);

/* Takes all weight away. The point has no value until it gets some. */
void simplex_clear(simplex_point *p);
void simplex_set_weight(simplex_point *p, size_t j, double y);

static inline double simplex_value(simplex_sums sums) {
    return (sums.linear + sums.quadratic / (2 * sums.weight)) / sums.weight;
}

/* The slope of f towards vertex j is the first of these less the second. */
static inline double simplex_slope(const simplex_point *p, size_t j) {
    return p->c[j] + p->qy[j] / p->sums.weight;
}

static inline double simplex_mean_slope(const simplex_point *p) {
    return (p->sums.linear + p->sums.quadratic / p->sums.weight) / p->sums.weight;
}

/* A member with nearly all the weight cannot be dropped, since rounding would be all that is left.
 */
bool simplex_can_drop(const simplex_point *p, size_t i);

/* The exact line search towards vertex j. For a member it may also lead away, as far as a drop. */
simplex_step simplex_search(const simplex_point *p, size_t j);

/* The same for an outsider j, once the member i has been dropped. */
simplex_step simplex_search_without(const simplex_point *p, size_t j, size_t i);

void simplex_take(simplex_point *p, size_t j, double t);

#endif
