/* Files of each released format, kept under tests/data/format-N, must open for ever. */
#include "tests/support/reports.h"

TEST(runs_stored_in_format_1_open_whole) {
    SHELL(0, "cp -r \"$DATA\"/format-1/store . && wolfebench report store -o out");
    assert_string_equal(stored_values("out"), stored_values("store"));
    assert_string_equal(cell_where("out/runs.csv", "solver", "cgb", "optimality"), "");
    assert_string_equal(cell_where("out/runs.csv", "solver", "cgb", "restarts"), "0");
    SHELL(0, "wolfebench report out");
    assert_string_equal(cell_where("out/runs.csv", "solver", "cgb", "oracle_calls"), "");
    SHELL(0, "diff -r store/points out/points && diff -r store/traces out/traces");
}

TEST(a_campaign_and_a_baseline_of_format_1_open_whole) {
    assert_contains(SHELL(0, "wolfebench check \"$DATA\"/format-1/campaign.ini --baseline "
                             "\"$DATA\"/format-1/baseline.csv"),
                    "passed: 2 rows");
}

TEST(a_folder_and_a_baseline_of_release_1_1_open_whole) {
    SHELL(0, "cp -r \"$DATA\"/release-1.1.0/* . && " UNDRAWN "report store -o out");
    assert_string_equal(stored_values("out"), stored_values("store"));
    SHELL(0, "diff -r store/points out/points && diff -r store/traces out/traces");
    assert_contains(text_of("out/report.html"), "Wolfebench 1.1.0");
    assert_contains(SHELL(0, "wolfebench check campaign.ini --baseline baseline.csv --exact"),
                    "passed: 4 rows, 4 unchanged\n");
    assert_contains(
        SHELL(2, "wolfebench check campaign.ini --baseline baseline.csv --cost-tolerance 1"),
        "records no costs");
}

/* The two folders share two runs, which today's code gives again. */
TEST(folders_of_earlier_releases_join_and_serve_as_baselines) {
    SHELL(0, "cp -r \"$DATA\"/format-1/store first && cp -r \"$DATA\"/release-1.1.0/store second "
             "&& " UNDRAWN "report first second -o both && " UNDRAWN
             "compare rgb cgb --against both -o mine");
    assert_string_equal(SHELL(0, "cut -d, -f3 both/runs.csv | wc -l"), "5\n");
    assert_string_equal(SHELL(0, "cut -d, -f3,4 mine/runs.csv | tr '\\n' ' '"),
                        "solver,seed rgb,1 rgb,2 cgb,1 cgb,2 rpcgb:k_sto=2,1 rpcgb:k_sto=2,2 ");
}

TEST(later_formats_are_refused_by_version) {
    SHELL(0, "cp -r \"$DATA\"/format-1/* . && sed -i 's/\"format\": 1/\"format\": 99/' "
             "store/plan.json && sed -i 's/,1$/,99/' baseline.csv");
    assert_contains(SHELL(2, "wolfebench report store"), "format version 99");
    assert_contains(SHELL(2, "wolfebench check campaign.ini --baseline baseline.csv"),
                    "format version 99");
    assert_contains(
        SHELL(2, "sed -i 's/format = 1/format = 99/' campaign.ini; wolfebench run campaign.ini"),
        "format version 99");
}

GROUP(formats, CASE(a_folder_and_a_baseline_of_release_1_1_open_whole),
      CASE(folders_of_earlier_releases_join_and_serve_as_baselines),
      CASE(runs_stored_in_format_1_open_whole),
      CASE(a_campaign_and_a_baseline_of_format_1_open_whole),
      CASE(later_formats_are_refused_by_version))
