/* Opening and closing a run, and branching attempts and inspectors from it. */
#include "solvers/ground/c_locale.h"
#include "solvers/run/run.h"

#include <stdarg.h>

bool run_open(wb_run *run) {
    run->set.programs = (lp_family){
        .memory = &run->memory,
        .deadline = run->settings.max_time > 0 ? run->started + run->settings.max_time : 0};
    run_count_calls(run);
    run->probe = ARENA_NEW(&run->memory, double, run->given.n);
    run->vertices = oracle_create(&run->set, &run->memory);
    return !run->memory.failed;
}

bool run_open_bare(wb_run *run, const wb_problem *problem, const kernels *vector, double deadline) {
    *run = (wb_run){.vector = vector,
                    .given = *problem,
                    .settings.max_time = deadline,
                    .f_unit = 1,
                    .scales.f = 1,
                    .by_differences = !problem->gradient,
                    .status = WB_RUNNING};
    return polytope_init(&run->set, &run->given, vector, &run->memory) && run_open(run);
}

void run_close(wb_run *run) {
    if (run->books && !run->best)
        run->books->driver_calls += run_cost(run);
    if (run->books && run->best && *run->set.programs.fatal_error)
        memcpy(run->books->glpk_error, run->set.programs.fatal_error,
               sizeof run->books->glpk_error);
    if (run->parent)
        run->parent->memory.failed |= run->memory.failed;
    polytope_release(&run->set);
    arena_free(&run->memory);
}

void run_branch(wb_run *parent, wb_run *attempt) {
    *attempt = *parent;
    attempt->parent = parent;
    attempt->memory = (arena){0};
    attempt->set.programs = (lp_family){0};
    attempt->projection = NULL;
    attempt->is_redundant = NULL;
    attempt->parts = NULL;
    attempt->edges = NULL;
    attempt->audit = NULL;
    attempt->iterate = attempt->named = NULL;
    attempt->first_iteration = parent->iterations;
    attempt->moved = attempt->is_walled = false;
    attempt->status = WB_RUNNING;
    attempt->message[0] = '\0';
}

bool run_open_inspector(wb_run *parent, double grace, wb_run *inspector) {
    run_branch(parent, inspector);
    const double max_time = parent->settings.max_time;
    inspector->settings = (wb_settings){.max_time = max_time > 0 ? max_time + grace : 0,
                                        .observe_data = parent->settings.observe_data,
                                        .should_stop = parent->settings.should_stop,
                                        .max_calls = parent->settings.max_calls};
    inspector->evaluations = inspector->gradients = inspector->term_evaluations = 0;
    inspector->best = NULL;
    inspector->history = NULL;
    inspector->most_without_oracle = 0;
    return run_open(inspector);
}

void run_take_off_clock(wb_run *run, double began) {
    const double seconds = clock_seconds() - began;
    for (; run; run = run->parent) {
        run->started += seconds;
        run->set.programs.deadline += run->set.programs.deadline > 0 ? seconds : 0;
    }
}

void run_remark(wb_run *run, const char *format, ...) {
    char text[2 * WB_MESSAGE_SIZE + 2];
    va_list arguments;
    va_start(arguments, format);
    c_vsnprintf(text, WB_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    const size_t length = strlen(text);
    if (run->message[0])
        c_snprintf(text + length, sizeof text - length, "%s%s", length ? "; " : "", run->message);
    c_snprintf(run->message, sizeof run->message, "%.*s", WB_MESSAGE_SIZE - 1, text);
}

/* Far from where it was measured, a length grows with the distance, but not past x's own size. */
double run_length(const wb_run *run, size_t j, double x) {
    if (!run->scales.length)
        return greater(1, fabs(x));
    return greater(run->scales.length[j], lesser(fabs(x), fabs(x - run->scales.centre[j])));
}
