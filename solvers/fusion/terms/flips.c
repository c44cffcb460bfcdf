/* A change t of variable j changes f by e = g_j t + H_jj t^2 / 2, and g by t times column j of
 * H. At the temperature T, Metropolis's rule accepts it with the probability
 *
 *     min(1, exp(-e / T)). */
#include "solvers/fusion/terms/flips.h"

/* Random thresholds come from a pool, STRIP at a time from a random place in it, since a fresh one
 * would cost more than the flip that it decides. */
enum { POOL = 4096, STRIP = 64, PASSES_PER_POOL = 256 };

struct flipper {
    wb_run *run;
    /* The Hessian: its diagonal, and the rest by rows. */
    double *diagonal, *entry;
    size_t *start;
    uint32_t *column;
    double freezing_point;
    double *g;
    double *step; /* to the other bound; NaN, which fails every test, if it does not flip */
    bool has_convex;
    size_t passes, updates;
    double exponentials[POOL];
};

static double box_width(const polytope *set, size_t j) {
    const double width = set->upper[j] - set->lower[j];
    return isfinite(width) ? width : 0;
}

static bool read_hessian(flipper *f) {
    const wb_problem *p = &f->run->counted;
    arena scratch = {0};
    double *values = ARENA_NEW(&scratch, double, p->hessian_count);
    if (!values) {
        f->run->memory.failed = true;
        return false;
    }
    p->hessian(p->data, f->run->x, values);
    for (size_t k = 0; k < p->hessian_count; k++)
        if (p->hessian_row[k] != p->hessian_column[k]) {
            f->start[p->hessian_row[k]]++;
            f->start[p->hessian_column[k]]++;
        }
    for (size_t j = 0; j < p->n; j++)
        f->start[j + 1] += f->start[j];
    for (size_t k = 0; k < p->hessian_count; k++) {
        const size_t ends[] = {p->hessian_row[k], p->hessian_column[k]};
        if (ends[0] == ends[1])
            f->diagonal[ends[0]] += values[k];
        for (size_t e = 0; e < 2 && ends[0] != ends[1]; e++) {
            const size_t place = --f->start[ends[e]];
            f->column[place] = (uint32_t)ends[1 - e];
            f->entry[place] = values[k];
        }
    }
    arena_free(&scratch);
    return true;
}

/* A spin glass orders near the root of the sum of a spin's squared couplings. A spin spans half of
 * its variable's width to either side. */
static double find_freezing_point(const flipper *f) {
    const polytope *set = &f->run->set;
    double total = 0, coupled = 0;
    for (size_t j = 0; j < set->n; j++) {
        double square = 0;
        for (size_t k = f->start[j]; k < f->start[j + 1]; k++) {
            const double coupling = f->entry[k] * box_width(set, j) * box_width(set, f->column[k]);
            square += coupling * coupling;
        }
        total += sqrt(square) / 4;
        coupled += square > 0;
    }
    return total / coupled;
}

flipper *flips_create(wb_run *run) {
    arena *memory = &run->memory;
    const size_t n = run->set.n, entries = 2 * run->counted.hessian_count;
    flipper *f = ARENA_NEW(memory, flipper, 1);
    if (!f)
        return NULL;
    f->run = run;
    double **const vectors[] = {&f->diagonal, &f->g, &f->step};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, n);
    f->start = ARENA_NEW(memory, size_t, n + 1);
    f->entry = ARENA_NEW(memory, double, entries);
    f->column = ARENA_NEW(memory, uint32_t, entries);
    if (memory->failed || !read_hessian(f))
        return NULL;
    for (size_t j = 0; j < n; j++)
        f->has_convex |= f->diagonal[j] > 0;
    f->freezing_point = find_freezing_point(f);
    return isfinite(f->freezing_point) ? f : NULL;
}

double flips_freezing_point(const flipper *f) {
    return f->freezing_point;
}

static double change_of_f(const flipper *f, size_t j, double step) {
    return step * (f->g[j] + f->diagonal[j] * step / 2);
}

