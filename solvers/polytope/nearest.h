/* Phase one. */
#ifndef WB_NEAREST_H
#define WB_NEAREST_H

#include "solvers/polytope/polytope.h"

/* Moves x to the nearest feasible point in the 1-norm, and returns LP_OPTIMAL if it got there. */
lp_outcome polytope_move_inside(polytope *set, double *x);

#endif
