/* An output folder stands alone, and reading one executes nothing. */
#include "common/files.h"
#include "tests/support/reports.h"

static void assert_repeats(const char *folder) {
    SHELL(0,
          "mkdir away && mv %s away/out && cp -r away/out away/first && find . -mindepth 1 "
          "-maxdepth 1 ! -name away ! -name .output -exec rm -r {} + && "
          "cd away && " UNDRAWN "run out/campaign.ini -o again && " UNDRAWN
          "run again/campaign.ini -o third",
          folder);
    assert_string_equal(stored_values("away/again"), stored_values("away/first"));
    assert_string_equal(stored_values("away/third"), stored_values("away/first"));
    SHELL(0, "cmp away/again/tables/ert.csv away/first/tables/ert.csv");
}

TEST(a_moved_folder_repeats_with_its_plug_ins_and_their_modules) {
    SHELL(0, "mkdir -p code/parts lib && touch code/parts/__init__.py");
    write_text("code/parts/width.py",
               "def width():\n    from .late import ONE\n    return ONE / 10\n");
    write_text("code/parts/late.py", "ONE = 1\n");
    write_text("lib/far.py", "FACTOR = 2\n");
    write_text("code/mine.py", "import wolfebench as wb, far\nfrom parts.width import width\n"
                               "wb.step('mine, 2')(lambda run, x, d, longest, slope: min(longest, "
                               "width() * far.FACTOR))\n");
    SHELL(0, "cp \"$PLUGINS\"/solver.so . && PYTHONPATH=lib " UNDRAWN
             "compare 'mine, 2:a=3' open-loop-fw --plugin code/mine.py --plugin solver.so "
             "--problems hs62,spfw-2020:7 --seeds 2 --max-evals 60 -o out");
    assert_contains(text_of("out/provenance.json"), " numpy=");
    assert_contains(text_of("out/report.html"), "The versions for mine.py, in Python, were: 3.");
    assert_repeats("out");
}

TEST(awkward_names_and_every_kind_of_file_travel) {
    write_text("best.csv", "file,optimum\n\"a, b #1.qps\",-100\n");
    write_text("x y.txt", "0.25\n0.5\n");
    SHELL(0, "mkdir 'm;n' && cp \"$DATA\"/small.qps 'm;n/a, b #1.qps' && gzip <\"$DATA\"/small.qps "
             ">m\\;n/packed.qps.gz && " UNDRAWN
             "compare 'rpcgb:k_sto={1,2},label=Ours #1; fw' 'cgb:label=\"a, b\"' rgb rgb "
             "--problems 'm;n' --problems rastrigin -n 2 "
             "--shift 'x y.txt' --optima best.csv --seeds 2 --max-evals 40 --tolerance 0.1 -o out");
    assert_repeats("out");
}

TEST(the_copies_are_not_taken_for_further_problems) {
    SHELL(0, "cp \"$DATA\"/small.qps . && for k in 1 2; do " UNDRAWN
             "compare fw rgb --problems . --seeds 1 --max-iter 1 || exit 1; done");
    assert_string_equal(SHELL(0, "wc -l <results/compare/runs.csv"), "3\n");
}

TEST(a_reproduction_repeats_from_its_folder) {
    write_text("short.ini", "[published]\nproblems = hs62\nseeds = 2\n");
    SHELL(0, UNDRAWN "run short.ini -o out && " UNDRAWN "run out/campaign.ini -o again");
    assert_string_equal(stored_values("again"), stored_values("out"));
}

TEST(the_users_own_campaign_file_is_never_replaced) {
    const char *text =
        "solvers = fw, rgb ; mine, all mine\nproblems = wood\nseeds = 1\nmax_iter = 1\n";
    write_text("campaign.ini", text);
    SHELL(0, UNDRAWN
          "run campaign.ini -o . && echo '; a remark of mine' >>campaign.saved.ini && " UNDRAWN
          "run campaign.saved.ini -o .");
    assert_string_equal(text_of("campaign.ini"), text);
    assert_contains(text_of("campaign.saved.ini"), "a remark of mine");
}

TEST(an_edited_copy_is_set_aside_and_no_other) {
    const char *run = UNDRAWN "compare fw rgb --problems small.qps --seeds 1 -o out --max-iter";
    assert_null(strstr(SHELL(0, "cp \"$DATA\"/small.qps . && %s 1 && %s 2", run, run), "kept"));
    SHELL(0, "echo '* mine' | tee -a out/campaign.ini out/campaign.files/small.qps && %s 2", run);
    assert_contains(text_of("out/campaign.ini.kept"), "* mine");
    assert_contains(text_of("out/campaign.files/small.qps.kept"), "* mine");
    SHELL(0, "cmp small.qps out/campaign.files/small.qps");
}

TEST(a_report_executes_nothing_from_a_folder) {
    write_text("mine.py", "import os, wolfebench as wb\nopen(os.environ['MARK'], "
                          "'w')\nwb.solver('mine')(lambda run: None)\n");
    SHELL(0,
          "MARK=loaded " UNDRAWN
          "compare mine fw --plugin mine.py --problems wood --seeds 1 --max-iter 1 -o a && " UNDRAWN
          "compare cgb fw --problems wood --seeds 1 --max-iter 1 -o b && test -e loaded");
    write_text("a/figures/gnuplot", "#!/bin/sh\n: >\"$MARK\"\n");
    write_text("a/figures/.gnuplot", "system('touch \"$MARK\"')\n");
    write_text("precious", "kept\n");
    SHELL(0, "chmod +x a/figures/gnuplot; ln -sf ../../precious a/figures/data-profile.gp; export "
             "MARK=$PWD/executed PATH=.:$PATH; "
             "wolfebench report a && " UNDRAWN "report a b -o c && " UNDRAWN
             "compare rgb --against a -o d");
    assert_false(file_exists("executed"));
    assert_string_equal(text_of("precious"), "kept\n");
}

GROUP(travel, CASE(an_edited_copy_is_set_aside_and_no_other),
      CASE(the_copies_are_not_taken_for_further_problems),
      CASE(a_moved_folder_repeats_with_its_plug_ins_and_their_modules),
      CASE(awkward_names_and_every_kind_of_file_travel),
      CASE(a_reproduction_repeats_from_its_folder),
      CASE(the_users_own_campaign_file_is_never_replaced),
      CASE(a_report_executes_nothing_from_a_folder))
