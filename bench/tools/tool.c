#include "bench/tools/tool.h"

#include "bench/runner/runner.h"

#include <stdlib.h>

_Noreturn void tool_give_up(const fault *why) {
    fprintf(stderr, "wolfebench: %s\n", why->text);
    fflush(stdout);
    _Exit(2);
}

plan tool_plan(arena *memory, const char *text) {
    registry *known = NEW(memory, registry, 1);
    campaign c;
    plan p;
    fault why;
    registry_init(known, memory);
    if (!campaign_parse(memory, pool_format(memory, "%s", text), "tool", &c, &why) ||
        !plan_campaign(&c, known, &p, &why))
        tool_give_up(&why);
    return p;
}

static plan run_text(arena *memory, runner_options options, const char *text) {
    plan p = tool_plan(memory, text);
    fault why;
    if (!run_plan(&p, options, &why))
        tool_give_up(&why);
    return p;
}

plan tool_run(arena *memory, size_t jobs, const char *text) {
    return run_text(memory, (runner_options){.jobs = jobs, .is_quiet = jobs == 1}, text);
}

plan tool_run_quietly(arena *memory, size_t jobs, const char *text) {
    return run_text(memory, (runner_options){.jobs = jobs, .is_quiet = true}, text);
}

run_sample all_runs(const plan *p) {
    run_sample runs = {0};
    for (size_t k = 0; k < p->runs.count; k++)
        APPEND(p->memory, runs, &p->runs.items[k]);
    return runs;
}

bool run_reaches(const planned_run *run, double optimum, double tolerance) {
    return run_loss(run) <=
               in_sense(run->maximises != 0, optimum) + tolerance * greater(1, fabs(optimum)) &&
           run->result.violation < 1e-6;
}
