/* Minimises |x - target|^2 / 2 subject to A x - s = 0 and the bounds. For multipliers y, x is
 * clip(target - A'y). The dual function is concave and piecewise quadratic, and its gradient is
 * the residual of the equations; damped Newton steps with an exact line search maximise it.
 *
 * The slacks cost nothing, which would put a kink at y = 0. So the proximal point method adds
 * |s - anchor|^2 / (2 stepsize). Each round moves the anchor to s and raises the stepsize. */
#include "solvers/polytope/projection/dual_newton.h"

#include "solvers/polytope/projection/ramps.h"

/* How far a slack moves for a unit multiplier. A small stepsize at first lets many rows change
 * sides in one step. */
static const double FIRST_STEPSIZE = 10, STEPSIZE_GROWTH = 100, MOST_STEPSIZE = 1e13;
/* The share by which the diagonal is raised, for rows that depend on others. */
static const double FIRST_DAMPING = 1e-4, DAMPING_FALL = 1e-3, DAMPING_RISE = 10;
static const double LEAST_DAMPING = 1e-40; /* only rows without a free variable go under ROUNDING */
static const double ROUNDING = 4e-15;      /* of a sum, relative to the size of its terms */
/* Rounded data may keep dependent rows this many times further from being met. */
static const double NEAR_ROUNDING = 1e5;
static const double NEGLIGIBLE_RESIDUAL = 1e-12; /* relative to the distance moved */
/* An early round need only get its residual under this share of the proximal one. */
static const double ROUGH_ENOUGH = 1e-2;
/* Past the steps of an interior method, this many multiplications are the most that are tried. */
static const double MOST_WORK = 3e8;
enum { SURE_STEPS = 40, MOST_STEPS = 1000, STALLED_STEPS = 3 };

struct dual_newton {
    const polytope *set;
    workspace *space;
    normal_equations *system;
    const double *target;
    double *unclipped, *z, *speed; /* full */
    bool *is_free;                 /* full */
    double *anchor, *residual, *noise, *diagonal, *added, *step, *y;
    ramp *ramps;
    double stepsize, damping, distance, first_work;
    int steps;
    bool is_nearly_met;
};

dual_newton *dual_newton_create(const polytope *set, workspace *space) {
    arena *memory = space->memory;
    dual_newton *s = ARENA_NEW(memory, dual_newton, 1);
    if (!s)
        return NULL;
    *s = (dual_newton){.set = set,
                       .space = space,
                       .system = normal_create(set, space),
                       .is_free = ARENA_NEW(memory, bool, set->full),
                       .ramps = ARENA_NEW(memory, ramp, set->full)};
    double **const vectors[] = {&s->unclipped, &s->z,        &s->speed, &s->anchor, &s->residual,
                                &s->noise,     &s->diagonal, &s->added, &s->step,   &s->y};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, set->full);
    return memory->failed ? NULL : s;
}

/* Sets the point for the current multipliers, and for each row its residual, the rounding error in
 * that, and the diagonal of A F A'. Returns the largest residual that is not rounding. */
static double measure(dual_newton *s) {
    const polytope *set = s->set;
    const wb_problem *p = set->problem;
    double distance = 0, worst = 0;
    s->is_nearly_met = true;
    for (size_t j = 0; j < set->full; j++) {
        s->z[j] = clip(s->unclipped[j], set->lower[j], set->upper[j]);
        s->is_free[j] = (s->z[j] == s->unclipped[j]) & (set->lower[j] < set->upper[j]);
    }
    for (size_t j = 0; j < set->n; j++)
        distance = greater(distance, s->is_free[j] ? fabs(s->z[j] - s->target[j]) : 0);
    for (size_t i = 0; i < set->m; i++) {
        double value = 0, size = 0, squares = 0;
        for (size_t e = p->row_start[i]; e < p->row_start[i + 1]; e++) {
            const double entry = p->value[e] * set->row_scale[i], x = s->z[p->column[e]];
            value += entry * x;
            size += fabs(entry * x);
            squares += entry * entry * s->is_free[p->column[e]];
        }
        s->residual[i] = value - s->z[set->n + i];
        s->diagonal[i] = squares;
        s->noise[i] = ROUNDING * (size + distance * (squares > 0 ? sqrt(squares) : 1));
        s->is_nearly_met &= fabs(s->residual[i]) <= NEAR_ROUNDING * s->noise[i];
        if (!(fabs(s->residual[i]) <= s->noise[i]))
            worst = greater(worst, fabs(s->residual[i]));
    }
    s->distance = distance;
    return worst;
}

