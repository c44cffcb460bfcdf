/* Along x + t d, the strides t_k = STRIDE^k lead outwards, or t* - STRIDE^-k towards a point t*.
 * f keeps falling if f(t_k) - f(t_k+1) >= STEADY_FALL (f(t_k-1) - f(t_k)) > 0 at every stride. */
#include "solvers/checks/unbounded.h"

#include "solvers/checks/neighbourhood.h"
#include "solvers/run/ray.h"

/* A slope under this share of the terms that make it, or a move under this share of a length, is
 * the linear program's rounding. */
static const double NO_SLOPE = 1e-7, NO_MOVE = 1e-9;
/* A point this many times larger than the start has travelled far. */
static const double FAR_TRAVEL = 1e5;
/* A bracket whose ends are within this share of the fall so far holds an ordinary minimum. */
static const double FLATTENED = 1e-3;
/* Each stride towards a pole must lower f by this share of it, which rounding does not. */
static const double LEAST_FALL = 1e-10;
static const double GOLDEN = 0.3819660112501051;
enum { MOST_SAMPLES = 150, POLE_STRIDES = 6, MOST_LAST_DIGITS = 400 };

typedef struct path {
    wb_run *run;
    const double *x, *d;
    double f, lowest;
} path;

static double value_at(path *p, double t) {
    polytope_step(&p->run->set, p->run->set.n, p->x, t, p->d, p->run->probe);
    const double f = run_count_value(p->run, p->run->probe);
    p->lowest = lesser(p->lowest, f);
    return f;
}

/* The least change of t that moves every variable of the path. */
static double resolution(const path *p, double t) {
    double least = 0;
    for (size_t j = 0; j < p->run->set.n; j++)
        if (p->d[j] != 0)
            least =
                greater(least, (8 * DBL_EPSILON * (fabs(p->x[j]) + t * fabs(p->d[j])) + DBL_MIN) /
                                   fabs(p->d[j]));
    return least;
}

/* Whether f is undefined at the point t, or at one that a descent over its last digits reaches. */
static bool ends_undefined(path *p, double t) {
    const polytope *set = &p->run->set;
    double f = value_at(p, t), *x = p->run->probe;
    for (size_t calls = 0, j = 0, idle = 0;
         isfinite(f) && idle < 2 * set->n && calls < MOST_LAST_DIGITS + 4 * set->n; calls++) {
        const size_t k = j / 2 % set->n;
        const double was = x[k];
        x[k] = clip(nextafter(was, j % 2 ? INFINITY : -INFINITY), set->lower[k], set->upper[k]);
        const double moved = polytope_contains(set, x) ? run_count_value(p->run, x) : f;
        const bool is_kept = moved < f || isinf(moved);
        x[k] = is_kept ? x[k] : was;
        f = is_kept ? moved : f;
        idle = is_kept ? 0 : idle + 1;
        j += !is_kept;
    }
    return isinf(f) && p->run->status == WB_RUNNING && polytope_contains(set, x);
}

/* Whether f falls towards t by steps that do not shrink, down to the last digits of x. */
static unboundedness approach(path *p, double t) {
    double distance = STRIDE * resolution(p, t), f = value_at(p, t - distance), nearer = INFINITY;
    if (p->lowest < OVERFLOWING)
        return OVERFLOWS;
    for (int stride = 0; stride < POLE_STRIDES; stride++) {
        distance *= STRIDE;
        const double further = value_at(p, t - distance), fallen = further - f;
        if (!(fallen > LEAST_FALL * fabs(f) && isfinite(fallen) && nearer >= STEADY_FALL * fallen))
            return NO_EVIDENCE;
        nearer = fallen;
        f = further;
    }
    return ends_undefined(p, t) ? FALLS_INTO_POLE : FALLS_INTO_CUSP;
}

typedef struct sample {
    double t, f;
} sample;

/* Brackets the first minimum or edge of f along the path, up to `longest`, closes in on it by
 * golden sections, and tests it. */
static unboundedness seek_pole(path *p, double longest) {
    /* A hair further, so that the clipped point lands on the bound. */
    longest *= 1 + 4 * DBL_EPSILON;
    sample low = {0, p->f}, best = low, high = {INFINITY, INFINITY};
    for (int k = 0; k < MOST_SAMPLES; k++) {
        const double far = high.t - best.t > best.t - low.t ? high.t : low.t,
                     t = isinf(far) ? lesser(greater(1, 4 * best.t), longest)
                                    : best.t + GOLDEN * (far - best.t);
        if (t == best.t || greater(low.f, high.f) - p->lowest <= FLATTENED * (p->f - p->lowest))
            break;
        const sample next = {t, value_at(p, t)};
        *((next.f < best.f) == (t > best.t) ? &low : &high) = next.f < best.f ? best : next;
        best = next.f < best.f ? next : best;
        if (isfinite(high.t) && high.t - low.t <= resolution(p, high.t))
            return approach(p, best.t);
    }
    return NO_EVIDENCE;
}

