/* The protocol by which AMPL, Pyomo and JuMP call a solver. */
#include "bench/commands/command.h"
#include "common/files.h"
#include "common/text.h"
#include "testsuite/files/readers.h"

#include <stdlib.h>

static const flag keywords[] = {
    {"seed", "", "seed", ""},         {"start", "", "start", ""},
    {"max_iter", "", "max_iter", ""}, {"max_evals", "", "max_evals", ""},
    {"max_time", "", "max_time", ""}, {"target", "", "target", ""}};

/* Keywords come from the variable wolfebench_options, then from the command line, as KEY=VALUE or
 * KEY VALUE. Those that are not ours go to the solver, which refuses what it does not know. */
static bool read_keywords(invocation *call, const char **solver) {
    const char *inherited = getenv("wolfebench_options"), *options = "";
    char *text = pool_format(&call->memory, "%s", inherited ? inherited : ""), *rest = NULL;
    for (size_t k = 1; k < call->operands.count; k++)
        text = pool_format(&call->memory, "%s %s", text, call->operands.items[k]);
    for (const char *key = strtok_r(text, " \t=", &rest); key;
         key = strtok_r(NULL, " \t=", &rest)) {
        const char *value = strtok_r(NULL, " \t=", &rest);
        if (!value)
            return fail(&call->why, "the keyword '%s' has no value", key);
        size_t k = 0;
        while (k < COUNT_OF(keywords) && !text_same_key(keywords[k].name, key))
            k++;
        if (k < COUNT_OF(keywords))
            APPEND(&call->memory, call->flags, (given_flag){&keywords[k], value});
        else if (text_same_key(key, "solver"))
            *solver = value;
        else if (!text_same_key(key, "wantsol"))
            options = pool_format(&call->memory, "%s%s=%s,", options, key, value);
    }
    *solver = pool_format(&call->memory, "%s:%s", *solver, options);
    return true;
}

static int solve_and_answer(invocation *call, const planned_run *run, instance *model,
                            const char *stub) {
    double *x = NEW(&call->memory, double, model->problem.n);
    outcome result =
        outcome_without_answer(WB_SKIPPED, run->method.absence ? run->method.absence : "");
    if (run->method.method)
        execute_on(run, model, x, &result, NULL);
    const char *message =
        pool_format(&call->memory, "Wolfebench %s (%s): %s%s%s", wb_version(), run->method.name,
                    wb_status_name(result.status), *result.message ? "; " : "", result.message);
    if (!isnan(result.f))
        message = pool_format(&call->memory, "%s; objective %.15g", message, result.f);
    puts(message);
    /* The answer file carries the status; modelling tools take any other exit code for a crash. */
    return nl_write_solution(model, pool_format(&call->memory, "%s.sol", stub), message,
                             result.status, isnan(result.f) ? NULL : x, &call->why)
               ? EXIT_DONE
               : EXIT_FAILED;
}

int ampl_run(invocation *call) {
    if (call->operands.count == 0) {
        fault_set(&call->why, "-AMPL needs a stub: wolfebench STUB -AMPL");
        return EXIT_USAGE;
    }
    const char *given = call->operands.items[0], *solver = "fusion";
    const bool has_ending = path_ends_with(given, ".nl");
    const char *stub = pool_copy(&call->memory, given, strlen(given) - (has_ending ? 3 : 0));
    call->operands.items[0] = has_ending ? given : pool_format(&call->memory, "%s.nl", stub);
    plan p;
    if (!read_keywords(call, &solver) || !plan_single_run(call, solver, &p))
        return EXIT_USAGE;
    instance model;
    const bool is_built = source_build(p.runs.items->source, 0, &model, &call->why);
    const int status = is_built ? solve_and_answer(call, p.runs.items, &model, stub) : EXIT_USAGE;
    instance_free(&model);
    return status;
}
