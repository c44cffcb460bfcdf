#include "bench/report/papers/claims.h"

const char *const bearing_names[BEARINGS] = {"for", "tie at the minimum", "tie or mixed",
                                             "against"};
const char *const claim_verdict_names[] = {"holds", "in-part", "not-shown", "fails"};

#define CONTROL "our control; not claimed by the paper"
#define FIXED_SIZE "1 2 3 4 5 6 7 8 9 10 11"

static const claim claims[] = {
    {"sprgb-2018", "sprgb", ENDS_LOWER, FIXED_SIZE, 0, "lower", "SPRGB ends lower than RGB.",
     "section 5.2.1"},
    {"sprgb-2018", "sprgb", BEATS_RESTARTS, FIXED_SIZE, 0, "control",
     "SPRGB ends lower than RGB with random restarts, on equal evaluations.", CONTROL},
    {"sprgb-2018", "sprgb", REACHES_MINIMUM, FIXED_SIZE, 0, "global",
     "SPRGB reaches the global minimum of all 11 of its small problems.", "section 5.2.1"},
    {"sprgb-2018", "cgb", MISSES_MINIMUM, "4 6 9 10 11", 0, "fw-misses",
     "Frank-Wolfe misses the global minimum of hs112, levy-montalvo, transportation and both "
     "antennas.",
     "section 5.2.1"},
    {"sprgb-2018", "ip", MISSES_MINIMUM, "9", 0, "ip-misses",
     "The interior-point method misses the global minimum of transportation.", "section 5.2.1"},
    {"sprgb-2018", "sprgb", REACHES_MINIMUM, "12 13 14", 0, "global-large",
     "SPRGB is effective on large problems, up to n = 9000, which we take to mean that it reaches "
     "their global minimum.",
     "abstract, section 5.2.2"},

    {"spfw-2020", "spfw", ENDS_LOWER, NULL, 0, "lower", "SPFW ends lower than FW.",
     "section 5.2, conclusion"},
    {"spfw-2020", "spfw", BEATS_RESTARTS, NULL, 0, "control",
     "SPFW ends lower than FW with random restarts, on equal evaluations.", CONTROL},
    {"spfw-2020", "spfw", REACHES_MINIMUM, NULL, 0, "global", "SPFW reaches the global minimum.",
     "abstract, conclusion"},
    {"spfw-2020", "spfw", REACHES_IN_COUNT, NULL, 0, "global-in-count",
     "SPFW reaches the global minimum in few iterations: the published count.", "section 5.2"},

    {"rpcgb-2023", "rpcgb", ENDS_LOWER, NULL, 0, "lower", "RPCGB ends lower than CGB.",
     "section 5"},
    {"rpcgb-2023", "rpcgb", BEATS_RESTARTS, NULL, 0, "control",
     "RPCGB ends lower than CGB with random restarts, on equal evaluations.", CONTROL},
    {"rpcgb-2023", "rpcgb", ARRIVES_SOONER, NULL, 0, "sooner",
     "RPCGB needs fewer iterations than CGB: it gets to CGB's final value sooner.", "section 5"},
    {"rpcgb-2023", "rpcgb", REACHES_MINIMUM, NULL, 0, "global",
     "RPCGB reaches the global minimum in every case.", "section 5, conclusion"},
    {"rpcgb-2023", "rpcgb", REACHES_MINIMUM, NULL, LARGEST_N, "global-9000",
     "RPCGB reaches the global minimum at n = 9000.", "abstract, section 5"},
};

/* The runs that each test sets against each other. */
static const run_purpose own_runs[] = {
    [ENDS_LOWER] = FOR_VERDICT,     [BEATS_RESTARTS] = FOR_BUDGET,
    [ARRIVES_SOONER] = FOR_VERDICT, [REACHES_MINIMUM] = FOR_VERDICT,
    [REACHES_IN_COUNT] = FOR_COUNT, [MISSES_MINIMUM] = FOR_VERDICT};
static const run_purpose rival_runs[] = {
    [ENDS_LOWER] = FOR_PLAIN, [BEATS_RESTARTS] = FOR_CONTROL, [ARRIVES_SOONER] = FOR_PLAIN};

bool claim_is_universal(const claim *c) {
    return strstr(c->statement, " every ") || strstr(c->statement, " all ");
}

size_t count_bearings(const size_t counts[BEARINGS]) {
    return counts[SUPPORTS] + counts[TIES_AT_MINIMUM] + counts[TIES] + counts[OPPOSES];
}

/* Where the minimum is unknown, a run that ends above another's value has missed it. */
static double lowest_known(const plan *p, const judged_row *row) {
    if (!isnan(row->optimum))
        return row->optimum;
    double lowest = INFINITY;
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++)
        if (run->n == row->printed->n && strcmp(run->problem, row->printed->problem) == 0)
            lowest = lesser(lowest, run_loss(run));
    return lowest;
}

static bearing weigh(claim_test test, double own, double other, double minimum) {
    const bool is_at_minimum = own <= minimum + value_tolerance(minimum);
    if (!is_paired(test))
        return is_at_minimum == (test != MISSES_MINIMUM) ? SUPPORTS : OPPOSES;
    if (fabs(own - other) > (test == ARRIVES_SOONER ? 0 : value_tolerance(other)))
        return own < other ? SUPPORTS : OPPOSES;
    return is_at_minimum && test != ARRIVES_SOONER ? TIES_AT_MINIMUM : TIES;
}

