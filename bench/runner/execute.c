#include "bench/runner/execute.h"

#include "bench/external/current.h"
#include "bench/runner/history.h"
#include "common/files.h"
#include "common/points.h"
#include "solvers/ground/clock.h"
#include "testsuite/starts.h"

typedef struct recorder {
    instance *model;
    outcome *result;
    trace *points; /* these three may be NULL */
    history_table *history;
    run_watch *watch;
    double began; /* the solve, on clock_seconds */
} recorder;

static void record(void *data, const wb_progress *progress) {
    const recorder *r = data;
    instance *model = r->model;
    if (r->points)
        trace_record(&model->memory, r->points, progress, model->problem.n, model->maximises);
    if (!r->watch || !watch_is_due(r->watch))
        return;
    outcome so_far = outcome_without_answer(WB_FAILED, "");
    so_far.f = in_sense(model->maximises, progress->f);
    so_far.violation = wb_violation(&model->problem, progress->x);
    so_far.iterations = progress->iterations;
    so_far.evaluations = progress->evaluations;
    so_far.gradients = progress->gradients;
    so_far.oracle_calls = so_far.driver_calls = UNKNOWN_COUNT;
    so_far.seconds = progress->seconds;
    watch_keep(r->watch, &so_far, progress->x);
}

static void record_row(void *data, const wb_history_row *row) {
    const recorder *r = data;
    history_add_row(&r->model->memory, r->history, row, r->model->maximises);
    r->result->seconds_off_clock = clock_seconds() - r->began - row->seconds;
}

static void record_number(void *data, int64_t iteration, const char *name, double value) {
    const recorder *r = data;
    history_add_number(&r->model->memory, r->history, iteration, name, value);
}

static bool should_stop(void *data) {
    return watch_says_stop(((const recorder *)data)->watch);
}

static bool terms_add_up(const instance *model, const double *x, fault *why) {
    const wb_problem *p = &model->problem;
    if (!p->objective || p->group_count == 0 || wb_violation(p, x) > 1e-6)
        return true;
    const double whole = p->objective(p->data, x), sum = problem_sum_terms(p, model->vector, x);
    return !(fabs(whole - sum) > 1e-6 * greater(1, fabs(whole))) ||
           fail(why, "at the start the problem's objective is %.10g, but its terms add up to %.10g",
                whole, sum);
}

static double time_allowed(const planned_run *run, const run_watch *watch) {
    return watch ? lesser(run->max_time, watch_seconds_left(watch)) : run->max_time;
}

/* In a campaign the draw is not charged to the solver. It gets what the default timeout leaves. */
static double start_deadline(const planned_run *run, const run_watch *watch) {
    if (run->max_time == 0)
        return 0;
    return clock_seconds() + (watch ? watch_seconds_left(watch) : run->max_time / 2 + 1);
}

/* Each number counts by about its logarithm, with a weight for its place. Unlike a digest, the sum
 * bears another machine's rounding. */
static double weighted_sum(size_t count, const double *numbers, const size_t *places,
                           uint64_t draw) {
    const double smallest = 1e-6, largest = 1e30;
    double total = 0;
    for (size_t k = 0; k < count; k++)
        total += scatter(places ? places[k] : k, draw) *
                 asinh(clip(numbers[k], -largest, largest) / smallest);
    return total;
}

static double set_checksum(const wb_problem *p) {
    double total = weighted_sum(p->n, p->lower, NULL, 0) + weighted_sum(p->n, p->upper, NULL, 1) +
                   weighted_sum(p->m, p->row_lower, NULL, 2) +
                   weighted_sum(p->m, p->row_upper, NULL, 3);
    for (size_t i = 0; i < p->m; i++)
        total += weighted_sum(p->row_start[i + 1] - p->row_start[i], p->value + p->row_start[i],
                              p->column + p->row_start[i], 4 + i);
    return total;
}

