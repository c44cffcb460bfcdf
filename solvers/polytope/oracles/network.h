/* A block as a network: minimise the cost of flows, 0 <= flow <= capacity on each arc, such that
 * each node sends out its supply more than it takes in. */
#ifndef WB_NETWORK_H
#define WB_NETWORK_H

#include "solvers/polytope/oracles/blocks.h"

/* Entry `variable` of a full vector is `base` plus `weight` times the flow. A free variable has two
 * arcs, one after the other. */
typedef struct arc {
    int32_t tail, head, variable;
    double base, weight, capacity;
} arc;

/* The nodes are the rows, and last a root, for the variables that lie in one row only. */
typedef struct network {
    const presolved *whole;
    size_t nodes, arc_count;
    arc *arcs;
    double *supply;
    double
        largest_term; /* of those that make up the supplies, and so the scale of their rounding */
} network;

/* NULL if the block is no network, or if memory ran out. A single row is one. */
const network *network_find(const polytope_block *b, arena *memory);

static inline double arc_cost(const network *net, const arc *a, const block_query *query) {
    const bool is_slack = (size_t)a->variable >= net->whole->set->n;
    return is_slack && !query->is_on_face ? 0 : query->cost[a->variable] * a->weight;
}

/* The value of the arc's variable at that flow. */
static inline double arc_value(const network *net, const arc *a, double flow) {
    const double lower = net->whole->lower[a->variable], upper = net->whole->upper[a->variable];
    if (flow >= a->capacity)
        return a->weight > 0 ? upper : lower;
    return clip(a->base + a->weight * flow, lower, upper);
}

/* The network must outlast these. The first is NULL unless the network is an assignment, and both
 * are if memory ran out. */
void *assignment_create(const network *net, arena *memory);
void *network_simplex_create(const network *net, arena *memory);
block_solve assignment_solve, network_simplex_solve;

#endif
