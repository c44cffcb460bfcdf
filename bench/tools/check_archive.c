/* make test-archive: reruns a sample of the archive, to catch a solver that has changed since. */
#include "bench/gather/archive.h"
#include "bench/gather/join.h"
#include "bench/report/runtimes.h"
#include "bench/runner/runner.h"
#include "bench/tools/tool.h"
#include "common/files.h"
#include "common/name_index.h"

/* A peer's last bits depend on the processor and the BLAS, and whole runs of it are slow. So it is
 * run on every third problem, until it reaches what the archived run had at this cost, and most
 * costs must agree.
 */
enum { ARCHIVED_SEEDS = 11, PEER_STRIDE = 3, PEER_COST = 2000 };
static const double AGREEING_SHARE = 0.6, SAME_COST = 0.02;
/* The target is raised by these shares of what is left to gain, and of f, to pass the rounding. */
static const double OF_GAIN = 1e-3, OF_VALUE = 1e-8;

typedef struct sample {
    plan p;
    LIST_OF(const planned_run *) archived;
    number_list costs; /* to the target, for a peer */
} sample;

static const char *name_of(arena *memory, const planned_run *run) {
    return pool_format(memory, "%s\n%s %d", conditions_of(memory, run), run->solver,
                       (int)run->has_history);
}

static void add_run(sample *s, planned_run run, const collection *archive, size_t place) {
    const planned_run *archived = &archive->p.runs.items[place];
    const trace points = collection_trace(s->p.memory, archive, place);
    const double last = archived->result.f;
    for (size_t k = 0;
         *run.method.code && k < points.count && trace_cost(&points.items[k]) <= PEER_COST; k++)
        run.target = points.items[k].f + OF_GAIN * (points.items[k].f - last) +
                     OF_VALUE * greater(1, fabs(last));
    run.has_history = 0;
    APPEND(s->p.memory, s->p.runs, run);
    APPEND(s->p.memory, s->archived, archived);
    APPEND(s->p.memory, s->costs,
           isnan(run.target) ? NAN : cost_to_reach(&points, false, run.target));
}

/* One seed of each problem. Returns false if the archive lacks any run of the solver. */
static bool draw_sample(const plan *whole, const char *solver, const collection *archive,
                        const name_index *names, sample *s) {
    word_list problems = {0};
    for (const planned_run *run = whole->runs.items; run < whole->runs.items + whole->runs.count;
         run++) {
        if (strcmp(run->solver, solver) != 0)
            continue;
        const size_t place = name_find(names, name_of(whole->memory, run)),
                     problem = word_intern(whole->memory, &problems, run->problem);
        if (place == NO_NAME)
            return false;
        if (run->seed == 1 + (int64_t)problem % ARCHIVED_SEEDS &&
            (!*run->method.code || problem % PEER_STRIDE == 0))
            add_run(s, *run, archive, place);
    }
    return true;
}

static bool agrees(const sample *s, size_t k) {
    const planned_run *run = &s->p.runs.items[k];
    const double cost = (double)(run->result.evaluations + run->result.gradients);
    return isnan(s->costs.items[k]) ? have_same_result(run, s->archived.items[k])
                                    : run->result.status == WB_TARGET &&
                                          fabs(cost - s->costs.items[k]) <= SAME_COST * cost;
}

static bool is_current(const plan *whole, const roster_entry *solver, const collection *archive,
                       const name_index *names) {
    const roster_entry *archived = roster_find(&archive->p.roster, solver->name);
    sample s = {.p = {.memory = whole->memory, .shard = 1, .shards = 1}};
    if (!archived || !is_same_solver(whole->memory, archived, solver) ||
        !draw_sample(whole, solver->name, archive, names, &s)) {
        printf("%s: the archive lacks its runs, or has other options\n", solver->name);
        return false;
    }
    fault why;
    if (!run_plan(&s.p, (runner_options){.is_quiet = true}, &why))
        tool_give_up(&why);
    size_t agreeing = 0;
    for (size_t k = 0; k < s.p.runs.count; k++)
        agreeing += agrees(&s, k);
    printf("%s: %zu of %zu runs agree\n", solver->name, agreeing, s.p.runs.count);
    return agreeing > 0 && (double)agreeing >= (*s.p.runs.items->method.code ? AGREEING_SHARE : 1) *
                                                   (double)s.p.runs.count;
}

int main(void) {
    arena memory = {0};
    collection archive;
    fault why;
    if (!archive_read(&memory, archive_folder(&memory), &archive, &why))
        tool_give_up(&why);
    name_index names = {0};
    for (size_t k = 0; k < archive.p.runs.count; k++)
        name_add(&memory, &names, name_of(&memory, &archive.p.runs.items[k]));
    size_t planned = 0, stale = 0;
    for (const char *const *name = archived_campaigns; *name; name++) {
        const plan whole =
            tool_plan(&memory, embedded_text(pool_format(&memory, "data/%s.ini", *name)));
        planned += whole.runs.count;
        for (const roster_entry *solver = whole.roster.items;
             solver < whole.roster.items + whole.roster.count; solver++)
            if (!is_current(&whole, solver, &archive, &names)) {
                printf("  It is stale. Refresh it with: make archive SOLVER=%s\n", solver->name);
                stale++;
            }
    }
    const bool passes = stale == 0 && planned == archive.p.runs.count;
    printf("Archive %s: it holds %zu runs of the %zu planned, and %zu solvers are stale\n",
           passes ? "passed" : "FAILED", archive.p.runs.count, planned, stale);
    arena_free(&memory);
    return !passes;
}
