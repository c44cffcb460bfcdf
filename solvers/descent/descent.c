/* An iteration finds a direction d, a step t from its rule, and moves to x + t d. With k_sto > 0
 * it then moves to the best of that point and its perturbations. docs/methods.md gives the
 * papers. */
#include "solvers/descent/descent.h"

#include "solvers/descent/perturbation.h"
#include "solvers/descent/reduced_gradient.h"
#include "solvers/descent/steps/steps.h"

/* A smaller relative gain leaves a perturbed method idle. */
static const double LEAST_GAIN = 1e-12;
/* A drop step that can gain less than this share of f, or of its scale, is taken on trust. */
static const double UNSEEN_GAIN = 1e-14;
/* Points are tested for feasibility unless they are known to use less of the rows' allowance. */
static const double SAFE_EXCESS = 0.5;

struct descent {
    iterate at;
    direction_rule *direction;
    stepper *steps;
    frank_wolfe *towards;
    perturber *trials; /* NULL in a plain method */
    double *trial;
    double excess;     /* a bound on polytope_excess at the iterate */
    bool has_gradient; /* at.g is that of the iterate */
    bool is_seen;      /* the run has seen the iterate, and need not test it */
    wb_status rest;    /* why no descent is possible from the iterate, or WB_RUNNING */
    int64_t patience, idle;
};

descent *descent_create(wb_run *run, direction_rule *direction) {
    polytope *set = &run->set;
    descent *s = ARENA_NEW(&run->memory, descent, 1);
    if (!s)
        return NULL;
    *s = (descent){
        .at = {.run = run,
               .f = run->f,
               .tolerance = wb_run_option(run, "tolerance") *
                            (options_is_set(&run->options, "tolerance") ? 1 : run->scales.f)},
        .direction = direction,
        .steps = stepper_create(run),
        .towards = frank_wolfe_create(run),
        .excess = INFINITY,
        .rest = WB_RUNNING};
    double **const vectors[] = {&s->at.z, &s->at.g, &s->at.d, &s->trial};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(&run->memory, double, set->full);
    if (run->memory.failed)
        return NULL;
    copy_numbers(set->n, run->x, s->at.z);
    polytope_fill_slacks(set, s->at.z);
    if (wb_run_option(run, "k_sto") > 0) {
        s->trials = perturber_create(run, direction != reduced_gradient);
        s->patience = (int64_t)wb_run_option(run, "stall");
    }
    if (s->trials || direction == reduced_gradient)
        s->at.split = basis_create(set, s->at.z, &run->memory);
    return s;
}

static double variant_direction(descent *s) {
    wb_run *run = s->at.run;
    const double wanted = run->method.direction(run->variant_state, run, s->at.z, s->at.g, s->at.d);
    if (isnan(wanted) || !isfinite(run->vector->sum(run->set.n, s->at.d))) {
        wb_run_stop(run, WB_FAILED, "the variant's direction holds NaN or infinity");
        return NAN;
    }
    s->at.slope = run->vector->dot(run->set.n, s->at.g, s->at.d);
    if (fabs(s->at.slope) <= s->at.tolerance * s->at.tolerance || wanted <= 0)
        return 0;
    if (s->at.slope > 0) {
        wb_run_stop(run, s->trials ? WB_RUNNING : WB_STALLED,
                    "the variant's direction points uphill");
        return NAN;
    }
    const double longest = lesser(wanted, polytope_longest_step(&run->set, s->at.z, s->at.d));
    if (longest > 0)
        return longest;
    wb_run_stop(run, s->trials ? WB_RUNNING : WB_STALLED,
                "the variant's direction leaves the feasible set at once");
    return NAN;
}

/* A bound on polytope_excess after steps of up to t. Testing a point's rows would take longer than
 * the rest of an iteration with a fast oracle. */
static double excess_after(const descent *s, double t) {
    if (s->at.kind == DIRECTION_UNKNOWN)
        return INFINITY;
    const double growth = s->at.kind == DIRECTION_OUTWARD ? 1 + t : 1;
    return growth * s->excess + (1 + 2 * t) * frank_wolfe_rounding(s->towards);
}

static bool line_is_inside(descent *s, double longest) {
    if (s->at.kind == DIRECTION_UNKNOWN || !(frank_wolfe_rounding(s->towards) < SAFE_EXCESS / 4))
        return false;
    s->at.run->is_bounded = true;
    if (s->excess > SAFE_EXCESS / 2)
        s->excess = polytope_excess(&s->at.run->set, s->at.z);
    return excess_after(s, longest) <= SAFE_EXCESS;
}

