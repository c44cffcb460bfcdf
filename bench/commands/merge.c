/* report: joins stored runs, and derives everything else from them. */
#include "bench/commands/command.h"
#include "bench/report/report.h"
#include "bench/runner/store.h"
#include "common/files.h"

#include <sys/stat.h>

static bool is_same_folder(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool read_matching_plans(invocation *call, plan *p) {
    const char *const *folders = call->operands.items;
    if (!store_read_plan(&call->memory, folders[0], p, &call->why))
        return false;
    const char *fingerprint = plan_fingerprint(p);
    bool matches = true;
    for (size_t k = 1; k < call->operands.count && matches; k++) {
        arena scratch = {0};
        plan other;
        matches = store_read_plan(&scratch, folders[k], &other, &call->why);
        if (matches && strcmp(plan_fingerprint(&other), fingerprint) != 0)
            matches = fail(&call->why,
                           "%s and %s do not match: they come from different campaigns, plug-ins "
                           "or versions of the code",
                           folders[0], folders[k]);
        else if (matches && other.shards != p->shards)
            matches = fail(&call->why,
                           "%s and %s do not match: one is a shard of %lld, the other of %lld",
                           folders[0], folders[k], (long long)p->shards, (long long)other.shards);
        arena_free(&scratch);
    }
    return matches;
}

static bool gather_runs(invocation *call, plan *p, const char *target) {
    for (planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++)
        for (size_t k = 0; k < call->operands.count && !run->is_done; k++) {
            const char *folder = call->operands.items[k];
            run->is_done = store_load(folder, run);
            if (run->is_done && !is_same_folder(folder, target) &&
                !store_copy(folder, target, run, &call->why))
                return false;
        }
    return true;
}

/* Returns whether none is missing. */
static bool name_missing_shards(const plan *p) {
    size_t *missing = NEW(p->memory, size_t, (size_t)p->shards + 1);
    for (size_t k = 0; k < p->runs.count; k++)
        missing[plan_shard_of(&p->runs.items[k], p->shards)] += !p->runs.items[k].is_done;
    bool is_whole = true;
    for (int64_t shard = 1; shard <= p->shards; shard++) {
        if (missing[shard] > 0 && p->shards > 1)
            fprintf(stderr,
                    "wolfebench: shard %lld/%lld is missing or unfinished: it lacks %zu runs\n",
                    (long long)shard, (long long)p->shards, missing[shard]);
        else if (missing[shard] > 0)
            fprintf(stderr,
                    "wolfebench: %zu runs are missing; run the campaign again to add them\n",
                    missing[shard]);
        is_whole &= missing[shard] == 0;
    }
    return is_whole;
}

static int merge(invocation *call) {
    const char *first = call->operands.items[0], *target = flag_value(call, "-o");
    target = target ? target : call->operands.count == 1 ? first : "results/merged";
    plan p;
    /* The lock comes before the plan that is used, since another command may be replacing it. */
    if (!read_matching_plans(call, &p) || !store_open(target, &call->why) ||
        !read_matching_plans(call, &p))
        return EXIT_USAGE;
    const char *provenance = path_join(&call->memory, first, "provenance.json");
    if (!gather_runs(call, &p, target) ||
        (!is_same_folder(first, target) &&
         (!store_write_plan(target, &p, &call->why) ||
          (file_exists(provenance) &&
           !file_copy(provenance, path_join(&call->memory, target, "provenance.json"),
                      &call->why)))))
        return EXIT_FAILED;
    plan whole = p;
    whole.shard = whole.shards = 1;
    if (!store_write_table(target, &whole, &call->why) || !write_report(target, &whole, &call->why))
        return EXIT_FAILED;
    const bool is_whole = name_missing_shards(&p);
    return all_runs_answered(&p) && is_whole ? EXIT_DONE : EXIT_FAILED;
}

static const flag flags[] = {
    {"-o", "DIR", NULL, "output folder (default: the one DIR, or results/merged)"},
    PLUGIN_FLAG,
    {0}};

const command report_command = {
    "report",
    "DIR...",
    "Write tables, figures and report.html from stored runs; joins shards",
    "shard-1 shard-2 -o results/papers",
    1,
    MAX_SHARDS,
    flags,
    merge};
