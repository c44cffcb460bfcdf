/* Line searches on values: minimise f(x + t d) for t from 0 to the longest step, by the papers'
 * bisection or by Brent's method; or halve t until Armijo's condition f(x + t d) <= f + c t
 * slope holds. Each keeps the best point that it saw, both ends included, but for the bisection as
 * it is printed. */
#include "solvers/descent/steps/steps.h"

static const double BISECTION_TOLERANCE = 1e-4, SUFFICIENT_DECREASE = 1e-4;

/* Shrinks [0, end] until it is shorter than `width`, and returns its middle. */
static double narrow_down(line *l, double end, double width) {
    double a = 0, b = end, centre = NAN;
    while (b - a >= width && l->run->status == WB_RUNNING) {
        const double c = (a + b) / 2, left_t = (a + c) / 2, right_t = (c + b) / 2;
        if (isnan(centre))
            centre = line_value(l, c);
        const double left = line_value(l, left_t), right = line_value(l, right_t);
        if (isinf(centre) && isinf(left)) { /* outside the domain: retreat */
            b = left_t;
            centre = NAN;
        } else if (centre <= left && centre <= right) {
            a = left_t;
            b = right_t;
        } else if (centre > left && centre > right) { /* the case that the papers omit */
            *(left <= right ? &b : &a) = c;
            centre = lesser(left, right);
        } else {
            *(left <= right ? &b : &a) = left <= right ? right_t : left_t;
            centre = NAN;
        }
    }
    return (a + b) / 2;
}

static void bisect(line *l, double end, double f_end) {
    (void)f_end;
    narrow_down(l, end, BISECTION_TOLERANCE * end);
}

/* Doubles the step while f falls. Returns the last one tried, and its value in `f_end`. */
static double bracket(line *l, double *f_end) {
    const double speed = l->run->vector->largest(l->run->set.n, l->d);
    double t = 1 / speed, previous = l->f;
    *f_end = line_value(l, t);
    while (*f_end < previous && t * speed < 4 * l->run->horizon) {
        previous = *f_end;
        t *= 2;
        *f_end = line_value(l, t);
    }
    return t;
}

/* Returns the end of the interval to search, and sets its value. The end is not finite if the
 * direction is too short to scale. */
static double find_end(line *l, double *f_end) {
    if (isinf(l->longest))
        return bracket(l, f_end);
    *f_end = line_value(l, l->longest);
    return l->longest;
}

static void search_with(void (*search)(line *, double, double), line *l) {
    double f_end = 0, end = find_end(l, &f_end);
    if (!isfinite(end))
        return;
    search(l, end, f_end);
    /* A rule can settle in a higher valley, or be too coarse for the interval. f does fall near
     * 0, so look there before concluding that no step lowers it. */
    while (l->best_t == 0 && line_is_worth_trying(l, end / 4)) {
        const double f_near = line_value(l, end / 4);
        if (f_near < l->f)
            search(l, end, f_end);
        end /= 4;
        f_end = f_near;
    }
}

void step_by_bisection(stepper *s, line *l) {
    (void)s;
    search_with(bisect, l);
}

/* Its tolerance is absolute, as far as rounding allows. Where f is undefined at the middle, the
 * best point serves. */
void step_by_printed_bisection(stepper *s, line *l) {
    (void)s;
    double f_end = 0;
    const double end = isinf(l->longest) ? bracket(l, &f_end) : l->longest;
    if (isfinite(end))
        line_take(l, narrow_down(l, end, greater(BISECTION_TOLERANCE, 16 * DBL_EPSILON * end)));
}

void step_by_brent(stepper *s, line *l) {
    (void)s;
    search_with(line_brent, l);
}

void step_by_armijo(stepper *s, line *l) {
    (void)s;
    double f = 0, t = find_end(l, &f);
    while (isfinite(t) && f > l->f + SUFFICIENT_DECREASE * t * l->slope &&
           line_is_worth_trying(l, t / 2)) {
        t /= 2;
        f = line_value(l, t);
    }
}
