/* report: joins stored runs, and derives everything else from them. */
#include "bench/commands/command.h"
#include "bench/gather/join.h"
#include "bench/report/report.h"
#include "bench/runner/provenance.h"
#include "bench/runner/store.h"
#include "common/files.h"
#include "common/numerals.h"

static bool refuse_mixed_shards(invocation *call, const char *a, const char *b) {
    return fail(&call->why,
                "%s and %s do not match: they come from different campaigns, plug-ins or versions "
                "of the code. Only whole comparisons can be joined with others",
                a, b);
}

/* Reads the first folder's plan, and finds the first folder with another one, if there is any. */
static bool read_plans(invocation *call, plan *p, const char **stranger) {
    const char *const *folders = call->operands.items;
    *stranger = NULL;
    if (!store_read_plan(&call->memory, folders[0], p, &call->why))
        return false;
    const char *fingerprint = plan_fingerprint(p);
    bool is_sound = true;
    for (size_t k = 1; k < call->operands.count && is_sound && !*stranger; k++) {
        arena scratch = {0};
        plan other;
        is_sound = store_read_plan(&scratch, folders[k], &other, &call->why);
        if (is_sound && strcmp(plan_fingerprint(&other), fingerprint) != 0)
            *stranger = folders[k];
        else if (is_sound && other.shards != p->shards)
            is_sound = fail(&call->why,
                            "%s and %s do not match: one is a shard of %lld, the other of %lld",
                            folders[0], folders[k], (long long)p->shards, (long long)other.shards);
        arena_free(&scratch);
    }
    return is_sound;
}

/* The nodes of a cluster count as one machine if they have the same processor. */
static const char *foreign_machine(invocation *call, const char *folder) {
    json_t *first = provenance_load(call->operands.items[0]), *own = provenance_load(folder);
    const bool is_foreign =
        first && own && !json_equal(json_object_get(first, "cpu"), json_object_get(own, "cpu"));
    const char *machine = is_foreign ? provenance_machine(&call->memory, own) : "";
    json_decref(first);
    json_decref(own);
    return machine;
}

