/* Gaussian trials around the iterate, within the equality rows. */
#include "solvers/descent/descent.h"

/* All ones; or, under a single equality row, signs that cancel along it. */
static void lay_pattern(descent *s) {
    const polytope *set = &s->run->set;
    fill_numbers(set->n, 1, s->pattern);
    if (s->row_square > 0) {
        for (size_t j = 1; j < set->n; j += 2)
            s->pattern[j] = -1;
        if (set->n % 2 == 1)
            s->pattern[set->n - 1] = 0;
    }
}

void perturbation_set_up(descent *s) {
    const wb_run *run = s->run;
    const polytope *set = &run->set;
    if (!(wb_run_option(run, "k_sto") > 0))
        return;
    s->trials = (int64_t)wb_run_option(run, "k_sto");
    s->patience = (int64_t)wb_run_option(run, "stall");
    s->amplitude = wb_run_option(run, "a");
    s->rejects = wb_run_option(run, "outside") == 1;
    s->shares_draw = wb_run_option(run, "draw") == 1;
    if (set->m == 1 && set->equalities == 1)
        s->row_square = set->vector->dot(set->n, set->single_row, set->single_row);
    s->projects = s->row_square > 0 && s->direction != reduced_gradient;
    if (s->shares_draw)
        lay_pattern(s);
}

/* Sets s->d to a full move, and returns the factor to apply to it. */
static double draw_move(descent *s, double xi) {
    wb_run *run = s->run;
    const polytope *set = &run->set;
    if (run->method.perturb) {
        memset(s->d, 0, set->n * sizeof *s->d);
        run->method.perturb(run->variant_state, run, s->z, xi, s->d);
        if (!isfinite(set->vector->sum(set->n, s->d)))
            wb_run_stop(run, WB_FAILED, "the variant's perturbation holds NaN or infinity");
        xi = 1;
    } else if (s->shares_draw) {
        copy_numbers(set->n, s->pattern, s->d);
        xi *= random_gaussian(&run->random);
    } else {
        random_gaussians(&run->random, set->equalities == set->m ? set->n : set->full, s->d);
    }
    if (s->projects && !s->shares_draw) {
        const double along = polytope_row_times(set, 0, s->d) / set->row_scale[0] / s->row_square;
        set->vector->add_scaled(set->n, s->d, -along, set->single_row, s->d);
    }
    for (size_t j = set->n; j < set->full; j++)
        if (set->lower[j] == set->upper[j])
            s->d[j] = 0;
        else if (run->method.perturb || s->shares_draw)
            s->d[j] = polytope_row_times(set, j - set->n, s->d);
    return xi;
}

/* Sets s->trial, and returns whether it is worth an evaluation. */
static bool draw_trial(descent *s, double xi) {
    const polytope *set = &s->run->set;
    const double factor = draw_move(s, xi);
    if (!s->rejects)
        return basis_feasible_move(s->split, s->z, factor, s->d, s->trial) > 0;
    for (size_t j = 0; j < set->n; j++)
        if (set->lower[j] == set->upper[j])
            s->d[j] = 0;
    basis_complete(s->split, s->d);
    set->vector->add_scaled(set->full, s->z, factor, s->d, s->trial);
    return polytope_contains(set, s->trial);
}

/* Where the rows leave one degree of freedom, every trial lies on one line. Sets s->d to its
 * direction and `room` to the steps that it allows, so that the rows are solved only once. */
static bool find_segment(descent *s, double room[2]) {
    const polytope *set = &s->run->set;
    if (set->m < 2 || set->n != set->equalities + 1 || s->rejects || s->run->method.perturb)
        return false;
    size_t movable = 0;
    for (size_t j = 0; j < set->full; j++) {
        const bool moves = !s->split->is_basic[j] && set->lower[j] < set->upper[j];
        s->d[j] = moves;
        movable += moves;
    }
    if (movable != 1)
        return false;
    basis_complete(s->split, s->d);
    set->vector->scale(set->full, -1, s->d, s->trial);
    room[0] = -set->vector->room(set->full, s->z, s->trial, set->lower, set->upper);
    room[1] = set->vector->room(set->full, s->z, s->d, set->lower, set->upper);
    return true;
}

static bool draw_on_segment(descent *s, double xi, const double room[2]) {
    const polytope *set = &s->run->set;
    const double t = clip(xi * random_gaussian(&s->run->random), room[0], room[1]);
    polytope_step(set, set->n, s->z, t, s->d, s->trial);
    return t != 0;
}

bool perturbation_apply(descent *s) {
    wb_run *run = s->run;
    const double xi = sqrt(s->amplitude / wb_log((double)run->iterations + 2));
    double best = s->f;
    basis_refresh(s->split, s->z, s->d);
    double room[2];
    const bool is_segment = find_segment(s, room);
    for (int64_t k = 0; k < s->trials && run->status == WB_RUNNING; k++) {
        const bool drawn = is_segment ? draw_on_segment(s, xi, room) : draw_trial(s, xi);
        const double f = drawn ? wb_run_value(run, s->trial) : INFINITY;
        if (f < best && polytope_contains(&run->set, s->trial)) {
            double *const kept = s->trial;
            s->trial = s->spare;
            s->spare = kept;
            best = f;
        }
    }
    if (best == s->f)
        return false;
    copy_numbers(run->set.full, s->spare, s->z);
    if (is_segment)
        polytope_fill_slacks(&run->set, s->z);
    s->f = best;
    return true;
}
