#include "solvers/driver/driver.h"

#include "solvers/driver/catalogue.h"
#include "solvers/fusion/fusion.h"
#include "solvers/ground/c_locale.h"
#include "solvers/local/local.h"
#include "solvers/run/history.h"
#include "solvers/run/phase_one.h"

enum { MOST_ATTEMPTS = 10, RESTART_STREAM = 0x7e57 };

static bool goes_on(wb_run *run) {
    run->status = WB_RUNNING;
    return !run->memory.failed && run_going(run);
}

/* The points come from a stream of their own, so every solver meets the same ones. */
static void restart_while_budget_lasts(driver *self) {
    wb_run *run = self->run;
    random_stream random;
    random_seed(&random, run->vector, random_mix(run->settings.seed, RESTART_STREAM));
    start_source *source = start_source_create(&run->set, run->vertices, &random, &run->memory);
    double *x = ARENA_NEW(&run->memory, double, run->set.n);
    while (is_own_stop(run) && goes_on(run)) {
        const int64_t iterations = run->iterations;
        if (!start_source_draw(source, x))
            copy_numbers(run->set.n, run->x, x);
        self->restarts++;
        run->start_iteration = iterations;
        driver_run_attempt(self, x, NAN);
        /* Otherwise a limit on iterations would never end a solver that stops at once. */
        run->iterations += run->iterations == iterations;
    }
}

/* A method goes on from its answer only if it can take new units or scales, and if the user has
 * not chosen how early it stops. */
static bool can_resume(const driver *self) {
    const wb_run *run = self->run;
    return !run->given.is_well_scaled && !self->distrusts_gradient &&
           (run->method.any_units || run->method.base) &&
           !options_is_set(&run->options, "tolerance");
}

static bool has_answer_to_inspect(const wb_run *run) {
    return !run->memory.failed && !run->is_unbounded && run->status != WB_FAILED &&
           run->status != WB_SKIPPED && run->status != WB_INTERRUPTED;
}

static void run_attempts(driver *self) {
    wb_run *run = self->run;
    const best_point *best = run->best;
    for (int attempt = 1;; attempt++) {
        const double before = best->f;
        self->may_change_units = attempt < MOST_ATTEMPTS && can_resume(self);
        if (driver_run_attempt(self, best->x, best->f))
            continue;
        if (is_own_stop(run) && !self->prelude && options_ask_restarts(&run->options))
            restart_while_budget_lasts(self);
        const bool may_resume =
            is_own_stop(run) && self->may_change_units && (attempt == 1 || best->f < before);
        if (!has_answer_to_inspect(run) || !driver_inspect_answer(self, may_resume) ||
            !goes_on(run))
            return;
    }
}

/* `local` is given new units as it goes, which fusion's own first descent would lack. So that
 * fusion never ends above it, it runs first. */
static void run_method(driver *self) {
    wb_run *run = self->run;
    if (run->method.iterate == fusion_method.iterate && can_resume(self) &&
        fusion_begins_with_full_descent(run)) {
        self->prelude = &local_method;
        run_attempts(self);
        self->prelude = NULL;
        if (!is_own_stop(run) || !goes_on(run))
            return;
    }
    run_attempts(self);
}

/* A claim that the inspection does not bear out becomes `stalled`. */
static void settle_claim(driver *self) {
    wb_run *run = self->run;
    const bool is_stationary = self->optimality <= WB_OPTIMALITY_TOLERANCE;
    if (run->books->is_interrupted && is_own_stop(run) && !is_stationary)
        run->status = WB_INTERRUPTED;
    if (run->status == WB_STALLED && is_stationary && !self->reason[0])
        c_snprintf(self->reason, sizeof self->reason,
                   "the point is stationary, and no lower one was found");
    if (run->status == WB_UNBOUNDED && !run->is_unbounded)
        c_snprintf(self->reason, sizeof self->reason,
                   "the solver took f for unbounded, which could not be confirmed");
    else if (run->status != WB_CONVERGED || is_stationary)
        return;
    else if (!self->reason[0])
        c_snprintf(self->reason, sizeof self->reason, "the solver stopped, but %s",
                   isnan(self->optimality) ? "the point could not be checked"
                                           : "the point is not stationary");
    run->status = WB_STALLED;
}

/* The built-in methods keep their own iterates. */
static void note_missing_offer(driver *self) {
    wb_run *run = self->run;
    const wb_method *namesake = wb_method_find(run->method.name);
    const bool is_ours = run->method.base || (namesake && namesake->iterate == run->method.iterate);
    self->offered_no_point = !run->has_offered && run->status != WB_FAILED &&
                             run->status != WB_SKIPPED && !is_ours &&
                             (run->gradients > 0 || run->oracle_calls > 0);
    if (self->offered_no_point)
        run_remark(run, "the solver asked for gradients or vertices but offered no point, so this "
                        "is its start; name each iterate, as in run.next(x), or return the last");
}

void driver_follow(driver *self) {
    wb_run *run = self->run;
    if (run->set.has_open_side && (self->start = ARENA_NEW(&run->memory, double, run->set.n)))
        copy_numbers(run->set.n, run->x, self->start);
    const bool is_going = run_going(run);
    if (is_going)
        driver_inspect_start(self);
    self->first_size = fabs(run->f) + (self->units.length ? self->units.change : INFINITY);
    history_begin(run, self->units);
    if (is_going && !run->memory.failed)
        run_method(self);
    history_end(run);
    if (has_answer_to_inspect(run))
        driver_measure_gap(self);
    settle_claim(self);
    run_remark(run, "%s", self->reason);
    note_missing_offer(self);
}
