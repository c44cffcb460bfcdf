/* Files as people save them. */
#include "common/text.h"
#include "common/csv.h"
#include "common/points.h"
#include "tests/support/models.h"

#include <stdlib.h>

/* Filters from a clean file to one that must read the same. */
static const char *const savings[] = {
    "sed 's/$/\\r/'",    "tr '\\n' '\\r'", "{ printf '\\357\\273\\277'; cat; }", "iconv -t UTF-16",
    "iconv -t UTF-16BE", "sed G",          "{ echo 'My results'; echo; cat; }",  "tr a-z A-Z"};

TEST(every_reader_takes_every_way_of_saving) {
    write_text("x", "0.5\n-1.25e-1\n");
    write_text("c.ini",
               "[campaign]\nsolvers = rpcgb:a=0.5\nproblems = camel6\nseeds = 1\nmax_iter = 3\n");
    const char *value = SHELL(0, "cp \"$DATA\"/small.qps q.qps; wolfebench eval q.qps --point x");
    SHELL(0, "wolfebench check c.ini --baseline b.csv --update");
    for (size_t k = 0; k < COUNT_OF(savings); k++) {
        SHELL(0, "mkdir -p saved; for file in x c.ini q.qps b.csv; do %s <$file >saved/$file; done",
              savings[k]);
        assert_string_equal(SHELL(0, "cd saved; wolfebench eval q.qps --point x"), value);
        SHELL(0, "cd saved; wolfebench check c.ini --baseline b.csv --exact");
    }
    SHELL(0, "sed 's/,/;/g; s/\\(;-*[0-9]*\\)\\./\\1,/' b.csv >saved/b.csv; wolfebench check c.ini "
             "--baseline saved/b.csv --exact");
}

static const char *point_error(const char *text) {
    fault why = {""};
    double x[2] = {0};
    if (point_parse(TEXT("%s", text), "x", 2, x, &why))
        assert_memory_equal(x, ((double[]){1.5, -2}), sizeof x);
    return TEXT("%s", why.text);
}

TEST(points_read_the_same_or_name_the_ambiguity) {
    static const char *const same[] = {"1,5\n-2\n",         "x\n1.5\n-2", "1.5 -2",
                                       "[1.5, -2]",         "1,5;-2",     "\"1,5\"\n\"-2\"\n",
                                       "1.5D0\n-2 # last\n"};
    for (size_t k = 0; k < COUNT_OF(same); k++)
        assert_string_equal(point_error(same[k]), "");
    assert_contains(point_error("1,500\n-2\n"), "thousands");
    assert_contains(point_error("0,1\n1,2\n"), "an index and a value");
    assert_contains(point_error("i,x\n1,7\n2,35\n"), "an index and a value");
    assert_contains(point_error("1.5\nabc\n"), "x:2");
    assert_contains(point_error("0.1O\n1\n2\n"), "x:1");
    assert_contains(point_error("nan\n1\n2\n"), "x:1");
}

TEST(a_point_may_have_the_index_that_its_header_shows) {
    static const char *const same[] = {
        ",0\n0,1.5\n1,-2\n", ",x\nwidth,1.5\nheight,-2.0\n", "i,0\n3,1.5\n7,-2\n",
        "Run 1, final\n\nname,value,\na,1.5,\nb,-2,\n,,\n", "\"\",\"x\"\n\"1\",1.5\n\"2\",-2\n",
        ";0\n0;1,500\n1;-2\n", "\t0\n0\t1.5\n1\t-2\n", ",0\n\"x[1,2]\",\"1,5\"\n\"x[2,1]\",-2\n",
        /* These have no index. */
        "Run 1,0\n1,5\n-2,0\n", "Run 1, final\n1,5\n-2,0\n", "a,b\n1.5,-2\n",
        "key,value\nseed,3\n1.5\n-2\n"};
    for (size_t k = 0; k < COUNT_OF(same); k++)
        assert_string_equal(point_error(same[k]), "");
    double x[2] = {0};
    assert_true(point_parse(TEXT("i,0\n0,7\n1,3\n"), "x", 2, x, &(fault){""}));
    assert_memory_equal(x, ((double[]){7, 3}), sizeof x);
    assert_contains(point_error(",0\n0,7\n"), "holds 1 number,");
    assert_contains(point_error(",0\n1,-2\n0,1.5\n"), "x:3: the index 0 follows 1");
    assert_contains(point_error(",0\n0,1.5\n1,\n"), "x:3: the index '1' has no value");
    assert_contains(point_error(",0\n0,\n1,1.5\n"), "x:2: the index '0' has no value");
    assert_contains(point_error(",0\n0,1\n1,2\nend\n"), "x:4: the line is not an index");
    assert_contains(point_error("0\n1.5\n-2\n"), "header=False");
    assert_contains(point_error("x,y\n0.5,1.5\n0.75,-2\n"), "x:2");
}

