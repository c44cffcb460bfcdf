#include "bench/report/papers/claims.h"
#include "common/csv.h"
#include "common/files.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static run_sample runs_ending_at(const double values[3]) {
    run_sample sample = {0};
    planned_run *runs = NEW(&test_memory, planned_run, 3);
    for (size_t k = 0; k < 3; k++) {
        runs[k] = (planned_run){
            .is_done = true,
            .result = {.status = isnan(values[k]) ? WB_CRASHED : WB_STALLED, .f = values[k]}};
        APPEND(&test_memory, sample, &runs[k]);
    }
    return sample;
}

static verdict verdict_on(const char *printed, const double values[3]) {
    const run_sample sample = runs_ending_at(values);
    return judge(printed, 1, &sample);
}

TEST(the_first_verdict_that_applies_is_given) {
    assert_int_equal(verdict_on("0.99", (double[]){1, 1, 1}), BELOW_OPTIMUM);
    assert_int_equal(verdict_on("2.0", (double[]){1, 2.04, 9}), MATCH);
    assert_int_equal(verdict_on("2.00", (double[]){1, 2.04, 9}), SOME_SEEDS);
    assert_int_equal(verdict_on("2.00", (double[]){1, 1, 9}), BETTER);
    assert_int_equal(verdict_on("2.00", (double[]){3, 3, 9}), WORSE);
    assert_int_equal(verdict_on("2.00", (double[]){2, 2, NAN}), FAILED);
    const planned_run unfinished = {0};
    assert_int_equal(judge("2", 1, &(run_sample){(const planned_run *[]){&unfinished}, 1}),
                     MISSING);
    assert_close(printed_tolerance("-2.6e+4"), 500, 0);
}

TEST(sprgb_gives_table_4_of_its_paper) {
    write_text(
        "c.ini",
        "[published]\npapers = sprgb-2018\nproblems = cosine-chain\nseeds = 1\ngeneric = 0\n");
    SHELL(0, "wolfebench run c.ini -o out");
    assert_string_equal(SHELL(0, "grep -c ',sprgb,.*,match,' out/tables/reproduction.csv"), "8\n");
}

static csv_table table_in(const char *path) {
    csv_table table;
    fault why;
    assert_true(csv_read(&test_memory, path, (const char *[]){"problem", NULL}, &table, &why));
    return table;
}

TEST(each_kind_of_method_repairs_the_start_of_transportation_as_published) {
    write_text("c.ini", "[published]\nproblems = transportation\nseeds = 1\n");
    SHELL(0, "wolfebench run c.ini -o out");
    const char *path = "out/tables/reproduction.csv";
    assert_string_equal(cell_where(path, "solver", "fw", "at_count_verdict"), "match");
    assert_string_equal(cell_where(path, "solver", "cgb", "verdict"), "match");
    const char *ip = cell_where(path, "solver", "ip", "verdict");
    assert_true(strcmp(ip, "match") == 0 || strcmp(ip, "skipped") == 0);
}

TEST(the_second_verdict_is_that_of_a_run_stopped_at_the_published_count) {
    write_text("c.ini", "[published]\nproblems = wood easom\nseeds = 1\n");
    SHELL(0, "wolfebench run c.ini -o out");
    const char *path = "out/tables/reproduction.csv";
    assert_close(strtod(cell_where(path, "problem", "wood", "at_count_median"), NULL),
                 json_field(SHELL(0, "wolfebench solve wood --solver fw --max-iter 6 --json"), "f"),
                 0);
    assert_string_equal(cell_where(path, "problem", "wood", "verdict"), "better");
    assert_string_equal(cell_where(path, "problem", "wood", "at_count_verdict"), "worse");
}

