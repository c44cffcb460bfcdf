/* fusion against its targets and against the peers: one core, random starts and shifts. */
#include "bench/tools/speed/speed.h"

enum { SEEDS = 11 };

static run_sample race(arena *memory, const char *problem, size_t n, const char *solver, int seeds,
                       double seconds, double target) {
    plan *p = NEW(memory, plan, 1);
    *p = tool_run(memory, 1,
                  pool_format(memory,
                              "start = random\nshift = random\nproblems = %s\nn = %zu\nsolvers = "
                              "%s\nseeds = %d\nmax_time = %.6f\ntarget = %.17g\n",
                              problem, n, solver, seeds, seconds,
                              isnan(target) ? -INFINITY : target));
    return all_runs(p);
}

static double goal_of(const test_problem *entry, size_t n) {
    const double minimum = catalogue_minimum(entry, n),
                 tolerance = strcmp(entry->name, "salomon") == 0 ? 1e-4 : 1e-6;
    return minimum + tolerance * (minimum == 0 ? 1 : fabs(minimum));
}

static int count_reaching(const run_sample *runs, double goal) {
    int count = 0;
    for (size_t k = 0; k < runs->count; k++)
        count += run_reaches(runs->items[k], goal, 0);
    return count;
}

static void add_minimum(sheet *table, const test_problem *entry, size_t n, double seconds,
                        int needed) {
    const double goal = goal_of(entry, n);
    const run_sample runs = race(table->memory, entry->name, n, "fusion", SEEDS, seconds, goal);
    sheet_text(table, entry->name);
    sheet_measure(table, (double)n, 10);
    sheet_measure(table, count_reaching(&runs, goal), 10);
    sheet_measure(table, sample_quantile(&runs, SECONDS, 0.5), 2);
    sheet_measure(table, sample_quantile(&runs, SECONDS, 1), 2);
    sheet_text(table, pool_format(table->memory, "%d in %g s: %s", needed, seconds,
                                  met_or_missed(count_reaching(&runs, goal) >= needed)));
}

SPEED_PART(fusion, 50) {
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "problem", "n", "seeds of 11 at the minimum", "median s", "slowest s",
                  "target", NULL);
    for (size_t k = 0; catalogue_at(k); k++) {
        const test_problem *entry = catalogue_at(k);
        if (entry->draw)
            continue; /* not one of the papers' problems */
        if (entry->n)
            add_minimum(&table, entry, entry->n, 1, SEEDS - 1);
        else if (!isnan(catalogue_minimum(entry, LARGE_N)))
            add_minimum(&table, entry, LARGE_N, 2, SEEDS);
        else
            for (size_t n = 5; n <= 10 && entry->minimum_at; n += 5)
                add_minimum(&table, entry, n, 1, SEEDS);
    }
    sheet_print_plain(&table, stdout);
    const run_sample runs = race(memory, "epistatic-michalewicz", LARGE_N, "fusion", 5, 5, NAN);
    const double worst = sample_quantile(&runs, VALUE, 1);
    printf("epistatic-michalewicz, n = 9000, 5 s, 5 seeds: median %.1f, worst %.1f. Target -8880: "
           "%s; aim -8950: %s\n",
           sample_quantile(&runs, VALUE, 0.5), worst, met_or_missed(worst <= -8880),
           met_or_missed(worst <= -8950));
}

