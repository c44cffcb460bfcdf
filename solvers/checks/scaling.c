/* With the slope g_j and the curvature c_j of variable j, its length l_j solves
 *
 *     |g_j| l_j + c_j l_j^2 / 2 = scale / n.
 *
 * Each pass fits g_j and c_j from a step, and the next step is a part of l_j, until they agree. */
#include "solvers/checks/scaling.h"

#include "solvers/run/noise.h"

/* The first step as a share of a variable's size, the settled one as a share of its length, and
 * the least as a share of its value. */
static const double FIRST_STEP = 0x1p-14, STEP_SHARE = 1.0 / 16, LEAST_STEP = 0x1p-44;
/* A step is settled within this factor of the one wanted, and changes by at most the others. */
static const double SETTLED = 16, MOST_GROWTH = 0x1p12, MOST_SHRINKAGE = 0x1p-16;
/* A change of a slope, or of a part of f, under this share of it is rounding. */
static const double ROUNDING = 1e-14;
/* How far past its size a linear or constrained variable is expected to go. */
static const double EXPECTED_REACH = 16;
enum { MOST_PASSES = 14, FLAT_PASSES = 7, ONE_AT_A_TIME = 12, DRAWS = 3, VARIATION_DRAWS = 4 };
/* By values alone a scaling takes some 12 evaluations a variable; a run should take this many. */
enum { AFFORDABLE = 50 };
/* On a well-scaled problem the first steps are about right, and a large one should not pay more. */
enum { MANY_VARIABLES = 1000, FEW_PASSES = 2 };

typedef struct scaler {
    wb_run *run;
    scaling *s;
    double start_size;
    double variation;
    double *step, *rise, *other; /* `rise` is the last change of f, when probing by values */
    bool *is_settled;
} scaler;

bool scaling_is_affordable(const wb_run *run, int64_t evaluations) {
    return run->given.gradient || run->given.group_count > 0 || evaluations == 0 ||
           evaluations >= (int64_t)run->set.n * AFFORDABLE;
}

double scaling_variation(wb_run *inspector, const double *x, double f) {
    const polytope *set = &inspector->set;
    double most = -1;
    for (uint64_t draw = 0; draw < VARIATION_DRAWS; draw++) {
        for (size_t j = 0; j < set->n; j++) {
            const double move = x[j] * scatter(j, draw / 2) * (draw % 2 ? 0.5 : -0.5);
            inspector->probe[j] = clip(x[j] + move, set->lower[j], set->upper[j]);
        }
        const double moved = run_value_near(inspector, inspector->probe);
        most = isfinite(moved) ? greater(most, fabs(moved - f)) : most;
    }
    return most < 0 ? INFINITY : most;
}

/* A signed step of variable j that leaves room for a second one. */
static inline double step_inside(const scaler *self, size_t j, double step) {
    const double above = self->run->set.upper[j] - self->s->x[j],
                 below = self->s->x[j] - self->run->set.lower[j];
    if (2 * fabs(step) <= (step > 0 ? above : below))
        return step;
    return above >= below ? lesser(fabs(step), above / 2) : -lesser(fabs(step), below / 2);
}

/* Moves the variables from `begin` to `end` at once. Curvatures that cannot be had become NaN. */
static void probe_gradient(scaler *self, size_t begin, size_t end, uint64_t draw) {
    wb_run *run = self->run;
    const scaling *s = self->s;
    copy_numbers(run->set.n, s->x, run->probe);
    for (size_t j = begin; j < end; j++)
        run->probe[j] += step_inside(self, j, self->step[j] * scatter(j, draw));
    if (run->given.keep_feasible)
        wb_run_project(run, run->probe, run->probe);
    if (!run_given_gradient(run, run->probe, self->other))
        return;
    for (size_t j = begin; j < end; j++) {
        const double change = fabs(self->other[j] - s->g[j]), moved = fabs(run->probe[j] - s->x[j]);
        const double curvature =
            change > ROUNDING * fabs(s->g[j]) && moved > 0 ? change / moved : 0;
        if (!isfinite(change))
            s->curvature[j] = NAN;
        else if (draw == 0 || curvature > s->curvature[j])
            s->curvature[j] = curvature;
    }
}

static const double LEAST_SHARE_MOVED = 1.0 / 64;

/* Under keep_feasible, the other variables give way to this one. */
static double value_moved(const scaler *self, size_t j, double offset) {
    wb_run *run = self->run;
    if (!run->given.keep_feasible)
        return run_probe(run, j, offset);
    copy_numbers(run->set.n, self->s->x, run->probe);
    run->probe[j] += offset;
    return run->probe[j] < run->set.lower[j] || run->probe[j] > run->set.upper[j]
               ? INFINITY
               : run_value_near(run, run->probe);
}

