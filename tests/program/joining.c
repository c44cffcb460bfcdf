/* Joining folders, and comparing against stored runs. */
#include "common/files.h"
#include "tests/support/reports.h"

#include <stdlib.h>

#define COMPARE UNDRAWN "compare --max-evals 100 "
#define ELSEWHERE "sed -i 's/\"cpu\": .*/\"cpu\": \"Another\",/' "

static const char *sorted_values(const char *folder) {
    return SHELL(0, "cut -d, -f1-10 %s/runs.csv | sort", folder);
}

TEST(folders_that_differ_in_solvers_problems_or_seeds_join_as_one_comparison) {
    SHELL(0, COMPARE "fw rgb cgb --problems hs62,wood --seeds 3 -o whole && " COMPARE
                     "fw rgb --problems hs62,wood --seeds 2 -o a && " COMPARE
                     "fw cgb --problems hs62 --seeds 3 -o b && " COMPARE
                     "rgb cgb fw --problems wood,hs62 --seed 3 -o c && " COMPARE
                     "cgb rgb --problems wood --seeds 2 -o d && " UNDRAWN
                     "report a b -o ab && " UNDRAWN "report ab c d -o all && rm -r a b c d ab");
    assert_string_equal(sorted_values("all"), sorted_values("whole"));
    SHELL(0, "for t in ranks ert profiles; do cmp all/tables/$t.csv whole/tables/$t.csv || exit 1; "
             "done");
    assert_null(strstr(SHELL(0, UNDRAWN "report all"), "compares no times"));
    SHELL(0, UNDRAWN "run all/campaign.ini -o again");
    assert_string_equal(SHELL(0, "cut -d, -f1-10 again/runs.csv | sort -u"),
                        sorted_values("whole"));
}

TEST(a_conflict_is_refused_with_both_runs) {
    static const char *const cases[][3] = {
        {"cgb rgb --problems hs62 --max-evals 99", "different limits or starts",
         "cgb on hs62, n = 3, seed 1 in b (max_evals=99 "},
        {"cgb rgb --problems hs62 --start paper", "different limits or starts", "start=paper"},
        {"cgb:label=fw rgb --problems wood", "two different solvers", "in b"},
        {"cgb rgb --problems model.qps", "different files of one name", "cgb on model.qps"}};
    SHELL(0, "cp \"$DATA\"/small.qps model.qps && " COMPARE
             "fw rgb --problems hs62,model.qps --seeds 1 -o a && echo '* edited' >>model.qps");
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const char *said = SHELL(
            2, COMPARE "%s --seeds 1 -o b >/dev/null && wolfebench report a b -o c", cases[k][0]);
        assert_contains(said, cases[k][1]);
        assert_contains(said, cases[k][2]);
        assert_contains(said, " in a");
        assert_false(file_exists("c"));
    }
    assert_contains(SHELL(2, "wolfebench report a b -o a"), "choose a new one");
}

TEST(other_results_or_another_start_under_one_name_are_refused) {
    SHELL(0, COMPARE "fw rgb --problems hs62 --seeds 1 -o a && " COMPARE
                     "cgb rgb --problems hs62 --seeds 1 -o b && cp -r a c");
    assert_contains(
        SHELL(2, "sed -i 's/\"f\": -2/\"f\": -3/' c/runs/*; wolfebench report a c -o d"),
        "one name but different results");
    assert_contains(SHELL(2, "sed -i '2s/,-2/,-3/' b/traces/*; wolfebench report a b -o d"),
                    "began at different values");
}

TEST(one_file_under_two_paths_is_one_problem) {
    SHELL(0, "cp \"$DATA\"/small.qps mine.qps && " COMPARE
             "fw rgb --problems mine.qps --seeds 1 -o a && " COMPARE
             "cgb rgb --problems \"$DATA\"/small.qps --seeds 1 -o b && " UNDRAWN "report a b -o c");
    assert_string_equal(SHELL(0, "cut -d, -f1,3 c/runs.csv | tr '\\n' ' '"),
                        "problem,solver mine.qps,fw mine.qps,rgb mine.qps,cgb ");
    assert_string_equal(
        SHELL(0, UNDRAWN "run c/campaign.ini -o d >/dev/null 2>&1; cut -d, -f1 d/runs.csv | uniq"),
        "problem\nmine.qps\n");
}

