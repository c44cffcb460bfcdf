#include "common/files.h"
#include "tests/support/reports.h"

#include <signal.h>
#include <stdlib.h>

#define RUN UNDRAWN "run c.ini --plugin unruly.so "

static const char *undisturbed_values(void) {
    write_text(
        "c.ini",
        "solvers = striker, sprgb\nproblems = rastrigin\nn = 2, 300\nseeds = 3\nmax_iter = 5\n");
    SHELL(0, "cp \"$PLUGINS\"/unruly.so .; " RUN "-j 1 -o calm");
    return stored_values("calm");
}

TEST(a_misbehaving_plugin_costs_only_its_own_row) {
    static const char *const cases[][3] = {{"crash", "crashed", "signal 11"},
                                           {"hang", "killed", "time limit"},
                                           {"print", "stalled", "printed 600000 bytes"},
                                           {"exit", "crashed", "exit(0)"},
                                           {"nan", "failed", "NaN"},
                                           {"infeasible", "failed", "infeasible point"},
                                           {"lie", "failed", "false value"},
                                           {"hoard", "killed", "memory limit"},
                                           {"behave", "stalled", ""}};
    const char *campaign = "problems = camel6\nseeds = 1\nmax_memory = 200\n";
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        campaign = TEXT("%s[%zu]\nsolvers = unruly:vice=%s\ntimeout = %s\n", campaign, k,
                        cases[k][0], k == 1 ? "0.2" : "100");
    write_text("c.ini", campaign);
    assert_null(strstr(SHELL(1, "cp \"$PLUGINS\"/unruly.so .; " RUN "-o out"), "noise\n"));
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const char *solver = TEXT("unruly:vice=%s", cases[k][0]);
        assert_string_equal(cell_where("out/runs.csv", "solver", solver, "status"), cases[k][1]);
        assert_contains(cell_where("out/runs.csv", "solver", solver, "message"), cases[k][2]);
        assert_int_equal(*cell_where("out/runs.csv", "solver", solver, "f") != '\0',
                         strcmp(cases[k][1], "stalled") == 0);
    }
    assert_contains(SHELL(1, RUN "-o out"), "reusing 2 stored runs; 7 to do");
}

TEST(a_plugins_state_never_reaches_another_run) {
    write_text("c.ini", "solvers = unruly:vice=remember, fw\nproblems = camel6\nseeds = 4\n");
    SHELL(0, "cp \"$PLUGINS\"/unruly.so .; " RUN "-j 1 -o out");
    assert_null(strstr(text_of("out/runs.csv"), "failed"));
}

TEST(runs_that_share_a_process_give_the_values_of_runs_that_do_not) {
    write_text("c.ini",
               "solvers = fusion, local, sprgb, spfw\nproblems = hs48, concave10, small.qps\n"
               "start = random\nseeds = 2\nmax_evals = 300\n");
    /* One plug-in's run among them gives every run a process of its own. */
    SHELL(0, "cp \"$PLUGINS\"/unruly.so \"$DATA\"/small.qps .; " RUN "-j 1 -o shared && "
             "printf '[all]\\n[more]\\nsolvers = halver\\n' >>c.ini && " RUN "-j 1 -o apart");
    assert_contains(stored_values("apart"), stored_values("shared"));
    SHELL(0, "for file in shared/points/*; do cmp $file apart/${file#*/} || exit; done");
}

TEST(a_shared_process_is_replaced_when_it_is_killed_or_has_grown) {
    write_text(
        "c.ini",
        "seeds = 1\n[endless]\nsolvers = rpcgb:stall=1e15\nproblems = antenna\nmax_iter = 1e15\n"
        "timeout = 0.05\n[large]\nsolvers = cgb\nproblems = salomon\nn = 300000\n"
        "start = level\nmax_iter = 1\n[small]\nsolvers = fw\nproblems = wood\nmax_iter = 1\n");
    SHELL(1, UNDRAWN "run c.ini -j 1 -o out");
    assert_string_equal(cell_where("out/runs.csv", "group", "endless", "status"), "killed");
    assert_string_equal(cell_where("out/runs.csv", "group", "small", "status"), "max-iter");
    assert_true(strtod(cell_where("out/runs.csv", "group", "small", "peak_megabytes"), NULL) + 8 <
                strtod(cell_where("out/runs.csv", "group", "large", "peak_megabytes"), NULL));
}

