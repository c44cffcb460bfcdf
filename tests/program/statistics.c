/* The expected values are SciPy's and statsmodels', from tests/scripts/statistics_reference.py. */
#include "bench/report/statistics.h"
#include "common/csv.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static number_list numbers_in(const char *text) {
    number_list numbers = {0};
    for (char *rest = TEXT("%s", text); *rest;)
        APPEND(&test_memory, numbers, strtod(rest, &rest));
    return numbers;
}

static number_list ours(const char *kind, number_list given) {
    number_list results = {0};
    if (strcmp(kind, "holm") == 0) {
        holm_adjust(given.count, given.items);
        return given;
    }
    if (strcmp(kind, "wilcoxon") == 0) {
        const signed_rank_test test = wilcoxon(given.count, given.items);
        APPEND(&test_memory, results, test.p);
        APPEND(&test_memory, results, test.effect);
        return results;
    }
    for (int quarter = 1; quarter <= 3; quarter++)
        APPEND(&test_memory, results, quantile(given, quarter / 4.0));
    return results;
}

TEST(statistics_agree_with_scipy) {
    csv_table table;
    fault why;
    assert_true(csv_read(&test_memory, data_path("statistics.csv"), (const char *[]){"kind", NULL},
                         &table, &why));
    assert_int_equal(table.rows.count, 29);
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
    assert_close(quantile((number_list){(double[]){INFINITY, 2, 1}, 3}, 0.5), 2, 0);
}

GROUP(statistics, CASE(statistics_agree_with_scipy), CASE(equal_samples_tie_and_failures_sort_last))
