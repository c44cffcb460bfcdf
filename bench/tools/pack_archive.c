/* make archive: runs the baselines of the reference campaigns, and packs each solver's runs.
 *
 *     pack_archive FOLDER STORE [SOLVER]
 *
 * Finished runs wait in the folder STORE, so the same command resumes. */
#include "bench/gather/archive.h"
#include "bench/runner/runner.h"
#include "bench/runner/store.h"
#include "bench/tools/tool.h"
#include "common/files.h"

#include <ctype.h>

static plan part_of(const plan *whole, roster_entry *solver) {
    plan part = *whole;
    part.runs.items = NULL;
    part.runs.count = 0;
    part.roster = (solver_roster){solver, 1};
    for (size_t k = 0; k < whole->runs.count; k++)
        if (strcmp(whole->runs.items[k].solver, solver->name) == 0)
            APPEND(part.memory, part.runs, whole->runs.items[k]);
    return part;
}

/* A solver may decline a problem, but a run that is lost would count against it. */
static bool is_fit_to_pack(const plan *p, fault *why) {
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++)
        if (!run->method.method || outcome_is_failure(&run->result))
            return fail(why, "%s was not archived, since on %s, seed %lld, it %s: %s", run->solver,
                        run->problem, (long long)run->seed, wb_status_name(run->result.status),
                        run->result.message);
    return true;
}

static const char *part_path(arena *memory, const char *folder, const plan *p, size_t solver) {
    char *name =
        pool_format(memory, "%s-%02zu-%s", p->name, solver + 1, p->roster.items[solver].name);
    for (char *at = name; *at; at++)
        *at = isalnum((unsigned char)*at) ? *at : '-';
    return pool_format(memory, "%s/%s.jsonl.gz", folder, name);
}

/* Returns how many solvers it packed. */
static size_t archive_campaign(arena *memory, const char *name, char *const *words,
                               const char *only) {
    const plan whole = tool_plan(memory, embedded_text(pool_format(memory, "data/%s.ini", name)));
    size_t packed = 0;
    for (size_t k = 0; k < whole.roster.count; k++) {
        roster_entry *solver = &whole.roster.items[k];
        if (only && strcmp(only, solver->name) != 0 && strcmp(only, solver->method) != 0)
            continue;
        plan part = part_of(&whole, solver);
        const char *path = part_path(memory, words[1], &whole, k);
        fault why;
        if (!run_plan(&part, (runner_options){.folder = words[2]}, &why) ||
            !is_fit_to_pack(&part, &why) || !archive_write_part(path, &part, words[2], &why))
            tool_give_up(&why);
        printf("Wrote %s\n", path);
        fflush(stdout);
        packed++;
    }
    return packed;
}

int main(int count, char **words) {
    fault why = {"usage: make archive [SOLVER=name], where the name is one of data/fusion.ini or "
                 "data/frank-wolfe.ini"};
    if (count < 3 || !folder_create(words[1], &why) || !store_open(words[2], &why))
        tool_give_up(&why);
    arena memory = {0};
    size_t packed = 0;
    for (const char *const *name = archived_campaigns; *name; name++)
        packed += archive_campaign(&memory, *name, words, count > 3 ? words[3] : NULL);
    if (packed == 0)
        tool_give_up(&why);
    arena_free(&memory);
    return 0;
}