/* Returns the length of the step, where 1 is Newton's own, or 0 if none was found. */
static double take_step(dual_newton *s) {
    const polytope *set = s->set;
    const size_t n = set->n, m = set->m;
    double *damping = s->noise;
    for (size_t i = 0; i < m; i++) {
        const double stepsize = s->is_free[n + i] ? s->stepsize : 0;
        damping[i] = s->diagonal[i] + stepsize > 0 ? greater(s->damping, ROUNDING) * s->diagonal[i]
                                                   : s->damping;
        s->added[i] = stepsize + damping[i];
    }
    if (!normal_solve(s->system, s->is_free, s->diagonal, s->added, s->residual, s->step))
        return 0;
    const double ascent = set->vector->dot(m, s->residual, s->step);
    double resistance = 0;
    for (size_t i = 0; i < m; i++)
        resistance += damping[i] * s->step[i] * s->step[i];
    if (!(ascent > 0 && isfinite(ascent + resistance)))
        return 0;
    size_t count = 0;
    for (size_t j = 0; j < set->full; j++) {
        const double pull = -column_times(set, j, s->step);
        s->speed[j] = j < n ? pull : s->stepsize * pull;
        count += ramp_of_clipping(s->unclipped[j], s->speed[j], set->lower[j], set->upper[j], pull,
                                  s->ramps + count);
    }
    const double length = ramps_reach(s->ramps, count, resistance, ascent);
    set->vector->add_scaled(set->full, s->unclipped, length, s->speed, s->unclipped);
    set->vector->add_scaled(m, s->y, length, s->step, s->y);
    return length;
}

/* The largest slope of the proximal term, as a distance in x; 0 if all are negligible. */
static double proximal_residual(const dual_newton *s) {
    double largest = 0;
    for (size_t i = 0; i < s->set->m; i++) {
        const double slope = fabs(s->z[s->set->n + i] - s->anchor[i]) / s->stepsize;
        largest = greater(largest, slope > s->noise[i] ? slope : 0);
    }
    return largest > NEGLIGIBLE_RESIDUAL * s->distance ? largest : 0;
}

static bool may_go_on(const dual_newton *s) {
    return s->steps < (s->space->work - s->first_work < MOST_WORK ? MOST_STEPS : SURE_STEPS) &&
           workspace_is_open(s->space);
}

/* Solves for the present proximal term. Returns false if the steps or the time ran out. */
static bool settle(dual_newton *s) {
    double least = INFINITY;
    for (int stalled = 0;;) {
        const double worst = measure(s);
        stalled = worst < least / 2 ? 0 : stalled;
        least = lesser(least, worst);
        if (!may_go_on(s))
            return false;
        if (worst <= ROUGH_ENOUGH * proximal_residual(s) || stalled == STALLED_STEPS)
            return true;
        s->steps++;
        const double length = take_step(s);
        const bool is_whole = length > 0.5;
        stalled += s->is_nearly_met && (!is_whole || s->damping < ROUNDING);
        s->damping = is_whole ? greater(LEAST_DAMPING, s->damping * DAMPING_FALL)
                              : lesser(1, greater(s->damping, ROUNDING) * DAMPING_RISE);
    }
}

/* Rows that bind keep their multipliers, and the others lose theirs. */
static void move_anchors(dual_newton *s) {
    const polytope *set = s->set;
    const double stepsize = lesser(MOST_STEPSIZE, s->stepsize * STEPSIZE_GROWTH);
    for (size_t i = 0, j = set->n; i < set->m; i++, j++) {
        const double multiplier = (s->unclipped[j] - s->anchor[i]) / s->stepsize;
        const bool binds = !s->is_free[j] && (set->lower[j] == set->upper[j] ||
                                              multiplier * (s->unclipped[j] - s->z[j]) > 0);
        s->step[i] = binds ? 0 : multiplier;
        s->anchor[i] = s->z[j];
        s->unclipped[j] = s->z[j] + (binds ? stepsize * multiplier : 0);
    }
    for (size_t j = 0; j < set->n; j++)
        s->unclipped[j] += column_times(set, j, s->step);
    set->vector->add_scaled(set->m, s->y, -1, s->step, s->y);
    s->stepsize = stepsize;
    s->steps++;
}

bool dual_newton_project(dual_newton *s, const double *x, double *out) {
    const polytope *set = s->set;
    s->target = x;
    s->stepsize = FIRST_STEPSIZE;
    s->damping = FIRST_DAMPING;
    s->steps = 0;
    s->first_work = s->space->work;
    fill_numbers(set->m, 0, s->y);
    for (size_t j = 0; j < set->n; j++)
        s->z[j] = clip(x[j], set->lower[j], set->upper[j]);
    polytope_fill_slacks(set, s->z);
    copy_numbers(set->n, x, s->unclipped);
    copy_numbers(set->m, s->z + set->n, s->unclipped + set->n);
    copy_numbers(set->m, s->z + set->n, s->anchor);
    bool is_settled = settle(s);
    for (; is_settled && proximal_residual(s) > 0; is_settled = settle(s))
        move_anchors(s);
    copy_numbers(set->n, s->z, out);
    return is_settled;
}

const double *dual_newton_multipliers(const dual_newton *s) {
    return s->y;
}