static void take_result(const recorder *r, const wb_result *solved) {
    outcome found = outcome_without_answer(solved->status, solved->message);
    found.f = in_sense(r->model->maximises, solved->f);
    found.violation = solved->violation;
    found.iterations = solved->iterations;
    found.evaluations = solved->evaluations;
    found.gradients = solved->gradients;
    found.oracle_calls = solved->oracle_calls;
    found.driver_calls = solved->driver_calls;
    found.optimality = solved->optimality;
    found.gap = isfinite(solved->gap) ? solved->gap : NAN;
    found.restarts = solved->restarts;
    found.offered_no_point = solved->offered_no_point;
    found.seconds = solved->seconds;
    found.seconds_off_clock = r->result->seconds_off_clock;
    if (r->history && *r->history->refusal.text)
        snprintf(found.message, sizeof found.message, "%s%s%.200s", solved->message,
                 *solved->message ? "; " : "", r->history->refusal.text);
    *r->result = found;
}

static void execute_on(const planned_run *run, recorder r, double *x) {
    outcome *result = r.result;
    instance *model = r.model;
    const problem_source *source = run->source;
    const size_t n = model->problem.n;
    fault why;
    const double entered = clock_seconds();
    model->deadline = start_deadline(run, r.watch);
    if (!source_shift(source, run->shift, run->seed, model, &why) ||
        !source_start(source, run->start, run->seed, model, x, &why) ||
        (source->plugged && !terms_add_up(model, x, &why))) {
        *result = outcome_without_answer(WB_FAILED, why.text);
        return;
    }
    const wb_settings settings = {
        .size = sizeof settings,
        .options = run->options,
        .seed =
            stream_seed(run->seed, source->stream_name, n, STREAM_SOLVER) + (uint64_t)run->stream,
        .max_iter = run->max_iter,
        .max_evals = run->max_evals,
        .max_time = time_allowed(run, r.watch),
        .has_target = !isnan(run->target),
        .target = in_sense(model->maximises, run->target),
        .observe = r.points || r.watch ? record : NULL,
        .observe_data = &r,
        .should_stop = r.watch ? should_stop : NULL,
        .multipliers = r.watch ? watch_multiplier_room(r.watch, model->problem.m) : NULL,
        .max_oracle_calls = run->max_oracle_calls,
        .history = r.history ? record_row : NULL,
        .log = r.history ? record_number : NULL};
    wb_result solved = {.size = sizeof solved};
    script_run_begin(run->method.script, run->max_megabytes);
    r.began = clock_seconds();
    wb_solve(&model->problem, run->method.method, &settings, x, &solved);
    take_result(&r, &solved);
    /* Where there is no feasible point, the search for a start was most of the work. */
    result->seconds += solved.evaluations == 0 ? r.began - entered : 0;
    script_run_end(result);
    result->set_checksum = source->plugged ? set_checksum(&model->problem) : NAN;
    /* A shift out of the feasible set takes the minimiser with it. */
    if (!model->shift || wb_violation(&model->problem, model->shift) < 1e-9)
        result->optimum = source_optimum(source, n);
    if (r.watch && !isnan(result->f))
        watch_keep(r.watch, result, x);
}

static bool save(const char *path, bool in_place, draft *d, int64_t *length, fault *why) {
    *length = ftell(d->out);
    return in_place ? file_overwrite_draft(path, d, why) : file_write_draft(path, d, why);
}

bool execute_run(const planned_run *run, run_files files, run_watch *watch, outcome *result,
                 fault *why) {
    if (!run->method.method) {
        *result = outcome_without_answer(WB_SKIPPED, run->method.absence);
        return true;
    }
    instance model;
    trace points = {0};
    history_table history = {0};
    double *x = NULL;
    if (source_build(run->source, (size_t)run->n, run->seed, &model, why)) {
        x = NEW(&model.memory, double, model.problem.n);
        execute_on(run,
                   (recorder){&model, result, files.trace ? &points : NULL,
                              files.history ? &history : NULL, watch, 0},
                   x);
    } else {
        *result = outcome_without_answer(WB_FAILED, why->text);
    }
    bool saved = true;
    draft d;
    if (files.point && x && !isnan(result->f)) {
        point_print(draft_begin(&d), model.problem.n, x);
        saved = save(files.point, files.are_stored, &d, &result->point_bytes, why);
    }
    if (files.trace && saved && !isnan(result->f)) {
        trace_print(draft_begin(&d), &points);
        saved = save(files.trace, files.are_stored, &d, &result->trace_bytes, why);
    }
    if (files.history && saved && history.rows.count > 0) {
        history_print(draft_begin(&d), &history);
        saved = save(files.history, files.are_stored, &d, &result->history_bytes, why);
    }
    instance_free(&model);
    return saved;
}
