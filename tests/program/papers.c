#include "bench/report/papers/verdicts.h"
#include "common/files.h"
#include "tests/support/testing.h"

TEST(sixteen_published_values_are_under_the_minimum) {
    const published_list rows = published_rows(&test_memory);
    size_t below = 0;
    for (const published_row *row = rows.items; row < rows.items + rows.count; row++)
        below +=
            row->f < catalogue_minimum(row->entry, (size_t)row->n) - printed_tolerance(row->f_text);
    assert_int_equal(rows.count, 193);
    assert_int_equal(below, 16);
}

static verdict verdict_on(const char *printed, const double values[3]) {
    run_sample sample = {0};
    planned_run runs[3];
    for (size_t k = 0; k < COUNT_OF(runs); k++) {
        runs[k] = (planned_run){
            .is_done = true,
            .result = {.status = isnan(values[k]) ? WB_CRASHED : WB_STALLED, .f = values[k]}};
        APPEND(&test_memory, sample, &runs[k]);
    }
    return judge(printed, 1, &sample);
}

TEST(the_first_verdict_that_applies_is_given) {
    assert_int_equal(verdict_on("0.99", (double[]){1, 1, 1}), BELOW_OPTIMUM);
    assert_int_equal(verdict_on("2.0", (double[]){1, 2.04, 9}), MATCH);
    assert_int_equal(verdict_on("2.00", (double[]){1, 2.04, 9}), SOME_SEEDS);
    assert_int_equal(verdict_on("2.00", (double[]){1, 1, 9}), BETTER);
    assert_int_equal(verdict_on("2.00", (double[]){3, 3, 9}), WORSE);
    assert_int_equal(verdict_on("2.00", (double[]){2, 2, NAN}), FAILED);
    assert_close(printed_tolerance("-2.6e+4"), 500, 0);
}

TEST(sprgb_gives_table_4_of_its_paper) {
    write_text(
        "c.ini",
        "[published]\npapers = sprgb-2018\nproblems = cosine-chain\nseeds = 1\ngeneric = 0\n");
    SHELL(0, "wolfebench run c.ini -o out");
    assert_string_equal(SHELL(0, "grep -c ',sprgb,.*,match,' out/tables/reproduction.csv"), "8\n");
}

TEST(a_short_reproduction_writes_every_table_and_figure) {
    write_text("c.ini", "[published]\nseeds = 2\nfixed_iter = 5\nladder_iter = 5\nmax_n = "
                        "1000\nfusion_evals = 100\n");
    assert_contains(SHELL(0, "wolfebench run c.ini -o out"), "below-optimum");
    assert_string_equal(SHELL(0, "ls out/tables/*-table?.csv out/tables/*-table?.tex | wc -l"),
                        "28\n");
    assert_string_equal(
        SHELL(0, "xmllint --noout out/figures/*.svg && ls out/figures/*.pdf | wc -l"), "18\n");
    assert_contains(
        text_of("out/tables/reproduction.csv"),
        "paper,table,number,problem,n,solver,published,optimum,best,median,worst,verdict,");
    assert_contains(text_of("out/provenance.json"), "max_n = 1000");
    SHELL(0, "mv out/tables before && wolfebench report out && diff -r before out/tables");
}

GROUP(papers, CASE(sixteen_published_values_are_under_the_minimum),
      CASE(the_first_verdict_that_applies_is_given), CASE(sprgb_gives_table_4_of_its_paper),
      CASE(a_short_reproduction_writes_every_table_and_figure))
