#include "bench/report/comparison/sweep.h"

#include "bench/report/comparison/goal.h"
#include "bench/report/provenance.h"

static const planned_run *any_run(const contest *c, size_t solver) {
    for (size_t k = 0; k < c->cases.count; k++)
        if (case_is_taken_by(&c->cases.items[k], solver))
            return c->cases.items[k].by_solver[solver].items[0];
    return NULL;
}

/* Release 1.0.0 kept no roster, but it had no labels either. */
static const char *method_of(arena *memory, const solver_roster *roster, const planned_run *run) {
    const roster_entry *entry = roster_find(roster, run->solver);
    return entry ? entry->method : pool_copy(memory, run->solver, strcspn(run->solver, ":"));
}

/* Whether b sets each option that a sets, and with `by_value` to the same value. */
static bool is_within(const pair_list *a, const pair_list *b, bool by_value) {
    for (size_t k = 0; k < a->count; k++) {
        const char *own = pairs_find(a, a->items[k].key), *other = pairs_find(b, a->items[k].key);
        if (own && (!other || (by_value && strcmp(own, other) != 0)))
            return false;
    }
    return true;
}

static void join(arena *memory, sweep_list *groups, const char *method, sweep_setting own) {
    size_t k = 0;
    for (; k < groups->count; k++) {
        const pair_list *theirs = &groups->items[k].settings.items[0].options;
        if (strcmp(groups->items[k].method, method) == 0 &&
            is_within(theirs, &own.options, false) && is_within(&own.options, theirs, false))
            break;
    }
    if (k == groups->count)
        APPEND(memory, *groups, (option_sweep){.method = method});
    option_sweep *sweep = &groups->items[k];
    for (size_t s = 0; s < sweep->settings.count; s++)
        if (is_within(&own.options, &sweep->settings.items[s].options, true))
            return;
    APPEND(memory, sweep->settings, own);
}

static void list_varied(arena *memory, option_sweep *sweep) {
    const pair_list *first = &sweep->settings.items[0].options;
    for (size_t k = 0; k < first->count; k++)
        for (size_t s = 1; s < sweep->settings.count; s++)
            if (!is_within(&(pair_list){&first->items[k], 1}, &sweep->settings.items[s].options,
                           true))
                word_intern(memory, &sweep->varied, first->items[k].key);
}

static bool is_run_by_all(const option_sweep *sweep, const contest_case *own, int64_t seed) {
    for (size_t s = 0; s < sweep->settings.count; s++) {
        const planned_run *run = case_run(own, sweep->settings.items[s].solver, seed);
        if (!run || run->result.status == WB_SKIPPED)
            return false;
    }
    return true;
}

static void list_seeds(arena *memory, const contest *c, option_sweep *sweep) {
    number_list all = {0};
    for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++)
        for (size_t k = 0; k < own->seeds.count; k++)
            if (is_run_by_all(sweep, own, own->seeds.items[k]->seed))
                APPEND(memory, all, (double)own->seeds.items[k]->seed);
    sort_numbers(all);
    for (size_t k = 0; k < all.count; k++)
        if (k == 0 || all.items[k] != all.items[k - 1])
            APPEND(memory, sweep->seeds, all.items[k]);
    sweep->choosing = (sweep->seeds.count + 1) / 2;
}

static void rank_trial(const option_sweep *sweep, const contest_case *own, int64_t seed,
                       const contest_costs *costs, seed_part part) {
    arena scratch = {0};
    const size_t count = sweep->settings.count;
    double *scores = NEW(&scratch, double, count), *ranks = NEW(&scratch, double, count);
    for (size_t s = 0; s < count; s++)
        scores[s] = case_score(own, case_run(own, sweep->settings.items[s].solver, seed));
    case_level_ties(own, count, scores);
    rank_values(count, scores, ranks);
    for (size_t s = 0; s < count; s++) {
        const planned_run *run = case_run(own, sweep->settings.items[s].solver, seed);
        const bool is_solved = case_is_solved_by(own, run);
        /* Negative, and so before every rank by value; and the lower, the cheaper. */
        scores[s] = is_solved ? -1 / costs_of(costs, run).to_goal : ranks[s];
        sweep->settings.items[s].success[part] += is_solved;
    }
    rank_values(count, scores, ranks);
    for (size_t s = 0; s < count; s++)
        sweep->settings.items[s].mean_rank[part] += ranks[s];
    arena_free(&scratch);
}

static void average(double sums[SEED_PARTS], const double trials[SEED_PARTS]) {
    sums[ALL_SEEDS] = sums[CHOOSING] + sums[HELD_OUT];
    for (size_t part = 0; part < SEED_PARTS; part++)
        sums[part] = trials[part] > 0 ? sums[part] / trials[part] : NAN;
}

static void rank_settings(const contest *c, const contest_costs *costs, const option_sweep *sweep) {
    double trials[SEED_PARTS] = {0};
    for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++)
        for (size_t k = 0; k < own->seeds.count; k++) {
            const int64_t seed = own->seeds.items[k]->seed;
            if (!is_run_by_all(sweep, own, seed))
                continue;
            const seed_part part =
                (double)seed <= sweep->seeds.items[sweep->choosing - 1] ? CHOOSING : HELD_OUT;
            rank_trial(sweep, own, seed, costs, part);
            trials[part]++;
            trials[ALL_SEEDS]++;
        }
    for (size_t s = 0; s < sweep->settings.count; s++) {
        average(sweep->settings.items[s].mean_rank, trials);
        average(sweep->settings.items[s].success, trials);
    }
}

sweep_list sweeps_find(const report *r, const contest *c, const contest_costs *costs) {
    const solver_roster roster = report_roster(r);
    sweep_list groups = {0}, sweeps = {0};
    for (size_t s = 0; s < c->solvers.count; s++) {
        const planned_run *run = any_run(c, s);
        if (run && *run->options)
            join(r->memory, &groups, method_of(r->memory, &roster, run),
                 (sweep_setting){.solver = s, .options = pairs_split(r->memory, run->options)});
    }
    for (size_t k = 0; k < groups.count; k++) {
        option_sweep *sweep = &groups.items[k];
        list_varied(r->memory, sweep);
        if (sweep->varied.count > 0)
            list_seeds(r->memory, c, sweep);
        if (sweep->seeds.count == 0)
            continue;
        rank_settings(c, costs, sweep);
        APPEND(r->memory, sweeps, *sweep);
    }
    return sweeps;
}

const sweep_setting *sweep_best(const option_sweep *sweep, seed_part part) {
    const sweep_setting *best = sweep->settings.items;
    for (size_t s = 1; s < sweep->settings.count; s++)
        if (sweep->settings.items[s].mean_rank[part] < best->mean_rank[part])
            best = &sweep->settings.items[s];
    return best;
}

size_t sweep_place(const option_sweep *sweep, const sweep_setting *own, seed_part part) {
    size_t place = 1;
    for (size_t s = 0; s < sweep->settings.count; s++)
        place += sweep->settings.items[s].mean_rank[part] < own->mean_rank[part];
    return place;
}

bool sweep_has_solver(const option_sweep *sweep, size_t solver) {
    for (size_t s = 0; s < sweep->settings.count; s++)
        if (sweep->settings.items[s].solver == solver)
            return true;
    return false;
}
