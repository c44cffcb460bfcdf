/* Draws several trial values for each variable, deals the variables out into trees, and gives
 * each tree in turn its best combination of values, by dynamic programming. */
#ifndef WB_FUSION_SWEEP_H
#define WB_FUSION_SWEEP_H

#include "solvers/fusion/terms/archive.h"
#include "solvers/fusion/terms/graph.h"
#include "solvers/fusion/terms/prices.h"

enum { SWEEP_MOST_VALUES = 128 };

typedef struct sweeper sweeper;

typedef enum hub_rule { HUBS_IN_TREES, HUBS_ALONE, HUBS_HELD } hub_rule;

typedef struct sweep_plan {
    size_t visits; /* it ends after the tree that brings it to this many variables */
    size_t values; /* per variable, the current one among them; at least 3 */
    double finest; /* the steps' scales run from each variable's range down to this share of it */
    size_t largest_tree; /* 0 for no limit but that of memory */
    hub_rule hubs;
    const archive *past; /* optional; it supplies ARCHIVED values, beyond the least 3 */
    row_prices *prices;  /* optional; without it the rows are ignored */
} sweep_plan;

/* NULL if memory ran out. */
sweeper *sweeper_create(term_graph *graph);

/* Changes x within its bounds, and returns how many variables moved. Without prices, f does not
 * rise. */
size_t sweep(sweeper *w, const sweep_plan *plan, double *x);

#endif
