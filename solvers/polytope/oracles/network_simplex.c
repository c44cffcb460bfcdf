/* The primal network simplex method, with a strongly feasible tree against cycling (Cunningham,
 * 1976) and pricing in blocks. Only the costs change between calls, so the last tree is always a
 * feasible start.
 *
 * Feasibility and faces are handled as a first objective, in small whole numbers: the flow on
 * artificial arcs, and then that which leaves the face. Arcs whose reduced cost under it is not 0
 * stay where they are while the true cost is minimised. */
#include "solvers/polytope/oracles/network.h"

/* A block holds a few times the root of the arcs' number, since a pivot costs more than pricing. */
enum { LEAST_BLOCK = 10, BLOCK_ROOTS = 4 };
enum { NONE = -1, PIVOTS_PER_ARC = 50, PIVOTS_PER_REFRESH = 256 };
/* A reduced cost under this share of the largest cost or potential is rounding. */
static const double COST_ROUNDING = 64 * DBL_EPSILON;
/* More than this share of the largest flow on an artificial arc is a failure. */
static const double INFEASIBLE = 1e-11;

/* The sign with which a rise of the reduced cost counts against moving the arc. */
enum { AT_CAPACITY = -1, IN_TREE = 0, AT_ZERO = 1 };

typedef struct tree_arc {
    int32_t tail, head, state;
    double cost;
} tree_arc;

typedef struct tree_node {
    int32_t parent, arc, size; /* `arc` joins it to its parent; `size` counts its subtree */
    int32_t first_child, next_sibling, previous_sibling;
} tree_node;

/* After the network's arcs comes one artificial arc for each node, which joins it to `top`. */
typedef struct network_simplex {
    const network *net;
    int32_t top;
    tree_arc *arcs;
    double *flow, *capacity;
    tree_node *nodes;
    double *potential, *surplus;
    int32_t *order;
    int32_t *candidates; /* the arcs that may enter */
    size_t candidate_count, next_candidate;
    bool has_whole_polytope; /* the candidates are not those of a face */
    double cost_scale;
} network_simplex;

static void attach(network_simplex *s, int32_t node, int32_t parent, int32_t by) {
    tree_node *own = &s->nodes[node];
    own->parent = parent;
    own->arc = by;
    own->previous_sibling = NONE;
    own->next_sibling = s->nodes[parent].first_child;
    if (own->next_sibling != NONE)
        s->nodes[own->next_sibling].previous_sibling = node;
    s->nodes[parent].first_child = node;
}

static void detach(network_simplex *s, int32_t node) {
    const tree_node *own = &s->nodes[node];
    if (own->previous_sibling != NONE)
        s->nodes[own->previous_sibling].next_sibling = own->next_sibling;
    else
        s->nodes[own->parent].first_child = own->next_sibling;
    if (own->next_sibling != NONE)
        s->nodes[own->next_sibling].previous_sibling = own->previous_sibling;
}

/* Lists the subtree's nodes in `order`, parents first, without the subtree of `skipped`. */
static size_t list_subtree(network_simplex *s, int32_t root, int32_t skipped) {
    size_t count = 1;
    s->order[0] = root;
    for (size_t done = 0; done < count; done++)
        for (int32_t child = s->nodes[s->order[done]].first_child; child != NONE;
             child = s->nodes[child].next_sibling) {
            s->order[count] = child;
            count += child != skipped;
        }
    return count;
}

static void compute_potentials(network_simplex *s) {
    const size_t count = list_subtree(s, s->top, NONE);
    s->potential[s->top] = 0;
    for (const int32_t *node = s->order + 1; node < s->order + count; node++) {
        const tree_node *own = &s->nodes[*node];
        const tree_arc *a = &s->arcs[own->arc];
        s->potential[*node] = s->potential[own->parent] + (a->tail == *node ? -a->cost : a->cost);
        s->cost_scale = greater(s->cost_scale, fabs(s->potential[*node]));
    }
}

