/* run and compare. */
#include "bench/commands/command.h"
#include "bench/gather/against.h"
#include "bench/report/report.h"
#include "bench/runner/provenance.h"
#include "bench/runner/store.h"
#include "common/files.h"
#include "common/numerals.h"

enum { FAILURES_NAMED = 10 };

static bool read_shard(invocation *call, plan *p) {
    const char *text = flag_value(call, "--shard"), *slash = text ? strchr(text, '/') : NULL;
    fault unused;
    return !text ||
           (slash && parse_integer(slash + 1, 1, MAX_SHARDS, &p->shards, &unused) &&
            parse_integer(pool_copy(&call->memory, text, (size_t)(slash - text)), 1, p->shards,
                          &p->shard, &unused)) ||
           fail(&call->why, "--shard is '%s', but must be K/N with 1 <= K <= N <= %d", text,
                MAX_SHARDS);
}

bool all_runs_answered(const plan *p) {
    size_t failures = 0;
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++)
        if (run->is_done && isnan(run->result.f) && run->result.status != WB_SKIPPED &&
            ++failures <= FAILURES_NAMED)
            fprintf(stderr, "wolfebench: %s on %s, n = %lld, seed %lld: %s: %s\n", run->solver,
                    run->problem, (long long)run->n, (long long)run->seed,
                    wb_status_name(run->result.status), run->result.message);
    if (failures > 0)
        fprintf(stderr, "wolfebench: %zu of %zu runs gave no answer; runs.csv says why\n", failures,
                p->runs.count);
    return failures == 0;
}

static const char *output_folder(invocation *call, const campaign *c, const plan *p) {
    if (flag_value(call, "-o"))
        return flag_value(call, "-o");
    return p->shards == 1 ? pool_format(&call->memory, "results/%s", c->name)
                          : pool_format(&call->memory, "results/%s-%lld-of-%lld", c->name,
                                        (long long)p->shard, (long long)p->shards);
}

/* What can be refused is refused before any run. */
static bool may_begin(invocation *call, const campaign *c, const plan *p, const collection *stored,
                      const char *folder) {
    if (!stored->name)
        return c->path || p->roster.count > 1 ||
               fail(&call->why,
                    "compare needs two solvers, or a sweep such as 'rpcgb:k_sto={1,10}', "
                    "or --against reference "
                    "(see: wolfebench compare --help)");
    if (stored->folder && is_same_file(stored->folder, folder))
        return fail(&call->why,
                    "%s holds the runs to compare against; choose another folder with -o", folder);
    joined trial;
    return against_join(c, p, folder, stored, &trial, &call->why);
}

static int carry_out(invocation *call, const command *which, campaign *c) {
    runner_options options = {0};
    collection stored;
    plan p;
    if (!read_jobs(call, &options) || !plan_against(call, c, &stored, &p) || !read_shard(call, &p))
        return EXIT_USAGE;
    p.command = spell_command(call, which);
    const char *folder = options.folder = output_folder(call, c, &p);
    if (!may_begin(call, c, &p, &stored, folder) || !store_open(folder, &call->why))
        return EXIT_USAGE;
    if (!store_write_plan(folder, &p, &call->why) ||
        !provenance_save(folder, provenance_of(&p), &call->why) ||
        !saved_write(folder, &p.saved, c->path, &call->why) || !run_plan(&p, options, &call->why) ||
        !store_write_table(folder, &p, &call->why))
        return EXIT_FAILED;
    joined j = {.whole = p};
    if (p.shards > 1) {
        printf("Shard %lld of %lld is in %s. Join the shards with: wolfebench report DIR... -o "
               "DIR\n%s",
               (long long)p.shard, (long long)p.shards, folder,
               stored.name
                   ? "Then repeat this command with that -o and no --shard, to add the baselines.\n"
                   : "");
    } else if (stored.name && !against_join(c, &p, folder, &stored, &j, &call->why)) {
        return EXIT_USAGE;
    } else if ((stored.name && !(joined_write(&j, folder, &call->why) &&
                                 store_write_table(folder, &j.whole, &call->why))) ||
               !write_report(folder, &j.whole, &call->why)) {
        return EXIT_FAILED;
    }
    return all_runs_answered(&p) ? EXIT_DONE : EXIT_FAILED;
}