/* The baselines of the campaign frank-wolfe, each restarted until it has the minimum or no time. */
SPEED_PART(restarted, 54) {
    enum { RESTARTED_SEEDS = 3, SECONDS_EACH = 10 };
    static const char *const solvers[] = {"fusion",
                                          "fw:step=open-loop,restart=random",
                                          "fw:step=short,restart=random",
                                          "fw:step=adaptive,restart=random",
                                          "fw:step=secant,restart=random",
                                          "away-fw:step=secant,restart=random",
                                          "pairwise-fw:step=secant,restart=random",
                                          "bpcg:restart=random",
                                          "bpcg:lazy=on,restart=random"};
    static const struct {
        const char *name;
        size_t n;
    } problems[] = {{"planted-clique", 900}, {"graph-matching", 900}, {"graph-matching", 8100}};
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "problem", "n", "solver", "seeds of 3 at the minimum", "median f",
                  "median s", NULL);
    for (size_t p = 0; p < COUNT_OF(problems); p++) {
        size_t paper = 0;
        const double goal = goal_of(catalogue_find(problems[p].name, &paper), problems[p].n);
        for (size_t k = 0; k < COUNT_OF(solvers); k++) {
            const run_sample runs = race(memory, problems[p].name, problems[p].n, solvers[k],
                                         RESTARTED_SEEDS, SECONDS_EACH, goal);
            sheet_text(&table, problems[p].name);
            sheet_measure(&table, (double)problems[p].n, 10);
            sheet_text(&table, solvers[k]);
            sheet_measure(&table, count_reaching(&runs, goal), 10);
            sheet_measure(&table, sample_quantile(&runs, VALUE, 0.5), 4);
            sheet_measure(&table, sample_quantile(&runs, SECONDS, 0.5), 2);
        }
    }
    sheet_print_plain(&table, stdout);
}

static void add_contender(sheet *table, const planned_run *run, const char *verdict) {
    const bool has_value = !isnan(run->result.f);
    sheet_text(table, run->problem);
    sheet_text(table, run->solver);
    sheet_text(table, wb_status_name(run->result.status));
    sheet_measure(table, run->result.f, 10);
    sheet_measure(table, has_value ? run->result.seconds : NAN, 2);
    sheet_text(table, verdict);
}

/* On a convex problem fusion should need a fifth of a peer's time. On the others it should be
 * lower than a peer that has ten times as long, or at the minimum sooner. */
static void race_peers(sheet *table, const test_problem *entry) {
    static const char *const peers[] = {"ip:restart=random", "nlopt-lbfgs:restart=random",
                                        "nlopt-slsqp:restart=random", "nlopt-mlsl"};
    const bool is_convex =
        strcmp(entry->name, "neumaier3") == 0 || strcmp(entry->name, "servomotor") == 0;
    const double goal = goal_of(entry, LARGE_N);
    const planned_run *ours =
        race(table->memory, entry->name, LARGE_N, "fusion", 1, 1, goal).items[0];
    const double peer_seconds = is_convex ? 20 : greater(1, 10 * ours->result.seconds);
    add_contender(table, ours, "");
    add_contender(table,
                  race(table->memory, entry->name, LARGE_N, "fusion:terms=off", 1,
                       greater(ours->result.seconds, 1), goal)
                      .items[0],
                  "");
    for (size_t k = 0; k < COUNT_OF(peers); k++) {
        const planned_run *peer =
            race(table->memory, entry->name, LARGE_N, peers[k], 1, peer_seconds, goal).items[0];
        const double ratio = peer->result.seconds / ours->result.seconds;
        if (peer->result.status == WB_SKIPPED)
            add_contender(table, peer, peer->result.message);
        else if (run_reaches(peer, goal, 0))
            add_contender(table, peer,
                          pool_format(table->memory, "takes %.1fx: %s", ratio,
                                      met_or_missed(run_reaches(ours, goal, 0) &&
                                                    ratio >= (is_convex ? 5 : 1))));
        else
            add_contender(table, peer,
                          pool_format(table->memory, "ends higher: %s",
                                      met_or_missed(run_loss(ours) < run_loss(peer))));
    }
}

SPEED_PART(peers, 60) {
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "n = 9000", "solver", "status", "f", "seconds", "target", NULL);
    for (const test_problem *ladder = ladder_problems; ladder->name; ladder++)
        race_peers(&table, ladder);
    sheet_print_plain(&table, stdout);
}
