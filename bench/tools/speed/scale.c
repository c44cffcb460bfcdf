/* How time and memory grow with n, and the time of the whole reproduction. */
#include "bench/commands/command.h"
#include "bench/tools/speed/speed.h"
#include "common/files.h"
#include "solvers/ground/clock.h"

#include <ftw.h>
#include <stdlib.h>

enum { ITERATIONS_TIMED = 20, SEEDS = 5, MILLION = 1000000 };

typedef struct effort {
    double seconds, iterations, evaluations;
} effort;

/* Each run has a process of its own, so that neither size finds its memory warm. The time to
 * prepare the start is taken off. */
static void add_effort(const char *problem, const char *solver, size_t n, int seed, effort *total) {
    arena scratch = {0};
    const plan p =
        tool_run(&scratch, 1,
                 pool_format(&scratch,
                             "problems = %s\nsolvers = %s\nn = %zu\nseed = %d\nstart = random\n"
                             "[start]\nmax_iter = 0\n[whole]\nmax_iter = %d\n",
                             problem, solver, n, seed, ITERATIONS_TIMED));
    const outcome *whole = &p.runs.items[1].result;
    total->seconds += whole->seconds - p.runs.items[0].result.seconds;
    total->iterations += greater(1, (double)whole->iterations);
    total->evaluations += (double)(whole->evaluations + whole->gradients);
    arena_free(&scratch);
}

SPEED_PART(scaling, 30) {
    sheet table = {.memory = memory};
    size_t misses = 0, cases = 0;
    sheet_columns(&table, "", "90000 / 9000", NULL);
    for (size_t k = 0; wb_method_at(k); k++)
        sheet_columns(&table, "", wb_method_at(k)->name, NULL);
    for (const test_problem *ladder = ladder_problems; ladder->name; ladder++) {
        sheet_text(&table, ladder->name);
        for (size_t k = 0; wb_method_at(k); k++, cases++) {
            effort small = {0}, large = {0};
            for (int seed = 1; seed <= SEEDS; seed++) {
                add_effort(ladder->name, wb_method_at(k)->name, LARGE_N, seed, &small);
                add_effort(ladder->name, wb_method_at(k)->name, 10 * LARGE_N, seed, &large);
            }
            const double longer = large.seconds / small.seconds,
                         ratio = longer * small.iterations / large.iterations;
            misses += ratio > 13;
            sheet_text(&table, pool_format(memory, ratio > 13 ? "%.1f (%.1f)" : "%.1f", ratio,
                                           longer * small.evaluations / large.evaluations));
        }
    }
    sheet_print_plain(&table, stdout);
    printf("Time per iteration; in brackets, per evaluation. Target 13: %s in %zu of %zu cases\n",
           misses ? "MISSED" : "met", misses ? misses : cases, cases);
}

/* First, while this process is still small. */
SPEED_PART(million, 0) {
    const plan p = tool_run(
        memory, 1,
        "n = 1000000\nseeds = 1\nshift = random\n"
        "problems = neumaier3 cosine-mixture cosine-mixture-neg salomon cosine-wave "
        "epistatic-michalewicz epistatic-michalewicz-iceo rastrigin\n"
        "[descent]\nmax_iter = 5\nsolvers = fw spfw cgb rpcgb rgb sprgb away-fw pairwise-fw local\n"
        "[global]\nmax_evals = 3000\nsolvers = fusion\n");
    word_list solvers = {0};
    for (size_t k = 0; k < p.runs.count; k++)
        word_intern(memory, &solvers, p.runs.items[k].solver);
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "n = 1000000", "most bytes per variable", "on", "target", NULL);
    for (size_t s = 0; s < solvers.count; s++) {
        const planned_run *worst = NULL;
        bool all_ran = true;
        for (const planned_run *run = p.runs.items; run < p.runs.items + p.runs.count; run++)
            if (strcmp(run->solver, solvers.items[s]) == 0) {
                worst = !worst || run->result.peak_megabytes > worst->result.peak_megabytes ? run
                                                                                            : worst;
                all_ran &= isfinite(run->result.f);
            }
        const double bytes_each = worst ? worst->result.peak_megabytes * 0x1p20 / MILLION : NAN;
        sheet_text(&table, solvers.items[s]);
        sheet_measure(&table, bytes_each, 3);
        sheet_text(&table, worst ? worst->problem : "");
        sheet_text(&table,
                   pool_format(memory, "200: %s", met_or_missed(all_ran && bytes_each <= 200)));
    }
    sheet_print_plain(&table, stdout);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    return remove(path);
}

SPEED_PART(tables, 40) {
    char *folder = pool_format(memory, "%s/wolfebench-XXXXXX", temporary_folder());
    char *const arguments[] = {pool_format(memory, "papers"), pool_format(memory, "-j2"),
                               pool_format(memory, "-o"), folder};
    invocation call = {.why = {"cannot create a temporary folder"}};
    registry_init(&call.known, &call.memory);
    const double started = clock_seconds();
    if (!mkdtemp(folder) ||
        !invocation_parse(&call, &run_command, COUNT_OF(arguments), arguments) ||
        run_command.run(&call) != EXIT_DONE)
        tool_give_up(&call.why);
    const double seconds = clock_seconds() - started;
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    printf("The papers, from an empty folder on 2 cores: %.0f s. Target 300: %s\n", seconds,
           met_or_missed(seconds <= 300));
    arena_free(&call.memory);
}
