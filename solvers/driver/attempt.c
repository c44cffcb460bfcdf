/* One call of the method, from its creation until it or a budget stops it. */
#include "solvers/driver/catalogue.h"
#include "solvers/driver/driver.h"
#include "solvers/driver/restate.h"
#include "solvers/run/history.h"
#include "solvers/run/ray.h"
#include "solvers/run/vertices.h"

/* The units are reconsidered after this many iterations, and each time this many times more. */
enum { FIRST_MILESTONE = 8, MILESTONE_RATIO = 4 };

static bool is_ending(wb_status status) {
    return status == WB_INTERRUPTED || status == WB_MAX_ORACLE_CALLS ||
           (status >= WB_FAILED && status <= WB_SKIPPED && status != WB_RUNNING &&
            status != WB_INFEASIBLE);
}

/* The new units replace those that the attempt points into, so it must end at once. */
static bool needs_new_units(driver *self, const wb_run *attempt) {
    return !options_ask_restarts(&attempt->options) && driver_has_left_its_units(self) &&
           driver_inspect_answer(self, true);
}

/* Returns true if it stopped for new units. */
static bool iterate_until_stopped(driver *self, wb_run *attempt, const wb_method *engine,
                                  void *state) {
    const bool can_change_units =
        self->may_change_units && method_takes_any_units(&attempt->method, &attempt->options);
    bool going = !attempt->memory.failed && run_going(attempt);
    for (int64_t done = 0, milestone = FIRST_MILESTONE; going; done++) {
        if (done == milestone && can_change_units) {
            milestone *= MILESTONE_RATIO;
            if (needs_new_units(self, attempt) || self->run->is_unbounded)
                return true;
        }
        const wb_status status = engine->iterate(state, attempt);
        /* A linear program that the time limit cut short looks like a stall to the method. */
        if (status == WB_STALLED && lp_family_is_late(&attempt->set.programs))
            wb_run_stop(attempt, WB_MAX_TIME, NULL);
        else if (status != WB_RUNNING)
            wb_run_stop(attempt, status,
                        status == WB_FAILED ? "the solver reported a failure" : NULL);
        going = wb_run_next(attempt) && !attempt->memory.failed;
    }
    if (!attempt->memory.failed && !is_ending(attempt->status))
        wb_run_stop(attempt, WB_FAILED, "the solver returned a status that cannot apply");
    return false;
}

static bool run_method(driver *self, wb_run *attempt) {
    const wb_method *own = self->prelude ? self->prelude : &attempt->method,
                    *base = wb_method_find(own->base);
    void *state = own->create ? own->create(attempt) : NULL;
    attempt->variant_state = state;
    const bool is_cut_short =
        base ? iterate_until_stopped(self, attempt, base, base->create(attempt))
             : iterate_until_stopped(self, attempt, own, state);
    history_leave_attempt(attempt);
    if (attempt->named)
        run_weigh_point(attempt, attempt->has_offered ? NULL : "the solver named", attempt->named);
    if (state && own->destroy)
        own->destroy(state);
    return is_cut_short;
}

static bool open_attempt(const driver *self, const double *x, double f, wb_run *attempt) {
    wb_run *run = self->run;
    run_branch(run, attempt);
    run->books->solver = attempt;
    attempt->x = ARENA_NEW(&attempt->memory, double, run->set.n);
    if (!driver_apply_units(self, attempt) || !run_open(attempt))
        return false;
    for (size_t j = 0; j < run->set.n; j++)
        attempt->x[j] = attempt->x_unit ? x[j] / attempt->x_unit[j] : x[j];
    attempt->f = isnan(f) ? INFINITY : f / attempt->f_unit;
    run_set_horizon(attempt);
    if (isnan(f))
        attempt->f = attempt->drift.f = wb_run_value(attempt, attempt->x);
    attempt->has_offered = run->has_offered;
    run_count_oracle_calls(attempt);
    return !attempt->memory.failed;
}

static void take_suggestion(driver *self, const wb_run *attempt) {
    wb_run *run = self->run;
    if (attempt->multipliers && !self->suggested)
        self->suggested = ARENA_NEW(&run->memory, double, run->set.m);
    for (size_t i = 0; attempt->multipliers && self->suggested && i < run->set.m; i++)
        self->suggested[i] = attempt->multipliers[i] * attempt->set.row_scale[i] /
                             run->set.row_scale[i] * attempt->f_unit /
                             (attempt->x_unit ? restated_row_unit(&attempt->given, i) : 1);
}

static void rejoin(driver *self, const wb_run *attempt) {
    wb_run *run = self->run;
    run->books->solver = run;
    run->iterations = attempt->iterations;
    run->evaluations = attempt->evaluations;
    run->gradients = attempt->gradients;
    run->term_evaluations = attempt->term_evaluations;
    run->oracle_calls = attempt->oracle_calls;
    run->last_oracle_iteration = attempt->last_oracle_iteration;
    run->has_offered = attempt->has_offered;
    run->random = attempt->random;
    if (!run->is_unbounded) {
        run->status = attempt->status;
        run->is_unbounded = attempt->is_unbounded;
    }
    memcpy(self->reason, attempt->message, sizeof self->reason);
    take_suggestion(self, attempt);
}

bool driver_run_attempt(driver *self, const double *x, double f) {
    wb_run attempt;
    bool is_cut_short = false;
    if (open_attempt(self, x, f, &attempt) && isfinite(attempt.f) && run_going(&attempt))
        is_cut_short = run_method(self, &attempt);
    else
        wb_run_stop(&attempt, WB_STALLED, NULL);
    rejoin(self, &attempt);
    run_close(&attempt);
    return is_cut_short && !self->run->is_unbounded;
}
