/* Files as people save them. */
#include "common/text.h"
#include "common/csv.h"
#include "common/points.h"
#include "tests/support/models.h"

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
    assert_contains(point_error("1.5\nabc\n"), "x:2");
    assert_contains(point_error("0.1O\n1\n2\n"), "x:1");
    assert_contains(point_error("nan\n1\n2\n"), "x:1");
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

GROUP(text, CASE(every_reader_takes_every_way_of_saving),
      CASE(points_read_the_same_or_name_the_ambiguity), CASE(campaign_errors_name_the_line),
      CASE(any_cell_and_any_number_survive_a_round_trip))
