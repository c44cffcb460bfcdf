/* check --statistical, and the costs and the arithmetic of a baseline. */
#include "bench/check/findings.h"
#include "tests/support/models.h"

#define CHECK "wolfebench check mine.ini --baseline mine.csv "

enum { PROBLEMS = 8, SEEDS = 11 };

/* A value is its start's level plus noise, in whole steps so that many tie. */
static plan drawn_plan(random_stream *noise, uint64_t starts, double rise, size_t risen) {
    plan p = {.memory = &test_memory};
    random_stream levels = seeded(starts);
    for (size_t k = 0; k < (size_t)PROBLEMS * SEEDS; k++) {
        const size_t problem = k / SEEDS;
        planned_run run = {.problem = TEXT("p%zu", problem),
                           .solver = "s",
                           .group = "",
                           .start = "random",
                           .shift = "none",
                           .target = NAN,
                           .seed = (int64_t)(k % SEEDS)};
        run.result = outcome_without_answer(WB_STALLED, "");
        run.result.f = round((double)problem * random_gaussian(&levels) + random_gaussian(noise) +
                             (problem >= PROBLEMS - risen ? rise : 0));
        APPEND(&test_memory, p.runs, run);
    }
    return p;
}

static int count_alarms(int trials, double rise, size_t risen) {
    random_stream noise = seeded(1);
    int alarms = 0;
    for (int k = 0; k < trials; k++) {
        const plan before = drawn_plan(&noise, (uint64_t)k + 2, 0, 0),
                   now = drawn_plan(&noise, (uint64_t)k + 2, rise, risen);
        const baseline rows = baseline_of(&before);
        const finding_list findings =
            baseline_test(&rows, &now, (check_rules){1e-9, INFINITY, false, true});
        alarms += !findings_pass(&findings);
    }
    return alarms;
}

TEST(chance_seldom_fails_the_check_and_a_loss_does) {
    assert_in_range(count_alarms(300, 0, 0), 0, 6);
    assert_int_equal(count_alarms(10, -30, PROBLEMS), 0);
    assert_int_equal(count_alarms(10, 30, 1), 10);
    assert_in_range(count_alarms(20, 1.5, PROBLEMS), 18, 20);
}

static void record(const char *settings) {
    write_text("mine.ini",
               TEXT("problems = neumaier3, rastrigin\nn = 12\nstart = random\nshift = random\n%s\n",
                    settings));
    SHELL(0, CHECK "--update");
}

TEST(other_seeds_pass_and_a_weaker_solver_fails_with_its_effect) {
    record("solvers = rpcgb:label=mine\nmax_evals = 1000");
    assert_contains(SHELL(0, CHECK "--statistical"), "2 samples, 2 unchanged");
    assert_contains(SHELL(1, "sed -i s/label/k_sto=11,label/ mine.ini; " CHECK), "--statistical");
    assert_contains(SHELL(0, CHECK "--statistical"),
                    "not significant: neumaier3 n=12 mine: median old ");
    SHELL(0, "printf 'seed = 50\\nseeds = 12\\n' >>mine.ini; " CHECK "--statistical");
    const char *said =
        SHELL(1, "sed -i s/k_sto=11/k_sto=900/ mine.ini; " CHECK "--statistical --junit j.xml");
    assert_contains(said, "worse: neumaier3 n=12 mine: ");
    assert_contains(said, "effect 1.00");
    assert_contains(SHELL(0, "xmllint --xpath '//failure/@message' j.xml"), "adjusted p");
}

TEST(too_few_seeds_are_refused_with_the_number_that_serves) {
    record("solvers = fw\nmax_iter = 2\nseeds = 5");
    assert_contains(SHELL(2, CHECK "--statistical"), "Set seeds = 6 or more");
    SHELL(2, CHECK "--statistical --update");
    SHELL(0, "sed -i s/5$/6/ mine.ini; " CHECK "--statistical --update && " CHECK "--statistical");
    SHELL(1, "sed -i 's/,\\([0-9]\\),[^,]*,max-iter/,\\1,-1e9,max-iter/' mine.csv; " CHECK
             "--statistical");
}

/* The budget that the evaluations take hides the gradients in their sum. */
TEST(a_rise_in_cost_is_listed_and_fails_past_the_tolerance) {
    record("solvers = rpcgb\nmax_evals = 2000");
    SHELL(0, "awk -F, -v OFS=, 'NR > 1 { $11 += $12 - 1; $12 = 1 } 1' mine.csv >less && mv less "
             "mine.csv");
    for (int k = 0; k < 2; k++) {
        const char *mode = k ? "--statistical" : "--exact";
        assert_contains(SHELL(0, CHECK "%s", mode), "costlier: rastrigin n=12 rpcgb");
        assert_contains(SHELL(1, CHECK "%s --cost-tolerance 50%%", mode), "too costly: neumaier3");
        SHELL(0, CHECK "%s --cost-tolerance 100", mode);
    }
}

TEST(other_arithmetic_is_named_with_the_mode_that_suits_it) {
    record("solvers = fw\nmax_iter = 2\nseeds = 1");
    assert_null(strstr(SHELL(0, CHECK), "arithmetic"));
    const char *said = SHELL(0, "sed -i \"s/,$(uname -m) /,vax /\" mine.csv; " CHECK);
    assert_contains(said, "other arithmetic (vax glpk-");
    assert_contains(said, "--statistical");
}

GROUP(statistical_check, CASE(chance_seldom_fails_the_check_and_a_loss_does),
      CASE(other_seeds_pass_and_a_weaker_solver_fails_with_its_effect),
      CASE(too_few_seeds_are_refused_with_the_number_that_serves),
      CASE(a_rise_in_cost_is_listed_and_fails_past_the_tolerance),
      CASE(other_arithmetic_is_named_with_the_mode_that_suits_it))