TEST(the_control_spends_as_many_evaluations_as_the_perturbed_method) {
    write_text("c.ini",
               "[published]\nproblems = zhao-zhao\nseeds = 8\ncontrol_evals = 700\na = 100\n");
    SHELL(0, "wolfebench run c.ini -o out");
    const csv_table runs = table_in("out/runs.csv");
    size_t budgeted = 0;
    for (size_t k = 0; k < runs.rows.count; k++) {
        const bool is_control = strcmp(csv_cell(&runs, k, "group"), "printed/control") == 0;
        if (!is_control && strcmp(csv_cell(&runs, k, "group"), "printed/budget") != 0)
            continue;
        budgeted++;
        assert_string_equal(csv_cell(&runs, k, "solver"), is_control ? "fw" : "spfw");
        assert_int_equal(strtol(csv_cell(&runs, k, "evaluations"), NULL, 10) +
                             strtol(csv_cell(&runs, k, "gradients"), NULL, 10),
                         700);
    }
    assert_int_equal(budgeted, 16);
    /* Plain fw stops at 0. Trials and restarts both find -3, so 8 pairs give p = 2 / 2^8. */
    const char *path = "out/tables/claims.csv";
    assert_string_equal(cell_where(path, "name", "lower", "p"), "0.00781");
    assert_string_equal(cell_where(path, "name", "lower", "verdict"), "holds");
    assert_string_equal(cell_where(path, "name", "control", "verdict"), "not-shown");
    assert_string_equal(cell_where(path, "name", "global", "verdict"), "holds");
}

static claim_verdict claim_judged(claim_test test, finding found) {
    found.claim = &(claim){.test = test};
    return judge_claim(&found);
}

TEST(a_claim_holds_only_with_significance_and_most_rows) {
    finding found = {.rows = {[SUPPORTS] = 3, [TIES_AT_MINIMUM] = 9, [TIES] = 2},
                     .runs = {[SUPPORTS] = 30, [OPPOSES] = 2},
                     .adjusted_p = 0.01};
    assert_int_equal(claim_judged(ENDS_LOWER, found), HOLDS);
    assert_int_equal(claim_judged(REACHES_MINIMUM, found), HOLDS);
    found.rows[OPPOSES] = 1;
    assert_int_equal(claim_judged(ENDS_LOWER, found), IN_PART);
    assert_int_equal(claim_judged(REACHES_MINIMUM, found), IN_PART);
    found.runs[OPPOSES] = 60;
    found.rows[SUPPORTS] = 0;
    assert_int_equal(claim_judged(ENDS_LOWER, found), FAILS);
    assert_int_equal(claim_judged(REACHES_MINIMUM, found), FAILS);
    found.adjusted_p = 0.05;
    assert_int_equal(claim_judged(ENDS_LOWER, found), NOT_SHOWN);
}

TEST(the_pairs_decide_a_row_and_not_the_two_medians) {
    const published_row printed = {.paper = "spfw-2020", .solver = "spfw", .number = "1"};
    judged_row row = {.printed = &printed,
                      .ours = {[FOR_VERDICT] = runs_ending_at((double[]){1, 2, 9}),
                               [FOR_PLAIN] = runs_ending_at((double[]){0.5, 5, 8})}};
    const finding lower =
        test_claims(&(report){.memory = &test_memory}, &(judged_list){&row, 1}).items[0];
    assert_int_equal(lower.claim->test, ENDS_LOWER);
    assert_true(lower.evidence.items[0].own < lower.evidence.items[0].other);
    assert_int_equal(lower.rows[OPPOSES], 1);
    assert_int_equal(lower.runs[SUPPORTS], 1);
}

TEST(the_reference_gives_a_cause_for_every_value_not_reached_and_uses_them_all) {
    const csv_table reference = table_in(data_path("../../results/reference/reproduction.csv"));
    const published_list rows = published_rows(&test_memory);
    const cause_list causes = recorded_causes(&test_memory);
    word_list used = {0};
    assert_int_equal(rows.count, 193);
    assert_int_equal(reference.rows.count, rows.count);
    for (size_t k = 0; k < rows.count; k++) {
        const char *given = csv_cell(&reference, k, "verdict");
        const cause *found = cause_of(&causes, &rows.items[k], given);
        EXPECT((found != NULL) == is_listed("worse below-optimum", given), "%s is %s",
               rows.items[k].label, given);
        if (found) {
            assert_contains(csv_cell(&reference, k, "cause"), found->computed);
            word_intern(&test_memory, &used, found->title);
        }
    }
    assert_int_equal(used.count, causes.count);
}