/* Returns the change of f. */
static inline double move_to(flipper *f, size_t j, double value, row_prices *prices, double *x) {
    const double step = value - x[j], change = change_of_f(f, j, step);
    double *g = f->g;
    x[j] = value;
    g[j] += f->diagonal[j] * step;
    for (size_t k = f->start[j], end = f->start[j + 1]; k < end; k++)
        g[f->column[k]] += f->entry[k] * step;
    f->updates += f->start[j + 1] - f->start[j];
    if (prices)
        prices_move(prices, j, step);
    return change;
}

double flips_start(flipper *f, double *x) {
    const polytope *set = &f->run->set;
    double change = 0;
    wb_run_gradient(f->run, x, f->g);
    f->passes = 0;
    for (size_t j = 0; j < set->n; j++) {
        const double width = box_width(set, j);
        f->step[j] = NAN;
        if (f->diagonal[j] > 0 || width == 0)
            continue;
        const bool is_low = x[j] - set->lower[j] <= width / 2;
        const double bound = is_low ? set->lower[j] : set->upper[j];
        if (x[j] != bound)
            change += move_to(f, j, bound, NULL, x);
        f->step[j] = is_low ? width : -width;
    }
    return change;
}

static void fill_pool(flipper *f, size_t count) {
    for (size_t k = 0; k < count; k++)
        f->exponentials[k] = 1 - random_uniform(&f->run->random);
    f->run->vector->log(count, f->exponentials, f->exponentials);
    f->run->vector->scale(count, -1, f->exponentials, f->exponentials);
}

static double charge_for(const row_prices *prices, size_t j, double step) {
    double cost[] = {0, 0};
    prices_charge(prices, j, 2, (const double[]){0, step}, cost);
    return cost[1];
}

/* The Metropolis rule. */
static double flip_all(flipper *f, double temperature, row_prices *prices, double *x) {
    const polytope *set = &f->run->set;
    const size_t pool = fewer(POOL, STRIP + 16 * set->n);
    if (f->passes++ % PASSES_PER_POOL == 0)
        fill_pool(f, pool);
    double change = 0;
    for (size_t first = 0; first < set->n; first += STRIP) {
        const double *threshold = f->exponentials + random_below(&f->run->random, pool - STRIP);
        for (size_t j = first, end = fewer(first + STRIP, set->n); j < end; j++) {
            const double step = f->step[j];
            double cost = change_of_f(f, j, step);
            if (prices)
                cost += charge_for(prices, j, step);
            if (cost < temperature * threshold[j - first]) {
                change += move_to(f, j, step > 0 ? set->upper[j] : set->lower[j], prices, x);
                f->step[j] = -step;
            }
        }
    }
    return change;
}

/* Each goes to its minimum under a noisy slope. The noise is that of Gibbs sampling, or where the
 * box is narrower than the parabola, about that of a flip. */
static double draw_convex(flipper *f, double temperature, row_prices *prices, double *x) {
    const polytope *set = &f->run->set;
    double change = 0;
    for (size_t j = 0; j < set->n; j++) {
        if (!(f->diagonal[j] > 0 && set->lower[j] < set->upper[j]))
            continue;
        const double bend = f->diagonal[j] + (prices ? prices_bend(prices, j) : 0);
        const double noise =
            greater(sqrt(temperature * bend), 2 * temperature / (set->upper[j] - set->lower[j]));
        const double slope = f->g[j] + (prices ? prices_slope(prices, j) : 0) +
                             noise * random_gaussian(&f->run->random);
        const double value = clip(x[j] - slope / bend, set->lower[j], set->upper[j]);
        if (value != x[j] && isfinite(value))
            change += move_to(f, j, value, prices, x);
    }
    return change;
}

double flips_pass(flipper *f, double temperature, row_prices *prices, double *x) {
    const polytope *set = &f->run->set;
    double change = flip_all(f, temperature, prices, x);
    if (f->has_convex)
        change += draw_convex(f, temperature, prices, x);
    const size_t row_entries = prices ? set->problem->row_start[set->m] : 0;
    run_spend_terms(f->run, set->n + f->updates + row_entries);
    f->updates = 0;
    return change;
}
