/* Minimises the terms of a tree over each member's trial values. From the leaves up,
 *
 *     cost_j(u) = own_j(u) + sum over children c of min_v (link_jc(u, v) + cost_c(v)),
 *
 * where own_j holds the terms of j alone. */
#include "solvers/fusion/terms/sweep.h"

#include "solvers/fusion/terms/forest.h"
#include "solvers/fusion/width.h"

/* A tree's members do not see what the others do to a row or to `outer`, so then trees are small.
 * Terms are evaluated CHUNK at a time, which bounds the arrays of their held arguments. */
enum { COUPLED_TREE = 16, CHUNK = 2048, MOST = SWEEP_MOST_VALUES, NO_ARGUMENT = WB_MAX_ARITY };

struct sweeper {
    wb_run *run;
    term_graph *graph;
    forest *trees;
    double scale[MOST];
    /* For each member of the tree and each of its values: the value, the least cost of the
     * member's subtree, and the member's best choice if its parent takes that value. */
    double *values, *cost;
    uint8_t *reply;
    uint8_t choice[LARGEST_TREE];
    double *own, *parents, *table; /* for each pair of a member's value and its parent's */
    double *held, *out;
};

sweeper *sweeper_create(term_graph *graph) {
    arena *memory = &graph->run->memory;
    sweeper *w = ARENA_NEW(memory, sweeper, 1);
    if (!w)
        return NULL;
    const size_t slots = fewer(LARGEST_TREE, graph->problem->n) * MOST;
    size_t arity = 1;
    for (size_t k = 0; k < graph->problem->group_count; k++)
        if (graph->problem->groups[k]->arity > arity)
            arity = graph->problem->groups[k]->arity;
    w->run = graph->run;
    w->graph = graph;
    w->trees = forest_create(graph);
    w->values = ARENA_NEW(memory, double, slots);
    w->cost = ARENA_NEW(memory, double, slots);
    w->reply = ARENA_NEW(memory, uint8_t, slots);
    double **const squares[] = {&w->own, &w->parents, &w->table};
    for (size_t k = 0; k < COUNT_OF(squares); k++)
        *squares[k] = ARENA_NEW(memory, double, (size_t)MOST *MOST);
    w->held = ARENA_NEW(memory, double, arity *CHUNK);
    w->out = ARENA_NEW(memory, double, CHUNK);
    return memory->failed ? NULL : w;
}

static size_t drawn_count(const sweep_plan *plan) {
    return plan->values - (plan->past ? ARCHIVED : 0);
}

/* The first value is x itself, and the second is often a bound. */
static void draw_values(sweeper *w, const sweep_plan *plan, size_t j, double x, double *values) {
    const size_t count = drawn_count(plan);
    const polytope *set = &w->run->set;
    const double lower = set->lower[j], upper = set->upper[j], width = search_width(w->run, j, x);
    random_gaussians(&w->run->random, count, values);
    values[0] = x;
    values[1] = clip(x + width * values[1], lower, upper);
    for (size_t k = 2; k < count; k++)
        values[k] = mirror(x + width * w->scale[k] * values[k], lower, upper);
    if (plan->past)
        archive_recall(plan->past, j, x, values + count);
}

/* A term in which one or two arguments run through `count` values, and the others stay at x. */
typedef struct term_trial {
    term_place place;
    size_t count;
    const double *own;
    size_t partner; /* the second argument, or NO_ARGUMENT */
    const double *partners;
} term_trial;

static void evaluate(sweeper *w, const term_trial *trial, size_t first, size_t count,
                     const double *x, double *out) {
    const wb_term_group *group = graph_group(w->graph, trial->place);
    const double *arguments[WB_MAX_ARITY];
    for (size_t k = 0; k < fewer(group->arity, WB_MAX_ARITY); k++) {
        if (k == trial->place.argument) {
            arguments[k] = trial->own + first;
        } else if (k == trial->partner) {
            arguments[k] = trial->partners + first;
        } else {
            arguments[k] = w->held + k * count;
            fill_numbers(count, x[term_variable(group, trial->place.term, k)], w->held + k * count);
        }
    }
    group->values(group->data, trial->place.term, 0, count, arguments, out);
}

