#include "solvers/local/face.h"
#include "solvers/local/hessian.h"
#include "solvers/local/interior_step.h"
#include "solvers/local/kinks.h"
#include "solvers/local/step.h"

/* Up to this many free variables, full BFGS is the cheaper way. */
enum { DENSE_WITH_ROWS = 1000, DENSE_IN_BOX = 150, DENSE_DESPITE_HESSIAN = 50 };

enum { MOST_CAREFUL_STEPS = 12 };

static bool run_is_on(void *run) {
    return run_may_spend(run, 0, 0);
}

static size_t dense_capacity(const local_search *s) {
    if (s->has_band)
        return 0;
    if (s->hessian && !hessian_is_constant(s->hessian))
        return DENSE_DESPITE_HESSIAN;
    return s->set->m > 1 && !s->hessian ? DENSE_WITH_ROWS : DENSE_IN_BOX;
}

static void find_structure(local_search *s) {
    const wb_problem *p = &s->run->given;
    if (wb_run_option(s->run, "terms") != TERMS_ON)
        return;
    s->has_band = p->terms && p->m <= 1;
    s->hessian = s->has_band ? NULL : hessian_create(s);
    s->interior = s->hessian ? interior_stepper_create(s) : NULL;
}

/* Starts at the feasible x, of value f, with the basis as it is. */
static void stand_at(local_search *s, const double *x, double f) {
    copy_numbers(s->set->n, x, s->z);
    polytope_fill_slacks(s->set, s->z);
    s->f = f;
    s->idle = 0;
    s->blocked = 0;
    s->steps++;
    s->kink_steps_left = s->smooth_steps = 0;
    s->has_singular_bound = s->is_solved = s->interior_is_next = s->is_thwarted = false;
    if (s->interior)
        interior_stepper_restart(s->interior);
    wb_run_gradient(s->run, s->z, s->g);
}

static void choose_face(local_search *s) {
    /* A basis that fits the point may take many pivots, and an interior step needs none. */
    if (!s->interior_is_next && !s->is_solved)
        basis_refresh(s->split, s->z, s->d);
    face_reset(s);
}

local_search *local_create(wb_run *run) {
    polytope *set = &run->set;
    arena *memory = &run->memory;
    local_search *s = ARENA_NEW(memory, local_search, 1);
    if (!s)
        return NULL;
    *s = (local_search){.run = run,
                        .set = set,
                        .space = {memory, set->vector, run_is_on, run, 0},
                        .precision = LOCAL_FULL_PRECISION};
    double **const vectors[] = {&s->z, &s->g, &s->reduced, &s->d, &s->trial, &s->trial_g};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, set->full);
    s->is_free = ARENA_NEW(memory, bool, set->full);
    find_structure(s);
    s->dense_capacity = fewer(set->n, dense_capacity(s));
    s->dense = dense_metric_create(s->dense_capacity, memory);
    if (run->scales.length && !run->given.is_quadratic && s->dense_capacity == set->n)
        s->spread = ARENA_NEW(memory, double, set->full);
    s->careful_steps = s->spread ? fewer(set->n, MOST_CAREFUL_STEPS) : 0;
    s->limited = limited_metric_create(s, memory);
    if (memory->failed)
        return NULL;
    copy_numbers(set->n, run->x, s->z);
    polytope_fill_slacks(set, s->z);
    s->split = basis_create(set, s->z, memory);
    if (!s->split)
        return NULL;
    stand_at(s, s->z, run->f);
    s->interior_is_next = s->interior && interior_stepper_has_exact_model(s->interior);
    choose_face(s);
    return memory->failed ? NULL : s;
}

void local_restart(local_search *s, const double *x, double f) {
    stand_at(s, x, f);
    choose_face(s);
}

/* Returns whether it led anywhere. */
static bool try_interior_step(local_search *s) {
    const interior_result result = interior_step(s->interior);
    const bool is_lower = result != INTERIOR_NONE && s->trial_f <= s->f;
    if (is_lower) {
        run_offer(s->run, s->trial, s->trial_f);
        stand_at(s, s->trial, s->trial_f);
    }
    s->interior_is_next = result == INTERIOR_AGAIN;
    s->is_solved = result == INTERIOR_SOLVED;
    s->was_solved |= s->is_solved;
    if (s->run->status == WB_RUNNING)
        choose_face(s);
    return result != INTERIOR_NONE;
}