/* Only differences count, so the smaller of the subtree and the rest is shifted. */
static void shift_potentials(network_simplex *s, int32_t root, double shift) {
    const bool is_smaller = 2 * s->nodes[root].size <= s->top;
    const size_t count = is_smaller ? list_subtree(s, root, NONE) : list_subtree(s, s->top, root);
    for (size_t k = 0; k < count; k++)
        s->potential[s->order[k]] += is_smaller ? shift : -shift;
}

static double reduced_cost(const network_simplex *s, const tree_arc *a) {
    return a->cost + s->potential[a->tail] - s->potential[a->head];
}

/* The best arc of the first block that has one which lowers the cost, or NONE. */
static int32_t find_entering(network_simplex *s) {
    const size_t count = s->candidate_count,
                 block = LEAST_BLOCK + BLOCK_ROOTS * (size_t)sqrt((double)count);
    double lowest = -COST_ROUNDING * s->cost_scale;
    int32_t entering = NONE;
    for (size_t seen = 0; seen < count && entering == NONE;) {
        const size_t first = s->next_candidate, end = fewer(first + block, count);
        for (size_t k = first; k < end; k++) {
            const tree_arc *a = &s->arcs[s->candidates[k]];
            const double gain = a->state * reduced_cost(s, a);
            entering = gain < lowest ? s->candidates[k] : entering;
            lowest = lesser(gain, lowest);
        }
        seen += end - first;
        s->next_candidate = end < count ? end : 0;
    }
    return entering;
}

/* Flow goes down the tree from `apex` to end[0], along the entering arc, and up from end[1]. */
typedef struct cycle {
    int32_t entering, end[2], apex;
    double residual;
    int32_t blocked; /* the node under the arc that leaves; NONE if the entering arc itself does */
    int side;        /* on whose path that node lies */
} cycle;

static bool gains_flow(const network_simplex *s, int32_t node, int side) {
    return (s->arcs[s->nodes[node].arc].tail == node) == (side == 1);
}

/* Of the arcs that block first, the last one from the apex keeps the tree strongly feasible. */
static cycle trace_cycle(const network_simplex *s, int32_t entering) {
    const tree_arc *a = &s->arcs[entering];
    const bool rises = a->state == AT_ZERO;
    cycle c = {entering,
               {rises ? a->tail : a->head, rises ? a->head : a->tail},
               .residual = s->capacity[entering],
               .blocked = NONE};
    int32_t at[2] = {c.end[0], c.end[1]};
    while (at[0] != at[1]) {
        const int smaller = s->nodes[at[1]].size < s->nodes[at[0]].size;
        at[smaller] = s->nodes[at[smaller]].parent;
    }
    c.apex = at[0];
    for (int side = 0; side < 2; side++)
        for (int32_t node = c.end[side]; node != c.apex; node = s->nodes[node].parent) {
            const int32_t k = s->nodes[node].arc;
            const double residual =
                gains_flow(s, node, side) ? s->capacity[k] - s->flow[k] : s->flow[k];
            if (residual < c.residual || (side == 1 && residual == c.residual)) {
                c.residual = residual;
                c.blocked = node;
                c.side = side;
            }
        }
    return c;
}

static void leave_at(network_simplex *s, int32_t k, bool is_full) {
    s->arcs[k].state = is_full ? AT_CAPACITY : AT_ZERO;
    s->flow[k] = is_full ? s->capacity[k] : 0;
}

static void grow_path(network_simplex *s, int32_t from, int32_t apex, int32_t growth) {
    for (int32_t node = from; node != apex; node = s->nodes[node].parent)
        s->nodes[node].size += growth;
}

/* The path up to the arc that leaves is turned over, and hung on the entering arc. */
static void rehang(network_simplex *s, const cycle *c) {
    const int32_t moved = s->nodes[c->blocked].size;
    grow_path(s, s->nodes[c->blocked].parent, c->apex, -moved);
    grow_path(s, c->end[!c->side], c->apex, moved);
    for (int32_t node = c->end[c->side], parent = c->end[!c->side], by = c->entering, above = 0;
         parent != c->blocked;) {
        const tree_node was = s->nodes[node];
        detach(s, node);
        attach(s, node, parent, by);
        s->nodes[node].size = moved - above;
        above = was.size;
        parent = node;
        by = was.arc;
        node = was.parent;
    }
}

