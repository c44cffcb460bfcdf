#include "bench/commands/command.h"
#include "bench/runner/records.h"
#include "common/files.h"
#include "testsuite/files/readers.h"

#include <unistd.h>

static const char *solver_with_options(invocation *call) {
    const char *solver = flag_value(call, "--solver");
    solver = solver ? solver : "fusion";
    for (size_t k = 0; k < call->flags.count; k++)
        if (strcmp(call->flags.items[k].which->name, "--set") == 0)
            solver = pool_format(
                &call->memory, "%s%c%s", solver,
                registry_has_solver(&call->known, solver) || !strchr(solver, ':') ? ':' : ',',
                call->flags.items[k].value);
    return solver;
}

/* Found out now, so that a long solve is not lost. */
static bool can_write(invocation *call, const char *path) {
    if (!path)
        return true;
    if (strcmp(path, "/dev/stdout") == 0 || strcmp(path, "-") == 0)
        return fail(&call->why, "cannot write %s: standard output carries the result; name a file",
                    path);
    if (is_problem_file(path))
        return fail(&call->why, "will not write to %s, which is the name of a problem file", path);
    const bool is_open =
        access(file_exists(path) ? path : path_folder(&call->memory, path), W_OK) == 0;
    return (is_open && !folder_exists(path)) ||
           fail(&call->why,
                "cannot write %s: it is a folder, or its folder is missing or read-only", path);
}

static int solve(invocation *call) {
    const runner_options options = {
        .jobs = 1, .files = {flag_value(call, "--solution"), flag_value(call, "--trace")}};
    plan p;
    if (!plan_single_run(call, solver_with_options(call), &p) ||
        !can_write(call, options.files.point) || !can_write(call, options.files.trace))
        return EXIT_USAGE;
    const bool saved = run_plan(&p, options, &call->why);
    planned_run *run = p.runs.items;
    run->solver = run->method.name;
    if (flag_value(call, "--json"))
        json_print(stdout, record_to_json(run, SOLVE_FIELDS), false);
    else
        record_print_plain(stdout, run);
    if (saved && (isnan(run->result.f) || run->result.status == WB_UNBOUNDED))
        fault_set(&call->why, "%s: %s", wb_status_name(run->result.status), run->result.message);
    return *call->why.text ? EXIT_FAILED : EXIT_DONE;
}

static const flag flags[] = {
    SIZE_FLAG,
    {"--solver", "NAME", NULL, "default: fusion"},
    {"--set", "KEY=VALUE", NULL, "set an option of the solver; may be repeated"},
    {"--start", "RULE", "start", "paper, level, random or a file (default: paper if there is one)"},
    {"--shift", "FILE|random", "shift", "move the minimiser away from the origin"},
    {"--seed", "S", "seed", "seed of the start, the shift and the solver (default 1)"},
    BUDGET_FLAGS,
    {"--target", "F", "target", "stop once f is this good"},
    LIMIT_FLAGS,
    {"--solution", "FILE", NULL, "write the final point"},
    {"--trace", "FILE", NULL, "write the improvements as CSV"},
    JSON_FLAG,
    PLUGIN_FLAG,
    {0}};

const command solve_command = {
    "solve",
    "PROBLEM",
    "Solve one problem: a name, a paper's number, or a .nl, .qps or .mps file",
    "cosine-wave -n 500 --solver rpcgb --set k_sto=50 --seed 7",
    1,
    1,
    flags,
    solve};