/* The multiplications in a step, apart from those that the workspace counts. */
static double step_work(const local_search *s) {
    const polytope *set = s->set;
    const double dense = s->model == &dense_metric_rules ? (double)s->free_count : 0;
    const size_t entries =
        hessian_matrix(s->hessian)->pairs + (set->m ? set->problem->row_start[set->m] : 0);
    /* A step makes about so many passes over the vectors, and over the two matrices. */
    return 40 * (double)set->full + 6 * (double)entries + dense * dense;
}

static wb_status smooth_step(local_search *s) {
    if (!s->interior)
        return step_on_faces(s);
    if (s->is_solved || s->interior_is_next || interior_stepper_is_due(s->interior)) {
        if (!s->is_solved)
            try_interior_step(s);
        return s->is_solved ? WB_CONVERGED : WB_RUNNING;
    }
    const double work = s->space.work, before = s->f;
    const uint64_t face = s->face_changes;
    const wb_status status = step_on_faces(s);
    /* The interior step can show no accuracy where nothing is left to gain. */
    s->was_solved |= status == WB_CONVERGED && s->precision <= LOCAL_FULL_PRECISION;
    if (s->face_changes != face)
        interior_stepper_charge(s->interior, s->space.work - work + step_work(s), before - s->f);
    /* An ill-conditioned basis can stall the steps where the interior step, which needs none, does
     * not. */
    if (status == WB_STALLED && s->set->m > 1 && try_interior_step(s) &&
        (s->is_solved || has_gained(s, before)))
        return s->is_solved ? WB_CONVERGED : WB_RUNNING;
    return status;
}

wb_status local_step(local_search *s) {
    if (s->kink_steps_left == 0) {
        const wb_status status = smooth_step(s);
        const bool is_due = status != WB_RUNNING || kink_test_is_due(s);
        return is_due && s->precision <= LOCAL_FULL_PRECISION &&
                       kink_steps_begin(s, status != WB_RUNNING)
                   ? WB_RUNNING
                   : status;
    }
    if (kink_step(s))
        return WB_RUNNING;
    const double gain = s->f - s->trial_f;
    if (gain > 0)
        local_restart(s, s->trial, s->trial_f);
    return gain > s->kink_tolerance ? WB_RUNNING : WB_CONVERGED;
}

double local_work(const local_search *s) {
    const size_t pairs = s->hessian ? hessian_matrix(s->hessian)->pairs : 0;
    /* As for a quadratic f, with the overhead of a call. */
    return s->space.work / (3 * (double)(s->set->n + pairs) + 50);
}

bool local_expects_global_minimum(const local_search *s) {
    return s->interior_is_next;
}

bool local_found_global_minimum(const local_search *s) {
    return s->was_solved && interior_stepper_has_proof(s->interior);
}

void local_set_precision(local_search *s, double precision) {
    s->precision = precision;
}

const double *local_point(const local_search *s) {
    return s->z;
}

double local_value(const local_search *s) {
    return s->f;
}

const double *local_gradient(const local_search *s) {
    return s->g;
}

const double *local_reduced_gradient(const local_search *s) {
    return s->reduced;
}

basis *local_basis(const local_search *s) {
    return s->split;
}

const symmetric *local_constant_hessian(const local_search *s) {
    return s->hessian && hessian_is_constant(s->hessian) ? hessian_matrix(s->hessian) : NULL;
}

static void *create(wb_run *run) {
    return local_create(run);
}

static wb_status iterate(void *state, wb_run *run) {
    (void)run;
    return local_step(state);
}

static const wb_option options[] = {TERMS_OPTION, GRADIENT_OPTION, {0}};

const wb_method local_method = {
    .size = sizeof(wb_method),
    .name = "local",
    .summary = "active-set Newton or quasi-Newton, with interior steps; finds a local minimum",
    .options = options,
    .max_iter = 100000,
    .create = create,
    .iterate = iterate,
    .any_units = true,
};