static void pivot(network_simplex *s, const cycle *c) {
    for (int side = 0; side < 2 && c->residual > 0; side++)
        for (int32_t node = c->end[side]; node != c->apex; node = s->nodes[node].parent) {
            const int32_t k = s->nodes[node].arc;
            const double change = gains_flow(s, node, side) ? c->residual : -c->residual;
            s->flow[k] = clip(s->flow[k] + change, 0, s->capacity[k]);
        }
    tree_arc *entering = &s->arcs[c->entering];
    if (c->blocked == NONE) {
        leave_at(s, c->entering, entering->state == AT_ZERO);
        return;
    }
    s->flow[c->entering] += entering->state * c->residual;
    entering->state = IN_TREE;
    leave_at(s, s->nodes[c->blocked].arc, gains_flow(s, c->blocked, c->side));
    rehang(s, c);
    const double cost = reduced_cost(s, entering);
    shift_potentials(s, c->end[c->side], entering->head == c->end[c->side] ? cost : -cost);
}

/* Over the candidates, at the costs that the arcs hold. `largest_cost` is that of any of them. */
static oracle_outcome minimise(network_simplex *s, double largest_cost) {
    s->cost_scale = largest_cost;
    s->next_candidate = 0;
    compute_potentials(s);
    const size_t most = PIVOTS_PER_ARC * (s->net->arc_count + s->net->nodes);
    for (size_t pivots = 1; pivots <= most; pivots++) {
        /* The shifts' rounding must not add up, nor decide that the tree is optimal. */
        int32_t entering = pivots % PIVOTS_PER_REFRESH == 0 ? NONE : find_entering(s);
        if (entering == NONE && pivots > 1) {
            compute_potentials(s);
            entering = find_entering(s);
        }
        if (entering == NONE)
            return ORACLE_VERTEX;
        const cycle c = trace_cycle(s, entering);
        if (isinf(c.residual))
            return ORACLE_CUT;
        pivot(s, &c);
        if (pivots % PIVOTS_PER_REFRESH == 0 && lp_family_is_late(&s->net->whole->set->programs))
            break;
    }
    return ORACLE_FAILED;
}

/* Minimises the first objective, and keeps as candidates the arcs to which it is indifferent. */
static bool enter_face(network_simplex *s, const block_query *query) {
    const network *net = s->net;
    for (size_t k = 0; k < net->arc_count; k++) {
        const double cost = query->is_on_face ? arc_cost(net, &net->arcs[k], query) : 0;
        s->arcs[k].cost = isinf(cost) ? copysign(1, cost) : 0;
        s->candidates[k] = (int32_t)k;
    }
    /* No path of real arcs can make up for an artificial one. */
    for (size_t node = 0; node < net->nodes; node++)
        s->arcs[net->arc_count + node].cost = (double)net->nodes;
    s->candidate_count = net->arc_count;
    s->has_whole_polytope = false;
    if (minimise(s, 1) != ORACLE_VERTEX)
        return false;
    s->candidate_count = 0;
    for (size_t k = 0; k < net->arc_count; k++)
        if (reduced_cost(s, &s->arcs[k]) == 0)
            s->candidates[s->candidate_count++] = (int32_t)k;
    for (size_t node = 0; node < net->nodes; node++)
        s->arcs[net->arc_count + node].cost = 0;
    s->has_whole_polytope = !query->is_on_face;
    return true;
}

/* Works the tree's flows out afresh, so that the pivots' rounding does not add up. Returns whether
 * the artificial arcs are empty. */