static bool gather_runs(invocation *call, plan *p, const char *target) {
    for (size_t k = 0; k < call->operands.count; k++) {
        const char *folder = call->operands.items[k], *machine = foreign_machine(call, folder);
        const bool is_target = is_same_file(folder, target);
        for (planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++) {
            if (run->is_done || !(run->is_done = store_load(folder, run)))
                continue;
            if (!*run->result.machine)
                snprintf(run->result.machine, sizeof run->result.machine, "%s", machine);
            if (!is_target && !store_copy(folder, target, run, &call->why))
                return false;
        }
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

static bool take_style(invocation *call, plan *p) {
    campaign c = campaign_empty("report");
    campaign_take_flags(call, &c);
    return plan_read_style(&c, &p->style, &call->why);
}

static int finish(invocation *call, const plan *p, const char *target) {
    plan whole = *p;
    whole.shard = whole.shards = 1;
    if (!store_write_table(target, &whole, &call->why) || !write_report(target, &whole, &call->why))
        return EXIT_FAILED;
    const bool is_whole = name_missing_shards(p);
    return all_runs_answered(p) && is_whole ? EXIT_DONE : EXIT_FAILED;
}

/* One campaign, whole or in shards. */
static int report_campaign(invocation *call, const char *target) {
    const char *first = call->operands.items[0], *stranger = NULL;
    plan p;
    /* The lock comes before the plan that is used, since another command may be replacing it. */
    if (!store_open(target, &call->why) || !read_plans(call, &p, &stranger) ||
        (stranger && !refuse_mixed_shards(call, first, stranger)) || !take_style(call, &p))
        return EXIT_USAGE;
    const bool is_copy = !is_same_file(first, target);
    json_t *record = is_copy ? provenance_load(first) : NULL;
    if ((record && !provenance_save(target, record, &call->why)) ||
        !gather_runs(call, &p, target) ||
        (is_copy &&
         !(store_write_plan(target, &p, &call->why) && saved_copy(first, target, &call->why))))
        return EXIT_FAILED;
    return finish(call, &p, target);
}

static bool read_collections(invocation *call, const char *target, collection *parts) {
    for (size_t k = 0; k < call->operands.count; k++) {
        if (!collection_read(&call->memory, call->operands.items[k], &parts[k], &call->why))
            return false;
        if (parts[k].p.is_reproduction)
            return refuse_mixed_shards(call, parts[0].name, parts[k ? k : 1].name);
        if (is_same_file(parts[k].folder, target))
            return fail(&call->why, "%s is one of the folders to join; choose a new one with -o",
                        target);
        if (parts[k].p.tolerance != parts[0].p.tolerance)
            fprintf(
                stderr,
                "wolfebench: note: %s has another tolerance of success; that of %s, %g, is used\n",
                parts[k].name, parts[0].name, parts[0].p.tolerance);
    }
    return true;
}

/* A shard that lacks its fellows was more likely mixed up than meant to be joined. */
static bool has_whole_shards(invocation *call, const joined *j) {
    for (size_t k = 0; k < j->sources.count; k++) {
        const collection *from = j->sources.items[k].from;
        if (!j->whole.runs.items[k].is_done && from->p.shards > 1)
            return refuse_mixed_shards(call, j->parts->name,
                                       (from == j->parts ? &j->parts[j->count - 1] : from)->name);
    }
    return true;
}

static bool join_campaigns(invocation *call, joined *j) {
    plan *whole = &j->whole;
    word_list fingerprints = {0}, names = {0};
    whole->text = whole->name = "";
    for (const collection *c = j->parts; c < j->parts + j->count; c++) {
        const size_t before = fingerprints.count, named = names.count;
        if (word_intern(&call->memory, &fingerprints, plan_fingerprint(&c->p)) < before)
            continue;
        if (word_intern(&call->memory, &names, c->p.name) == named)
            whole->name =
                pool_format(&call->memory, "%s%s%s", whole->name, named ? " and " : "", c->p.name);
        whole->text =
            pool_format(&call->memory, "%s; From %s:\n%s\n", whole->text, c->name, c->p.text);
        if (!saved_add_folder(&call->memory, &whole->saved, c->folder, c->p.text, &call->why))
            return false;
    }
    if (whole->saved.lacks_files)
        fputs("wolfebench: note: a folder of an earlier release kept no plug-ins or other files, "
              "so campaign.ini may need them added\n",
              stderr);
    whole->saved.settings.name = whole->name;
    block_set(&call->memory, &whole->saved.settings.defaults, "tolerance",
              pool_format(&call->memory, "%s", exact_numeral(whole->tolerance).text));
    whole->style.label = "";
    whole->command = "";
    return true;
}

static int report_joined(invocation *call, const char *target) {
    collection *parts = NEW(&call->memory, collection, call->operands.count);
    joined j;
    if (!read_collections(call, target, parts) ||
        !join_collections(parts, call->operands.count, &j, &call->why) ||
        !has_whole_shards(call, &j) || !join_campaigns(call, &j) || !take_style(call, &j.whole) ||
        !store_open(target, &call->why))
        return EXIT_USAGE;
    if (!joined_write(&j, target, &call->why) ||
        !saved_write(target, &j.whole.saved, NULL, &call->why))
        return EXIT_FAILED;
    return finish(call, &j.whole, target);
}

static int merge(invocation *call) {
    const char *target = flag_value(call, "-o"), *stranger = NULL;
    target = target                      ? target
             : call->operands.count == 1 ? call->operands.items[0]
                                         : "results/merged";
    plan p;
    if (!read_plans(call, &p, &stranger))
        return EXIT_USAGE;
    bool is_one_campaign = call->operands.count == 1 || p.shards > 1 || p.is_reproduction;
    for (size_t k = 0; k < call->operands.count; k++)
        is_one_campaign |= is_same_file(call->operands.items[k], target);
    return is_one_campaign && !stranger ? report_campaign(call, target)
                                        : report_joined(call, target);
}

static const flag flags[] = {
    {"-o", "DIR", NULL, "output folder (default: the one DIR, or results/merged)"},
    STYLE_FLAGS,
    PLUGIN_FLAG,
    {0}};

const command report_command = {
    "report",
    "DIR...",
    "Write tables, figures and report.html from stored runs; joins folders and shards",
    "shard-1 shard-2 -o results/papers",
    1,
    MAX_SHARDS,
    flags,
    merge};