static unboundedness from_trend(ray_trend trend) {
    return trend == RAY_FALLS        ? FALLS_ALONG_RAY
           : trend == RAY_LEVELS_OFF ? LEVELS_OFF
                                     : NO_EVIDENCE;
}

/* Sets d to the steepest of those moves. Returns false if none goes downhill. */
static bool find_direction(const polytope *set, const scaling *s, neighbourhood_kind kind,
                           double *d) {
    neighbourhood near;
    double *origin =
        neighbourhood_open(&near, set, s, kind) ? ARENA_NEW(&near.memory, double, set->n) : NULL;
    const oracle_query query = {.cost = near.cost, .centre = origin, .radius = 1};
    oracle *vertices = origin ? oracle_create(&near.set, &near.memory) : NULL;
    const bool is_found = vertices && oracle_solve(vertices, &query, d) != ORACLE_FAILED;
    double slope = 0, terms = 0;
    for (size_t j = 0; is_found && j < set->n; j++) {
        const bool moves = fabs(d[j]) > NO_MOVE && (set->m > 0 || near.cost[j] != 0);
        d[j] = moves ? d[j] * s->length[j] : 0;
        slope += s->g[j] * d[j];
        terms += fabs(s->g[j] * d[j]);
    }
    neighbourhood_close(&near);
    return slope < -NO_SLOPE * terms;
}

unboundedness seek_along_slope(wb_run *inspector, const scaling *s) {
    const polytope *set = &inspector->set;
    double *d = ARENA_NEW(&inspector->memory, double, 2 * set->full);
    unboundedness outward = NO_EVIDENCE;
    if (d && set->has_open_side && find_direction(set, s, MOVES_ENDLESS, d))
        outward = from_trend(ray_follow(inspector, s->x, s->f, d, 0));
    if (!d || outward == FALLS_ALONG_RAY || !find_direction(set, s, MOVES_FEASIBLE, d))
        return outward;
    double *z = d + set->full;
    copy_numbers(set->n, s->x, z);
    polytope_fill_slacks(set, z);
    /* In a box the path may bend at the bounds. */
    const double longest = set->m > 0 ? polytope_longest_step(set, z, d) : INFINITY;
    const unboundedness inward = seek_pole(&(path){inspector, s->x, d, s->f, s->f}, longest);
    return inward != NO_EVIDENCE ? inward : outward;
}

static unboundedness seek_on_bounds(wb_run *inspector, const double *x, double f, double *d) {
    const polytope *set = &inspector->set;
    bool touches = false;
    for (size_t j = 0; j < set->n; j++) {
        const double below = set->lower[j] - x[j], above = set->upper[j] - x[j];
        const double size =
            isfinite(above - below) ? above - below : greater(fabs(x[j]), polytope_unit(set, j));
        const double nearer = -below < above ? below : above;
        d[j] = fabs(nearer) <= VANISHED * size ? nearer : 0;
        touches |= d[j] != 0;
    }
    path p = {inspector, x, d, f, f};
    if (!touches || isfinite(value_at(&p, 2)) || !polytope_contains(set, inspector->probe))
        return NO_EVIDENCE;
    return approach(&p, 1);
}

unboundedness seek_at_point(wb_run *inspector, const double *x, double f) {
    const size_t n = inspector->set.n;
    double *d = ARENA_NEW(&inspector->memory, double, n);
    const unboundedness onto_bounds = d ? seek_on_bounds(inspector, x, f, d) : NO_EVIDENCE;
    if (!d || onto_bounds != NO_EVIDENCE)
        return onto_bounds;
    for (size_t j = 0; j < n; j++)
        d[j] = polytope_is_inside(&inspector->set, j, x[j]) && isnormal(x[j] * DBL_EPSILON)
                   ? x[j] * scatter(j, 0)
                   : 0;
    return approach(&(path){inspector, x, d, f, f}, 0);
}

unboundedness seek_along_path(wb_run *inspector, const double *x, const double *start) {
    const polytope *set = &inspector->set;
    double travel = 0;
    for (size_t j = 0; j < set->n; j++)
        travel = greater(travel, fabs(x[j]) / greater(fabs(start[j]), polytope_unit(set, j)));
    double *d = travel >= FAR_TRAVEL ? ARENA_NEW(&inspector->memory, double, set->n) : NULL;
    if (!d)
        return NO_EVIDENCE;
    for (size_t j = 0; j < set->n; j++)
        d[j] = (x[j] - start[j]) / travel;
    const double f = run_count_value(inspector, start), least = STRIDE * STRIDE * travel;
    return ray_follow(inspector, start, f, d, least) == RAY_FALLS ? FALLS_ALONG_RAY : NO_EVIDENCE;
}
