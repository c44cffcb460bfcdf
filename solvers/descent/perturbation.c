/* The papers' random perturbation: at iteration k it keeps the best of x and k_sto trials
 *
 *     x + xi z,    xi = sqrt(a / log(k + 2)),
 *
 * where z is Gaussian within the equality rows. */
#include "solvers/descent/perturbation.h"

struct perturber {
    wb_run *run;
    int64_t trials;
    double amplitude;
    bool rejects, shares_draw, projects;
    double row_square; /* of the single equality row */
    double *pattern, *move, *trial, *best;
};

/* All ones; or, under a single equality row, signs that cancel along it. */
static void lay_pattern(perturber *s) {
    const polytope *set = &s->run->set;
    fill_numbers(set->n, 1, s->pattern);
    if (s->row_square > 0) {
        for (size_t j = 1; j < set->n; j += 2)
            s->pattern[j] = -1;
        if (set->n % 2 == 1)
            s->pattern[set->n - 1] = 0;
    }
}

perturber *perturber_create(wb_run *run, bool may_project) {
    const polytope *set = &run->set;
    perturber *s = ARENA_NEW(&run->memory, perturber, 1);
    if (!s)
        return NULL;
    *s = (perturber){.run = run,
                     .trials = (int64_t)wb_run_option(run, "k_sto"),
                     .amplitude = wb_run_option(run, "a"),
                     .rejects = wb_run_option(run, "outside") == OUTSIDE_REJECT,
                     .shares_draw = wb_run_option(run, "draw") == DRAW_SHARED};
    double **const vectors[] = {&s->pattern, &s->move, &s->trial, &s->best};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(&run->memory, double, set->full);
    if (run->memory.failed)
        return NULL;
    if (set->m == 1 && set->equalities == 1)
        s->row_square = set->vector->dot(set->n, set->single_row, set->single_row);
    s->projects = s->row_square > 0 && may_project;
    if (s->shares_draw)
        lay_pattern(s);
    return s;
}

/* Sets s->move to a full move, and returns the factor to apply to it. */
static double draw_move(perturber *s, const iterate *at, double xi) {
    wb_run *run = s->run;
    const polytope *set = &run->set;
    if (run->method.perturb) {
        memset(s->move, 0, set->n * sizeof *s->move);
        run->method.perturb(run->variant_state, run, at->z, xi, s->move);
        if (!isfinite(set->vector->sum(set->n, s->move)))
            wb_run_stop(run, WB_FAILED, "the variant's perturbation holds NaN or infinity");
        xi = 1;
    } else if (s->shares_draw) {
        copy_numbers(set->n, s->pattern, s->move);
        xi *= random_gaussian(&run->random);
    } else {
        random_gaussians(&run->random, set->equalities == set->m ? set->n : set->full, s->move);
    }
    if (s->projects && !s->shares_draw) {
        const double along =
            polytope_row_times(set, 0, s->move) / set->row_scale[0] / s->row_square;
        set->vector->add_scaled(set->n, s->move, -along, set->single_row, s->move);
    }
    for (size_t j = set->n; j < set->full; j++)
        if (set->lower[j] == set->upper[j])
            s->move[j] = 0;
        else if (run->method.perturb || s->shares_draw)
            s->move[j] = polytope_row_times(set, j - set->n, s->move);
    return xi;
}

/* Sets s->trial, and returns whether it is worth an evaluation. */
static bool draw_trial(perturber *s, const iterate *at, double xi) {
    const polytope *set = &s->run->set;
    const double factor = draw_move(s, at, xi);
    if (!s->rejects)
        return basis_feasible_move(at->split, at->z, factor, s->move, s->trial) > 0;
    for (size_t j = 0; j < set->n; j++)
        if (set->lower[j] == set->upper[j])
            s->move[j] = 0;
    basis_complete(at->split, s->move);
    set->vector->add_scaled(set->full, at->z, factor, s->move, s->trial);
    return polytope_contains(set, s->trial);
}

/* Where the rows leave one degree of freedom, every trial lies on one line. Sets s->move to its
 * direction and `range` to the steps that it allows, so that the rows are solved only once. */
static bool find_segment(perturber *s, const iterate *at, double range[2]) {
    const polytope *set = &s->run->set;
    if (set->m < 2 || set->n != set->equalities + 1 || s->rejects || s->run->method.perturb)
        return false;
    size_t movable = 0;
    for (size_t j = 0; j < set->full; j++) {
        const bool moves = !at->split->is_basic[j] && set->lower[j] < set->upper[j];
        s->move[j] = moves;
        movable += moves;
    }
    if (movable != 1)
        return false;
    basis_complete(at->split, s->move);
    set->vector->scale(set->full, -1, s->move, s->trial);
    range[0] = -set->vector->max_step(set->full, at->z, s->trial, set->lower, set->upper);
    range[1] = set->vector->max_step(set->full, at->z, s->move, set->lower, set->upper);
    return true;
}

static bool draw_on_segment(perturber *s, const iterate *at, double xi, const double range[2]) {
    const polytope *set = &s->run->set;
    const double t = clip(xi * random_gaussian(&s->run->random), range[0], range[1]);
    polytope_step(set, set->n, at->z, t, s->move, s->trial);
    return t != 0;
}

bool perturber_apply(perturber *s, iterate *at) {
    wb_run *run = s->run;
    const double xi =
        sqrt(s->amplitude / wb_log((double)(run->iterations - run->first_iteration) + 2));
    double best = at->f;
    basis_refresh(at->split, at->z, s->move);
    double range[2];
    const bool is_segment = find_segment(s, at, range);
    for (int64_t k = 0; k < s->trials && run->status == WB_RUNNING; k++) {
        const bool drawn = is_segment ? draw_on_segment(s, at, xi, range) : draw_trial(s, at, xi);
        const double f = drawn ? wb_run_value(run, s->trial) : INFINITY;
        if (f < best && polytope_contains(&run->set, s->trial)) {
            swap_vectors(&s->trial, &s->best);
            best = f;
        }
    }
    if (best == at->f)
        return false;
    copy_numbers(run->set.full, s->best, at->z);
    if (is_segment)
        polytope_fill_slacks(&run->set, at->z);
    at->f = best;
    return true;
}