/* Adds the weighted term to `total`, or with `is_first` sets `total` to it. */
static void add_term(sweeper *w, const term_trial *trial, const double *x, bool is_first,
                     double *total) {
    const double weight = w->graph->weights[graph_group(w->graph, trial->place)->sum];
    for (size_t first = 0; first < trial->count; first += CHUNK) {
        const size_t count = fewer(CHUNK, trial->count - first);
        double *out = is_first ? total + first : w->out;
        evaluate(w, trial, first, count, x, out);
        if (weight != 1)
            for (size_t k = 0; k < count; k++)
                out[k] = out[k] < INFINITY ? weight * out[k] : INFINITY;
        if (!is_first)
            w->run->vector->add_scaled(count, total + first, 1, out, total + first);
    }
}

/* The argument of the term that is another member of the tree, or NO_ARGUMENT. */
static size_t partner_in(const sweeper *w, term_place place) {
    const wb_term_group *group = graph_group(w->graph, place);
    for (size_t k = 0; k < group->arity; k++)
        if (k != place.argument && forest_has(w->trees, term_variable(group, place.term, k)))
            return k;
    return NO_ARGUMENT;
}

/* Adds to a member's costs the terms that it shares with no other, and fills `table` with those
 * that it shares with its parent. */
static void tabulate(sweeper *w, size_t count, size_t position, const double *x) {
    const tree_node node = w->trees->members[position];
    const size_t parent = w->trees->members[node.parent].variable;
    const double *values = w->values + position * count;
    if (position > 0)
        w->run->vector->pair_up(count, count, values, w->values + node.parent * count, w->own,
                                w->parents);
    bool is_first = true;
    for (size_t p = 0, places = graph_places(w->graph, node.variable); p < places; p++) {
        const term_place place = w->graph->places[p];
        const size_t partner = partner_in(w, place);
        if (partner == NO_ARGUMENT) {
            add_term(w, &(term_trial){place, count, values, partner, NULL}, x, false,
                     w->cost + position * count);
        } else if (term_variable(graph_group(w->graph, place), place.term, partner) == parent) {
            add_term(w, &(term_trial){place, count * count, w->own, partner, w->parents}, x,
                     is_first, w->table);
            is_first = false;
        }
    }
}

static void start_member(sweeper *w, const sweep_plan *plan, size_t position, const double *x) {
    const size_t count = plan->values, j = w->trees->members[position].variable;
    double *values = w->values + position * count, *cost = w->cost + position * count;
    draw_values(w, plan, j, x[j], values);
    memset(cost, 0, count * sizeof *cost);
    if (plan->prices)
        prices_charge(plan->prices, j, count, values, cost);
}

/* Sets `choice` to the best combination. Returns false if none has a finite cost. */
static bool solve_tree(sweeper *w, const sweep_plan *plan, const double *x) {
    const kernels *vector = w->run->vector;
    const forest *tree = w->trees;
    const size_t count = plan->values;
    for (size_t position = 0; position < tree->size; position++)
        start_member(w, plan, position, x);
    for (size_t position = tree->size - 1; position > 0; position--) {
        if (w->run->status != WB_RUNNING)
            return false;
        double least[MOST], from[MOST];
        double *parent_cost = w->cost + tree->members[position].parent * count;
        tabulate(w, count, position, x);
        vector->min_plus(count, count, w->cost + position * count, w->table, least, from);
        vector->add_scaled(count, parent_cost, 1, least, parent_cost);
        for (size_t k = 0; k < count; k++)
            w->reply[position * count + k] = (uint8_t)from[k];
    }
    tabulate(w, count, 0, x);
    size_t best = 0;
    for (size_t k = 1; k < count; k++)
        best = w->cost[k] < w->cost[best] ? k : best;
    w->choice[0] = (uint8_t)best;
    for (size_t position = 1; position < tree->size; position++)
        w->choice[position] =
            w->reply[position * count + w->choice[tree->members[position].parent]];
    return isfinite(w->cost[best]);
}

