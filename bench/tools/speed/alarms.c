/* How often the statistical check fails: when only the seeds change, and on half the budget. */
#include "bench/check/findings.h"
#include "bench/runner/runner.h"
#include "bench/tools/speed/speed.h"

enum {
    SEEDS = 11,
    BUDGET = 20000,
    RESEEDINGS = 200,
    MOST_ALARMS = 4,
    HALVINGS = 100,
    LEAST_CAUGHT = 95
};

/* Another stream for the solver is what a harmless edit gives. */
static plan run_ladders(arena *memory, int batch, int seeds, int budget, int stream) {
    plan p = tool_plan(
        memory,
        pool_format(memory,
                    "solvers = rpcgb\nproblems = ladders\nn = 90\nstart = random\nshift = random\n"
                    "seed = %d\nseeds = %d\nmax_evals = %d\n",
                    1 + batch * seeds, seeds, budget));
    for (size_t k = 0; k < p.runs.count; k++)
        p.runs.items[k].stream = stream;
    fault why;
    if (!run_plan(&p, (runner_options){.is_quiet = true}, &why))
        tool_give_up(&why);
    return p;
}

/* The limits are hidden, since the check would otherwise fail for them alone. */
static bool raises_alarm(const plan *before, const plan *now) {
    plan old = *before;
    old.memory = now->memory;
    const baseline rows = baseline_of(&old);
    for (size_t k = 0; k < rows.count; k++)
        rows.items[k].limits = "";
    const finding_list findings =
        baseline_test(&rows, now, (check_rules){1e-9, INFINITY, false, true});
    return !findings_pass(&findings);
}

/* What the new runs share with the baseline's. */
static const struct {
    const char *name;
    int seeds, other_batch, stream;
} kinds[] = {{"the same seeds", SEEDS, 0, 0},
             {"the same starts, another stream", SEEDS, 0, 1},
             {"other seeds", SEEDS, 1, 0},
             {"other seeds, twice as many", 2 * SEEDS, 1, 0}};

SPEED_PART(alarms, 90) {
    int alarms[COUNT_OF(kinds)] = {0}, caught[COUNT_OF(kinds)] = {0};
    for (int trial = 0; trial < RESEEDINGS; trial++) {
        arena scratch = {0};
        plan before = {0};
        for (size_t k = 0; k < COUNT_OF(kinds); k++) {
            const int batch = 2 * trial + kinds[k].other_batch, seeds = kinds[k].seeds;
            if (k == 0 || seeds != kinds[k - 1].seeds)
                before = run_ladders(&scratch, 2 * trial, seeds, BUDGET, 0);
            if (k > 0) {
                const plan same = run_ladders(&scratch, batch, seeds, BUDGET, kinds[k].stream);
                alarms[k] += raises_alarm(&before, &same);
            }
            if (trial < HALVINGS) {
                const plan halved =
                    run_ladders(&scratch, batch, seeds, BUDGET / 2, kinds[k].stream);
                caught[k] += raises_alarm(&before, &halved);
            }
        }
        arena_free(&scratch);
    }
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "rpcgb on the ladders, 11 seeds", "unchanged: alarms",
                  "half the budget: caught", NULL);
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        sheet_text(&table, kinds[k].name);
        sheet_text(&table,
                   k == 0 ? ""
                          : pool_format(memory, "%d of %d (at most %d: %s)", alarms[k], RESEEDINGS,
                                        MOST_ALARMS, met_or_missed(alarms[k] <= MOST_ALARMS)));
        sheet_text(&table, pool_format(memory, "%d of %d (at least %d: %s)", caught[k], HALVINGS,
                                       LEAST_CAUGHT, met_or_missed(caught[k] >= LEAST_CAUGHT)));
    }
    sheet_print_plain(&table, stdout);
}
