#include "bench/check/findings.h"
#include "bench/commands/command.h"
#include "common/csv.h"
#include "common/files.h"
#include "common/numerals.h"
#include "common/text.h"

/* A share, or a percentage. */
static bool read_cost_tolerance(invocation *call, const char *text, double *tolerance) {
    const bool is_percent = path_ends_with(text, "%");
    if (!parse_number(text_trim(pool_copy(&call->memory, text, strlen(text) - is_percent)), false,
                      tolerance, &call->why))
        return fail_within(&call->why, "--cost-tolerance");
    if (!is_percent && *tolerance > 1)
        fprintf(stderr,
                "wolfebench: note: --cost-tolerance %g allows a rise of %g%%; write %g%% for a "
                "percentage\n",
                *tolerance, 100 * *tolerance, *tolerance);
    *tolerance /= is_percent ? 100 : 1;
    return *tolerance >= 0 ||
           fail(&call->why, "--cost-tolerance is %s, but must not be negative", text);
}

static bool read_rules(invocation *call, check_rules *rules) {
    const char *tolerance = flag_value(call, "--tolerance"),
               *cost = flag_value(call, "--cost-tolerance");
    *rules = (check_rules){1e-9, INFINITY, flag_value(call, "--exact") != NULL,
                           flag_value(call, "--statistical") != NULL};
    if (rules->is_exact && rules->is_statistical)
        return fail(&call->why, "--exact and --statistical exclude each other");
    if (tolerance && !parse_positive(tolerance, &rules->tolerance, &call->why))
        return fail_within(&call->why, "--tolerance");
    return !cost || read_cost_tolerance(call, cost, &rules->cost_tolerance);
}

/* A check that could not fail is refused. `old` is empty if the baseline is about to be written. */
static bool can_detect(invocation *call, const char *path, const baseline *old, const plan *p,
                       check_rules rules) {
    bool has_costs = old->count == 0;
    for (size_t k = 0; k < old->count; k++)
        has_costs |= !isnan(cost_of(&old->items[k], 0));
    if (isfinite(rules.cost_tolerance) && !has_costs)
        return fail(&call->why,
                    "%s records no costs for --cost-tolerance to check; --update adds them", path);
    if (!rules.is_statistical)
        return true;
    const baseline rows = old->count > 0 ? *old : baseline_of(p);
    return baseline_has_power(&rows, p, rules, &call->why);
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
    const bool updates = flag_value(call, "--update") != NULL;
    path = path ? path : "results/baseline.csv";
    runner_options options = {0};
    baseline old = {0};
    check_rules rules;
    campaign c;
    plan p;
    if (!read_jobs(call, &options) || !read_rules(call, &rules) ||
        !campaign_read(&call->memory, call->operands.count ? call->operands.items[0] : "regress",
                       &c, &call->why))
        return EXIT_USAGE;
    if (junit && (is_same_file(junit, path) || is_same_file(junit, c.path))) {
        fault_set(&call->why, "--junit would replace %s, which the check reads", junit);
        return EXIT_USAGE;
    }
    campaign_take_flags(call, &c);
    if (!updates && !baseline_read(&call->memory, path, &old, &call->why)) {
        if (!file_exists(path))
            fault_prefix(&call->why, "no baseline (--update writes one)");
        return EXIT_USAGE;
    }
    if ((updates && !may_replace(call, path, &c)) ||
        !plan_against(call, &c, &(collection){0}, &p) || !can_detect(call, path, &old, &p, rules))
        return EXIT_USAGE;
    if (!run_plan(&p, options, &call->why))
        return EXIT_FAILED;
    if (updates)
        return update(call, path, &p);
    const finding_list findings =
        (rules.is_statistical ? baseline_test : baseline_compare)(&old, &p, rules);
    findings_print(&call->memory, &findings, rules, stdout);
    if (junit && (!folder_create(path_folder(&call->memory, junit), &call->why) ||
                  !findings_write_junit(&findings, rules, junit, &call->why)))
        return EXIT_FAILED;
    return findings_pass(&findings) ? EXIT_DONE : EXIT_FAILED;
}

static const flag flags[] = {
    {"--baseline", "FILE", NULL, "default: results/baseline.csv"},
    {"--update", NULL, NULL, "write the baseline instead of checking it"},
    {"--exact", NULL, NULL, "fail on any change, even for the better or in the last bit"},
    {"--tolerance", "T", NULL, "relative change that counts as worse or better (default 1e-9)"},
    {"--statistical", NULL, NULL,
     "compare each solver and problem over its seeds; fail only on a significant loss"},
    {"--cost-tolerance", "T", NULL,
     "fail if a count of calls rises by more than this share, such as 0.2 or 20%"},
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
