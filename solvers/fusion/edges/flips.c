/* The edges of a box. A variable along which f is not convex flips between its bounds, and any
 * other is drawn around its best value. A refused flip costs two multiplications. */
#include "solvers/fusion/edges/neighbourhoods.h"

typedef struct flips {
    size_t count, convex_count;
    int32_t *flipping, *convex;
    double *step; /* of each that flips, to its other bound */
} flips;

/* Moves the variables that flip to their nearer bounds. */
static void start(void *state, walker *w) {
    flips *s = state;
    for (size_t k = 0; k < s->count; k++) {
        const size_t j = (size_t)s->flipping[k];
        const double width = w->upper[j] - w->lower[j];
        const bool is_low = w->x[j] - w->lower[j] <= width / 2;
        const double bound = is_low ? w->lower[j] : w->upper[j];
        if (w->x[j] != bound)
            walk_move(w, j, bound);
        s->step[k] = is_low ? width : -width;
    }
}

static double charge_for(const row_prices *prices, size_t j, double step) {
    double cost[] = {0, 0};
    prices_charge(prices, j, 2, (const double[]){0, step}, cost);
    return cost[1];
}

static inline void move_under_prices(walker *w, size_t j, double value) {
    if (w->prices)
        prices_move(w->prices, j, value - w->x[j]);
    walk_move(w, j, value);
}

static void flip_all(flips *s, walker *w) {
    const double temperature = w->temperature, *g = w->g, *diagonal = w->hessian->diagonal;
    const row_prices *prices = w->prices;
    for (size_t first = 0; first < s->count; first += THRESHOLD_STRIP) {
        const double *threshold = walk_draw_strip(w);
        for (size_t k = first, end = fewer(first + THRESHOLD_STRIP, s->count); k < end; k++) {
            const size_t j = (size_t)s->flipping[k];
            const double step = s->step[k];
            double cost = step * (g[j] + diagonal[j] * step / 2);
            if (prices)
                cost += charge_for(prices, j, step);
            if (cost < temperature * threshold[k - first]) {
                move_under_prices(w, j, step > 0 ? w->upper[j] : w->lower[j]);
                s->step[k] = -step;
            }
        }
    }
}

/* It goes to its minimum under a noisy slope. The noise is that of Gibbs sampling, or where the box
 * is narrower than the parabola, about that of a flip. */
static void draw_convex(walker *w, size_t j) {
    const double x = w->x[j];
    const double bend = w->hessian->diagonal[j] + (w->prices ? prices_bend(w->prices, j) : 0),
                 slope = w->g[j] + (w->prices ? prices_slope(w->prices, j) : 0);
    const double noise =
        greater(sqrt(w->temperature * bend), 2 * w->temperature / (w->upper[j] - w->lower[j]));
    const double value = clip(x - (slope + noise * random_gaussian(&w->run->random)) / bend,
                              w->lower[j], w->upper[j]);
    if (value != x && isfinite(value))
        move_under_prices(w, j, value);
}

static void pass(void *state, walker *w) {
    flips *s = state;
    const polytope *set = &w->run->set;
    flip_all(s, w);
    for (size_t k = 0; k < s->convex_count; k++)
        draw_convex(w, (size_t)s->convex[k]);
    w->work += s->count + s->convex_count + (w->prices ? set->problem->row_start[set->m] : 0);
}

bool flips_create(const walker *w, const bool *is_single, neighbourhood *made) {
    arena *memory = &w->run->memory;
    const size_t n = w->run->set.n;
    flips *s = ARENA_NEW(memory, flips, 1);
    if (s)
        *s = (flips){.flipping = ARENA_NEW(memory, int32_t, n),
                     .convex = ARENA_NEW(memory, int32_t, n),
                     .step = ARENA_NEW(memory, double, n)};
    if (!s || memory->failed)
        return false;
    bool is_coupled = false;
    for (size_t j = 0; j < n; j++) {
        const bool is_bounded = isfinite(w->upper[j] - w->lower[j]);
        if (!is_single[j] || !(w->lower[j] < w->upper[j]))
            continue;
        if (w->hessian->diagonal[j] > 0)
            s->convex[s->convex_count++] = (int32_t)j;
        else if (is_bounded)
            s->flipping[s->count++] = (int32_t)j;
        is_coupled |= is_bounded && couplings_in_row(w->hessian, j) > 0;
    }
    *made = (neighbourhood){s, start, pass};
    return is_coupled;
}
