#include "solvers/fusion/terms/blocks.h"

#include "solvers/fusion/width.h"

/* One hop takes at most MOST_MEMBERS variables, so that memory does not grow with n. */
enum { MOST_MEMBERS = 1 << 15, REMEMBERED = 32, HELD = NO_PART - 1 };

/* A kick's size is a share of each variable's range. Most kicks copy a hop that paid. */
static const double LEAST_KICK = 0.003, MOST_KICK = 0.5, COPIED_KICKS = 0.7;

typedef struct block {
    size_t first; /* of its members */
    double kick, f_before;
    small_descent descent;
} block;

struct block_search {
    wb_run *run;
    term_graph *graph;
    size_t capacity, count, member_count;
    block *blocks;
    double *values; /* of each block's terms */
    /* For each member. Descents run in units of the width, from the origin. */
    uint32_t *variable;
    double *origin, *width, *price;
    double *storage; /* for the descents */
    double hops[REMEMBERED];
    size_t hop_count;
};

block_search *blocks_create(term_graph *graph) {
    arena *memory = &graph->run->memory;
    block_search *b = ARENA_NEW(memory, block_search, 1);
    if (!b)
        return NULL;
    const size_t capacity = fewer(graph->problem->n, MOST_MEMBERS);
    *b = (block_search){.run = graph->run, .graph = graph, .capacity = capacity};
    b->blocks = ARENA_NEW(memory, block, capacity);
    b->variable = ARENA_NEW(memory, uint32_t, capacity);
    double **const vectors[] = {&b->values, &b->origin, &b->width, &b->price};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, capacity);
    b->storage = ARENA_NEW(memory, double, capacity *(SMALL_DESCENT_VECTORS + LARGEST_BLOCK));
    return memory->failed ? NULL : b;
}

/* Grows a block breadth first, and holds the neighbours that it has no room for. */
static size_t grow_block(block_search *b, size_t root, size_t largest, uint32_t *part) {
    term_graph *graph = b->graph;
    const size_t first = b->member_count, end = fewer(first + largest, b->capacity);
    part[root] = (uint32_t)b->count;
    b->variable[b->member_count++] = (uint32_t)root;
    for (size_t next = first; next < b->member_count; next++) {
        const size_t places = graph_places(graph, b->variable[next]);
        const size_t offset = places > 1 ? random_below(&b->run->random, places) : 0;
        for (size_t p = 0; p < places; p++) {
            const term_place place = graph->places[(p + offset) % places];
            const wb_term_group *group = graph_group(graph, place);
            for (size_t k = 0; k < group->arity; k++) {
                const size_t j = term_variable(group, place.term, k);
                if (part[j] != NO_PART)
                    continue;
                part[j] = b->member_count < end ? (uint32_t)b->count : HELD;
                if (part[j] != HELD)
                    b->variable[b->member_count++] = (uint32_t)j;
            }
        }
    }
    return b->member_count - first;
}

static void draw_blocks(block_search *b, size_t largest, uint32_t *part) {
    const polytope *set = &b->run->set;
    for (size_t j = 0; j < set->n; j++)
        part[j] = set->lower[j] < set->upper[j] ? NO_PART : HELD;
    for (size_t h = 0; h < b->graph->hub_count; h++)
        part[b->graph->hubs[h]] = HELD;
    b->count = b->member_count = 0;
    double *storage = b->storage;
    size_t root = random_below(&b->run->random, set->n);
    for (size_t k = 0; k < set->n && b->member_count < b->capacity; k++) {
        if (part[root] == NO_PART) {
            block *one = &b->blocks[b->count];
            one->first = b->member_count;
            storage =
                small_descent_place(&one->descent, grow_block(b, root, largest, part), storage);
            b->count++;
        }
        root = root + 1 < set->n ? root + 1 : 0;
    }
    for (size_t j = 0; j < set->n; j++)
        part[j] = part[j] == HELD ? NO_PART : part[j];
}

static double draw_kick(block_search *b) {
    random_stream *random = &b->run->random;
    if (b->hop_count > 0 && random_uniform(random) < COPIED_KICKS)
        return b->hops[random_below(random, fewer(b->hop_count, REMEMBERED))];
    return random_scale(random, LEAST_KICK, MOST_KICK);
}

