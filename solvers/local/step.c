/* A step on a face, as in Murtagh and Saunders' reduced-gradient method. With Z spanning the
 * moves of the free variables, and H the metric's estimate of (Z' Hessian Z)^-1, d = -Z H Z' g. */
#include "solvers/local/step.h"

#include "solvers/local/face.h"
#include "solvers/local/metric/diagonal.h"

enum { IDLE_BEFORE_RESET = 2, IDLE_BEFORE_END = 4, SETTLE_PERIOD = 32 };

/* Gains are relative to f, but to no less than this share of its unit. */
static const double NEAR_ZERO = 1e-6;
static const double X_ROUNDING = 1e-15; /* relative, of a variable that the rows determine */
/* A step shows curvature if its product with the change of slope passes this share of its gain, and
 * this cosine. */
static const double LEAST_BEND = 1e-9, LEAST_COSINE = 1e-12;
/* A line search is thwarted if it finds nothing where the slope promised this share of f. */
static const double NOTABLE_PROMISE = 1e-4;

/* A first step goes this share of the way to a bound at most. A mixture's weight that lands on 0
 * before the other variables have moved would stay there. */
static const double CAREFUL_SHARE = 0.25;

static void adopt_trial(local_search *s) {
    swap_vectors(&s->z, &s->trial);
    swap_vectors(&s->g, &s->trial_g);
    s->f = s->trial_f;
    s->steps++;
}

/* Removes the rounding error that the rows have gathered. */
static void settle(local_search *s) {
    const polytope *set = s->set;
    copy_numbers(set->full, s->z, s->trial);
    basis_settle(s->split, s->trial);
    polytope_step(set, set->full, s->trial, 0, s->trial, s->trial);
    s->trial_f = polytope_contains(set, s->trial) ? wb_run_value(s->run, s->trial) : INFINITY;
    if (isfinite(s->trial_f)) {
        wb_run_gradient(s->run, s->trial, s->trial_g);
        adopt_trial(s);
        basis_reduce(s->split, s->g, s->reduced);
    }
}

/* Moves to the trial point, and lets the metric learn from it. */
static void advance(local_search *s, double t, bool straight) {
    const polytope *set = s->set;
    const kernels *vector = set->vector;
    const double gain = s->f - s->trial_f;
    double *step = s->d;
    adopt_trial(s);
    vector->add_scaled(set->full, s->z, -1, s->trial, step);
    double *change = s->reduced;
    basis_reduce(s->split, s->g, s->trial);
    swap_vectors(&s->reduced, &s->trial);
    vector->add_scaled(set->full, s->reduced, -1, change, change);
    if (s->free_count < set->full)
        for (size_t j = 0; j < set->full; j++)
            if (!s->is_free[j])
                step[j] = change[j] = 0;
    const double product = vector->dot(set->full, step, change);
    const double change_square = vector->dot(set->full, change, change);
    const bool convex =
        product > LEAST_BEND * gain &&
        product > LEAST_COSINE * sqrt(change_square * vector->dot(set->full, step, step));
    if (convex) {
        double spread_square = s->spread ? 0 : change_square;
        for (size_t j = 0; s->spread && j < set->full; j++)
            spread_square += change[j] * s->spread[j] * change[j] * s->spread[j];
        s->scale = clip(product / spread_square, 1e-100, 1e100);
        s->model->learn(s, step, change, straight);
    }
    s->first_step = convex ? 1 : clip(4 * t, 1, 1e12);
}

/* Sets d on the free variables, holding those that it would push straight out. Returns the slope.
 */
static double find_direction(local_search *s) {
    do
        s->model->direction(s);
    while (face_hold(s, s->d) > 0);
    return s->set->vector->dot(s->set->full, s->reduced, s->d);
}

typedef enum step_result { STEP_NONE, STEP_TAKEN, STEP_TO_BOUND, STEP_PIVOTED } step_result;

static step_result step_straight(local_search *s, double slope, double free_max_step) {
    const polytope *set = s->set;
    size_t blocking = NO_INDEX;
    basis_complete(s->split, s->d);
    double basic_max_step = basis_max_step(s->split, s->z, s->d, &blocking);
    while (basic_max_step < free_max_step) {
        const size_t j = (size_t)s->split->head[blocking];
        if (polytope_can_descend(set, j, s->z[j], -s->d[j]))
            break;
        if (face_exchange(s, blocking))
            return STEP_PIVOTED;
        s->d[j] = 0; /* only rounding moved it */
        basic_max_step = basis_max_step(s->split, s->z, s->d, &blocking);
    }
    const double longest = lesser(basic_max_step, free_max_step) *
                           (s->careful_steps > 0 ? CAREFUL_SHARE : 1),
                 t = search_straight(s, slope, longest);
    s->is_thwarted = t == 0 && -slope * lesser(1, longest) >
                                   NOTABLE_PROMISE * greater(s->run->scales.f, fabs(s->f));
    if (t == 0)
        return STEP_NONE;
    advance(s, t, true);
    if (t == basic_max_step)
        face_exchange(s, blocking);
    return t == longest ? STEP_TO_BOUND : STEP_TAKEN;
}

static step_result take_step(local_search *s) {
    const polytope *set = s->set;
    const double slope = find_direction(s);
    if (!(slope < 0 && isfinite(slope)))
        return STEP_NONE;
    const double free_max_step =
        set->vector->max_step(set->full, s->z, s->d, set->lower, set->upper);
    const double t =
        s->free_count > 1 && s->careful_steps == 0 ? search_bent(s, slope, free_max_step) : 0;
    if (t == 0)
        return step_straight(s, slope, free_max_step);
    advance(s, t, false);
    return STEP_TAKEN;
}

/* Under rows, x is only feasible to rounding, and that alone can lower f for ever. */
bool has_gained(const local_search *s, double before) {
    const double gain = before - s->f;
    if (!(gain > s->precision * greater(fabs(before), NEAR_ZERO * s->run->scales.f)))
        return false;
    double terms = 0;
    for (size_t j = 0; s->set->m > 0 && j < s->set->n; j++)
        terms = greater(terms, fabs(s->g[j] * s->z[j]));
    return gain > X_ROUNDING * terms;
}

wb_status step_on_faces(local_search *s) {
    const polytope *set = s->set;
    const double before = s->f;
    if (!face_widen(s))
        return WB_CONVERGED;
    const step_result result = take_step(s);
    const bool moved = result == STEP_TAKEN || result == STEP_TO_BOUND;
    if (moved) {
        face_hold(s, NULL);
        if (set->m > 0 && (s->steps % SETTLE_PERIOD == 0 || !polytope_contains(set, s->z)))
            settle(s);
        run_offer(s->run, s->z, s->f);
        if (diagonal_is_outdated(s)) {
            basis_refresh(s->split, s->z, s->d);
            face_reset(s);
        }
    }
    if (s->careful_steps > 0)
        s->careful_steps = has_gained(s, before) ? s->careful_steps - 1 : 0;
    if (has_gained(s, before)) {
        s->idle = 0;
        s->blocked = 0;
    } else if (result == STEP_PIVOTED || result == STEP_TO_BOUND) {
        s->blocked++;
    } else if (++s->idle == IDLE_BEFORE_RESET) {
        face_reset(s);
    }
    const bool stuck = s->blocked > 100 + 10 * (int64_t)set->full;
    if (s->idle < IDLE_BEFORE_END && !stuck)
        return WB_RUNNING;
    return stuck || s->is_thwarted ? WB_STALLED : WB_CONVERGED;
}
