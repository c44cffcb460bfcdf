#include "solvers/descent/descent.h"

descent *descent_create(wb_run *run, direction_rule *direction) {
    polytope *set = &run->set;
    descent *s = ARENA_NEW(&run->memory, descent, 1);
    if (!s)
        return NULL;
    *s = (descent){.run = run,
                   .direction = direction,
                   .rule = (step_rule)wb_run_option(run, "step"),
                   .tolerance = wb_run_option(run, "tolerance"),
                   .first_radius = wb_run_option(run, "radius"),
                   .f = run->f,
                   .rest = WB_RUNNING};
    s->radius = s->first_radius;
    double **const vectors[] = {&s->z,     &s->g,       &s->d,          &s->trial,
                                &s->spare, &s->pattern, &s->face_lower, &s->face_upper};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(&run->memory, double, set->full);
    s->face_vertices = oracle_create(set, &run->memory);
    if (run->memory.failed)
        return NULL;
    copy_numbers(set->n, run->x, s->z);
    polytope_fill_slacks(set, s->z);
    perturbation_set_up(s);
    if (s->trials > 0 || direction == reduced_gradient)
        s->split = basis_create(set, s->z, &run->memory);
    return s;
}

static double variant_direction(descent *s) {
    wb_run *run = s->run;
    const double wanted = run->method.direction(run->variant_state, run, s->z, s->g, s->d);
    if (isnan(wanted) || !isfinite(run->vector->sum(run->set.n, s->d))) {
        wb_run_stop(run, WB_FAILED, "the variant's direction holds NaN or infinity");
        return NAN;
    }
    const double slope = run->vector->dot(run->set.n, s->g, s->d);
    if (fabs(slope) <= s->tolerance * s->tolerance || wanted <= 0)
        return 0;
    if (slope > 0) {
        wb_run_stop(run, s->trials > 0 ? WB_RUNNING : WB_STALLED,
                    "the variant's direction points uphill");
        return NAN;
    }
    const double longest = lesser(wanted, polytope_longest_step(&run->set, s->z, s->d));
    if (longest > 0)
        return longest;
    wb_run_stop(run, s->trials > 0 ? WB_RUNNING : WB_STALLED,
                "the variant's direction leaves the feasible set at once");
    return NAN;
}

static void search(descent *s, line *l, double longest) {
    wb_run *run = s->run;
    if (!run->method.step) {
        line_search(l, s->rule, longest);
        return;
    }
    const double t = run->method.step(run->variant_state, run, s->z, s->d, longest, l->slope);
    if (!(t >= 0 && t <= longest && isfinite(t)))
        wb_run_stop(run, WB_FAILED, "the variant's step is NaN or outside [0, longest]");
    else if (t > 0)
        l->best_f = line_value(l, t);
    /* The step stands even if f rises, as an open-loop rule needs. The run keeps the best point. */
    l->best_t = t > 0 && isfinite(l->best_f) ? t : 0;
}

/* Moves z to the best point of the line, unless rounding has carried that off the rows. */
static bool take_step(descent *s, const line *l) {
    const polytope *set = &s->run->set;
    double f = l->best_f;
    polytope_step(set, set->n, s->z, l->best_t, s->d, s->trial);
    polytope_fill_slacks(set, s->trial);
    if (!polytope_contains(set, s->trial)) {
        if (!s->split)
            return false;
        basis_settle(s->split, s->trial);
        polytope_step(set, set->full, s->trial, 0, s->trial, s->trial);
        f = polytope_contains(set, s->trial) ? wb_run_value(s->run, s->trial) : INFINITY;
        if (f >= s->f)
            return false;
    }
    copy_numbers(set->full, s->trial, s->z);
    s->f = f;
    return true;
}

/* One descent step. Returns WB_RUNNING if z moved, and otherwise why it did not. */
static wb_status descend(descent *s) {
    wb_run *run = s->run;
    wb_run_gradient(run, s->z, s->g);
    const double longest = run->method.direction ? variant_direction(s) : s->direction(s);
    if (!(longest > 0))
        return longest == 0 ? WB_CONVERGED : WB_STALLED;
    line l = {run, s->z, s->d, s->f, run->vector->dot(run->set.n, s->g, s->d), s->trial, 0, s->f};
    search(s, &l, longest);
    s->radius =
        s->was_cut && l.best_t >= 0.99 ? 2 * s->radius : greater(s->first_radius, s->radius / 2);
    return l.best_t > 0 && take_step(s, &l) ? WB_RUNNING : WB_STALLED;
}

wb_status descent_iterate(void *state, wb_run *run) {
    descent *s = state;
    const double before = run->f;
    /* From a point at rest the built-in parts would only fail in the same way again. */
    if (s->rest == WB_RUNNING || run->method.direction || run->method.step)
        s->rest = descend(s);
    if (s->trials > 0 && perturbation_apply(s))
        s->rest = WB_RUNNING;
    if (s->f < before)
        wb_run_accept(run, s->z, s->f);
    if (s->trials == 0)
        return s->rest;
    s->idle = before - s->f > 1e-12 * greater(1, fabs(before)) ? 0 : s->idle + 1;
    return s->idle < s->patience ? WB_RUNNING : WB_STALLED;
}
