/* Recognises a network. Each variable must lie in at most two rows, and the rows must have factors
 * under which the two entries of every variable cancel. So neither the scale of a row nor that of
 * a variable matters. */
#include "solvers/polytope/oracles/network.h"

/* The entries of a variable at the two ends of its arc. */
typedef struct arc_ends {
    size_t node[2];
    double entry[2]; /* the second is 0 at the root */
} arc_ends;

static bool find_ends(const polytope_block *b, size_t j, arc_ends *ends) {
    column_entry entries[2];
    const size_t count = presolved_column(b->whole, j, 2, entries);
    *ends = (arc_ends){{b->m, b->m}, {0, 0}};
    for (size_t k = 0; k < fewer(count, 2); k++) {
        ends->node[k] = (size_t)b->place[b->whole->set->n + entries[k].row];
        ends->entry[k] = entries[k].value;
    }
    return count <= 2;
}

/* By a breadth-first search from the first row. `factor` holds zeros at first. */
static bool find_factors(const polytope_block *b, double *factor, size_t *queue) {
    factor[0] = 1;
    queue[0] = 0;
    for (size_t done = 0, queued = 1; done < queued; done++) {
        const size_t node = queue[done];
        for (row_walk walk = row_walk_begin(b->whole, (size_t)b->rows[node]);
             row_walk_next(&walk);) {
            arc_ends ends;
            if (!find_ends(b, walk.column, &ends))
                return false;
            const size_t far = ends.node[0] == node, other = ends.node[far];
            if (other == b->m)
                continue;
            const double wanted = -factor[node] * walk.entry / ends.entry[far];
            if (!isnormal(wanted))
                return false;
            if (factor[other] == 0) {
                factor[other] = wanted;
                queue[queued++] = other;
            } else if (fabs(factor[other] - wanted) > BLOCK_ROUNDING * fabs(wanted)) {
                return false;
            }
        }
    }
    return true;
}

static void add_steady_flow(network *net, const size_t node[2], double flow) {
    net->supply[node[0]] -= flow;
    net->supply[node[1]] += flow;
    net->largest_term = greater(net->largest_term, fabs(flow));
}

/* Entry j of a full vector, times `rate`, flows from one node to the other. */
static void add_arcs(network *net, size_t j, const size_t node[2], double rate) {
    const double lower = net->whole->lower[j], upper = net->whole->upper[j];
    const double base = isfinite(lower) ? lower : isfinite(upper) ? upper : 0;
    add_steady_flow(net, node, rate * base);
    for (int way = 1; way >= -1; way -= 2) {
        if (base == (way > 0 ? upper : lower))
            continue;
        const bool is_forward = way * rate > 0;
        net->arcs[net->arc_count++] = (arc){.tail = (int32_t)node[!is_forward],
                                            .head = (int32_t)node[is_forward],
                                            .variable = (int32_t)j,
                                            .base = base,
                                            .weight = way / fabs(rate),
                                            .capacity = fabs(rate) * (upper - lower)};
    }
}

static network *build(const polytope_block *b, const double *factor, arena *memory) {
    const presolved *p = b->whole;
    size_t most_arcs = b->n + b->m;
    for (size_t k = 0; k < b->n; k++)
        most_arcs += isinf(p->lower[b->variables[k]]) && isinf(p->upper[b->variables[k]]);
    network *net = ARENA_NEW(memory, network, 1);
    if (net)
        *net = (network){
            p, b->m + 1, 0, ARENA_NEW(memory, arc, most_arcs), ARENA_NEW(memory, double, b->m + 1),
            0};
    if (!net || memory->failed)
        return NULL;
    for (size_t k = 0; k < b->n; k++) {
        arc_ends ends;
        find_ends(b, (size_t)b->variables[k], &ends);
        add_arcs(net, (size_t)b->variables[k], ends.node, factor[ends.node[0]] * ends.entry[0]);
    }
    for (size_t k = 0; k < b->m; k++) {
        const size_t to_root[] = {k, b->m};
        add_steady_flow(net, to_root, factor[k] * p->fixed_part[b->rows[k]]);
        add_arcs(net, p->set->n + (size_t)b->rows[k], to_root, -factor[k]);
    }
    return net;
}

/* Independent equations that leave one degree of freedom. */
static bool is_segment(const network *net) {
    bool uses_root = false;
    size_t variables = 0;
    for (const arc *a = net->arcs; a < net->arcs + net->arc_count; a++) {
        if ((size_t)a->variable >= net->whole->set->n)
            return false;
        uses_root |= (size_t)a->tail + 1 == net->nodes || (size_t)a->head + 1 == net->nodes;
        variables += a == net->arcs || a[-1].variable != a->variable;
    }
    return uses_root && variables == net->nodes && net->nodes > 2;
}

/* Whether, slacks apart, no node both sends and receives. `role` is scratch for the nodes. */
static bool is_bipartite(const network *net, size_t *role) {
    enum { SENDS = 1, RECEIVES = 2 };
    memset(role, 0, net->nodes * sizeof *role);
    for (const arc *a = net->arcs; a < net->arcs + net->arc_count; a++)
        if ((size_t)a->variable < net->whole->set->n &&
            ((role[a->tail] |= SENDS) != SENDS || (role[a->head] |= RECEIVES) != RECEIVES))
            return false;
    return true;
}

static block_oracle choose_method(const network *net, size_t *scratch, arena *memory) {
    if (is_segment(net))
        return (block_oracle){.kind = BLOCK_SEGMENT};
    void *assignment = assignment_create(net, memory);
    if (assignment)
        return (block_oracle){BLOCK_ASSIGNMENT, assignment_solve, assignment};
    return (block_oracle){is_bipartite(net, scratch) ? BLOCK_TRANSPORTATION : BLOCK_NETWORK,
                          network_simplex_solve, network_simplex_create(net, memory)};
}

const network *network_find(const polytope_block *b, arena *memory) {
    arena scratch = {0};
    double *factor = ARENA_NEW(&scratch, double, b->m + 1);
    size_t *queue = ARENA_NEW(&scratch, size_t, b->m + 1);
    block_number(b);
    const network *net = b->m > 0 && factor && queue && find_factors(b, factor, queue)
                             ? build(b, factor, memory)
                             : NULL;
    memory->failed |= scratch.failed;
    arena_free(&scratch);
    return net;
}

bool recognise_network(const polytope_block *b, arena *memory, block_oracle *found) {
    arena scratch = {0};
    const network *net = network_find(b, memory);
    size_t *role = net ? ARENA_NEW(&scratch, size_t, net->nodes) : NULL;
    if (role)
        *found = choose_method(net, role, memory);
    memory->failed |= scratch.failed;
    arena_free(&scratch);
    return role != NULL;
}
