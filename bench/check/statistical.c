/* Tests each solver and problem for a worsening over its seeds. The rank-sum test sees a shift of
 * the whole sample. The signed-rank test pairs the runs of each seed, and so also sees a small loss
 * among very different starts. The lesser p is doubled, and Holm's procedure holds these tests to
 * one half of FALSE_ALARMS. The other half is shared by one test of each solver's problems
 * together.
 */
#include "bench/check/findings.h"
#include "bench/check/permutation.h"
#include "bench/report/statistics.h"
#include "common/name_index.h"
#include "common/numerals.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>
#include <strings.h>

enum { TESTS_OF_A_SAMPLE = 2, HALVES = 2 };

typedef struct samples {
    LIST_OF(baseline) of; /* in the order of the seeds */
    baseline firsts;      /* one row for each, with the seed 0 */
    LIST_OF(size_t) first_places;
} samples;

static int by_seed(const void *left, const void *right) {
    const baseline_row *a = left, *b = right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static samples samples_of(arena *memory, const baseline *rows) {
    name_index names = {0};
    samples s = {0};
    for (size_t k = 0; k < rows->count; k++) {
        baseline_row row = rows->items[k];
        const char *name = pool_format(memory, "%s\n%lld\n%s\n%s\n%s", row.problem,
                                       (long long)row.n, row.solver, row.group, row.limits);
        const size_t place = name_intern(memory, &names, name);
        if (place >= s.of.count) {
            APPEND(memory, s.of, (baseline){0});
            APPEND(memory, s.first_places, k);
            APPEND(memory, s.firsts, row);
            s.firsts.items[place].seed = 0;
        }
        APPEND(memory, s.of.items[place], row);
    }
    /* A run that is listed twice is no second observation. */
    for (baseline *own = s.of.items; own < s.of.items + s.of.count; own++) {
        qsort(own->items, own->count, sizeof *own->items, by_seed);
        size_t kept = 1;
        for (size_t k = 1; k < own->count; k++)
            if (own->items[k].seed != own->items[kept - 1].seed)
                own->items[kept++] = own->items[k];
        own->count = kept;
    }
    return s;
}

typedef struct matching {
    samples old, now;
    plan firsts;
    finding_list findings; /* the first ones in the order of `now` */
} matching;

static matching match_samples(const baseline *rows, const plan *p) {
    const baseline fresh = baseline_of(p);
    matching m = {
        samples_of(p->memory, rows), samples_of(p->memory, &fresh), {.memory = p->memory}, {0}};
    for (size_t k = 0; k < m.now.of.count; k++) {
        APPEND(p->memory, m.firsts.runs, p->runs.items[m.now.first_places.items[k]]);
        m.firsts.runs.items[k].seed = 0;
    }
    m.findings =
        baseline_compare(&m.old.firsts, &m.firsts, (check_rules){.cost_tolerance = INFINITY});
    return m;
}

/* NULL if the sample has none under its limits. */
static const baseline *counterpart(const matching *m, size_t sample) {
    const finding *f = &m->findings.items[sample];
    return f->kind < OTHER_LIMITS ? &m->old.of.items[f->before - m->old.firsts.items] : NULL;
}

static bool have_same_seeds(const baseline *a, const baseline *b) {
    for (size_t k = 0; k < a->count && a->count == b->count; k++)
        if (a->items[k].seed != b->items[k].seed)
            return false;
    return a->count == b->count;
}

/* The samples of one solver that have the same seeds. */
typedef struct pool {
    size_t first;
    rank_table ranks;
    double total_effect;
} pool;
typedef LIST_OF(pool) pool_list;

/* That of a sample which has a counterpart. */
static pool *pool_of(const matching *m, size_t sample, pool_list *pools) {
    const baseline *old = counterpart(m, sample), *now = &m->now.of.items[sample];
    for (size_t k = 0; k < pools->count; k++) {
        const baseline *other = &m->now.of.items[pools->items[k].first];
        if (strcmp(other->items->solver, now->items->solver) == 0 && have_same_seeds(other, now) &&
            have_same_seeds(counterpart(m, pools->items[k].first), old))
            return &pools->items[k];
    }
    APPEND(m->firsts.memory, *pools,
           (pool){sample, {old->count, now->count, {0}, have_same_seeds(old, now)}, 0});
    return &pools->items[pools->count - 1];
}

/* The adjusted p of a lone rank-sum test, when every new run is worse than every old one. */
static double least_p(size_t old, size_t now) {
    double p = HALVES * TESTS_OF_A_SAMPLE;
    for (size_t k = 1; k <= now; k++)
        p *= (double)k / (double)(old + k);
    return p;
}

bool baseline_has_power(const baseline *rows, const plan *p, check_rules rules, fault *why) {
    const matching m = match_samples(rows, p);
    const double tests = (double)m.now.of.count * (isinf(rules.cost_tolerance) ? 1 : 1 + COSTS);
    size_t needed = 1;
    while (tests * least_p(needed, needed) > FALSE_ALARMS)
        needed++;
    for (size_t k = 0; k < m.now.of.count; k++) {
        const baseline *old = counterpart(&m, k), *now = &m.now.of.items[k];
        if (old && tests * least_p(old->count, now->count) > FALSE_ALARMS)
            return fail(why,
                        "there are too few seeds to detect anything: %s on %s has %zu in the "
                        "campaign and %zu in the baseline, but "
                        "%.0f tests need %zu on each side. Set seeds = %zu or more, and record the "
                        "baseline with --update",
                        now->items->solver, now->items->problem, now->count, old->count, tests,
                        needed, needed);
    }
    return true;
}

/* `values` holds the old sample and then the new one. Higher is worse. */
typedef struct observations {
    const baseline *old, *now;
    double *values;
} observations;

static const baseline_row *row_at(const observations *o, size_t k) {
    return k < o->old->count ? &o->old->items[k] : &o->now->items[k - o->old->count];
}

typedef struct evidence {
    double worse, better; /* one-sided p */
    double effect;        /* the chance that a new run is worse than an old one; ties count half */
} evidence;

static evidence weigh(arena *scratch, const observations *o) {
    const size_t old = o->old->count, count = old + o->now->count;
    double *ranks = NEW(scratch, double, count), *differences = NEW(scratch, double, old);
    rank_values(count, o->values, ranks);
    size_t pairs = 0;
    for (size_t i = 0, k = old; i < old && k < count;) {
        const int order = by_seed(row_at(o, i), row_at(o, k));
        if (order == 0)
            differences[pairs++] = ranks[k] - ranks[i];
        i += order <= 0;
        k += order >= 0;
    }
    const rank_sum_test apart = mann_whitney(old, o->now->count, ranks);
    const signed_rank_test paired = wilcoxon(pairs, differences);
    const double worse =
                     lesser(apart.effect > 0.5 ? apart.p : 1, paired.effect > 0 ? paired.p / 2 : 1),
                 better =
                     lesser(apart.effect < 0.5 ? apart.p : 1, paired.effect < 0 ? paired.p / 2 : 1);
    return (evidence){lesser(1, TESTS_OF_A_SAMPLE * worse), lesser(1, TESTS_OF_A_SAMPLE * better),
                      apart.effect};
}

/* Where a fall without limit was noticed means nothing, and no value is the worst. */
static double loss_of(const baseline_row *row, bool maximises) {
    return strcasecmp(row->status, "unbounded") == 0 ? -INFINITY
           : isnan(row->f)                           ? INFINITY
                                                     : in_sense(maximises, row->f);
}

static const char *median_words(arena *memory, const double *losses, size_t count, bool maximises) {
    const number_list copy = {memcpy(NEW(memory, double, count), losses, count * sizeof *losses),
                              count};
    return pool_format(memory, "%s",
                       rounded_numeral(in_sense(maximises, quantile(copy, 0.5)), 10).text);
}

/* Sets the finding's effect, and its kind to UNCHANGED or BY_CHANCE. */
static evidence weigh_values(arena *memory, const observations *o, double tolerance, finding *f) {
    const size_t old = o->old->count, count = old + o->now->count;
    const bool maximises = f->now->maximises != 0;
    for (size_t k = 0; k < count; k++)
        o->values[k] = loss_of(row_at(o, k), maximises);
    const bool is_unchanged =
        count == 2 * old && memcmp(o->values, o->values + old, old * sizeof *o->values) == 0;
    f->kind = is_unchanged ? UNCHANGED : BY_CHANCE;
    f->effect = pool_format(memory, "median old %s, new %s",
                            median_words(memory, o->values, old, maximises),
                            median_words(memory, o->values + old, o->now->count, maximises));
    size_t *order = NEW(memory, size_t, count);
    gsl_sort_index(order, o->values, 1, count);
    for (size_t k = 1; k < count; k++)
        if (are_equal_within(o->values[order[k - 1]], o->values[order[k]], tolerance))
            o->values[order[k]] = o->values[order[k - 1]];
    return weigh(memory, o);
}

/* Notes a rise of the mean. Returns the p of one beyond the tolerance, or NaN if none is tested. */
static double weigh_cost(arena *memory, const observations *o, size_t which, double tolerance,
                         finding *f) {
    const size_t old = o->old->count, count = old + o->now->count;
    double totals[2] = {0, 0};
    for (size_t k = 0; k < count; k++) {
        const double cost = cost_of(row_at(o, k), which);
        totals[k >= old] += cost;
        o->values[k] = k < old ? (1 + tolerance) * cost : cost;
    }
    note_cost(memory, f, which, totals[0] / (double)old, totals[1] / (double)o->now->count);
    return isinf(tolerance) || isnan(totals[0] + totals[1]) ? NAN : weigh(memory, o).worse;
}

/* A run that was lost fails the check, whatever the others show. */
static void note_failures(arena *memory, const baseline *now, finding *f) {
    for (const baseline_row *row = now->items; row < now->items + now->count; row++)
        if (isnan(row->f) && !status_excuses_value(row->status)) {
            f->kind = WORSENED;
            f->effect = pool_format(memory, "seed %lld has no value (%s); %s", (long long)row->seed,
                                    row->status, f->effect);
            return;
        }
}

/* A sample's tests: that of its values, and those of its costs. */
enum { OF_VALUES, OF_COSTS, TESTS = OF_COSTS + COSTS };

typedef struct test_results {
    double *worse, *better; /* p: TESTS for each sample, and one; NaN where none was made */
    double *effects;
    pool_list pools;
} test_results;

static void test_sample(const matching *m, size_t k, check_rules rules, test_results *t) {
    arena *memory = m->firsts.memory;
    finding *f = &m->findings.items[k];
    const baseline *old = counterpart(m, k), *now = &m->now.of.items[k];
    const size_t count = old->count + now->count;
    const observations o = {old, now, NEW(memory, double, count)};
    const evidence found = weigh_values(memory, &o, rules.tolerance, f);
    t->worse[TESTS * k + OF_VALUES] = HALVES * found.worse;
    t->effects[k] = found.effect;
    t->better[k] = HALVES * found.better;
    double *ranks = NEW(memory, double, count);
    rank_values(count, o.values, ranks);
    pool *together = pool_of(m, k, &t->pools);
    APPEND(memory, together->ranks.of, ranks);
    together->total_effect += found.effect;
    f->cost_rise = NULL;
    for (size_t which = 0; which < COSTS; which++)
        t->worse[TESTS * k + OF_COSTS + which] =
            HALVES * weigh_cost(memory, &o, which, rules.cost_tolerance, f);
}

static void judge_sample(const matching *m, size_t k, const test_results *t) {
    arena *memory = m->firsts.memory;
    finding *f = &m->findings.items[k];
    const double *p = t->worse + TESTS * k;
    f->kind = p[OF_VALUES] <= FALSE_ALARMS   ? WORSENED
              : t->better[k] <= FALSE_ALARMS ? IMPROVED
                                             : f->kind;
    note_failures(memory, &m->now.of.items[k], f);
    f->effect = pool_format(memory, "%s; effect %.2f, adjusted p %.2g", f->effect, t->effects[k],
                            lesser(p[OF_VALUES], t->better[k]));
    for (size_t which = 0; which < COSTS; which++)
        f->is_too_costly |= p[OF_COSTS + which] <= FALSE_ALARMS;
    f->fails = f->kind == WORSENED || f->is_too_costly;
}

static void judge_pool(matching *m, const pool *own, size_t pools) {
    arena *memory = m->firsts.memory;
    const size_t problems = own->ranks.of.count;
    const double share = HALVES * (double)pools,
                 p = problems > 1 ? share * permutation_test(&own->ranks, FALSE_ALARMS / share) : 1;
    if (p > FALSE_ALARMS)
        return;
    const finding found = {
        .now = m->findings.items[own->first].now,
        .kind = WORSENED,
        .is_pool = true,
        .fails = true,
        .effect =
            pool_format(memory, "over %zu problems together; mean effect %.2f, adjusted p %.2g",
                        problems, own->total_effect / (double)problems, p)};
    APPEND(memory, m->findings, found);
}

finding_list baseline_test(const baseline *rows, const plan *p, check_rules rules) {
    arena *memory = p->memory;
    matching m = match_samples(rows, p);
    const size_t count = m.now.of.count;
    test_results t = {NEW(memory, double, (TESTS * count)),
                      NEW(memory, double, count),
                      NEW(memory, double, count),
                      {0}};
    fill_numbers(TESTS * count, NAN, t.worse);
    fill_numbers(count, NAN, t.better);
    for (size_t k = 0; k < count; k++)
        if (counterpart(&m, k))
            test_sample(&m, k, rules, &t);
    holm_adjust(TESTS * count, t.worse);
    holm_adjust(count, t.better);
    for (size_t k = 0; k < count; k++)
        if (counterpart(&m, k))
            judge_sample(&m, k, &t);
    for (size_t k = 0; k < t.pools.count; k++)
        judge_pool(&m, &t.pools.items[k], t.pools.count);
    return m.findings;
}