static const char *run_with_optima(const char *rows) {
    write_text("optima.csv", TEXT("file,optimum\n%s", rows));
    write_text("c.ini", "problems = a.qps, b.qps, hs62\nsolvers = fw\nseeds = 1\nmax_iter = 1\n"
                        "optima = optima.csv\n");
    return SHELL(0, "cp \"$DATA\"/small.qps a.qps; sed '/^NAME/s/$/2/' a.qps >b.qps; "
                    "wolfebench run c.ini -o out");
}

TEST(an_optimum_may_be_unknown_and_an_unused_one_gets_a_note) {
    const char *said = run_with_optima("a,NaN\na,#N/A\nb,n/a\nb,7\nb,-\nHS62,1\n");
    assert_string_equal(cell_where("out/runs.csv", "problem", "a.qps", "optimum"), "");
    assert_string_equal(cell_where("out/runs.csv", "problem", "b.qps", "optimum"), "7");
    assert_contains(said, "optima.csv:7: the row for hs62 is not used");
}

TEST(a_row_of_totals_in_a_baseline_is_named) {
    static const char *const totals[] = {"Total,7,,2,5.5,,,2", ",7,fw,2,5.5,,,2",
                                         "woodhs62,7,fwfw,2,5.5,,,2", "Mean,3.5,,1,2.75,,,1"};
    write_text("c.ini", "problems = wood, hs62\nsolvers = fw\nseeds = 1\nmax_iter = 1\n");
    SHELL(0, "wolfebench check c.ini --baseline b.csv --update");
    for (size_t k = 0; k < COUNT_OF(totals); k++) {
        write_text("t.csv", TEXT("%s%s\n", text_of("b.csv"), totals[k]));
        const char *said = SHELL(2, "wolfebench check c.ini --baseline t.csv");
        assert_contains(said, "t.csv:4: ");
        assert_contains(said, "a row of totals");
    }
}

TEST(a_guessed_code_page_is_named_with_the_word_that_depends_on_it) {
    write_text("c.ini", "problems = дом.qps\nsolvers = fw\nseeds = 1\nmax_iter = 1\n");
    SHELL(0, "cp \"$DATA\"/small.qps дом.qps; wolfebench check c.ini --baseline b.csv --update && "
             "iconv -f UTF-8 -t CP1251 b.csv >old.csv && iconv -f UTF-8 -t CP1251 c.ini >old.ini");
    assert_null(strstr(SHELL(0, "wolfebench check c.ini --baseline b.csv"), "UTF-8"));
    const char *said = SHELL(1, "wolfebench check c.ini --baseline old.csv");
    assert_contains(said, "old.csv:2: the file is not UTF-8");
    assert_contains(said, "'äîì.qps'");
    assert_contains(SHELL(2, "wolfebench run old.ini"), "old.ini:1: the file is not UTF-8");
    assert_contains(run_with_optima("a,1\nb,1\n\xE4\xEE\xEC,1\n"), "optima.csv:4: the file is not");
    write_text("old.ini", "name = \x81\x8D\n");
    assert_contains(SHELL(2, "wolfebench run old.ini"), "another code page");
}

TEST(campaign_errors_name_the_line) {
    static const char *const cases[][2] = {
        {"seds = 3", "c.ini:3: seds: unknown key in [campaign]; the nearest is 'seeds'"},
        {"seeds = many", "c.ini:3"},
        {"n = 1,000", "thousands"},
        {"[open", "c.ini:3"}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        write_text("c.ini", TEXT("solvers = fw\nproblems = salomon\n%s\n", cases[k][0]));
        assert_contains(SHELL(2, "wolfebench run c.ini"), cases[k][1]);
    }
}

/* Reads a campaign whose other keys are set, and returns what the program said. */
static const char *baseline_with(const char *lines) {
    write_text("c.ini", TEXT("seeds = 1\nmax_iter = 1\n%s\n", lines));
    return SHELL(0, "wolfebench check c.ini --baseline b.csv --update");
}

TEST(a_value_after_a_comment_mark_is_never_dropped_in_silence) {
    static const char *const cases[][3] = {
        {"problems = wood\nsolvers = fw ; rgb", "2 rows", "'; rgb' was read as part of the value"},
        {"problems = wood\nsolvers = fw ; rpcgb:a=2,k_sto=3 # two", "2 rows", "part of the value"},
        {"solvers = fw\nproblems = wood ; hs62 ; camel6", "3 rows", "part of the value"},
        {"solvers = fw\nproblems = salomon\nn = 2 ; 3", "2 rows", "part of the value"},
        {"solvers = fw\nproblems = wood, run #2.qps", "2 rows", "part of the value"},
        {"problems = wood\nsolvers = fw ; rbg", "1 rows", "'; rbg' was read as a comment"},
        {"problems = wood\nsolvers = fw\nname = trial #2", "1 rows", "'#2' was read as a comment"},
        {"problems = wood\nsolvers = fw\nmax_evals = 9 ; 90", "1 rows", "read as a comment"}};
    SHELL(0, "cp \"$DATA\"/small.qps 'run #2.qps'");
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const char *said = baseline_with(cases[k][0]);
        assert_contains(said, cases[k][1]);
        assert_contains(said, cases[k][2]);
    }
    assert_string_equal(
        baseline_with(
            "solvers = fw ; the old one\nproblems = \"run #2.qps\" # rgb\nname = \"a ; b\""),
        "Wrote 1 rows to b.csv\n");
}

