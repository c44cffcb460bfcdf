/* The local method's line searches. With p(t) = f(x + t d), the straight one brackets a step
 * that meets the weak Wolfe conditions, which also serve at kinks (Lewis and Overton, 2013):
 *
 *     p(t) <= p(0) + SUFFICIENT_DECREASE t p'(0),    p'(t) >= FLAT_ENOUGH p'(0).
 *
 * The others backtrack. */
#include "solvers/local/state.h"

static const double SUFFICIENT_DECREASE = 1e-4, FLAT_ENOUGH = 0.8;
enum { MAX_TRIALS = 60, BENT_TRIALS = 8, SEGMENT_TRIALS = 10 };

static double value_at(local_search *s, double t) {
    const polytope *set = s->set;
    polytope_step(set, set->full, s->z, t, s->d, s->trial);
    s->trial_f = wb_run_value(s->run, s->trial);
    return s->trial_f;
}

static double slope_at_trial(local_search *s) {
    wb_run_gradient(s->run, s->trial, s->trial_g);
    return s->set->vector->dot(s->set->n, s->trial_g, s->d);
}

/* The minimiser of the parabola with that value and slope at a, and f_b at b; or infinity. */
static double parabola_minimum(double a, double f_a, double slope, double b, double f_b) {
    const double width = b - a, excess = f_b - f_a - slope * width;
    return excess > 0 ? a - slope * width * width / (2 * excess) : INFINITY;
}

/* Spends one more value on the parabola's minimiser when that is far from t. Nearly exact steps
 * keep the directions conjugate, which matters on ill-conditioned problems. */
static double sharpen(local_search *s, double slope, double t, double longest) {
    const double f = s->trial_f;
    const double better = lesser(lesser(parabola_minimum(0, s->f, slope, t, f), 100 * t), longest);
    if (fabs(better - t) < 0.2 * t || s->f - f < 1e-13 * fabs(f))
        return t;
    if (value_at(s, better) < f)
        return better;
    polytope_step(s->set, s->set->full, s->z, t, s->d, s->trial);
    s->trial_f = f;
    return t;
}

double search_straight(local_search *s, double slope, double longest) {
    const double rounding = 2e-16 * fabs(s->f) + 1e-40 * s->run->scales.f;
    longest = lesser(longest, 4 * s->run->horizon / s->set->vector->largest(s->set->n, s->d));
    double low = 0, f_low = s->f, slope_low = slope, high = INFINITY, f_high = INFINITY;
    double t = lesser(greater(s->first_step, 1e3 * rounding / -slope), longest);
    for (int k = 0; k < MAX_TRIALS && s->run->status == WB_RUNNING; k++) {
        const double f = value_at(s, t);
        s->has_singular_bound |= isinf(f) && t == longest && s->run->status == WB_RUNNING;
        /* A step to a bound is taken even if it is too short to show a gain. */
        const bool unmeasurable =
            t == longest && -slope * t <= 8 * rounding && f <= s->f + 8 * rounding;
        if (unmeasurable || (f < f_low && f <= s->f + SUFFICIENT_DECREASE * t * slope)) {
            t = k == 0 ? sharpen(s, slope, t, longest) : t;
            slope_low = slope_at_trial(s);
            if (t == longest || slope_low >= FLAT_ENOUGH * slope || k >= MAX_TRIALS / 2)
                return t;
            low = t;
            f_low = s->trial_f;
        } else {
            high = t;
            f_high = f;
        }
        if (isinf(high)) {
            t = lesser(10 * t, longest);
            continue;
        }
        const double width = high - low;
        if (-slope_low * width <= rounding || width <= 1e-6 * low)
            break;
        t = isinf(f_high) ? low + (high == longest && low == 0 ? 0.9 : 0.3) * width
                          : clip(parabola_minimum(low, f_low, slope_low, high, f_high),
                                 low + (low > 0 ? 0.2 : 0.02) * width, low + 0.6 * width);
    }
    if (low == 0)
        return 0;
    polytope_step(s->set, s->set->full, s->z, low, s->d, s->trial);
    s->trial_f = f_low;
    slope_at_trial(s);
    return low;
}

/* Sets `trial` for the step t, and `trial_f`. False ends the search. */
typedef bool trial_rule(local_search *s, double t, double shortest);

/* The first of so many steps t, t/4, t/16... at which f is under the ceiling, or 0. */
static double backtrack(local_search *s, trial_rule *try_step, double t, double shortest,
                        int trials, double ceiling) {
    for (int k = 0; k < trials && try_step(s, t, shortest); k++, t /= 4)
        if (s->trial_f < ceiling)
            return t;
    return 0;
}

static bool try_projected(local_search *s, double t, double first_bend) {
    if (!(t > 1.5 * first_bend) ||
        basis_feasible_move(s->split, s->z, t, s->d, s->trial) * t <= first_bend)
        return false;
    s->trial_f = wb_run_value(s->run, s->trial);
    return true;
}

double search_bent(local_search *s, double slope, double first_bend) {
    const double t =
        backtrack(s, try_projected, s->first_step, first_bend, s->set->m > 1 ? 1 : BENT_TRIALS,
                  lesser(s->f + 0.3 * slope * first_bend, s->f));
    if (t > 0)
        wb_run_gradient(s->run, s->trial, s->trial_g);
    return t;
}

static bool try_on_segment(local_search *s, double t, double shortest) {
    (void)shortest;
    polytope_step(s->set, s->set->full, s->z, t, s->d, s->trial);
    s->trial_f = polytope_contains(s->set, s->trial) ? wb_run_value(s->run, s->trial) : INFINITY;
    return true;
}

bool search_towards(local_search *s, const double *target) {
    s->set->vector->add_scaled(s->set->full, target, -1, s->z, s->d);
    return backtrack(s, try_on_segment, 0.5, 0, SEGMENT_TRIALS, s->f) > 0;
}
