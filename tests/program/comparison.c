#include "common/files.h"
#include "tests/support/reports.h"

#include <stdlib.h>

TEST(a_solver_ties_with_itself) {
    SHELL(0, UNDRAWN "compare rpcgb rpcgb --problems wood,rastrigin -n 10 --max-evals 500 -o out");
    assert_contains(text_of("out/tables/wins.csv"), "rpcgb#2,rpcgb,0,2,0");
}

TEST(runs_at_the_optimum_tie_although_their_last_digits_differ) {
    SHELL(0, UNDRAWN "compare local fusion --problems hs62 --max-iter 3 --tolerance 0.5 -o out");
    assert_contains(text_of("out/tables/wins.csv"), "fusion,local,0,1,0");
    SHELL(0, UNDRAWN "compare local fusion --problems hs62 --max-iter 3 -o out");
    assert_contains(text_of("out/tables/wins.csv"), "fusion,local,1,0,0");
}

TEST(all_solvers_meet_the_same_starts_and_shifts) {
    SHELL(0, UNDRAWN "compare fw fusion --problems rastrigin -n 10 --seeds 1 --max-evals 1 -o out");
    assert_string_equal(cell_where("out/runs.csv", "solver", "fw", "f"),
                        cell_where("out/runs.csv", "solver", "fusion", "f"));
}

TEST(the_examples_go_from_a_file_to_a_report) {
    SHELL(0, "wolfebench compare rpcgb sparse-rpcgb open-loop-fw fusion --problems "
             "styblinski-tang,cosine-wave -n 30 --max-evals 4000 -o out "
             "--plugin \"$PLUGINS\"/solver.so --plugin \"$PLUGINS\"/perturbation.so --plugin "
             "\"$PLUGINS\"/problem.so");
    assert_contains(text_of("out/tables/wins.csv"), "fusion,rpcgb,2,0,0");
    assert_string_equal(cell_where("out/tables/comparison.csv", "solver", "fusion", "success"),
                        "1");
    assert_contains(text_of("out/tables/comparison.tex"), "\\toprule");
    assert_true(file_exists("out/figures/performance-profile.pdf") &&
                file_exists("out/figures/data-profile.svg"));
    assert_close(json_field(SHELL(0, "wolfebench solve hs48 --solver open-loop-fw --plugin "
                                     "\"$PLUGINS\"/solver.so --json"),
                            "f"),
                 0, 1e-3);
}

TEST(a_folder_of_files_is_compared_against_its_optima) {
    write_text("optima.csv", "File;Optimum\r\nsmall.qps;8,371875\r\nroots;2\r\n");
    SHELL(0, "mkdir models; cp \"$DATA\"/small.qps \"$DATA\"/roots.nl models; "
             "wolfebench compare local fusion --problems models --optima optima.csv --seeds 2 "
             "--max-evals 2000 -o out");
    assert_string_equal(
        cell_where("out/tables/comparison.csv", "problem", "models/small.qps", "goal"), "8.371875");
    assert_string_equal(
        cell_where("out/tables/comparison.csv", "problem", "models/roots.nl", "goal_is"),
        "optimum");
    assert_string_equal(cell_where("out/tables/success.csv", "solver", "fusion", "rate"), "1");
}

TEST(names_stay_text_in_every_output) {
    write_text("names.ini", "plugins = names.so\nsolvers = fw\nsolvers = =`touch "
                            "ran`\"<b>_50%'\nproblems = <touch ran`touch ran`&\\x_{\nseeds = 2\n");
    SHELL(0, "cp \"$PLUGINS\"/names.so .; wolfebench run names.ini -o out");
    assert_string_equal(SHELL(0, "find . -name 'ran*' ! -name 'ranks.*'"), "");
    assert_null(strstr(text_of("out/report.html"), "<b>_"));
    assert_contains(text_of("out/report.html"), "&lt;b&gt;_50%");
    assert_contains(text_of("out/runs.csv"), "\"'=`touch ran`\"\"<b>_50%'\"");
    assert_contains(text_of("out/tables/wins.tex"), "\\_50\\%");
    assert_contains(
        SHELL(0, "xmllint --xpath 'string(/)' out/figures/data-profile.svg | tr -d '\\t\\n'"),
        "=`touch ran`\"<b>_50%'");
    SHELL(0, "wolfebench check names.ini --baseline b.csv --update && wolfebench check names.ini "
             "--baseline b.csv --exact --junit j.xml && xmllint --noout j.xml");
}

