/* run and compare. */
#include "bench/commands/command.h"
#include "bench/report/report.h"
#include "bench/runner/provenance.h"
#include "bench/runner/store.h"
#include "common/numerals.h"

#include <ctype.h>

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

static void print_shell_word(FILE *out, const char *word) {
    bool is_plain = *word != '\0';
    for (const char *at = word; *at; at++)
        is_plain &= isalnum((unsigned char)*at) || strchr("+,-./:=_", *at);
    fputs(is_plain ? " " : " '", out);
    for (; *word; word++)
        fputs(*word == '\'' ? "'\\''" : (char[]){*word, '\0'}, out);
    fputs(is_plain ? "" : "'", out);
}

/* The command as a shell takes it, without the flags that only say where the runs are done. */
static const char *spell_command(invocation *call, const command *which) {
    draft d;
    FILE *out = draft_begin(&d);
    fprintf(out, "wolfebench %s", which->name);
    for (size_t k = 0; k < call->operands.count; k++)
        print_shell_word(out, call->operands.items[k]);
    for (size_t k = 0; k < call->flags.count; k++) {
        const flag *f = call->flags.items[k].which;
        if (!f->key && strcmp(f->name, "--plugin") != 0)
            continue;
        print_shell_word(out, f->name);
        if (f->value)
            print_shell_word(out, call->flags.items[k].value);
    }
    return draft_end(&d, &call->memory);
}

static int carry_out(invocation *call, const command *which, const campaign *c) {
    runner_options options = {.folder = flag_value(call, "-o")};
    plan p;
    if (!read_jobs(call, &options) || !plan_quietly(call, c, &p) || !read_shard(call, &p))
        return EXIT_USAGE;
    if (which == &compare_command && p.roster.count < 2) {
        fault_set(&call->why, "compare needs two solvers, or a sweep such as 'rpcgb:k_sto={1,10}' "
                              "(see: wolfebench compare --help)");
        return EXIT_USAGE;
    }
    p.command = spell_command(call, which);
    if (!options.folder)
        options.folder = pool_format(&call->memory, "results/%s", c->name);
    if (!flag_value(call, "-o") && p.shards > 1)
        options.folder = pool_format(&call->memory, "%s-%lld-of-%lld", options.folder,
                                     (long long)p.shard, (long long)p.shards);
    if (!store_open(options.folder, &call->why))
        return EXIT_USAGE;
    if (!store_write_plan(options.folder, &p, &call->why) ||
        !provenance_save(options.folder, provenance_of(&p), &call->why) ||
        !run_plan(&p, options, &call->why) || !store_write_table(options.folder, &p, &call->why))
        return EXIT_FAILED;
    if (p.shards > 1)
        printf(
            "Shard %lld of %lld is in %s. Join the shards with: wolfebench report DIR... -o DIR\n",
            (long long)p.shard, (long long)p.shards, options.folder);
    else if (!write_report(options.folder, &p, &call->why))
        return EXIT_FAILED;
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
    for (size_t k = 0; k < COUNT_OF(defaults); k++)
        if (!flag_value(call, defaults[k].flag))
            campaign_set(call, &c, defaults[k].key, defaults[k].value);
    if (!flag_value(call, "--max-evals") && !flag_value(call, "--max-iter") &&
        !flag_value(call, "--max-time") && !flag_value(call, "--max-oracle-calls"))
        campaign_set(call, &c, "max_evals", "20000");
    campaign_take_flags(call, &c);
    return carry_out(call, &compare_command, &c);
}

static const flag run_flags[] = {{"-o", "DIR", NULL, "output folder (default: results/CAMPAIGN)"},
                                 JOBS_FLAG,
                                 SHARD_FLAG,
                                 LIMIT_FLAGS,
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
    {"--problems", "LIST", "problems",
     "names, files, folders, patterns, fixed, ladders, frank-wolfe or all (the default)"},
    {"-n", "LIST", "n", "sizes of the problems that have no fixed one (default 900)"},
    {"--seeds", "N", "seeds", "default: 11"},
    {"--start", "RULE", "start", "paper, level, random (the default) or a file"},
    {"--shift", "RULE", "shift", "none, random (the default, where offered) or a file"},
    BUDGET_FLAGS,
    {"--history", NULL, "history", "record each iterate's f, gap and counts, and draw them"},
    {"--optima", "FILE", "optima",
     "table of the files' known optima, with columns file and optimum"},
    {"--tolerance", "T", "tolerance",
     "relative distance to the optimum that is a success (default 1e-6)"},
    LIMIT_FLAGS,
    {"-o", "DIR", NULL, "output folder (default: results/compare)"},
    JOBS_FLAG,
    SHARD_FLAG,
    PLUGIN_FLAG,
    {0}};

const command compare_command = {
    "compare",
    "SOLVER SOLVER...",
    "Compare solvers on the same starts and budget (default: 20000 evaluations)",
    "fusion:label=Ours 'rpcgb:k_sto={10,50},a=100' --problems rastrigin,hs105 -n 100",
    1,
    MAX_SOLVERS,
    compare_flags,
    compare};
