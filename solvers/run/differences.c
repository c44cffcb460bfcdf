/* Gradients by the four-point formula, or by the second beside a bound or a hole in the domain:
 *
 *     (8 (f(h) - f(-h)) - (f(2h) - f(-2h))) / 12h,    (4 f(h) - f(2h) - 3 f(0)) / 2h.
 */
#include "solvers/problem/incidence.h"
#include "solvers/run/edges.h"

/* As shares of a variable's length, which balances rounding against the formula's own error; and
 * of its value, so that the step is not lost in rounding. */
static const double STEP = 0x1p-17, LEAST_STEP = 0x1p-46;
/* f may be steep near a bound, as x log x is. The step shrinks to this share of the way there, but
 * by no more than the second. */
static const double SHARE_OF_WAY = 1.0 / 32, MOST_SHRINKAGE = 0x1p-12;
static const double HAIR = 0x1p-40, WIDENING = 16;
enum { MANY_UNDEFINED = 16 };

static void index_terms(wb_run *run) {
    incidence *parts = ARENA_NEW(&run->memory, incidence, 1);
    run->sum_weights = run->given.outer ? ARENA_NEW(&run->memory, double, MOST_SUMS) : NULL;
    if (parts && incidence_init(parts, &run->counted, &run->memory) && !run->memory.failed)
        run->parts = parts;
}

void run_begin_probes(wb_run *run, const double *x) {
    copy_numbers(run->given.n, x, run->probe);
    if (!run->parts && run->given.group_count > 0)
        index_terms(run);
    if (run->parts && run->sum_weights) {
        double sums[MOST_SUMS];
        problem_sums(&run->counted, run->vector, x, sums);
        run->given.outer(run->given.data, sums, run->sum_weights);
    }
}

double run_probe(wb_run *run, size_t j, double offset) {
    double *x = run->probe;
    if (edges_are_in_use(run->edges))
        return edges_value(run->edges, offset);
    const double saved = x[j];
    if (saved + offset < run->given.lower[j] || saved + offset > run->given.upper[j])
        return INFINITY;
    x[j] = saved + offset;
    const double f =
        run->parts ? incidence_part(run->parts, j, x, run->sum_weights) : run_count_value(run, x);
    x[j] = saved;
    return isfinite(f) ? f : INFINITY;
}

double run_difference_step(const wb_run *run) {
    return greater(STEP, run->scales.step);
}

static double one_sided(wb_run *run, size_t j, double h) {
    const double far = run_probe(run, j, 2 * h);
    if (!isfinite(far))
        return NAN;
    const double near = run_probe(run, j, h);
    return (4 * near - far - 3 * run_probe(run, j, 0)) / (2 * h);
}

/* NaN if f is undefined on both sides. */
static double slope_by(wb_run *run, size_t j, double h, bool has_both_sides) {
    double slope = NAN;
    if (has_both_sides) {
        double f[4];
        for (int k = 0; k < 4; k++)
            f[k] = run_probe(run, j, h * (k < 2 ? k - 2 : k - 1));
        slope = (8 * (f[2] - f[1]) - (f[3] - f[0])) / (12 * h);
    }
    if (!isfinite(slope))
        slope = one_sided(run, j, h);
    return isfinite(slope) ? slope : one_sided(run, j, -h);
}

static double step_of(const wb_run *run, size_t j, double share) {
    const double x = run->probe[j], lower = run->given.lower[j], upper = run->given.upper[j];
    double h = share * run_length(run, j, x);
    const double way = SHARE_OF_WAY * lesser(x - lower, upper - x);
    if (run->scales.length && share == STEP && way < h && way > MOST_SHRINKAGE * h)
        h = way;
    h = greater(h, LEAST_STEP * fabs(x));
    /* A power of two is added without rounding, which matters where x is far larger. */
    return lesser(run->scales.length ? power_of_two_under(h) : h, (upper - lower) / 8);
}

/* Where a step of h changed nothing, as on a tread of a staircase: the slope to the first lower
 * value that wider probes find, or 0. */
static double slope_to_lower(wb_run *run, size_t j, double h) {
    const double here = run_probe(run, j, 0), length = run_length(run, j, run->probe[j]);
    while ((h *= WIDENING) <= length) {
        const double ahead = run_probe(run, j, h) - here, behind = run_probe(run, j, -h) - here;
        if (lesser(ahead, behind) < -NOISE_MARGIN * run->scales.noise)
            return (ahead < behind ? ahead : -behind) / h;
        if (lesser(ahead, behind) > 0)
            break;
    }
    return 0;
}

static double slope_along(wb_run *run, size_t j) {
    const double x = run->probe[j], h = step_of(run, j, run_difference_step(run));
    const bool fits = x - 2 * h >= run->given.lower[j] && x + 2 * h <= run->given.upper[j];
    const double slope = h > 0 ? slope_by(run, j, h, fits) : NAN;
    if (slope == 0 && run->scales.length)
        return slope_to_lower(run, j, h);
    return isfinite(slope) ? slope : 0;
}

static double slope_along_edge(wb_run *run) {
    const double slope = slope_by(run, 0, run_difference_step(run), true);
    run->has_unsure_edges |= !isfinite(slope);
    return isfinite(slope) ? slope : 0;
}

static bool follows_edges(const wb_run *run) {
    return run->given.keep_feasible && run->set.m > 0;
}

void run_forward_gradient(wb_run *run, const double *x, double f, double step, double *g) {
    if (follows_edges(run)) {
        wb_run_gradient(run, x, g);
        return;
    }
    run_begin_probes(run, x);
    for (size_t j = 0; j < run->given.n; j++) {
        const double size = step_of(run, j, step), here = run->parts ? run_probe(run, j, 0) : f,
                     h = x[j] + size <= run->given.upper[j] ? size : -size;
        g[j] = h != 0 ? (run_probe(run, j, h) - here) / h : 0;
        g[j] = isfinite(g[j]) && g[j] != 0 ? g[j] : slope_along(run, j);
    }
}

/* A formula such as cos(sqrt(x)) has a slope at 0 that the chain rule turns into NaN. Where many
 * entries are NaN, one more gradient a hair away is far cheaper than their differences. */
static void borrow_from_beside(wb_run *run, const double *x, double *g) {
    const size_t n = run->given.n;
    size_t undefined = 0;
    for (size_t j = 0; j < n; j++) {
        const double hair = isnan(g[j]) ? HAIR * run_length(run, j, x[j]) : 0;
        run->probe[j] = clip(x[j] + (x[j] + hair <= run->given.upper[j] ? hair : -hair),
                             run->given.lower[j], run->given.upper[j]);
        undefined += hair > 0;
    }
    arena scratch = {0};
    double *beside = undefined >= MANY_UNDEFINED ? ARENA_NEW(&scratch, double, n) : NULL;
    if (beside && run_given_gradient(run, run->probe, beside))
        for (size_t j = 0; j < n; j++)
            g[j] = isnan(g[j]) ? beside[j] : g[j];
    arena_free(&scratch);
}

void run_difference_gradient(wb_run *run, const double *x, double *g) {
    if (!run->by_differences && run->scales.length)
        borrow_from_beside(run, x, g);
    if (follows_edges(run)) {
        edges_find_gradient(run, x, slope_along_edge, g);
        return;
    }
    run_begin_probes(run, x);
    for (size_t j = 0; j < run->given.n; j++)
        if (!isfinite(g[j]))
            g[j] = run->status == WB_RUNNING ? slope_along(run, j) : 0;
}