TEST(runs_that_both_show_unboundedness_tie) {
    write_text("a ray.mps", "NAME\nROWS\n N f\nCOLUMNS\n x f -1\nENDATA\n");
    write_text("c.ini", "solvers = fusion, fw\nproblems = \"a ray.mps\", \"a ray.mps\"\n");
    SHELL(0, "wolfebench run c.ini -o out");
    assert_contains(text_of("out/tables/wins.csv"), "fw,fusion,0,1,0");
    assert_string_equal(cell_where("out/tables/success.csv", "solver", "fw", "rate"), "1");
}

TEST(a_run_that_follows_a_level_tail_is_no_success) {
    SHELL(0, "cp \"$DATA\"/cases/tail.* .; " UNDRAWN "compare fusion sprgb --problems tail.nl "
             "--optima tail.csv --start paper --seeds 3 -o out");
    assert_true(strtod(cell_where("out/runs.csv", "solver", "sprgb", "f"), NULL) > -1);
    assert_string_equal(cell_where("out/tables/success.csv", "solver", "sprgb", "successes"), "0");
    assert_string_equal(cell_where("out/tables/ert.csv", "solver", "sprgb", "ert"), "inf");
}

TEST(the_page_opens_with_its_conclusion_and_warns_of_unused_budget) {
    SHELL(0, UNDRAWN "compare local fusion --problems rastrigin -n 2 --max-evals 5000 -o out");
    const char *page = text_of("out/report.html");
    assert_contains(page, "</nav>\n<p class=\"conclusion\">On 1 problem, with 5000 evaluations, "
                          "fusion ranks first of 2 solvers");
    assert_contains(page, "The lead in rank is significant");
    assert_contains(page, "hinges on unused budget: local (");
    assert_true(
        strtod(cell_where("out/tables/success.csv", "solver", "local", "budget_used"), NULL) < 0.1);
    assert_null(
        strstr(SHELL(0, UNDRAWN "compare local fusion --problems hs48 --max-evals 5000 -o out"),
               "hinges"));
}

TEST(the_page_warns_if_a_large_constant_makes_every_start_a_success) {
    write_text(
        "m.mps",
        "NAME\nROWS\n N f\nCOLUMNS\n x f 1\n y f 1\nBOUNDS\n UP B x 1\n FX B y 3e9\nENDATA\n");
    assert_contains(SHELL(0, UNDRAWN "compare fw cgb --problems m.mps --seeds 3 -o out"),
                    "On m.mps, most starts already count as successes");
    assert_null(strstr(
        SHELL(0, UNDRAWN "compare fw cgb --problems m.mps --seeds 3 --tolerance 1e-13 -o out"),
        "most starts"));
}

TEST(a_minimum_at_the_centre_of_the_box_brings_a_warning) {
    static const char *const cases[][2] = {
        {"problems = salomon, wood, hs62\nn = 4", "On salomon, the minimiser is the centre"},
        {"problems = bohachevsky2", "Add other problems"},
        {"problems = salomon\nn = 4\nshift = random", NULL},
        {"problems = bohachevsky2, wood, hs62", NULL}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        write_text("c.ini", TEXT("solvers = fw, rgb\nseeds = 1\nmax_iter = 2\n%s\n", cases[k][0]));
        const char *said = SHELL(0, "wolfebench run c.ini -o out%zu", k);
        if (cases[k][1]) {
            assert_contains(said, cases[k][1]);
            const char *page = text_of(TEXT("out%zu/report.html", k));
            assert_contains(page, cases[k][1]);
            assert_contains(strstr(page, cases[k][1]), "<p class=\"conclusion\">");
        } else {
            EXPECT(!strstr(said, "centre of the box"), "%s", said);
        }
    }
}

GROUP(comparison, CASE(a_minimum_at_the_centre_of_the_box_brings_a_warning),
      CASE(the_page_warns_if_a_large_constant_makes_every_start_a_success),
      CASE(a_run_that_follows_a_level_tail_is_no_success),
      CASE(the_page_opens_with_its_conclusion_and_warns_of_unused_budget),
      CASE(a_solver_ties_with_itself),
      CASE(runs_at_the_optimum_tie_although_their_last_digits_differ),
      CASE(all_solvers_meet_the_same_starts_and_shifts),
      CASE(the_examples_go_from_a_file_to_a_report),
      CASE(a_folder_of_files_is_compared_against_its_optima), CASE(names_stay_text_in_every_output),
      CASE(runs_that_both_show_unboundedness_tie))