static void add_change_of_sums(sweeper *w, size_t j, double value, const double *x, double *sums) {
    const double values[] = {x[j], value};
    for (size_t p = 0, places = graph_places(w->graph, j); p < places; p++) {
        const term_place place = w->graph->places[p];
        double out[2];
        evaluate(w, &(term_trial){place, 2, values, NO_ARGUMENT, NULL}, 0, 2, x, out);
        sums[graph_group(w->graph, place)->sum] += out[1] - out[0];
    }
}

/* Moves the members to their choices, or back. `sums` may be NULL. Returns how many moved. */
static size_t move_members(sweeper *w, const sweep_plan *plan, bool is_undoing, double *x,
                           double *sums) {
    size_t moved = 0;
    for (size_t position = 0; position < w->trees->size; position++) {
        const size_t j = w->trees->members[position].variable;
        const double value =
            w->values[position * plan->values + (is_undoing ? 0 : w->choice[position])];
        if (value == x[j])
            continue;
        if (sums)
            add_change_of_sums(w, j, value, x, sums);
        if (plan->prices)
            prices_move(plan->prices, j, value - x[j]);
        x[j] = value;
        moved++;
    }
    return moved;
}

/* The choice took `outer` to be linear, so its true value has the last word. */
static size_t move_under_outer(sweeper *w, const sweep_plan *plan, double *x) {
    double sums[MOST_SUMS];
    copy_numbers(w->graph->problem->sum_count, w->graph->sums, sums);
    const size_t moved = move_members(w, plan, false, x, sums);
    if (moved > 0 && graph_move_sums(w->graph, sums, plan->prices ? INFINITY : 0))
        return moved;
    move_members(w, plan, true, x, NULL);
    return 0;
}

static size_t sweep_tree(sweeper *w, const sweep_plan *plan, size_t root, size_t most, double *x) {
    if (forest_grow(w->trees, root, most) == 0 || !solve_tree(w, plan, x))
        return 0;
    return w->graph->problem->outer ? move_under_outer(w, plan, x)
                                    : move_members(w, plan, false, x, NULL);
}

size_t sweep(sweeper *w, const sweep_plan *plan, double *x) {
    const term_graph *graph = w->graph;
    random_stream *random = &w->run->random;
    const size_t n = graph->problem->n;
    const double span = wb_log(plan->finest), offset = random_uniform(random);
    for (size_t k = 2; k < drawn_count(plan); k++)
        w->scale[k] = wb_exp(span * ((double)k - 2 + offset) / (double)(drawn_count(plan) - 2));
    size_t most = plan->prices || graph->problem->outer ? COUPLED_TREE : LARGEST_TREE;
    most = plan->largest_tree > 0 ? fewer(most, plan->largest_tree) : most;
    graph_weigh(w->graph, x);
    if (plan->prices)
        prices_start(plan->prices, x);
    forest_reset(w->trees);
    size_t moved = 0;
    for (size_t h = 0; h < graph->hub_count && plan->hubs != HUBS_IN_TREES; h++) {
        if (plan->hubs == HUBS_ALONE)
            moved += sweep_tree(w, plan, graph->hubs[h], 1, x);
        forest_set_available(w->trees, graph->hubs[h], false);
    }
    size_t root = random_below(random, n), visited = 0;
    for (size_t k = 0; k < n && visited < plan->visits && w->run->status == WB_RUNNING; k++) {
        moved += sweep_tree(w, plan, root, most, x);
        visited += w->trees->size;
        root = root + 1 < n ? root + 1 : 0;
    }
    return moved;
}
