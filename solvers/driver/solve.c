/* The driver: checks the arguments, runs the method, and verifies its answer. */
#include "solvers/driver/catalogue.h"
#include "solvers/driver/driver.h"
#include "solvers/ground/c_locale.h"

#include <stdlib.h>

enum { DEFAULT_MAX_ITER = 2000, REPEATS = 4 };
enum {
    LEAST_CHECK = 60,
    LEAST_CHECK_PER_VARIABLE = 10,
    AMPLE_CHECK = 900,
    AMPLE_CHECK_PER_VARIABLE = 75
};
/* A claimed value may miss by this share of f, or by this many times the spread of a noisy f. */
static const double CLAIM_TOLERANCE = 1e-8, SPREADS = 100;

static wb_error adopt_settings(wb_run *run, const wb_settings *given) {
    wb_settings *settings = &run->settings;
    if (given &&
        !adopt_struct(settings, sizeof *settings, given, SIZE_THROUGH(wb_settings, observe_data)))
        return bad_argument(run->message, "the settings' size field must be sizeof(wb_settings)");
    if (settings->max_evals < 0 || settings->max_oracle_calls < 0 || settings->max_calls < 0 ||
        !(settings->max_time >= 0))
        return bad_argument(
            run->message,
            "max_evals, max_calls, max_oracle_calls and max_time must be 0 or positive");
    if (settings->has_target && isnan(settings->target))
        return bad_argument(run->message, "the target is NaN");
    if (settings->max_iter == 0 && settings->max_evals == 0 && settings->max_calls == 0 &&
        settings->max_time == 0)
        *(settings->max_oracle_calls > 0 ? &run->most_without_oracle : &settings->max_iter) =
            run->method.max_iter > 0 ? run->method.max_iter : DEFAULT_MAX_ITER;
    return options_read(&run->options, &run->method, settings->options, run->message);
}

/* What the check of an answer usually takes, if that leaves the method most of max_calls. */
static int64_t reserve_for_check(const wb_run *run) {
    const int64_t n = (int64_t)run->given.n, third = run->settings.max_calls / 3,
                  least = LEAST_CHECK + (run->given.gradient ? 0 : LEAST_CHECK_PER_VARIABLE * n),
                  ample = AMPLE_CHECK + AMPLE_CHECK_PER_VARIABLE * n;
    return third < least ? 1 : (int64_t)clip((double)third / 2, (double)least, (double)ample);
}

static wb_error set_up(wb_run *run, const wb_problem *problem, const wb_method *method,
                       const wb_settings *settings) {
    if (!problem || !run->x)
        return bad_argument(run->message, "the problem and x must not be NULL");
    run->vector = kernels_select(run->message);
    if (!run->vector)
        return WB_ERROR_ARGUMENT;
    wb_error error =
        method_adopt(&run->method, method ? method : wb_method_find("fusion"), run->message);
    if (!error)
        error = adopt_settings(run, settings);
    if (!error)
        error = problem_adopt(&run->given, problem, &run->memory, run->message);
    if (error)
        return error;
    for (size_t j = 0; j < run->given.n; j++)
        if (!isfinite(run->x[j]))
            return bad_argument(run->message, "the start's x[%zu] is %g", j, run->x[j]);
    run->by_differences =
        !run->given.gradient || wb_run_option(run, "gradient") == GRADIENT_BY_DIFFERENCES;
    run->books->reserve = reserve_for_check(run);
    random_seed(&run->random, run->vector, run->settings.seed);
    return polytope_init(&run->set, &run->given, run->vector, &run->memory) && run_open(run)
               ? WB_OK
               : WB_ERROR_MEMORY;
}

/* How far f differs between calls at the answer. */
static double spread_around(wb_run *run, double f) {
    double spread = 0;
    for (int k = 0; k < REPEATS; k++)
        spread = greater(fabs(run_driver_value(run, run->x) - f), spread);
    return spread;
}