/* The first iteration at which the run is as low as `goal`; INFINITY if it never is. */
static double arrival(const report *r, const planned_run *run, double goal) {
    arena scratch = {0};
    const trace points = report_trace(r, &scratch, run);
    double iteration = INFINITY;
    for (size_t k = points.count; k-- > 0 && points.items[k].f <= goal + value_tolerance(goal);)
        iteration = points.items[k].iteration;
    arena_free(&scratch);
    return iteration;
}

/* Two medians can differ the other way from nearly every pair, so the pairs decide. */
static bearing majority(const size_t pairs[BEARINGS]) {
    for (bearing b = SUPPORTS; b < BEARINGS; b++)
        if (2 * pairs[b] > count_bearings(pairs))
            return b;
    return TIES;
}

static row_evidence weigh_row(const report *r, claim_test test, const judged_row *row,
                              const run_sample *own, const run_sample *rival) {
    const double minimum = lowest_known(r->p, row);
    row_evidence found = {.row = row};
    number_list owns = {0}, others = {0};
    for (size_t k = 0; k < own->count; k++) {
        /* A rival with nothing random in it ran once, and meets every seed. */
        const planned_run *partner = rival ? rival->items[k % rival->count] : NULL;
        double mine = run_loss(own->items[k]), other = partner ? run_loss(partner) : minimum;
        if (partner && test == ARRIVES_SOONER) {
            mine = arrival(r, own->items[k], other);
            other = arrival(r, partner, other);
        }
        found.runs[weigh(test, mine, other, minimum)]++;
        APPEND(r->memory, owns, mine);
        APPEND(r->memory, others, other);
    }
    found.own = quantile(owns, 0.5);
    found.other = quantile(others, 0.5);
    found.bearing = rival ? majority(found.runs) : weigh(test, found.own, minimum, minimum);
    return found;
}

static bool covers(const finding *found, const published_row *row) {
    const claim *c = found->claim;
    return strcmp(row->paper, c->paper) == 0 && strcmp(row->solver, c->solver) == 0 &&
           (!c->numbers || is_listed(c->numbers, row->number)) && (!c->n || c->n == row->n) &&
           row->has_two_readings == (strcmp(found->reading, READING_PRINTED) != 0);
}

static bool is_answered(const run_sample *runs) {
    return runs->count > 0 && !sample_is_skipped(runs) && !sample_has_failure(runs);
}

/* The values of different problems share no scale, so only the sign of a difference is used.
 * Wilcoxon's test on signs alone is the sign test. */
static double sign_test(arena *memory, const size_t runs[BEARINGS]) {
    const size_t count = runs[SUPPORTS] + runs[OPPOSES];
    double *signs = NEW(memory, double, count);
    for (size_t k = 0; k < count; k++)
        signs[k] = k < runs[SUPPORTS] ? 1 : -1;
    return count > 0 ? wilcoxon(count, signs).p : 1;
}

static void gather_evidence(const report *r, const judged_list *rows, finding *found) {
    const claim_test test = found->claim->test;
    for (const judged_row *row = rows->items; row < rows->items + rows->count; row++) {
        const run_sample *runs =
            strcmp(found->reading, READING_GENERIC) == 0 ? row->generic : row->ours;
        const run_sample *own = &runs[own_runs[test]],
                         *rival = is_paired(test) ? &runs[rival_runs[test]] : NULL;
        if (!covers(found, row->printed) || !is_answered(own) || (rival && !is_answered(rival)))
            continue;
        const row_evidence evidence = weigh_row(r, test, row, own, rival);
        APPEND(r->memory, found->evidence, evidence);
        found->rows[evidence.bearing]++;
        for (bearing b = SUPPORTS; b < BEARINGS; b++)
            found->runs[b] += evidence.runs[b];
    }
    found->p = is_paired(test) ? sign_test(r->memory, found->runs) : NAN;
}

claim_verdict judge_claim(const finding *found) {
    const size_t *rows = found->rows;
    if (!is_paired(found->claim->test))
        return rows[OPPOSES] == 0 ? HOLDS : rows[SUPPORTS] > 0 ? IN_PART : FAILS;
    if (!(found->adjusted_p < SIGNIFICANCE))
        return NOT_SHOWN;
    if (found->runs[OPPOSES] > found->runs[SUPPORTS])
        return FAILS;
    return rows[SUPPORTS] > rows[TIES] + rows[OPPOSES] ? HOLDS : IN_PART;
}

finding_list test_claims(const report *r, const judged_list *rows) {
    static const char *const readings[] = {READING_PRINTED, READING_SYMMETRIC, READING_GENERIC};
    finding_list findings = {0};
    number_list p_values = {0};
    for (size_t c = 0; c < COUNT_OF(claims); c++)
        for (size_t k = 0; k < COUNT_OF(readings); k++) {
            finding found = {.claim = &claims[c], .reading = readings[k]};
            gather_evidence(r, rows, &found);
            if (found.evidence.count == 0)
                continue;
            APPEND(r->memory, findings, found);
            APPEND(r->memory, p_values, found.p);
        }
    holm_adjust(p_values.count, p_values.items);
    for (size_t k = 0; k < findings.count; k++) {
        findings.items[k].adjusted_p = p_values.items[k];
        findings.items[k].verdict = judge_claim(&findings.items[k]);
    }
    return findings;
}
