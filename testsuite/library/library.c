/* The public face of the test suite. The code below it ends the program when memory runs out,
 * and is written for the C locale, so each call into it is guarded. */
#include "wolfebench_problems.h"

#include "common/text.h"
#include "solvers/ground/c_locale.h"
#include "testsuite/library/serialised.h"
#include "testsuite/source_lookup.h"
#include "testsuite/starts.h"

#include <stdlib.h>

typedef struct open_problem {
    wb_instance shown; /* first, so that the user's pointer is this struct's */
    arena memory;
    const problem_source *source;
    instance model;
} open_problem;

typedef struct request {
    open_problem *self;
    const open_problem *opened;
    const char *name, *rule;
    size_t n;
    int64_t seed;
    double *x;
    fault why;
} request;

typedef struct task {
    bool (*work)(request *);
    request *asked;
    wb_error error;
} task;

static void perform(void *data) {
    task *t = data;
    t->error = t->work(t->asked) ? WB_OK : WB_ERROR_ARGUMENT;
}

static wb_error guarded(bool (*work)(request *), request *asked, char *message) {
    task t = {work, asked, WB_OK};
    const locale_t callers = c_locale_enter();
    const wb_error error = call_with_rescue(perform, &t) ? t.error : WB_ERROR_MEMORY;
    c_locale_leave(callers);
    if (message)
        snprintf(message, WB_MESSAGE_SIZE, "%.*s", WB_MESSAGE_SIZE - 1,
                 error == WB_ERROR_MEMORY ? "out of memory"
                 : error                  ? asked->why.text
                                          : "");
    return error;
}

const char *wb_instance_name(size_t index) {
    return catalogue_at(index) ? catalogue_at(index)->name : NULL;
}

static double sum_of_terms(void *data, const double *x) {
    const instance *model = data;
    return problem_value(&model->problem, model->vector, x);
}

/* The rule as the suite spells it, or else as it was given. */
static const char *plain_rule(const char *rule) {
    static const char *const words[] = {"none", "paper", "level", "random"};
    for (size_t k = 0; k < COUNT_OF(words); k++)
        if (text_same_key(words[k], rule))
            return words[k];
    return rule;
}

static bool open_problem_for(request *asked) {
    if (!asked->name)
        return fail(&asked->why, "the name and the place for the instance must not be NULL");
    open_problem *self = asked->self = calloc(1, sizeof *self);
    if (!self)
        out_of_memory();
    const source_list known = sources_built_in(&self->memory);
    const problem_source *source = self->source = source_find(
        &self->memory, &known, pool_format(&self->memory, "%s", asked->name), &asked->why);
    if (!source)
        return false;
    const size_t n = asked->n ? asked->n : source->default_n;
    const char *shift = asked->rule ? plain_rule(asked->rule) : "none";
    if (!source->can_shift && strcmp(shift, "none") != 0)
        return fail(&asked->why, "%s cannot be shifted", source->name);
    if (!source_check_n(source, n, &asked->why) ||
        !source_build(source, n, asked->seed, &self->model, &asked->why) ||
        !source_shift(source, shift, asked->seed, &self->model, &asked->why))
        return false;
    wb_problem whole = self->model.problem;
    if (!whole.objective)
        whole.objective = sum_of_terms;
    const double minimum = source_shifted_optimum(source, &self->model);
    self->shown = (wb_instance){
        .name = source->name,
        .problem = serialised_problem(&self->memory, &whole),
        .minimum = minimum,
        .solver_seed = stream_seed(asked->seed, source->stream_name, n, STREAM_SOLVER),
        .is_proven = !isnan(minimum) && source->entry && source->entry->proof,
        .maximises = self->model.maximises,
        .has_start = source->has_start};
    return true;
}

wb_error wb_instance_open(const char *name, size_t n, const char *shift, int64_t seed,
                          wb_instance **opened, char *message) {
    request asked = {.name = opened ? name : NULL, .rule = shift, .n = n, .seed = seed};
    const wb_error error = guarded(open_problem_for, &asked, message);
    if (error)
        wb_instance_close((wb_instance *)asked.self);
    if (opened)
        *opened = error ? NULL : &asked.self->shown;
    return error;
}

static bool find_start(request *asked) {
    if (!asked->opened || !asked->x)
        return fail(&asked->why, "the instance and x must not be NULL");
    const problem_source *source = asked->opened->source;
    const char *rule = asked->rule         ? plain_rule(asked->rule)
                       : source->has_start ? "paper"
                                           : "random";
    if (!is_named_rule(rule) || strcmp(rule, "none") == 0)
        return fail(&asked->why, "a start must be paper, level or random, not '%.60s'", rule);
    return source_start(source, rule, asked->seed, &asked->opened->model, asked->x, &asked->why);
}

wb_error wb_instance_start(const wb_instance *opened, const char *rule, int64_t seed, double *x,
                           char *message) {
    request asked = {.opened = (const open_problem *)opened, .rule = rule, .seed = seed};
    asked.x = x;
    return guarded(find_start, &asked, message);
}

void wb_instance_close(wb_instance *opened) {
    open_problem *self = (open_problem *)opened;
    if (!self)
        return;
    instance_free(&self->model);
    arena_free(&self->memory);
    free(self);
}