/* The solver's word is taken for the value only if no further call is allowed. */
static double verified_value(wb_run *run, double f_scale) {
    const int64_t calls = run->books->driver_calls;
    const double claimed = run->best->f, again = run_driver_value(run, run->x),
                 f = run->books->driver_calls > calls ? again : claimed;
    const double spread = isfinite(f) && f != claimed ? spread_around(run, f) : 0;
    char reason[WB_MESSAGE_SIZE];
    if (!polytope_contains(&run->set, run->x)) {
        wb_run_stop(run, WB_FAILED, "the solver left an infeasible point");
    } else if (!isfinite(f) ||
               fabs(f - claimed) > CLAIM_TOLERANCE * greater(f_scale, fabs(f)) + SPREADS * spread) {
        c_snprintf(reason, sizeof reason,
                   "the solver claimed a false value: %.12g where f is %.12g", claimed, f);
        wb_run_stop(run, WB_FAILED, reason);
    } else if (spread > 0) {
        run_remark(run, "f is not repeatable: calls at one point differ by %.2g", spread);
    }
    return run->status == WB_FAILED || run->status == WB_SKIPPED ? NAN : f;
}

static wb_error solve(wb_run *run, wb_result *result) {
    driver self = {.run = run,
                   .units.f = 1,
                   .has_fair_units = true,
                   .multipliers = run->settings.multipliers,
                   .optimality = NAN,
                   .gap = NAN,
                   .wants_gap = result->size >= SIZE_THROUGH(wb_result, gap)};
    if (self.multipliers)
        fill_numbers(run->set.m, NAN, self.multipliers);
    scaling_refine_polytope(run, run->x);
    run_prepare_start(run, options_ask_repair(&run->options));
    if (isfinite(run->f)) {
        driver_follow(&self);
        result->f = verified_value(run, self.has_fair_units ? 1 : self.units.f);
    }
    if (run->memory.failed)
        return WB_ERROR_MEMORY;
    const char *glpk_error =
        *run->books->glpk_error ? run->books->glpk_error : run->set.programs.fatal_error;
    if (*glpk_error) {
        run->status = WB_FAILED;
        c_snprintf(run->message, sizeof run->message, "GLPK met a fatal error: %s", glpk_error);
        result->f = NAN;
    }
    result->driver_calls = run->books->driver_calls;
    result->status = run->status;
    result->violation = wb_violation(&run->given, run->x);
    result->iterations = run->iterations;
    result->evaluations = run_evaluations(run);
    result->gradients = run->gradients;
    result->optimality = isnan(result->f) ? NAN : self.optimality;
    result->restarts = self.restarts;
    result->oracle_calls = run->oracle_calls;
    result->gap = isnan(result->f) ? NAN : self.gap;
    result->offered_no_point = self.offered_no_point;
    return WB_OK;
}

wb_error wb_solve(const wb_problem *problem, const wb_method *method, const wb_settings *settings,
                  double *x, wb_result *result) {
    if (!result || result->size < SIZE_THROUGH(wb_result, message))
        return WB_ERROR_ARGUMENT;
    wb_result outcome = {
        .size = result->size, .f = NAN, .violation = NAN, .optimality = NAN, .gap = NAN};
    best_point best = {.f = INFINITY};
    ledger books = {0};
    wb_run run = {.best = &best,
                  .books = &books,
                  .f_unit = 1,
                  .scales.f = 1,
                  .f = INFINITY,
                  .status = WB_RUNNING,
                  .started = clock_seconds()};
    run.x = best.x = x;
    books.solver = &run;
    wb_error error = set_up(&run, problem, method, settings);
    if (!error)
        error = solve(&run, &outcome);
    if (error)
        outcome.f = NAN;
    outcome.seconds = clock_seconds() - run.started;
    c_snprintf(outcome.message, sizeof outcome.message, "%s",
               error == WB_ERROR_MEMORY ? "out of memory" : run.message);
    run_close(&run);
    memcpy(result, &outcome, fewer(result->size, sizeof outcome));
    return error;
}
