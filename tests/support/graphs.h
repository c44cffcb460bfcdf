/* Problems whose terms lie on random graphs. They live in test_memory. */
#ifndef WB_GRAPHS_H
#define WB_GRAPHS_H

#include "tests/support/models.h"

typedef enum graph_kind {
    GRAPH_RIPPLED,    /* waves in one, two or three variables, some with a hub; partly undefined */
    GRAPH_UNDER_OUTER /* the same as two sums, under a function that is far from linear */
} graph_kind;

typedef struct graph_problem {
    wb_problem problem;
    double *x; /* feasible */
} graph_problem;

/* Some variables are fixed. The rows have three entries, and are equations, ranges or one-sided. */
graph_problem *random_graph_problem(graph_kind kind, size_t n, size_t rows, uint64_t seed);

/* A maximum cut as a quadratic over [0, 1]^n, with f = `offset` - `unit` times the cut. The graph
 * is a torus whose weights of 1 and -1 let one hidden cut take just the positive
 * edges. Sets `minimum`. */
graph_problem *hidden_cut_problem(size_t side, double unit, double offset, uint64_t seed,
                                  double *minimum);

#endif