static int run(invocation *call) {
    campaign c;
    if (!campaign_read(&call->memory, call->operands.items[0], &c, &call->why))
        return EXIT_USAGE;
    campaign_take_flags(call, &c);
    return carry_out(call, &run_command, &c);
}

static int compare(invocation *call) {
    static const struct {
        const char *flag, *key, *value;
    } defaults[] = {{"--problems", "problems", "all"},
                    {"--start", "start", "random"},
                    {"--shift", "shift", "random"}};
    campaign c = campaign_empty("compare");
    for (size_t k = 0; k < call->operands.count; k++)
        campaign_set(call, &c, "solvers", call->operands.items[k]);
    const bool has_protocol = flag_value(call, "--against") != NULL;
    for (size_t k = 0; k < COUNT_OF(defaults) && !has_protocol; k++)
        if (!flag_value(call, defaults[k].flag))
            campaign_set(call, &c, defaults[k].key, defaults[k].value);
    if (!has_protocol && !flag_value(call, "--max-evals") && !flag_value(call, "--max-iter") &&
        !flag_value(call, "--max-time") && !flag_value(call, "--max-oracle-calls"))
        campaign_set(call, &c, "max_evals", "20000");
    campaign_take_flags(call, &c);
    return carry_out(call, &compare_command, &c);
}

static const flag run_flags[] = {{"-o", "DIR", NULL, "output folder (default: results/CAMPAIGN)"},
                                 JOBS_FLAG,
                                 SHARD_FLAG,
                                 LIMIT_FLAGS,
                                 STYLE_FLAGS,
                                 PLUGIN_FLAG,
                                 {0}};

const command run_command = {
    "run",
    "CAMPAIGN.ini",
    "Run a campaign file, or a built-in one: papers, fusion, frank-wolfe, regress",
    "papers -o results/papers",
    1,
    1,
    run_flags,
    run};

static const flag compare_flags[] = {
    {"--against", "RUNS", "against",
     "take the baselines' runs and protocol from a folder, or from the shipped `reference`"},
    {"--baselines", "LIST", "baselines", "take only these solvers from there"},
    {"--problems", "LIST", "problems",
     "names, files, folders, patterns, fixed, ladders, frank-wolfe or all (the default)"},
    {"-n", "LIST", "n", "sizes of the problems that have no fixed one (default 900)"},
    {"--seeds", "N", "seeds", "default: 11"},
    {"--seed", "S", "seed", "the first seed (default 1); without --seeds, the only one"},
    {"--start", "RULE", "start", "paper, level, random (the default) or a file"},
    {"--shift", "RULE", "shift", "none, random (the default, where offered) or a file"},
    BUDGET_FLAGS,
    {"--history", NULL, "history", "record each iterate's f, gap and counts, and draw them"},
    {"--optima", "FILE", "optima",
     "table of the files' known optima, with columns file and optimum"},
    {"--tolerance", "T", "tolerance",
     "relative distance to the optimum that is a success (default 1e-6)"},
    LIMIT_FLAGS,
    STYLE_FLAGS,
    {"-o", "DIR", NULL, "output folder (default: results/compare)"},
    JOBS_FLAG,
    SHARD_FLAG,
    PLUGIN_FLAG,
    {0}};

const command compare_command = {
    "compare",
    "SOLVER...",
    "Compare solvers on the same starts and budget (default: 20000 evaluations)",
    "fusion:label=Ours 'rpcgb:k_sto={10,50},a=100' --problems rastrigin,hs105 -n 100",
    1,
    MAX_SOLVERS,
    compare_flags,
    compare};