TEST(an_interrupted_run_is_not_reused) {
    write_text("c.ini", "solvers = unruly:vice=feign, fw\nproblems = camel6\nseeds = 1\n");
    SHELL(0, "cp \"$PLUGINS\"/unruly.so .; " RUN "-o out");
    assert_contains(text_of("out/runs.csv"), ",interrupted,");
    assert_contains(SHELL(0, RUN "-o out"), "reusing 1 stored runs; 1 to do");
}

TEST(an_interrupted_campaign_resumes_to_the_same_values) {
    const char *expected = undisturbed_values();
    const int signals[] = {SIGINT, SIGKILL};
    for (size_t k = 0; k < COUNT_OF(signals); k++) {
        SHELL(128 + signals[k], "STRIKE=%d " RUN "-j 1 -o out%zu", signals[k], k);
        assert_contains(SHELL(0, RUN "-j 3 -o out%zu", k), "reusing");
        assert_string_equal(stored_values(TEXT("out%zu", k)), expected);
    }
}

TEST(a_failed_write_is_reported_and_the_campaign_resumes) {
    const char *expected = undisturbed_values();
    /* The plan fits in 5 kB, but not a point of 300 numbers. */
    assert_contains(SHELL(1, "ulimit -f 10; " RUN "-o out"), "cannot write");
    SHELL(0, RUN "-o out");
    assert_string_equal(stored_values("out"), expected);
    SHELL(0,
          "truncate -s 0 $(ls out/runs/* | head -3) $(ls out/points/* | tail -2) && " RUN "-o out");
    assert_string_equal(stored_values("out"), expected);
    SHELL(0, "diff -r calm/points out/points");
}

TEST(only_what_changed_is_recomputed) {
    undisturbed_values();
    write_text("c.ini", "solvers = sprgb:a=1.0, striker\nproblems = rastrigin\nn = 300, 2\nseeds = "
                        "3\nmax_iter = 5\n");
    assert_contains(SHELL(0, RUN "-o calm"), "reusing 12 stored runs; 0 to do");
    assert_contains(SHELL(0, "echo >>unruly.so; " RUN "-o calm"), "reusing 6 stored runs; 6 to do");
    assert_contains(SHELL(0, "sed -i s/a=1.0/a=2/ c.ini; " RUN "-o calm"),
                    "reusing 6 stored runs; 6 to do");
    assert_contains(SHELL(0, "sed -i 's/seeds = 3/seeds = 4/' c.ini; " RUN "-o calm"),
                    "reusing 12 stored runs; 4 to do");
}

TEST(two_commands_share_a_folder_and_leave_other_files_alone) {
    const char *expected = undisturbed_values();
    SHELL(0, "mkdir -p out/runs; echo mine >out/runs/notes.txt; " RUN "-o out & " RUN
             "-o out && wait $!");
    assert_string_equal(stored_values("out"), expected);
    assert_string_equal(text_of("out/runs/notes.txt"), "mine\n");
    assert_contains(SHELL(2, "mkdir theirs; echo mine >theirs/runs.csv; " RUN "-o theirs"),
                    "did not write");
}

TEST(shards_join_to_the_whole) {
    const char *expected = undisturbed_values();
    SHELL(0, "for k in 1 2 3; do " RUN "--shard $k/3 -o s$k || exit; done; " UNDRAWN
             "report s3 s1 s2 -o all");
    assert_string_equal(stored_values("all"), expected);
    assert_contains(SHELL(1, UNDRAWN "report s1 s3 -o part"), "shard 2/3 is missing");
    assert_contains(SHELL(2, "sed -i 's/seeds = 3/seeds = 2/' c.ini; " RUN
                             "--shard 2/3 -o other; " UNDRAWN "report s1 other s3 -o mixed"),
                    "do not match");
    assert_false(file_exists("mixed/runs.csv"));
}

GROUP(survival, CASE(a_misbehaving_plugin_costs_only_its_own_row),
      CASE(a_plugins_state_never_reaches_another_run),
      CASE(runs_that_share_a_process_give_the_values_of_runs_that_do_not),
      CASE(a_shared_process_is_replaced_when_it_is_killed_or_has_grown),
      CASE(an_interrupted_run_is_not_reused),
      CASE(an_interrupted_campaign_resumes_to_the_same_values),
      CASE(a_failed_write_is_reported_and_the_campaign_resumes),
      CASE(only_what_changed_is_recomputed),
      CASE(two_commands_share_a_folder_and_leave_other_files_alone), CASE(shards_join_to_the_whole))
