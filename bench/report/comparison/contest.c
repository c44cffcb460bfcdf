#include "bench/report/comparison/contest.h"

#include "bench/report/comparison/goal.h"
#include "common/name_index.h"

#include <stdlib.h>

static int by_seed(const void *left, const void *right) {
    const planned_run *a = *(const planned_run *const *)left,
                      *b = *(const planned_run *const *)right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static const planned_run *find_seed(const run_sample *runs, int64_t seed) {
    size_t low = 0, high = runs->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (runs->items[middle]->seed < seed)
            low = middle + 1;
        else
            high = middle;
    }
    return low < runs->count && runs->items[low]->seed == seed ? runs->items[low] : NULL;
}

const planned_run *case_run(const contest_case *c, size_t solver, int64_t seed) {
    return find_seed(&c->by_solver[solver], seed);
}

bool case_is_taken_by(const contest_case *c, size_t solver) {
    return c->by_solver[solver].count > 0 && !sample_is_skipped(&c->by_solver[solver]);
}

const char *case_title(arena *memory, const contest_case *c) {
    return pool_format(memory, "%s, n = %lld", c->name, (long long)c->first->n);
}

/* Sorts the runs, and keeps one of each seed that is not among `unwanted`. */
static void sift(run_sample *runs, const run_sample *unwanted) {
    size_t kept = 0;
    if (runs->count > 1)
        qsort(runs->items, runs->count, sizeof(const planned_run *), by_seed);
    for (size_t k = 0; k < runs->count; k++) {
        const int64_t seed = runs->items[k]->seed;
        if (!find_seed(unwanted, seed) && (kept == 0 || runs->items[kept - 1]->seed != seed))
            runs->items[kept++] = runs->items[k];
    }
    runs->count = kept;
}

/* Returns how many runs are left. */
static size_t keep_finished_seeds(arena *memory, contest_case *own, size_t solvers) {
    run_sample missing = {0};
    for (size_t k = 0; k < own->seeds.count; k++)
        if (!own->seeds.items[k]->is_done)
            APPEND(memory, missing, own->seeds.items[k]);
    sift(&missing, &(run_sample){0});
    sift(&own->seeds, &missing);
    size_t count = 0;
    for (size_t s = 0; s < solvers; s++) {
        sift(&own->by_solver[s], &missing);
        count += own->by_solver[s].count;
    }
    return count;
}

/* Adds the section to each name that several cases have, or with `by_limits` the limits. */
static void tell_cases_apart(arena *memory, const contest *c, bool by_limits) {
    name_index titles = {0};
    size_t *title = NEW(memory, size_t, c->cases.count),
           *uses = NEW(memory, size_t, c->cases.count);
    for (size_t k = 0; k < c->cases.count; k++) {
        title[k] = name_intern(memory, &titles, case_title(memory, &c->cases.items[k]));
        uses[title[k]]++;
    }
    for (size_t k = 0; k < c->cases.count; k++) {
        contest_case *own = &c->cases.items[k];
        if (uses[title[k]] > 1)
            own->name = pool_format(memory, "%s [%s]", own->first->problem,
                                    by_limits ? limits_of(memory, own->first) : own->first->group);
    }
}

static void gather_cases(const plan *p, contest *c) {
    name_index keys = {0}, solvers = {0};
    for (size_t k = 0; k < p->runs.count; k++)
        name_intern(p->memory, &solvers, p->runs.items[k].solver);
    c->solvers = solvers.names;
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++) {
        const size_t place =
            name_intern(p->memory, &keys,
                        pool_format(p->memory, "%s\n%s\n%s\n%lld %lld %lld %lld %a %a",
                                    run->problem, run->start, run->shift, (long long)run->n,
                                    (long long)run->max_iter, (long long)run->max_evals,
                                    (long long)run->max_oracle_calls, run->max_time, run->target));
        if (place >= c->cases.count)
            APPEND(p->memory, c->cases,
                   (contest_case){.first = run,
                                  .name = run->problem,
                                  .by_solver = NEW(p->memory, run_sample, c->solvers.count)});
        contest_case *own = &c->cases.items[place];
        const size_t solver = name_find(&solvers, run->solver);
        APPEND(p->memory, own->by_solver[solver], run);
        APPEND(p->memory, own->seeds, run);
    }
}

contest contest_arrange(const report *r) {
    contest c = {0};
    gather_cases(r->p, &c);
    tell_cases_apart(r->memory, &c, false);
    tell_cases_apart(r->memory, &c, true);
    size_t kept = 0;
    for (size_t k = 0; k < c.cases.count; k++) {
        contest_case own = c.cases.items[k];
        c.runs += keep_finished_seeds(r->memory, &own, c.solvers.count);
        if (own.seeds.count == 0)
            continue;
        goal_set(r, &own, c.solvers.count);
        c.cases.items[kept++] = own;
    }
    c.cases.count = kept;
    return c;
}
