#include "solvers/fusion/edges/annealer.h"

enum { MOST_PER_BLOCK = 2 };

static bool add(annealer *a, neighbourhood_maker *make, const network *net) {
    const bool suits = make(&a->at, net, &a->neighbourhoods[a->count]);
    a->count += suits;
    return suits;
}

/* A transfer between two full or empty variables then ends at a vertex. */
static bool has_equal_capacities(const network *net) {
    for (size_t k = 1; k < net->arc_count; k++)
        if ((size_t)net->arcs[k].variable < net->whole->set->n &&
            net->arcs[k].capacity != net->arcs[0].capacity)
            return false;
    return true;
}

static void add_network(annealer *a, const network *net) {
    if (add(a, support_create, net))
        return;
    if (add(a, transfers_create, net)) {
        if (!has_equal_capacities(net))
            add(a, pivots_create, net);
    } else {
        add(a, add(a, swaps_create, net) ? few_pivots_create : pivots_create, net);
    }
}

/* Sets `is_single` for the variables that lie in no network. */
static void add_blocks(annealer *a, const polytope_block *blocks, size_t count, bool *is_single) {
    arena *memory = &a->at.run->memory;
    for (size_t k = 0; k < count && !memory->failed; k++) {
        const polytope_block *b = &blocks[k];
        const network *net = b->m > 0 ? network_find(b, memory) : NULL;
        if (net)
            add_network(a, net);
        for (size_t i = 0; !net && i < b->n; i++)
            is_single[b->variables[i]] = true;
        a->has_general_rows |= !net && b->m > 0;
    }
}

annealer *annealer_create(wb_run *run, const symmetric *hessian, term_graph *graph) {
    arena *memory = &run->memory;
    polytope *set = &run->set;
    if (!hessian && (!graph || set->m == 0))
        return NULL;
    annealer *a = ARENA_NEW(memory, annealer, 1);
    presolved *reduced = ARENA_NEW(memory, presolved, 1);
    couplings *h = hessian ? ARENA_NEW(memory, couplings, 1) : NULL;
    bool *is_single = ARENA_NEW(memory, bool, set->n);
    if (memory->failed || !presolve(set, memory, reduced) ||
        (h && !couplings_init(h, hessian, set->full, set->m > 0, run->vector, memory)))
        return NULL;
    a->at = (walker){
        .run = run, .lower = reduced->lower, .upper = reduced->upper, .hessian = h, .graph = graph};
    size_t count = 0;
    const polytope_block *blocks = blocks_find(reduced, memory, &count);
    a->neighbourhoods = ARENA_NEW(memory, neighbourhood, MOST_PER_BLOCK * count + 1);
    if (!walk_init(&a->at))
        return NULL;
    add_blocks(a, blocks, count, is_single);
    const bool has_flips = h && flips_create(&a->at, is_single, &a->neighbourhoods[a->count]);
    a->count += has_flips;
    a->breaks_rows = a->has_general_rows && has_flips;
    return a->count > 0 && !memory->failed ? a : NULL;
}

void annealer_start(annealer *a, const double *x, double f, row_prices *prices) {
    walk_start(&a->at, x, f);
    for (const neighbourhood *own = a->neighbourhoods; own < a->neighbourhoods + a->count; own++)
        if (own->start)
            own->start(own->state, &a->at);
    a->at.prices = prices;
    if (prices)
        prices_start(prices, a->at.x);
}

void annealer_pass(annealer *a, double temperature) {
    walker *w = &a->at;
    w->temperature = temperature;
    for (size_t k = 0; k < a->count && walk_goes_on(w); k++)
        a->neighbourhoods[k].pass(a->neighbourhoods[k].state, w);
    walk_keep_if_lowest(w);
    walk_charge(w);
}
