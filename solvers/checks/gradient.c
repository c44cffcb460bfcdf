/* Along a direction d, compares g . d with (f(x + h d) - f(x - h d)) / 2h, for h and h / 4. */
#include "solvers/checks/gradient.h"

#include "solvers/run/noise.h"

/* As shares of each variable's length: how far from x the test is, and its longer step. */
static const double OFFSET = 0x1p-7, STEP = 0x1p-15;
/* A slope is wrong if it misses by this share of its terms, and by this many times the doubt. */
static const double WRONG = 1e-4, DOUBTS = 30;
enum { DIRECTIONS = 2, OFFSET_DRAW = 100 };

typedef struct trial {
    wb_run *run;
    double *x, *g, *length;
    double f;
    uint64_t draw;
} trial;

static double value_moved(const trial *t, size_t begin, size_t end, double step) {
    copy_numbers(t->run->set.n, t->x, t->run->probe);
    for (size_t j = begin; j < end; j++)
        t->run->probe[j] += step * t->length[j] * scatter(j, t->draw);
    return run_count_value(t->run, t->run->probe);
}

/* Along a direction that moves the variables from `begin` to `end`. */
static bool disagrees(const trial *t, size_t begin, size_t end, gradient_fault *fault) {
    double given = 0, terms = 0, placing = 0;
    for (size_t j = begin; j < end; j++) {
        const double term = t->length[j] > 0 ? t->g[j] * t->length[j] * scatter(j, t->draw) : 0;
        given += term;
        terms += fabs(term);
        placing += t->length[j] > 0 ? fabs(t->g[j] * t->x[j]) : 0;
    }
    const double ahead = value_moved(t, begin, end, STEP),
                 behind = value_moved(t, begin, end, -STEP);
    const double coarse = (ahead - behind) / (2 * STEP);
    if (!(fabs(coarse - given) > WRONG * (terms + fabs(coarse))))
        return false;
    const double near_ahead = value_moved(t, begin, end, STEP / 4),
                 near_behind = value_moved(t, begin, end, -STEP / 4);
    const double fine = (near_ahead - near_behind) / (STEP / 2);
    /* The second differences agree unless f has a kink or noise here. */
    const double roughness =
        fabs(ahead + behind - 2 * t->f - 16 * (near_ahead + near_behind - 2 * t->f)) / (16 * STEP);
    const double doubt = fabs(fine - coarse) + roughness +
                         4 * (DBL_EPSILON * (fabs(t->f) + placing) + t->run->scales.noise) / STEP;
    const double unit = end == begin + 1 ? t->length[begin] * scatter(begin, t->draw) : 1;
    if (!(fabs(fine - given) > DOUBTS * doubt))
        return false;
    *fault = (gradient_fault){end == begin + 1 ? begin : SIZE_MAX, given / unit, fine / unit};
    return true;
}

static void single_out(const trial *t, gradient_fault *fault) {
    for (size_t begin = 0, end = t->run->set.n; end > begin + 1;) {
        const size_t middle = begin + (end - begin) / 2;
        if (disagrees(t, begin, middle, fault))
            end = middle;
        else if (disagrees(t, middle, end, fault))
            begin = middle;
        else
            return;
    }
}

bool gradient_is_wrong(wb_run *inspector, const double *x, gradient_fault *fault) {
    const polytope *set = &inspector->set;
    const size_t n = set->n;
    double *numbers = ARENA_NEW(&inspector->memory, double, 3 * n);
    if (!numbers)
        return false;
    trial t = {.run = inspector, .x = numbers, .g = numbers + n, .length = numbers + 2 * n};
    for (size_t j = 0; j < n; j++) {
        t.length[j] = lesser(run_length(inspector, j, x[j]), set->upper[j] - set->lower[j]);
        const double offset = OFFSET * t.length[j] * fabs(scatter(j, OFFSET_DRAW));
        t.x[j] = set->upper[j] - x[j] >= x[j] - set->lower[j] ? x[j] + offset : x[j] - offset;
    }
    t.f = run_count_value(inspector, t.x);
    if (isfinite(t.f) && !inspector->given.is_well_scaled)
        inspector->scales.noise = greater(
            inspector->scales.noise, noise_near(inspector, t.x, t.f, inspector->scales.change));
    if (isinf(t.f) || !run_given_gradient(inspector, t.x, t.g))
        return false;
    for (size_t j = 0; j < n; j++)
        t.length[j] = isfinite(t.g[j]) ? t.length[j] : 0;
    for (; t.draw < DIRECTIONS; t.draw++)
        if (disagrees(&t, 0, n, fault)) {
            single_out(&t, fault);
            return true;
        }
    return false;
}
