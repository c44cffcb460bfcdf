/* The terms of f as a graph, in which two variables are neighbours if they share a term. */
#ifndef WB_FUSION_GRAPH_H
#define WB_FUSION_GRAPH_H

#include "solvers/problem/incidence.h"
#include "solvers/run/run.h"

typedef struct term_graph {
    wb_run *run;
    const wb_problem *problem; /* the counted one */
    incidence index;
    term_place *places; /* the answer of the last graph_places */
    bool has_links;     /* some term has several variables */
    /* Hubs are variables that lie in far more terms than the others do. */
    uint32_t *hubs;
    size_t hub_count;
    /* A term counts by the weight of its sum: 1, or the slope of `outer` at these sums. */
    double sums[MOST_SUMS], weights[MOST_SUMS], outer_value;
} term_graph;

/* NULL if memory ran out. */
term_graph *graph_create(wb_run *run);

/* Sets `places` to the terms that hold variable j, and returns their number. */
static inline size_t graph_places(term_graph *graph, size_t j) {
    return incidence_places(&graph->index, j, graph->places);
}

static inline const wb_term_group *graph_group(const term_graph *graph, term_place place) {
    return graph->problem->groups[place.group];
}

/* Sets the sums and the weights at x. */
void graph_weigh(term_graph *graph, const double *x);

/* Adopts other sums, unless `outer` would rise by more than `allowance`. Returns whether it did. */
bool graph_move_sums(term_graph *graph, const double *sums, double allowance);

enum { NO_PART = INT32_MAX };

/* Adds `sign` times each weighted term at x to totals[part[j]], for the first of its variables j
 * that has a part. An undefined term makes that total infinite. */
void graph_add_by_part(term_graph *graph, const double *x, const uint32_t *part, double sign,
                       double *totals);

/* Sets totals[j] to the sum of the weighted terms at x that hold variable j. */
void graph_sum_by_variable(term_graph *graph, const double *x, double *totals);

/* How much each weighted term differs between x and y, summed and divided
 * by n. */
double graph_mean_change(term_graph *graph, const double *x, const double *y);

#endif
