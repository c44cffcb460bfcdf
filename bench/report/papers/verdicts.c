#include "bench/report/papers/verdicts.h"

#include <stdlib.h>

const char *const verdict_names[VERDICTS] = {"match",         "better", "some-seeds", "worse",
                                             "below-optimum", "failed", "skipped"};

double printed_tolerance(const char *text) {
    const size_t mantissa = strcspn(text, "eE"), whole = strcspn(text, ".eE");
    const long decimals = whole < mantissa ? (long)(mantissa - whole - 1) : 0;
    const long exponent = text[mantissa] ? strtol(text + mantissa + 1, NULL, 10) : 0;
    char half_unit[32];
    snprintf(half_unit, sizeof half_unit, "0.5e%ld", exponent - decimals);
    return greater(1e-4 * greater(1, fabs(strtod(text, NULL))), strtod(half_unit, NULL));
}

verdict judge(const char *printed, double optimum, const run_sample *runs) {
    const double value = strtod(printed, NULL), tolerance = printed_tolerance(printed);
    if (sample_is_skipped(runs))
        return SKIPPED;
    if (runs->count == 0 || sample_has_failure(runs))
        return FAILED;
    if (value < optimum - tolerance)
        return BELOW_OPTIMUM;
    const double median = sample_quantile(runs, VALUE, 0.5);
    if (fabs(median - value) <= tolerance)
        return MATCH;
    if (median < value)
        return BETTER;
    return sample_quantile(runs, VALUE, 0) <= value + tolerance ? SOME_SEEDS : WORSE;
}

run_sample runs_of(const plan *p, const char *reading, const char *problem, int64_t n,
                   const char *solver) {
    run_sample runs = {0};
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++)
        if (run->n == n && strcmp(run->group, reading) == 0 && strcmp(run->problem, problem) == 0 &&
            strcmp(run->solver, solver) == 0)
            APPEND(p->memory, runs, run);
    return runs;
}

judged_list judge_rows(const plan *p) {
    const published_list published = published_rows(p->memory);
    judged_list rows = {0};
    for (const published_row *printed = published.items;
         printed < published.items + published.count; printed++) {
        judged_row row = {.printed = printed,
                          .optimum = catalogue_minimum(printed->entry, (size_t)printed->n),
                          .fusion =
                              runs_of(p, READING_FUSION, printed->problem, printed->n, "fusion")};
        for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++) {
            run_sample *reading =
                strcmp(run->group, READING_GENERIC) == 0 ? &row.generic : &row.ours;
            if (strcmp(run->row, printed->label) == 0)
                APPEND(p->memory, *reading, run);
        }
        row.verdict = judge(printed->f_text, row.optimum, &row.ours);
        row.generic_verdict = judge(printed->f_text, row.optimum, &row.generic);
        if (row.ours.count > 0)
            APPEND(p->memory, rows, row);
    }
    return rows;
}

double row_amplitude(const judged_row *row) {
    const char *given = strstr(row->ours.items[0]->options, ",a=");
    return given ? strtod(given + 3, NULL) : NAN;
}

double row_distance(const judged_row *row, double f) {
    const double floor = isnan(row->optimum) ? -(double)row->printed->n : row->optimum;
    return isnan(f) ? NAN : greater(f - floor, 1e-12 * greater(1, fabs(floor)));
}

const char *row_distance_label(const judged_row *row) {
    return isnan(row->optimum) ? "f + n  (the minimum is above -n)" : "f - minimum";
}