static void variant_step(const descent *s, line *l) {
    wb_run *run = s->at.run;
    const double t = run->method.step(run->variant_state, run, l->x, l->d, l->longest, l->slope);
    if (!(t >= 0 && t <= l->longest && isfinite(t)))
        wb_run_stop(run, WB_FAILED, "the variant's step is NaN or outside [0, longest]");
    else if (t > 0)
        line_take(l, t);
}

static void choose_step(const descent *s, line *l) {
    if (l->run->method.step)
        variant_step(s, l);
    else
        s->steps->rule(s->steps, l);
    if (l->best_t == 0 && s->at.ends_in_drop &&
        -l->slope * l->longest <= UNSEEN_GAIN * greater(fabs(l->f), l->run->scales.f))
        line_take(l, l->longest);
}

/* Moves z to the line's step, unless rounding has carried that off the rows. */
static bool take_step(descent *s, const line *l) {
    const polytope *set = &s->at.run->set;
    double f = l->best_f;
    if (l->trial_t != l->best_t)
        polytope_step(set, set->n, s->at.z, l->best_t, s->at.d, s->trial);
    polytope_fill_slacks(set, s->trial);
    if (!l->is_inside && !polytope_contains(set, s->trial)) {
        frank_wolfe_forget_atoms(s->towards);
        if (!s->at.split)
            return false;
        basis_settle(s->at.split, s->trial);
        polytope_step(set, set->full, s->trial, 0, s->trial, s->trial);
        f = polytope_contains(set, s->trial) ? wb_run_value(s->at.run, s->trial) : INFINITY;
        if (f >= s->at.f)
            return false;
    } else if (l->next_gradient) {
        swap_vectors(l->next_gradient, &s->at.g);
        s->has_gradient = true;
    }
    swap_vectors(&s->trial, &s->at.z);
    s->at.f = f;
    s->excess = l->is_inside ? excess_after(s, l->best_t) : INFINITY;
    s->is_seen = l->is_inside;
    return true;
}

/* One descent step. Returns WB_RUNNING if z moved, and otherwise why it did not. */
static wb_status descend(descent *s) {
    wb_run *run = s->at.run;
    if (!s->has_gradient)
        wb_run_gradient(run, s->at.z, s->at.g);
    s->has_gradient = s->at.ends_in_drop = false;
    s->at.kind = DIRECTION_UNKNOWN;
    const double longest =
        run->method.direction ? variant_direction(s) : s->direction(s->towards, &s->at);
    if (!(longest > 0))
        return longest == 0 ? WB_CONVERGED : WB_STALLED;
    line l = {.run = run,
              .x = s->at.z,
              .d = s->at.d,
              .g = s->at.g,
              .f = s->at.f,
              .slope = s->at.slope,
              .longest = longest,
              .is_inside = line_is_inside(s, longest),
              .trial = s->trial,
              .trial_t = NAN,
              .best_f = s->at.f};
    choose_step(s, &l);
    frank_wolfe_after_step(s->towards, l.best_t);
    return l.best_t > 0 && take_step(s, &l) ? WB_RUNNING : WB_STALLED;
}

static void note_perturbation(descent *s) {
    frank_wolfe_forget_atoms(s->towards);
    s->excess = INFINITY;
    s->has_gradient = s->is_seen = false;
    s->rest = WB_RUNNING;
}

wb_status descent_iterate(void *state, wb_run *run) {
    descent *s = state;
    const double before = run->f;
    /* From a point at rest the built-in parts would only fail in the same way again. */
    if (s->rest == WB_RUNNING || run->method.direction || run->method.step)
        s->rest = descend(s);
    if (s->trials && perturber_apply(s->trials, &s->at))
        note_perturbation(s);
    run->iterate = s->at.z;
    if (s->at.f < before && s->is_seen)
        run_accept_seen(run, s->at.z, s->at.f);
    else if (s->at.f < before)
        wb_run_accept(run, s->at.z, s->at.f);
    if (!s->trials)
        return s->rest;
    s->idle =
        before - s->at.f > LEAST_GAIN * greater(run->scales.f, fabs(before)) ? 0 : s->idle + 1;
    return s->idle < s->patience ? WB_RUNNING : WB_STALLED;
}