TEST(two_versions_of_a_plug_in_join_and_repeat_unless_its_problem_has_changed) {
    write_text(
        "p.py",
        "import wolfebench as wb\nwb.step('mine')(lambda run, x, d, longest, slope: longest / 2)\n"
        "wb.problem('q', n=2)(lambda n: wb.Problem(n, lambda x: x @ x, lower=1, upper=5, x0=[3, "
        "3]))\n");
    SHELL(0, "for k in 3 4; do sed -i \"s|/ .|/ $k|\" p.py; " COMPARE
             "mine:label=v$k fw --plugin p.py --problems q --start paper --seeds 1 --max-iter 1 -o "
             "v$k || exit 1; done; " UNDRAWN "report v3 v4 -o both && " UNDRAWN
             "run both/campaign.ini -o again && " UNDRAWN "run again/campaign.ini -o third");
    assert_string_not_equal(cell_where("both/runs.csv", "solver", "v3", "f"),
                            cell_where("both/runs.csv", "solver", "v4", "f"));
    assert_string_equal(SHELL(0, "cut -d, -f1-10 third/runs.csv | sort -u"), sorted_values("both"));
    assert_contains(SHELL(2, "wolfebench compare rgb --against v3"), "needs its --plugin");
    assert_contains(
        SHELL(2,
              "sed -i s/lower=1/lower=0/ p.py; wolfebench compare rgb --plugin p.py --against v3"),
        "different bounds or rows");
}

TEST(an_unfinished_folder_is_no_baseline) {
    assert_contains(
        SHELL(
            2, COMPARE
            "fw rgb --problems hs62 --shard 1/2 -o half && wolfebench compare cgb --against half"),
        "half is unfinished");
}

TEST(times_from_different_machines_are_not_compared) {
    SHELL(0, COMPARE "fw rgb --problems hs62 --seeds 1 -o a && " COMPARE
                     "cgb local --problems hs62 --seeds 1 -o b && " UNDRAWN
                     "report a b -o near && " ELSEWHERE "b/provenance.json");
    assert_string_not_equal(cell_where("near/tables/comparison.csv", "solver", "cgb", "seconds"),
                            "");
    assert_contains(SHELL(0, UNDRAWN "report a b -o far && " UNDRAWN "report far --single-panels"),
                    "compares no times");
    assert_string_equal(cell_where("far/tables/comparison.csv", "solver", "cgb", "seconds"), "");
    assert_contains(cell_where("far/runs.csv", "solver", "cgb", "machine"), "Another");
    assert_string_equal(SHELL(0, "cd far/figures; ls convergence*.gp"),
                        "convergence-01-hs62-n3-cost.gp\n");
    /* A folder that has moved keeps its runs, and gains one here. */
    assert_contains(SHELL(0, COMPARE "cgb local fw --problems hs62 --seeds 1 -o b"),
                    "compares no times");
    assert_contains(
        SHELL(2, COMPARE
              "fw rgb --problems hs62 --seeds 1 --max-time 9 -o a && cp -r a c && " ELSEWHERE
              "c/provenance.json && wolfebench report a c -o d"),
        "time limit on different machines");
}

TEST(against_a_folder_runs_only_the_new_solver_under_its_protocol) {
    write_text("start.txt", "0.5 0.25 0.25\n");
    write_text("c.ini", "solvers = fw, rgb\nseed = 4\nseeds = 2\nmax_evals = 70\n[a]\nproblems = "
                        "hs62\nstart = start.txt\n"
                        "[b]\nproblems = rastrigin, small.qps\nn = 3, 6\nshift = random\nstart = "
                        "random\nmax_iter = 4\n");
    SHELL(0, "cp \"$DATA\"/small.qps . && " UNDRAWN
             "run c.ini -o theirs && sed -i 's/rgb/rgb, cgb/' c.ini && " UNDRAWN
             "run c.ini -o whole && rm start.txt small.qps");
    assert_contains(SHELL(0, UNDRAWN "compare cgb --against theirs -o mine"), "8 of 8 runs");
    assert_string_equal(sorted_values("mine"), sorted_values("whole"));
    SHELL(
        0, UNDRAWN
        "compare cgb --against theirs --problems rastrigin -n 6 --seed 5 --baselines rgb -o part");
    assert_string_equal(SHELL(0, "cut -d, -f2-4 part/runs.csv | tr '\\n' ' '"),
                        "n,solver,seed 6,cgb,5 6,rgb,5 ");
    assert_contains(SHELL(2, "wolfebench compare cgb --against theirs -o theirs"),
                    "choose another folder");
    SHELL(0, "rm -r theirs; mv mine moved; " UNDRAWN "run moved/campaign.ini -o again");
    assert_string_equal(sorted_values("again"), sorted_values("whole"));
}