static void kick_block(block_search *b, block *one, const row_prices *prices, const double *x) {
    const polytope *set = &b->run->set;
    small_descent *d = &one->descent;
    one->kick = draw_kick(b);
    random_gaussians(&b->run->random, d->size, d->trial);
    for (size_t k = 0; k < d->size; k++) {
        const size_t member = one->first + k, j = b->variable[member];
        const double width = search_width(b->run, j, x[j]);
        b->origin[member] = x[j];
        b->width[member] = width;
        b->price[member] = prices ? width * prices_slope(prices, j) : 0;
        d->lower[k] = (set->lower[j] - x[j]) / width;
        d->upper[k] = (set->upper[j] - x[j]) / width;
        d->trial[k] = mirror(one->kick * d->trial[k], d->lower[k], d->upper[k]);
    }
    small_descent_start(d, one->kick);
}

static void put_block(const block_search *b, const block *one, const double *offsets, double *x) {
    const polytope *set = &b->run->set;
    for (size_t k = 0; k < one->descent.size; k++) {
        const size_t member = one->first + k, j = b->variable[member];
        x[j] =
            clip(b->origin[member] + b->width[member] * offsets[k], set->lower[j], set->upper[j]);
    }
}

static void measure_blocks(block_search *b, const uint32_t *part, const double *x) {
    memset(b->values, 0, b->count * sizeof *b->values);
    graph_add_by_part(b->graph, x, part, 1, b->values);
}

static void step_blocks(block_search *b, const uint32_t *part, double *gradient, double *x) {
    for (size_t c = 0; c < b->count; c++)
        put_block(b, &b->blocks[c], b->blocks[c].descent.trial, x);
    measure_blocks(b, part, x);
    wb_run_gradient(b->run, x, gradient);
    for (size_t c = 0; c < b->count; c++) {
        block *one = &b->blocks[c];
        double slopes[LARGEST_BLOCK], f = b->values[c];
        for (size_t k = 0; k < one->descent.size; k++) {
            const size_t member = one->first + k;
            slopes[k] = gradient[b->variable[member]] * b->width[member] + b->price[member];
            f += b->price[member] * one->descent.trial[k];
        }
        small_descent_tell(&one->descent, f, slopes);
    }
}

/* Moves the rows by `sign` times the block's hop, and returns their charge. */
static double charge_block(const block_search *b, const block *one, row_prices *prices,
                           double sign) {
    double charge = 0;
    for (size_t k = 0; k < one->descent.size && prices; k++)
        charge += prices_move(prices, b->variable[one->first + k],
                              sign * b->width[one->first + k] * one->descent.x[k]);
    return charge;
}

/* Leaves the block at its result if that is lower, and otherwise at its origin. */
static bool judge_block(block_search *b, const block *one, row_prices *prices, double *x) {
    const small_descent *d = &one->descent;
    const kernels *vector = b->run->vector;
    const double change = d->f - vector->dot(d->size, b->price + one->first, d->x) - one->f_before;
    if (!(change + charge_block(b, one, prices, 1) < 0)) {
        charge_block(b, one, prices, -1);
        for (size_t member = one->first; member < one->first + d->size; member++)
            x[b->variable[member]] = b->origin[member];
        return false;
    }
    put_block(b, one, d->x, x);
    const double hop = sqrt(vector->dot(d->size, d->x, d->x) / (double)d->size);
    if (hop > one->kick / 4)
        b->hops[b->hop_count++ % REMEMBERED] = hop;
    return true;
}

size_t blocks_hop(block_search *b, size_t largest, row_prices *prices, uint32_t *part,
                  double *gradient, double *x) {
    draw_blocks(b, largest, part);
    if (b->count == 0)
        return 0;
    graph_weigh(b->graph, x);
    if (prices)
        prices_start(prices, x);
    measure_blocks(b, part, x);
    for (size_t c = 0; c < b->count; c++) {
        b->blocks[c].f_before = b->values[c];
        kick_block(b, &b->blocks[c], prices, x);
    }
    const size_t steps = small_descent_steps(b->member_count / b->count);
    for (size_t step = 0; step < steps && b->run->status == WB_RUNNING; step++)
        step_blocks(b, part, gradient, x);
    size_t moved = 0;
    for (size_t c = 0; c < b->count; c++)
        moved += judge_block(b, &b->blocks[c], prices, x);
    return moved;
}