TEST(any_cell_and_any_number_survive_a_round_trip) {
    static const char alphabet[] = "ab1 ,;\"'=+-@#<|";
    random_stream random = seeded(1);
    for (int round = 0; round < 2000; round++) {
        char cell[7] = "";
        for (size_t k = 0; k < sizeof cell - 2; k++)
            cell[k] = alphabet[random_below(&random, sizeof alphabet - 1)];
        const double number = random_gaussian(&random) * random_scale(&random, 1e-150, 1e150);
        draft d;
        fputs("name,value\n", draft_begin(&d));
        csv_write_cell(d.out, text_trim(cell));
        fprintf(d.out, ",%s\n", exact_numeral(number).text);
        csv_table table;
        fault why;
        double read = 0;
        assert_true(csv_parse(&test_memory, draft_end(&d, &test_memory), "t",
                              (const char *[]){"name", "value", NULL}, &table, &why));
        EXPECT(table.rows.count == 1, "lost the row of '%s'", cell);
        assert_string_equal(csv_cell(&table, 0, "name"), text_trim(cell));
        assert_true(csv_number(&table, 0, "value", &read, &why) && read == number);
    }
}

static void assert_read_as_by_strtod(const char *text) {
    char *end = NULL;
    double value = 0;
    fault why;
    const double expected = strtod(text, &end);
    assert_int_equal(parse_number(text, false, &value, &why), *text && !*end);
    if (*text && !*end)
        assert_memory_equal(&value, &expected, sizeof value);
}

TEST(numbers_are_those_of_strtod) {
    const char *const hard[] = {"9007199254740993",
                                "4503599627370496.5",
                                "4503599627370497.5",
                                "9007199254740993.01",
                                "18446744073709551617",
                                "1844674407370955161.7",
                                "9999999999999999999e27",
                                "1e-27",
                                "1e23",
                                "-0",
                                "-0.0e5",
                                "0e999",
                                "000.000",
                                "1e18446744073709551617",
                                "1.",
                                ".5",
                                ".",
                                "-",
                                "",
                                "1e",
                                "1e+",
                                "e1",
                                "1.2.3",
                                "+-1"};
    for (size_t k = 0; k < COUNT_OF(hard); k++)
        assert_read_as_by_strtod(hard[k]);
    random_stream random = seeded(4);
    for (int trial = 0; trial < 100000; trial++) {
        char text[80];
        const double number = random_gaussian(&random) * random_scale(&random, 1e-35, 1e35);
        snprintf(text, sizeof text, trial % 2 ? "%.*g" : "%.*f", (int)random_below(&random, 23),
                 number);
        assert_read_as_by_strtod(text);
    }
}

TEST(numerals_are_those_of_printf) {
    random_stream random = seeded(2);
    for (int round = 0; round < 100000; round++) {
        const double decade = pow(10, (double)random_below(&random, 60) - 38);
        /* Any number; the neighbours of a power of ten; and short ones, which give ties. */
        const double kinds[] = {random_gaussian(&random) * decade, decade, nextafter(decade, 0),
                                (double)random_below(&random, 100000) / 64, -0.0};
        const double number = kinds[random_below(&random, COUNT_OF(kinds))];
        const int digits = 1 + (int)random_below(&random, 17);
        char expected[40];
        snprintf(expected, sizeof expected, "%.*g", digits, number);
        assert_string_equal(rounded_numeral(number, digits).text, expected);
    }
}

GROUP(text, CASE(a_point_may_have_the_index_that_its_header_shows),
      CASE(an_optimum_may_be_unknown_and_an_unused_one_gets_a_note),
      CASE(a_row_of_totals_in_a_baseline_is_named),
      CASE(a_guessed_code_page_is_named_with_the_word_that_depends_on_it),
      CASE(numbers_are_those_of_strtod), CASE(numerals_are_those_of_printf),
      CASE(every_reader_takes_every_way_of_saving),
      CASE(points_read_the_same_or_name_the_ambiguity), CASE(campaign_errors_name_the_line),
      CASE(a_value_after_a_comment_mark_is_never_dropped_in_silence),
      CASE(any_cell_and_any_number_survive_a_round_trip))