static void probe_values(scaler *self, size_t j) {
    wb_run *run = self->run;
    scaling *s = self->s;
    const double here = run->parts ? run_probe(run, j, 0) : s->f;
    const double h = step_inside(self, j, power_of_two_under(self->step[j]));
    const double ahead = value_moved(self, j, h) - here;
    if (run->given.keep_feasible && !((run->probe[j] - s->x[j]) / h >= LEAST_SHARE_MOVED)) {
        /* The rows sent it back, so its own size must serve as its length. */
        s->g[j] = s->curvature[j] = 0;
        s->length[j] = self->other[j] = lesser(greater(fabs(s->x[j]), polytope_unit(&run->set, j)),
                                               run->set.upper[j] - run->set.lower[j]);
        self->is_settled[j] = true;
        return;
    }
    const double behind = value_moved(self, j, -h) - here;
    const double second =
        isfinite(behind) ? ahead + behind : value_moved(self, j, 2 * h) - here - 2 * ahead;
    const double noise = greater(ROUNDING * fabs(here), run->parts ? 0 : NOISE_MARGIN * s->noise),
                 rise = greater(fabs(ahead), fabs(second) / 2);
    s->is_flat &= ahead == 0 && (behind == 0 || isinf(behind));
    if (!isfinite(second)) {
        s->curvature[j] = NAN;
    } else if (self->rise[j] > SETTLED * noise && self->step[j] > self->other[j] &&
               rise < 2 * self->rise[j]) {
        /* A far longer step changed f no more: this variable's effect has a limit. */
        s->length[j] = self->other[j];
        self->is_settled[j] = true;
    } else {
        s->g[j] = rise > noise ? (ahead - second / 2) / h : 0;
        s->curvature[j] = fabs(second) > noise ? fabs(second) / h / h : 0;
        self->rise[j] = rise;
        self->other[j] = self->step[j];
    }
}

static void probe(scaler *self) {
    const size_t n = self->run->set.n;
    if (self->run->by_differences)
        run_begin_probes(self->run, self->s->x);
    if (self->run->by_differences || n <= ONE_AT_A_TIME) {
        for (size_t j = 0; j < n && self->run->status == WB_RUNNING; j++)
            if (!self->is_settled[j] && self->run->by_differences)
                probe_values(self, j);
            else if (!self->is_settled[j])
                probe_gradient(self, j, j + 1, 0);
        return;
    }
    /* Steps that change f equally make the cross terms no larger than the diagonal. */
    for (uint64_t draw = 0; draw < DRAWS; draw++)
        probe_gradient(self, 0, n, draw);
}

/* What variable j could gain by itself. */
static double expected_gain(const scaler *self, size_t j, double slope, double curvature) {
    const polytope *set = &self->run->set;
    const double x = self->s->x[j];
    double reach = slope > 0 ? x - set->lower[j] : set->upper[j] - x;
    if (curvature > 0)
        reach = lesser(reach, fabs(slope) / curvature);
    if (curvature == 0 || (set->m > 0 && polytope_column(set, j).count > 0))
        reach = lesser(reach, EXPECTED_REACH * greater(fabs(x), polytope_unit(set, j)));
    return fabs(slope) * reach / 2;
}

static void find_scale(scaler *self) {
    const polytope *set = &self->run->set;
    scaling *s = self->s;
    double modelled = 0, expected = 0, rise = 0, movable = 0;
    for (size_t j = 0; j < set->n; j++) {
        if (set->lower[j] == set->upper[j])
            continue;
        const double curvature = isnan(s->curvature[j]) ? 0 : s->curvature[j], size = fabs(s->x[j]);
        modelled += (fabs(s->g[j]) + curvature * size / 2) * size;
        expected += expected_gain(self, j, s->g[j], curvature);
        rise += (fabs(s->g[j]) + curvature * self->step[j] / 2) * self->step[j];
        movable++;
    }
    /* The model overshoots where f levels off, and the moves where it explodes. */
    const double variation = lesser(modelled, self->variation), size = fabs(s->f);
    s->scale =
        self->start_size == AT_START
            ? greater(greater(variation, expected), SCALE_FLOOR * size)
            : lesser(size, variation) + SCALE_FLOOR * (size + lesser(variation, self->start_size));
    s->scale = greater(s->scale, SCALE_OVER_NOISE * s->noise);
    s->variation = isinf(self->variation) ? modelled : self->variation;
    if (s->scale == 0)
        s->scale = expected > 0 ? expected : rise > 0 ? rise / STEP_SHARE : 1;
    s->scale = clip(s->scale, 1e-280, 1e280);
    s->share = s->scale / greater(movable, 1);
}

/* 0 if f does not depend on the variable. */
static double fitted_length(const scaling *s, size_t j) {
    const double slope = fabs(s->g[j]) / s->share, bend = sqrt(2 * s->curvature[j] / s->share);
    const double larger = greater(slope, bend);
    if (!(larger > 0))
        return 0;
    const double a = slope / larger, b = bend / larger;
    return greater(2 / larger / (a + sqrt(a * a + b * b)), DBL_MIN);
}