TEST(a_short_reproduction_writes_every_table_and_figure) {
    write_text("c.ini", "[published]\nseeds = 1\nfixed_iter = 5\nladder_iter = 5\nmax_n = 900\n"
                        "fusion_evals = 100\n");
    assert_contains(SHELL(0, "wolfebench run c.ini -o out"), "Within the published counts");
    assert_string_equal(SHELL(0, "ls out/tables/*-table?.csv out/tables/*-table?.tex | wc -l"),
                        "28\n");
    assert_string_equal(
        SHELL(0, "xmllint --noout out/figures/*.svg && ls out/figures/*.pdf | wc -l"), "19\n");
    assert_contains(
        text_of("out/tables/reproduction.csv"),
        "paper,table,number,problem,n,solver,published,optimum,best,median,worst,verdict,");
    assert_contains(text_of("out/tables/claims.csv"), "paper,claim,reading,evidence,verdict,");
    assert_contains(text_of("out/report.html"), "subject to -6 x1 + 8 x2 &lt;= 3");
    assert_contains(text_of("out/provenance.json"), "max_n = 900");
    SHELL(0, "mv out/tables before && wolfebench report out && diff -r before out/tables");
}

TEST(only_the_short_form_is_labelled_so) {
    static const char *const cuts[] = {"", "shrink_n = 100", "large_n = 100\nlarge_seeds = 1"};
    for (size_t k = 0; k < COUNT_OF(cuts); k++) {
        write_text("c.ini",
                   TEXT("[published]\nproblems = salomon\nseeds = 2\nmax_n = 300\n%s\n", cuts[k]));
        SHELL(0, "rm -rf out && wolfebench run c.ini -o out");
        assert_int_equal(strstr(text_of("out/report.html"), "This is the short form") != NULL,
                         k > 0);
    }
}

TEST(rows_keep_their_column_without_the_generic_reading) {
    const char *line[2];
    for (int generic = 0; generic < 2; generic++) {
        write_text("c.ini", TEXT("[published]\nproblems = hs48 salomon\nseeds = 1\nmax_n = 300\n"
                                 "fixed_iter = 5\nladder_iter = 5\ngeneric = %d\n",
                                 generic));
        line[generic] =
            SHELL(0, "rm -rf out && wolfebench run c.ini -o out 2>&1 | "
                     "grep '^Attainable values' | grep -o '[0-9]* of [0-9]*' | head -2");
    }
    assert_contains(line[1], " of ");
    assert_string_equal(line[0], line[1]);
}

TEST(a_miss_refutes_only_a_claim_about_every_case) {
    write_text("c.ini", "[published]\nproblems = neumaier3 hs105\nseeds = 1\nmax_n = 500\n"
                        "fixed_iter = 5\nladder_iter = 5\n");
    SHELL(0, "wolfebench run c.ini -o out");
    assert_string_equal(SHELL(0, "grep Refuted out/tables/claims.csv | cut -d, -f2 | uniq"),
                        "SPRGB reaches the global minimum of all 11 of its small problems.\n"
                        "RPCGB reaches the global minimum in every case.\n");
}

TEST(the_printed_bisection_goes_to_both_forms_of_the_method_that_is_named) {
    static const char start[] = "[published]\nproblems = hs48\nseeds = 1\nfixed_iter = 5\n";
    write_text("c.ini", TEXT("%sprinted_bisection = sprgb-2018/rgb\n", start));
    SHELL(0, "wolfebench run c.ini -o out");
    const csv_table runs = table_in("out/runs.csv");
    for (size_t k = 0; k < runs.rows.count; k++)
        assert_int_equal(strstr(csv_cell(&runs, k, "options"), "step=printed-bisection") != NULL,
                         is_listed("rgb sprgb", csv_cell(&runs, k, "solver")));
    write_text("c.ini", TEXT("%sprinted_bisection = spfw-2020/fw\n", start));
    assert_contains(SHELL(2, "wolfebench run c.ini -o other"), "the nearest is 'sprgb-2018/");
}

GROUP(papers, CASE(only_the_short_form_is_labelled_so),
      CASE(rows_keep_their_column_without_the_generic_reading),
      CASE(a_miss_refutes_only_a_claim_about_every_case),
      CASE(the_printed_bisection_goes_to_both_forms_of_the_method_that_is_named),
      CASE(the_first_verdict_that_applies_is_given), CASE(sprgb_gives_table_4_of_its_paper),
      CASE(each_kind_of_method_repairs_the_start_of_transportation_as_published),
      CASE(the_second_verdict_is_that_of_a_run_stopped_at_the_published_count),
      CASE(the_control_spends_as_many_evaluations_as_the_perturbed_method),
      CASE(a_claim_holds_only_with_significance_and_most_rows),
      CASE(the_pairs_decide_a_row_and_not_the_two_medians),
      CASE(the_reference_gives_a_cause_for_every_value_not_reached_and_uses_them_all),
      CASE(a_short_reproduction_writes_every_table_and_figure))