static bool settle_flows(network_simplex *s) {
    const network *net = s->net;
    copy_numbers(net->nodes, net->supply, s->surplus);
    for (size_t k = 0; k < net->arc_count; k++)
        if (s->arcs[k].state == AT_CAPACITY) {
            s->surplus[s->arcs[k].tail] -= s->capacity[k];
            s->surplus[s->arcs[k].head] += s->capacity[k];
        }
    const double largest = net->whole->set->vector->largest(net->arc_count, s->flow);
    bool is_feasible = true;
    list_subtree(s, s->top, NONE);
    for (size_t place = net->nodes; place > 0; place--) {
        const int32_t node = s->order[place], k = s->nodes[node].arc;
        const double flow = s->arcs[k].tail == node ? s->surplus[node] : -s->surplus[node];
        s->surplus[s->nodes[node].parent] += s->surplus[node];
        s->flow[k] = flow <= DBL_EPSILON * largest ? 0 : lesser(flow, s->capacity[k]);
        is_feasible &= (size_t)k < net->arc_count ||
                       fabs(flow) <= INFEASIBLE * greater(largest, net->largest_term);
    }
    return is_feasible;
}

oracle_outcome network_simplex_solve(void *state, const block_query *query, double *vertex) {
    network_simplex *s = state;
    const network *net = s->net;
    if ((query->is_on_face || !s->has_whole_polytope) && !enter_face(s, query))
        return ORACLE_FAILED;
    double largest = 0;
    for (size_t k = 0; k < s->candidate_count; k++) {
        const double cost = arc_cost(net, &net->arcs[s->candidates[k]], query);
        s->arcs[s->candidates[k]].cost = isinf(cost) ? 0 : cost;
        largest = greater(largest, fabs(s->arcs[s->candidates[k]].cost));
    }
    const oracle_outcome outcome = minimise(s, largest);
    if (outcome != ORACLE_VERTEX)
        return outcome;
    if (!settle_flows(s))
        return ORACLE_FAILED;
    for (size_t k = 0; k < net->arc_count && (size_t)net->arcs[k].variable < net->whole->set->n;
         k++) {
        const arc *a = &net->arcs[k];
        const bool is_second = k > 0 && a[-1].variable == a->variable;
        vertex[a->variable] = (is_second ? vertex[a->variable] : 0) + arc_value(net, a, s->flow[k]);
    }
    return ORACLE_VERTEX;
}

void *network_simplex_create(const network *net, arena *memory) {
    const size_t arcs = net->arc_count + net->nodes, nodes = net->nodes + 1;
    network_simplex *s = ARENA_NEW(memory, network_simplex, 1);
    if (s)
        *s = (network_simplex){.net = net,
                               .top = (int32_t)net->nodes,
                               .arcs = ARENA_NEW(memory, tree_arc, arcs),
                               .flow = ARENA_NEW(memory, double, arcs),
                               .capacity = ARENA_NEW(memory, double, arcs),
                               .nodes = ARENA_NEW(memory, tree_node, nodes),
                               .potential = ARENA_NEW(memory, double, nodes),
                               .surplus = ARENA_NEW(memory, double, nodes),
                               .order = ARENA_NEW(memory, int32_t, nodes + 1),
                               .candidates = ARENA_NEW(memory, int32_t, net->arc_count)};
    if (!s || memory->failed)
        return NULL;
    for (size_t k = 0; k < net->arc_count; k++) {
        s->arcs[k] = (tree_arc){net->arcs[k].tail, net->arcs[k].head, AT_ZERO, 0};
        s->capacity[k] = net->arcs[k].capacity;
    }
    s->nodes[s->top] = (tree_node){.first_child = NONE, .size = s->top + 1};
    for (int32_t node = 0; node < s->top; node++) {
        const int32_t k = (int32_t)net->arc_count + node;
        const bool sends = net->supply[node] >= 0;
        s->arcs[k] = (tree_arc){sends ? node : s->top, sends ? s->top : node, IN_TREE, 0};
        s->flow[k] = fabs(net->supply[node]);
        s->capacity[k] = INFINITY;
        s->nodes[node] = (tree_node){.first_child = NONE, .size = 1};
        attach(s, node, s->top, k);
    }
    return s;
}
