/* Minimises g . d + d'(H + D) d / 2 over the x + d in the polytope, where D is the least of a
 * few diagonal shifts that makes H + D convex. */
#include "solvers/local/interior_step.h"

#include "solvers/local/hessian.h"
#include "solvers/quadratic/interior.h"

/* A Hessian counts as convex if this share of each row's size makes it so. */
static const double CONVEX_TO_ROUNDING = 1e-9;
/* Shares of what a row's diagonal lacks to dominate it, tried in turn. The last always suffices. */
static const double SHIFTS[] = {0, 0x1p-7, 0x1p-5, 0x1p-3, 0x1p-1, 1.125};
static const double SLOW_FACTORISATION = 1e6; /* from here on, iterates are worth reporting */
static const double WORTH_REPEATING = 1e-6;   /* a smaller relative gain is left to the steps */
/* After a gain of this many times f, rounding in the model calls for a second interior step. */
static const double FAR_START = 1e7;
enum { FEWEST_CHANGES = 20, USUAL_ITERATIONS = 25 };

struct interior_stepper {
    local_search *s;
    double *shift, *target, *multipliers;
    size_t level; /* in SHIFTS */
    bool is_examined, is_proven;
    double rough_minimum; /* the value that an interior step from far away ended at */
    /* Since the last interior step or restart: the steps that changed the face, their work and
     * their gain.
     */
    int64_t changes;
    double credit, gain;
    double reluctance; /* multiplies the work that must be spent before the next interior step */
    double step_rate;  /* the gain for each multiplication of the last steps */
};

interior_stepper *interior_stepper_create(local_search *s) {
    interior_stepper *self = ARENA_NEW(&s->run->memory, interior_stepper, 1);
    if (self)
        *self = (interior_stepper){.s = s,
                                   .shift = ARENA_NEW(&s->run->memory, double, s->set->n),
                                   .target = ARENA_NEW(&s->run->memory, double, s->set->full),
                                   .multipliers = ARENA_NEW(&s->run->memory, double, s->set->m),
                                   .rough_minimum = NAN,
                                   .reluctance = 1};
    return self;
}

void interior_stepper_restart(interior_stepper *self) {
    self->changes = 0;
    self->credit = self->gain = 0;
}

void interior_stepper_charge(interior_stepper *self, double work, double gain) {
    self->changes++;
    self->gain += gain;
    self->credit += work;
}

/* Sets the shift, and weights that leave out the rows. Returns whether the diagonal dominates. */
static bool weigh_shift(interior_stepper *self, double share, double *weight) {
    const polytope *set = self->s->set;
    const symmetric *h = hessian_matrix(self->s->hessian);
    bool is_dominant = true;
    symmetric_coupling(h, weight);
    for (size_t k = 0; k < set->n; k++) {
        const double lack = greater(0, weight[k] - h->diagonal[k]);
        const double rounding = CONVEX_TO_ROUNDING * (weight[k] + fabs(h->diagonal[k]));
        is_dominant &= lack == 0 || share >= 1;
        self->shift[k] = share * lack;
        weight[k] = set->lower[k] < set->upper[k] ? self->shift[k] + rounding : INFINITY;
    }
    fill_numbers(set->m, 0, weight + set->n);
    return is_dominant;
}

/* Finds the least of the shifts that makes the model convex, up to the level `highest`. */
static bool convexify(interior_stepper *self, kkt_system *system, size_t highest) {
    if (!self->is_examined || !hessian_is_constant(self->s->hessian))
        self->level = 0;
    else if (self->level > highest)
        return false;
    hessian_update(self->s->hessian);
    self->is_examined = true;
    for (; self->level <= highest; self->level++) {
        const definiteness found = weigh_shift(self, SHIFTS[self->level], self->target)
                                       ? SHOWN_DEFINITE
                                       : kkt_examine(system, self->target);
        self->is_proven = found == SHOWN_DEFINITE;
        if (found != NOT_DEFINITE)
            return true;
    }
    return false;
}