TEST(a_stored_namesake_with_other_results_is_kept_beside_the_new_solver) {
    SHELL(0, COMPARE "fw rgb:label=mine --problems hs62 --seeds 2 -o old && " UNDRAWN
                     "compare cgb:label=mine fw --against old -o new");
    assert_string_equal(SHELL(0, "cut -d, -f3 new/runs.csv | uniq | tr '\\n' '|'"),
                        "solver|mine|fw|mine (stored)|");
}

TEST(a_flag_that_differs_from_the_archive_is_refused_with_the_match) {
    static const char *const cases[][2] = {{"--max-evals 100", "give 20000"},
                                           {"-n 30", "give 90,"},
                                           {"--problems frank-wolfe -n 100", "give 900"},
                                           {"--seeds 12", "at most 11"},
                                           {"--seed 0", "from 1 to 11"},
                                           {"--shift none", "give random"},
                                           {"--start level", "give random"},
                                           {"--max-time 1", "no such limit"},
                                           {"--problems \"$DATA\"/small.qps", "has no runs of"},
                                           {"--baselines fw", "it has "}};
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        assert_contains(
            SHELL(2, "wolfebench compare cgb --against reference %s -o out", cases[k][0]),
            cases[k][1]);
    assert_false(file_exists("out"));
}

/* A label makes the same solver run beside its own archived runs. */
TEST(archived_runs_give_the_tables_and_figures_of_fresh_ones) {
    SHELL(0, "wolfebench compare bpcg:label=fresh --against reference --baselines bpcg --problems "
             "simplex-least-squares --seeds 2 -o out");
    static const char *const tables[][2] = {
        {"runs", "f"}, {"runs", "gradients"}, {"tables/ert", "ert"}, {"tables/profiles", "cost"}};
    for (size_t k = 0; k < COUNT_OF(tables); k++)
        assert_string_equal(
            cell_where(TEXT("out/%s.csv", tables[k][0]), "solver", "fresh", tables[k][1]),
            cell_where(TEXT("out/%s.csv", tables[k][0]), "solver", "bpcg", tables[k][1]));
    const char *files[] = {cell_where("out/runs.csv", "solver", "fresh", "key"),
                           cell_where("out/runs.csv", "solver", "bpcg", "key")};
    double gaps[2];
    for (size_t k = 0; k < 2; k++)
        gaps[k] = strtod(
            cell_where(TEXT("out/histories/%s.csv", files[k]), "iteration", "120", "gap"), NULL);
    assert_close(gaps[1] / gaps[0], 1, 1e-3);
    SHELL(0,
          "test -s out/figures/history-01-simplex-least-squares-n900.pdf && " UNDRAWN "report out");
}

GROUP(joining, CASE(two_versions_of_a_plug_in_join_and_repeat_unless_its_problem_has_changed),
      CASE(an_unfinished_folder_is_no_baseline),
      CASE(folders_that_differ_in_solvers_problems_or_seeds_join_as_one_comparison),
      CASE(a_conflict_is_refused_with_both_runs),
      CASE(other_results_or_another_start_under_one_name_are_refused),
      CASE(one_file_under_two_paths_is_one_problem),
      CASE(times_from_different_machines_are_not_compared),
      CASE(against_a_folder_runs_only_the_new_solver_under_its_protocol),
      CASE(a_stored_namesake_with_other_results_is_kept_beside_the_new_solver),
      CASE(a_flag_that_differs_from_the_archive_is_refused_with_the_match),
      CASE(archived_runs_give_the_tables_and_figures_of_fresh_ones))
