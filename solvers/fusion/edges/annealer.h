/* A walk along the edges of all blocks of the polytope, each with the neighbourhoods that suit it.
 */
#ifndef WB_FUSION_ANNEALER_H
#define WB_FUSION_ANNEALER_H

#include "solvers/fusion/edges/neighbourhoods.h"

typedef struct annealer {
    walker at;
    size_t count;
    neighbourhood *neighbourhoods;
    bool has_general_rows; /* some block has no known edges */
    bool breaks_rows;      /* and its variables flip, under prices */
} annealer;

/* With a constant `hessian`, f is priced from that, and otherwise from the terms of `graph`. NULL
 * if both are NULL, if no neighbourhood suits the problem, or if memory ran out. */
annealer *annealer_create(wb_run *run, const symmetric *hessian, term_graph *graph);

/* Starts near the feasible x, of value f. `prices` is needed if it breaks rows, and else NULL. */
void annealer_start(annealer *a, const double *x, double f, row_prices *prices);

/* One pass over all neighbourhoods. */
void annealer_pass(annealer *a, double temperature);

#endif