/* Whether f is clearly not convex in the two variables of pair e. */
static bool is_indefinite_pair(const polytope *set, const symmetric *h, size_t e) {
    const int32_t i = h->row[e], j = h->column[e];
    return lesser(h->diagonal[i], h->diagonal[j]) <= 0 ||
           (h->value[e] * h->value[e] > 2 * h->diagonal[i] * h->diagonal[j] &&
            set->lower[i] < set->upper[i] && set->lower[j] < set->upper[j]);
}

bool interior_stepper_has_exact_model(interior_stepper *self) {
    if (!hessian_is_constant(self->s->hessian))
        return false;
    hessian_update(self->s->hessian);
    const symmetric *h = hessian_matrix(self->s->hessian);
    /* Most non-convex ones show it here, which saves ordering a large system. */
    for (size_t e = 0; e < h->pairs; e++)
        if (h->value[e] != 0 && is_indefinite_pair(self->s->set, h, e))
            return false;
    kkt_system *system = hessian_system(self->s->hessian);
    return system && convexify(self, system, 0);
}

bool interior_stepper_has_proof(const interior_stepper *self) {
    return hessian_is_constant(self->s->hessian) && self->level == 0 && self->is_proven;
}

bool interior_stepper_is_due(interior_stepper *self) {
    if (self->changes < FEWEST_CHANGES)
        return false;
    const kkt_system *system = hessian_system(self->s->hessian);
    return system && self->credit >= self->reluctance * USUAL_ITERATIONS * kkt_work(system);
}

static void report_iterate(void *run, const double *x) {
    run_offer(run, x, wb_run_value(run, x));
}

static interior_result try_model(interior_stepper *self, kkt_system *system) {
    local_search *s = self->s;
    const bool is_exact = hessian_is_constant(s->hessian) && self->level == 0;
    const quadratic_model model = {
        hessian_matrix(s->hessian), self->shift, s->z, s->g, s->f, false};
    const bool is_slow = is_exact && kkt_work(system) > SLOW_FACTORISATION;
    const interior_outcome outcome =
        interior_minimise(s->set, system, &s->space, &model, is_slow ? report_iterate : NULL,
                          self->target, self->multipliers);
    copy_numbers(s->set->full, self->target, s->trial);
    s->trial_f = outcome.has_point ? wb_run_value(s->run, s->trial) : INFINITY;
    if (s->f == self->rough_minimum)
        return INTERIOR_SOLVED;
    if (!outcome.has_point)
        return INTERIOR_NONE;
    if (is_exact && outcome.is_optimal && isfinite(s->trial_f)) {
        s->run->multipliers = self->multipliers;
        if (s->f - s->trial_f <= FAR_START * fabs(s->trial_f))
            return INTERIOR_SOLVED;
        self->rough_minimum = s->trial_f;
        return INTERIOR_AGAIN;
    }
    return s->trial_f < s->f || (!is_exact && search_towards(s, self->target)) ? INTERIOR_LOWER
                                                                               : INTERIOR_NONE;
}

interior_result interior_step(interior_stepper *self) {
    const local_search *s = self->s;
    kkt_system *system = hessian_system(s->hessian);
    const double work = s->space.work;
    /* In a box, bent searches follow negative curvature better than a shifted model does. */
    const size_t highest = s->set->m > 0 ? COUNT_OF(SHIFTS) - 1 : 0;
    interior_result result =
        system && convexify(self, system, highest) ? try_model(self, system) : INTERIOR_NONE;
    if (self->credit > 0)
        self->step_rate = self->gain / self->credit;
    const double as_steps = self->step_rate * (s->space.work - work);
    if (result == INTERIOR_LOWER &&
        s->f - s->trial_f > greater(as_steps, WORTH_REPEATING * fabs(s->f)))
        result = INTERIOR_AGAIN;
    const bool has_paid =
        result > INTERIOR_LOWER || (result == INTERIOR_LOWER && self->changes == 0);
    self->reluctance = has_paid ? greater(1, self->reluctance / 2) : 2 * self->reluctance;
    interior_stepper_restart(self);
    return result;
}
