/* The expected values are SciPy's and NumPy's, from tests/scripts/statistics_reference.py. */
#include "bench/report/statistics.h"
#include "bench/report/runtimes.h"
#include "common/csv.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static number_list numbers_in(const char *text) {
    number_list numbers = {0};
    char *rest = TEXT("%s", text);
    do
        APPEND(&test_memory, numbers, strtod(rest, &rest));
    while (*rest);
    return numbers;
}

static number_list friedman_results(number_list given) {
    const size_t count = (size_t)given.items[0];
    const friedman_test test =
        friedman(&test_memory, (given.count - 1) / count, count, given.items + 1);
    const post_hoc_test pairs = friedman_post_hoc(&test_memory, &test);
    number_list results = {0};
    APPEND(&test_memory, results, test.statistic);
    APPEND(&test_memory, results, test.p);
    for (size_t i = 0; i < count; i++)
        APPEND(&test_memory, results, test.mean_ranks[i]);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++) {
            APPEND(&test_memory, results, pairs.p[i * count + j]);
            assert_int_equal(
                pairs
                    .p[i * count + j]<SIGNIFICANCE, fabs(test.mean_ranks[i] - test.mean_ranks[j])>
                        pairs.critical_difference);
        }
    return results;
}

/* At each half decade from 1e-3 to 1e5. */
static number_list distribution_results(number_list costs) {
    runtime_distribution d = {0};
    number_list results = {0};
    for (size_t k = 0; k < costs.count; k++)
        distribution_add(&d, costs.items[k]);
    for (int half = -6; half <= 10; half++)
        APPEND(&test_memory, results,
               distribution_share(&d, (size_t)((half - 2 * FIRST_DECADE) * STEPS_A_DECADE / 2)));
    return results;
}

static number_list ours(const char *kind, number_list given) {
    number_list results = {0};
    if (strcmp(kind, "holm") == 0) {
        holm_adjust(given.count, given.items);
        results = given;
    } else if (strcmp(kind, "wilcoxon") == 0) {
        const signed_rank_test test = wilcoxon(given.count, given.items);
        APPEND(&test_memory, results, test.p);
        APPEND(&test_memory, results, test.effect);
    } else if (strcmp(kind, "mann-whitney") == 0) {
        const size_t count = given.count - 1, first = (size_t)given.items[0];
        double *ranks = NEW(&test_memory, double, count);
        rank_values(count, given.items + 1, ranks);
        const rank_sum_test test = mann_whitney(first, count - first, ranks);
        APPEND(&test_memory, results, test.p);
        APPEND(&test_memory, results, test.effect);
    } else if (strcmp(kind, "friedman") == 0) {
        results = friedman_results(given);
    } else if (strcmp(kind, "ert") == 0) {
        const size_t runs = given.count / 2;
        APPEND(&test_memory, results, expected_running_time(runs, given.items, given.items + runs));
    } else if (strcmp(kind, "targets") == 0) {
        results = (number_list){NEW(&test_memory, double, TARGETS), TARGETS};
        spread_targets(given.items[0], given.items[1], given.items[2], results.items);
    } else if (strcmp(kind, "ecdf") == 0) {
        results = distribution_results(given);
    } else {
        for (int quarter = 1; quarter <= 3; quarter++)
            APPEND(&test_memory, results, quantile(given, quarter / 4.0));
    }
    return results;
}

TEST(statistics_agree_with_scipy) {
    csv_table table;
    fault why;
    assert_true(csv_read(&test_memory, data_path("statistics.csv"), (const char *[]){"kind", NULL},
                         &table, &why));
    assert_int_equal(table.rows.count, 44);
    for (size_t row = 0; row < table.rows.count; row++) {
        const number_list expected = numbers_in(csv_cell(&table, row, "expected"));
        const number_list actual =
            ours(csv_cell(&table, row, "kind"), numbers_in(csv_cell(&table, row, "given")));
        assert_int_equal(actual.count, expected.count);
        for (size_t k = 0; k < fewer(actual.count, expected.count); k++)
            assert_close(actual.items[k], expected.items[k], 1e-12);
    }
}

TEST(equal_samples_tie_and_failures_sort_last) {
    const signed_rank_test test = wilcoxon(3, (double[]){0, 0, 0});
    assert_true(test.p == 1 && test.effect == 0);
    assert_true(friedman(&test_memory, 2, 2, (double[]){1, 1, INFINITY, INFINITY}).p == 1);
    assert_close(quantile((number_list){(double[]){INFINITY, 2, 1}, 3}, 0.5), 2, 0);
}

GROUP(statistics, CASE(statistics_agree_with_scipy), CASE(equal_samples_tie_and_failures_sort_last))
