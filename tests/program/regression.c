#include "tests/support/testing.h"

#define CHECK "wolfebench check mine.ini --baseline mine.csv --plugin \"$PLUGINS\"/unruly.so"

static void record_baseline(void) {
    write_text("mine.ini",
               "solvers = halver, fw\nproblems = neumaier3\nn = 5\nstart = level\nseeds = "
               "1\nmax_iter = 1\n[a]\n[b]\nproblems = cosine-mixture-neg\nstart = random\n");
    SHELL(0, CHECK " --update");
}

TEST(a_subtly_broken_solver_fails_the_check) {
    record_baseline();
    assert_contains(SHELL(0, CHECK " --exact"), "4 unchanged");
    assert_contains(SHELL(1, "BROKEN=1 " CHECK " --junit j.xml"),
                    "worse: cosine-mixture-neg n=5 halver seed=1: old ");
    assert_string_equal(SHELL(0, "xmllint --xpath 'count(//failure)' j.xml"), "1\n");
}

TEST(a_better_value_fails_only_the_exact_check) {
    record_baseline();
    SHELL(0, "BROKEN=1 " CHECK " --update");
    assert_contains(SHELL(0, CHECK), "better: cosine-mixture-neg");
    SHELL(1, CHECK " --exact");
}

TEST(missing_rows_fail_the_check) {
    record_baseline();
    assert_contains(SHELL(1, "echo 'wood,4,fw,1,0,,,' >>mine.csv; " CHECK),
                    "missing from the campaign: wood");
    assert_contains(SHELL(1, "sed -i '$d;2d' mine.csv; " CHECK),
                    "missing from the baseline: neumaier3");
    assert_contains(SHELL(2, "sed -i '2,$d' mine.csv; " CHECK), "no rows");
}

TEST(worse_is_judged_in_the_problems_own_sense) {
    write_text("mine.ini", "solvers = local\nproblems = roots.nl\nseeds = 1\n");
    write_text("mine.csv", "problem,n,solver,seed,f\nroots.nl,2,local,1,2.5\n");
    assert_contains(SHELL(1, "cp \"$DATA\"/roots.nl .; " CHECK), "worse: roots.nl");
}

TEST(an_update_replaces_only_its_own_baseline) {
    record_baseline();
    assert_contains(SHELL(2, CHECK " --junit ./mine.csv"), "would replace");
    assert_contains(SHELL(2, CHECK " --update --baseline mine.ini"), "is no baseline");
    assert_contains(
        SHELL(
            2,
            "mkdir results; cp mine.csv results/baseline.csv; wolfebench check mine.ini --update"),
        "another campaign");
}

TEST(a_row_without_its_value_is_bad_input) {
    static const char *const endings[] = {",",         ",max-evals", ",converged",
                                          ",max-time", ",crashed",   "inf,stalled"};
    write_text("mine.ini", "solvers = fw\nproblems = wood\nseeds = 1\nmax_iter = 1\n");
    for (size_t k = 0; k < COUNT_OF(endings); k++) {
        write_text("mine.csv",
                   TEXT("problem,n,solver,seed,f,status\nwood,4,fw,1,%s\n", endings[k]));
        assert_contains(SHELL(2, CHECK), "mine.csv:2: the row has no f");
    }
    assert_contains(SHELL(0, "sed -i s/inf,stalled/,skipped/ mine.csv; " CHECK), "1 better");
}

TEST(other_limits_fail_the_check_and_another_version_is_named) {
    static const char *const changes[] = {"max_iter = 2", "max_evals = 900", "max_time = 900",
                                          "target = -1", "start = level"};
    const char *campaign = "solvers = fw\nproblems = wood\nseeds = 1\nmax_iter = 1\n[only]\n";
    write_text("mine.ini", campaign);
    assert_null(strstr(SHELL(0, CHECK " --update && " CHECK), "note"));
    assert_contains(SHELL(0, "sed -i 's/,%s,/,0.9.7,/' mine.csv; " CHECK, WB_VERSION),
                    "made by version 0.9.7");
    for (size_t k = 0; k < COUNT_OF(changes); k++) {
        write_text("mine.ini", TEXT("%s%s\n", campaign, changes[k]));
        const char *output = SHELL(1, CHECK);
        assert_contains(output, "1 under other limits");
        assert_contains(output, "with max_iter=1 start=paper shift=none, new ");
    }
    assert_contains(
        SHELL(0, "cut -d, -f1-8 mine.csv >old; mv old mine.csv; " CHECK " --tolerance 1e9"),
        "does not record its limits");
}

GROUP(regression, CASE(a_row_without_its_value_is_bad_input),
      CASE(other_limits_fail_the_check_and_another_version_is_named),
      CASE(a_subtly_broken_solver_fails_the_check), CASE(a_better_value_fails_only_the_exact_check),
      CASE(missing_rows_fail_the_check), CASE(worse_is_judged_in_the_problems_own_sense),
      CASE(an_update_replaces_only_its_own_baseline))
