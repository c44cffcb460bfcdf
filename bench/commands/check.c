#include "bench/commands/command.h"
#include "bench/report/baseline.h"
#include "common/csv.h"
#include "common/files.h"
#include "common/numerals.h"

static bool read_tolerance(invocation *call, double *tolerance) {
    const char *text = flag_value(call, "--tolerance");
    *tolerance = 1e-9;
    return !text || parse_positive(text, tolerance, &call->why) ||
           fail_within(&call->why, "--tolerance");
}

static int update(invocation *call, const char *path, const plan *p) {
    for (size_t k = 0; k < p->runs.count; k++) {
        const planned_run *run = &p->runs.items[k];
        if (isnan(run->result.f) && !status_excuses_value(wb_status_name(run->result.status))) {
            fault_set(&call->why, "%s was not changed, since %s on %s %s: %s", path, run->solver,
                      run->problem, wb_status_name(run->result.status), run->result.message);
            return EXIT_FAILED;
        }
    }
    if (!folder_create(path_folder(&call->memory, path), &call->why) ||
        !baseline_write(path, p, &call->why))
        return EXIT_FAILED;
    printf("Wrote %zu rows to %s\n", p->runs.count, path);
    return EXIT_DONE;
}

/* --update must not replace what is no baseline, or ours with that of another campaign. */
static bool may_replace(invocation *call, const char *path, const campaign *c) {
    const setting *name = campaign_find(c, &c->defaults, "name");
    bytes content;
    csv_table table;
    fault unused;
    if (!file_read(&call->memory, path, &content, &unused) || content.length == 0)
        return true;
    if (!flag_value(call, "--baseline") && !(name && strcmp(name->value, "regress") == 0))
        return fail(&call->why,
                    "%s may belong to another campaign; name the file to write with --baseline",
                    path);
    return csv_read(&call->memory, path, (const char *[]){"problem", "f", NULL}, &table, &unused) ||
           fail(&call->why, "%s is no baseline, so it was not replaced", path);
}

static int check(invocation *call) {
    const char *path = flag_value(call, "--baseline"), *junit = flag_value(call, "--junit");
    const bool updates = flag_value(call, "--update") != NULL,
               is_exact = flag_value(call, "--exact") != NULL;
    path = path ? path : "results/baseline.csv";
    runner_options options = {0};
    baseline old = {0};
    double tolerance = 0;
    campaign c;
    plan p;
    if (!read_jobs(call, &options) || !read_tolerance(call, &tolerance) ||
        !campaign_read(&call->memory, call->operands.count ? call->operands.items[0] : "regress",
                       &c, &call->why))
        return EXIT_USAGE;
    campaign_take_flags(call, &c);
    if (!updates && !baseline_read(&call->memory, path, &old, &call->why)) {
        if (!file_exists(path))
            fault_prefix(&call->why, "no baseline (--update writes one)");
        return EXIT_USAGE;
    }
    if ((updates && !may_replace(call, path, &c)) || !plan_against(call, &c, &(collection){0}, &p))
        return EXIT_USAGE;
    if (!run_plan(&p, options, &call->why))
        return EXIT_FAILED;
    if (updates)
        return update(call, path, &p);
    const finding_list findings = baseline_compare(&old, &p, tolerance, is_exact);
    const bool passes = findings_print(&call->memory, &findings, stdout);
    if (junit && (!folder_create(path_folder(&call->memory, junit), &call->why) ||
                  !findings_write_junit(&findings, junit, &call->why)))
        return EXIT_FAILED;
    return passes ? EXIT_DONE : EXIT_FAILED;
}

static const flag flags[] = {
    {"--baseline", "FILE", NULL, "default: results/baseline.csv"},
    {"--update", NULL, NULL, "write the baseline instead of checking it"},
    {"--exact", NULL, NULL, "fail on any change, even for the better or in the last bit"},
    {"--tolerance", "T", NULL, "relative change that counts as worse or better (default 1e-9)"},
    {"--junit", "FILE", NULL, "write the result as JUnit XML"},
    JOBS_FLAG,
    LIMIT_FLAGS,
    PLUGIN_FLAG,
    {0}};

const command check_command = {
    "check",
    "[CAMPAIGN.ini]",
    "Rerun a campaign (default: regress) and compare its values with a baseline",
    "mine.ini --baseline mine.csv --plugin ./mine.so --junit check.xml",
    0,
    1,
    flags,
    check};
