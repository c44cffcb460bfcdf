/* How often the statistical check fails: when only the seeds change, and when a budget is halved.
 */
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

/* The same starts with another stream for the solver, as a harmless edit would give. */
static plan run_ladders(arena *memory, int batch, int budget, int stream) {
    plan p = tool_plan(
        memory,
        pool_format(memory,
                    "solvers = rpcgb\nproblems = ladders\nn = 90\nstart = random\nshift = random\n"
                    "seed = %d\nseeds = %d\nmax_evals = %d\n",
                    1 + batch * SEEDS, SEEDS, budget));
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

SPEED_PART(alarms, 90) {
    int alarms[2] = {0}, caught[2] = {0};
    for (int trial = 0; trial < RESEEDINGS; trial++) {
        arena scratch = {0};
        const plan before = run_ladders(&scratch, 2 * trial, BUDGET, 0);
        for (int other_starts = 0; other_starts < 2; other_starts++) {
            const plan same = run_ladders(&scratch, 2 * trial + other_starts, BUDGET, 1);
            alarms[other_starts] += raises_alarm(&before, &same);
            if (trial >= HALVINGS)
                continue;
            const plan halved = run_ladders(&scratch, 2 * trial + other_starts, BUDGET / 2, 1);
            caught[other_starts] += raises_alarm(&before, &halved);
        }
        arena_free(&scratch);
    }
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "rpcgb on the ladders, 11 seeds", "unchanged: alarms", "target",
                  "half the budget: caught", "target", NULL);
    for (int other_starts = 0; other_starts < 2; other_starts++) {
        sheet_text(&table, other_starts ? "other seeds" : "the same starts, another stream");
        sheet_text(&table, pool_format(memory, "%d of %d", alarms[other_starts], RESEEDINGS));
        sheet_text(&table, pool_format(memory, "%d: %s", MOST_ALARMS,
                                       met_or_missed(alarms[other_starts] <= MOST_ALARMS)));
        sheet_text(&table, pool_format(memory, "%d of %d", caught[other_starts], HALVINGS));
        sheet_text(&table, pool_format(memory, "%d: %s", LEAST_CAUGHT,
                                       met_or_missed(caught[other_starts] >= LEAST_CAUGHT)));
    }
    sheet_print_plain(&table, stdout);
}
