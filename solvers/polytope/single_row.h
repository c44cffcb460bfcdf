/* Closed forms, in linear time, for a box that is cut by one row. */
#ifndef WB_SINGLE_ROW_H
#define WB_SINGLE_ROW_H

#include "solvers/polytope/polytope.h"

/* Minimises cost . x between the full bounds `lower` and `upper`, which are finite for the n
 * variables. `order` is scratch for n indices. */
void single_row_vertex(const polytope *set, const double *cost, const double *lower,
                       const double *upper, int32_t *order, double *x);

/* Moves x, which is within its bounds, to the nearest feasible point in the 2-norm. */
void single_row_project(const polytope *set, double *x);

#endif