/* Returns whether every step has settled. */
static bool adapt_steps(scaler *self, int pass) {
    const polytope *set = &self->run->set;
    scaling *s = self->s;
    size_t unsettled = 0;
    for (size_t j = 0; j < set->n; j++) {
        const double width = set->upper[j] - set->lower[j], step = self->step[j];
        if (width == 0 ||
            (self->is_settled[j] && self->run->by_differences && s->length[j] == self->other[j]))
            continue;
        const bool failed = isnan(s->curvature[j]);
        s->curvature[j] = failed ? 0 : s->curvature[j];
        s->length[j] = lesser(fitted_length(s, j), width);
        const double wanted = failed               ? step * sqrt(MOST_SHRINKAGE)
                              : s->length[j] > 0   ? STEP_SHARE * s->length[j]
                              : pass < FLAT_PASSES ? width / 4
                                                   : step;
        const double next = greater(clip(wanted, MOST_SHRINKAGE * step, MOST_GROWTH * step),
                                    LEAST_STEP * fabs(s->x[j]));
        self->is_settled[j] = next < SETTLED * step && step < SETTLED * next;
        self->step[j] = self->is_settled[j] ? step : next;
        unsettled += !self->is_settled[j];
    }
    /* Among many variables, a few always draw steps whose effects cancel. */
    return unsettled <= set->n / MANY_VARIABLES;
}

static void settle(scaler *self) {
    wb_run *run = self->run;
    const polytope *set = &run->set;
    scaling *s = self->s;
    for (size_t j = 0; j < set->n; j++) {
        const double width = set->upper[j] - set->lower[j];
        const double least = run->scales.length ? LEAST_STEP * run->scales.length[j] : 0;
        self->step[j] =
            FIRST_STEP *
            lesser(s->x[j] != 0 ? greater(fabs(s->x[j]), least) : polytope_unit(set, j), width);
        self->is_settled[j] = width == 0;
    }
    if (!run->by_differences)
        wb_run_gradient(run, s->x, s->g);
    const int passes =
        run->given.is_well_scaled && set->n >= MANY_VARIABLES ? FEW_PASSES : MOST_PASSES;
    self->variation = scaling_variation(run, s->x, s->f);
    s->noise = run->given.is_well_scaled
                   ? 0
                   : noise_near(run, s->x, s->f, isinf(self->variation) ? 0 : self->variation);
    s->is_flat = !run->given.is_quadratic && (self->variation == 0 || isinf(self->variation));
    for (int pass = 0; pass < passes && run->status == WB_RUNNING; pass++) {
        probe(self);
        find_scale(self);
        if (adapt_steps(self, pass))
            break;
    }
}

/* Moré and Wild's step for central differences: the cube root of the noise's share. */
static double step_in_noise(const scaling *s) {
    return s->noise > 0 ? ldexp(1, ilogb(s->noise / s->share) / 3) : 0;
}

static void find_gradient(const scaler *self) {
    wb_run *run = self->run;
    scaling *s = self->s;
    if (run->by_differences)
        wb_run_gradient(run, s->x, s->g);
    bool can_move = false;
    for (size_t j = 0; j < run->set.n; j++) {
        s->is_flat &= s->g[j] == 0 && s->curvature[j] == 0;
        can_move |= run->set.lower[j] < run->set.upper[j];
    }
    s->is_flat &= can_move;
}

bool scaling_measure(wb_run *inspector, const double *x, double f, double start_size, scaling *s) {
    const size_t n = inspector->set.n;
    arena scratch = {0};
    double *kept = ARENA_NEW(&inspector->memory, double, 3 * n),
           *passing = ARENA_NEW(&scratch, double, 3 * n + inspector->set.m);
    bool *flags = ARENA_NEW(&scratch, bool, n);
    inspector->memory.failed |= scratch.failed;
    if (inspector->memory.failed) {
        arena_free(&scratch);
        return false;
    }
    *s = (scaling){.x = x, .f = f, .g = kept, .curvature = kept + n, .length = kept + 2 * n};
    scaler self = {inspector, s, start_size, 0, passing, passing + n, passing + 2 * n, flags};
    settle(&self);
    if (inspector->status == WB_RUNNING) {
        scaling_complete_lengths(&inspector->set, start_size == AT_START, s, passing + 3 * n);
        inspector->scales = (scales){s->share, s->length, x, s->scale, s->noise, step_in_noise(s)};
        inspector->has_unsure_edges = false;
        find_gradient(&self);
    }
    arena_free(&scratch);
    return !inspector->memory.failed && inspector->status == WB_RUNNING &&
           isfinite(inspector->vector->sum(n, s->g));
}
