/* Follows x + t d in strides of t by the factor STRIDE; checks/unbounded.c gives the test of a
 * fall. */
#include "solvers/run/ray.h"

#include "solvers/polytope/certificates.h"

/* The horizon is this far in the run's units, and this many times any side or the start. */
static const double HORIZON = 1e15, BEYOND_DATA = 1e3;
/* Entries within this share of the largest make the ray that the search is on. */
static const double RUNAWAY = 1e-9;
/* The rounding error of f, as a share of its value. */
static const double VALUE_NOISE = 1e-14;
/* A rise is rounding if f jitters by this share of it between points that are a hair apart. */
static const double JITTER = 0.02, HAIR = 0x1p-30;
enum { FEWEST_STRIDES = 4, LONG_LINE = 7, MOST_STRIDES = 100, HAIRS = 6 };

typedef struct ray {
    wb_run *run;
    const double *x, *d;
    double *point;
} ray;

static bool is_far(const wb_run *run, const double *x, double f) {
    for (size_t j = 0; j < run->given.n; j++)
        if (fabs(x[j]) * lesser(1, run->x_unit ? run->x_unit[j] : 1) >=
            (f > 0 ? FURTHER_OUT : FAR_OUT) * greater(1, polytope_unit(&run->set, j)))
            return true;
    return false;
}

static double value_on(const ray *r, double t) {
    polytope_step(&r->run->set, r->run->given.n, r->x, t, r->d, r->point);
    return run_driver_value(r->run, r->point);
}

/* Far along the floor of a valley, the terms of f cancel and leave only their rounding errors. */
static bool is_rounding(const ray *r, double t, double f, double rise) {
    double jitter = 0;
    for (int k = 1; k <= HAIRS; k++)
        jitter = greater(fabs(value_on(r, t * (1 + k * M_SQRT2 * HAIR)) - f), jitter);
    return isfinite(rise) && jitter >= JITTER * rise;
}

static ray_trend trend_along(const ray *r, double f, double least) {
    double last_fall = 0, t = 1;
    int steady = 0;   /* strides in a row that fell as a logarithm does, or faster */
    int straight = 0; /* and those so far that fell as a line does */
    for (int stride = 1; stride <= MOST_STRIDES; stride++, t *= STRIDE) {
        const double next = value_on(r, t), fall = f - next, noise = VALUE_NOISE * fabs(f);
        if (next * r->run->f_unit < OVERFLOWING)
            return RAY_FALLS;
        if (!(fall >= -noise))
            return straight >= LONG_LINE && f < 0 && is_rounding(r, t, next, -fall) ? RAY_FALLS
                                                                                    : RAY_TURNS;
        steady = fall > noise && fall >= STEADY_FALL * last_fall ? steady + 1 : 0;
        straight += fall > noise && fall >= STRIDE / 2 * last_fall;
        if (stride >= FEWEST_STRIDES + 2 && t >= least && is_far(r->run, r->point, next))
            break;
        f = next;
        last_fall = fall;
    }
    return steady >= FEWEST_STRIDES - 1 ? RAY_FALLS : RAY_LEVELS_OFF;
}

ray_trend ray_follow(wb_run *run, const double *x, double f, double *d, double least) {
    arena scratch = {0};
    const ray r = {run, x, d, ARENA_NEW(&scratch, double, run->set.n)};
    const ray_trend trend =
        r.point && polytope_make_recession(&run->set, d) ? trend_along(&r, f, least) : RAY_TURNS;
    run->memory.failed |= scratch.failed;
    arena_free(&scratch);
    return trend;
}

void run_set_horizon(wb_run *run) {
    const double size = run->vector->largest(run->given.n, run->x);
    run->horizon = greater(HORIZON, BEYOND_DATA * greater(run->set.largest_side, size));
    run->drift = (drift_guard){size, run->f, run->scales.f};
}

void run_stop_unbounded(wb_run *run, const char *reason) {
    run->is_unbounded |= run->status == WB_RUNNING;
    wb_run_stop(run, WB_UNBOUNDED, reason);
}

static ray_trend trend_beyond(wb_run *run, const double *x, double f, double size) {
    const size_t n = run->given.n;
    arena scratch = {0};
    double *d = ARENA_NEW(&scratch, double, n);
    for (size_t j = 0; d && j < n; j++)
        if (fabs(x[j]) >= RUNAWAY * size && isinf(x[j] > 0 ? run->set.upper[j] : run->set.lower[j]))
            d[j] = x[j];
    const ray_trend trend = d ? ray_follow(run, x, f, d, 0) : RAY_TURNS;
    run->memory.failed |= scratch.failed;
    arena_free(&scratch);
    return trend;
}

void run_watch_horizon(wb_run *run, const double *x, double f) {
    if (f * run->f_unit < OVERFLOWING)
        run_stop_unbounded(run, "f falls until it overflows");
    if (!run->set.has_open_side || run->is_bounded || run->status != WB_RUNNING)
        return;
    const double size = run->vector->largest(run->given.n, x);
    if (size <= run->horizon)
        return;
    const ray_trend trend = trend_beyond(run, x, f, size);
    run->is_walled = trend == RAY_LEVELS_OFF;
    run->horizon = run->is_walled ? size : STRIDE * size;
    if (trend == RAY_FALLS)
        run_stop_unbounded(run, "f keeps falling as x grows without limit");
}
