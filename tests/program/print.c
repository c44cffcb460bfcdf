/* Tables for print, compiled by pdflatex in a plain article. */
#include "bench/report/sheet.h"
#include "common/files.h"
#include "solvers/random/random.h"
#include "tests/support/reports.h"

#include <stdlib.h>

static void compile(const char *preamble, const char *body) {
    write_text("paper.tex", TEXT("\\documentclass{article}%s\\begin{document}\n%s\\end{document}\n",
                                 preamble, body));
    SHELL(0, "pdflatex -draftmode -halt-on-error -interaction=batchmode paper || "
             "{ tail -20 paper.log; exit 1; }");
    assert_string_equal(SHELL(1, "grep -A2 'Overfull\\|too large\\|Missing character' paper.log"),
                        "");
}

static const char *latex_of(const sheet *table) {
    draft d;
    sheet_print_latex(table, draft_begin(&d));
    return draft_end(&d, &test_memory);
}

static void print_utf8(FILE *out, unsigned code) {
    if (code >= 0x800)
        fprintf(out, "%c%c", 0xE0 | code >> 12, 0x80 | (code >> 6 & 63));
    else if (code >= 0x80)
        fputc((int)(0xC0 | code >> 6), out);
    fputc((int)(code >= 0x80 ? 0x80 | (code & 63) : code), out);
}

TEST(any_character_compiles_without_a_package) {
    static const unsigned ranges[][2] = {
        {1, 0x190}, {0x380, 0x410}, {0x2010, 0x2090}, {0x2190, 0x2270}};
    sheet table = {
        .memory = &test_memory, .name = "t", .caption = "\\end{table}\n\n[%_^~#&$] \xff\xc3"};
    table.legend = table.caption;
    sheet_columns(&table, "[\u03b1]", "*", NULL);
    sheet_text(&table, "[1] \U0001F600 \u4e2d !` --");
    for (size_t k = 0; k < COUNT_OF(ranges); k++)
        for (unsigned first = ranges[k][0]; first < ranges[k][1]; first += 16) {
            draft d;
            draft_begin(&d);
            for (unsigned code = first; code < first + 16; code++)
                print_utf8(d.out, code);
            sheet_text(&table, draft_end(&d, &test_memory));
            sheet_last(&table)->is_bold = first / 16 % 2 != 0;
        }
    const char *latex = latex_of(&table);
    assert_contains(latex, "{[U+4E2D]}");
    assert_contains(latex, "\u00e9");
    compile("", latex);
}

static const char *random_words(random_stream *random, size_t longest) {
    static const char letters[] = "aeimnorstwMW0189_:,=/-    ";
    const size_t length = 1 + random_below(random, longest);
    char *text = NEW(&test_memory, char, length + 1);
    for (size_t k = 0; k < length; k++)
        text[k] = letters[random_below(random, sizeof letters - 1)];
    return text;
}

static sheet random_sheet(random_stream *random) {
    sheet table = {.memory = &test_memory, .name = "t", .keys = 1 + random_below(random, 3)};
    table.caption = "Some values.";
    const size_t columns = 3 + random_below(random, 16), rows = random_below(random, 60),
                 texts = random_below(random, 5);
    const char *group = "";
    for (size_t k = 0; k < columns; k++) {
        group = k >= table.keys && random_below(random, 4) == 0 ? random_words(random, 30) : group;
        sheet_columns(&table, group, random_words(random, 30), NULL);
    }
    for (size_t k = 0; k < rows * columns; k++) {
        if (k % columns < texts)
            sheet_text(&table, random_words(random, 40));
        else
            sheet_number(
                &table,
                (random_uniform(random) - 0.5) * pow(10, (double)random_below(random, 30) - 15), 7);
        sheet_last(&table)->is_bold = random_below(random, 5) == 0;
        sheet_last(&table)->mark = random_below(random, 50) == 0 ? "+" : NULL;
    }
    return table;
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part))
        count++;
    return count;
}

TEST(tables_of_any_shape_fit_the_page_unshrunk_and_lose_no_cell) {
    random_stream random;
    char message[WB_MESSAGE_SIZE];
    random_seed(&random, kernels_select(message), 1);
    const char *body = "";
    for (int k = 0; k < 8; k++) {
        sheet table = random_sheet(&random);
        size_t marked = 0;
        for (size_t cell = 0; cell < table.cells.count; cell++)
            if (cell % table.columns.count >= table.keys && cell % 7 == 0) {
                table.cells.items[cell].mark = "x";
                marked++;
            }
        assert_int_equal(count_of(latex_of(&table), "\\textsuperscript{x}"), marked);
        body = TEXT("%s%s\\clearpage\n", body, latex_of(&table));
    }
    compile("\\usepackage{booktabs}", body);
}

TEST(a_comparisons_tables_compile_with_the_best_in_bold_and_losses_marked) {
    SHELL(0, UNDRAWN
          "compare 'local:label=\u03b1-fw' 'spfw:a={1,2},label=$_{#' --problems wood --seeds 6 "
          "--max-evals 1000 -o out");
    const char *table = text_of("out/tables/comparison.tex");
    assert_contains(table, "problem & n & $\\alpha$-fw & ");
    assert_contains(table, "wood & $4$ & \\textbf{");
    assert_int_equal(count_of(table, "\\textsuperscript{$-$}"), 2);
    compile("", SHELL(0, "cat out/tables/*.tex"));
}

TEST(two_comparisons_have_labels_of_their_own_and_the_plain_one_works) {
    SHELL(0,
          UNDRAWN "compare fw rgb --problems wood --seeds 2 --max-iter 3 -o first_try && " UNDRAWN
                  "report first_try -o second --label 'b c'");
    compile("", "\\input{first_try/tables/comparison}\\input{second/tables/comparison}");
    const char *labels = text_of("paper.aux");
    assert_contains(labels, "{tab:first-try:comparison}{{1}");
    assert_contains(labels, "{tab:b-c:comparison}{{2}");
    assert_contains(labels, "{tab:comparison}{{1}");
    assert_int_equal(count_of(labels, "{tab:comparison}"), 1);
}

/* pdftohtml gives lengths in points times the zoom. */
TEST(a_column_gets_single_panels_and_tables_with_text_of_7_points) {
    SHELL(0, "wolfebench compare 'rpcgb:k_sto={1,3}' 'spfw:a={1,2},k_sto={1,3}' "
             "fw:step=open-loop,restart=random "
             "--problems rastrigin -n 3,5 --seeds 2 --max-evals 100 --history --figure-width 3.3 "
             "-o out && "
             "for f in out/figures/*.pdf; do pdftohtml -xml -zoom 3 -stdout $f; done >all.xml");
    assert_string_equal(
        SHELL(0, "sed -n 's/^<page.* width=\"\\([0-9]*\\).*/\\1/p' all.xml | sort -u"), "711\n");
    assert_true(
        strtod(
            SHELL(
                0,
                "sed -n 's/.*<fontspec.* size=\"\\([0-9]*\\).*/\\1/p' all.xml | sort -n | head -1"),
            NULL) >= 3 * 7);
    SHELL(0, "cd out/figures; ls history-01-rastrigin-n3-gap-oracle-calls.pdf "
             "convergence-02-rastrigin-n5-cost.pdf ladder-01-rastrigin-time.pdf");
    compile("\\setlength{\\textwidth}{3.3in}", SHELL(0, "cat out/tables/*.tex"));
}

TEST(a_column_has_room_for_the_key_of_all_the_shipped_baselines) {
    SHELL(0, "wolfebench compare rgb --against reference --problems hs62 --seeds 1 --figure-width "
             "3.3 -o out");
    const char *text = SHELL(0, "pdftotext out/figures/runtime-distribution.pdf -");
    assert_contains(text, "rgb\nfusion\n");
    assert_contains(text, "nlopt-slsqp:restart=random\n");
}

TEST(a_variants_own_step_is_not_listed_as_the_bases) {
    write_text("half.py", "import wolfebench as wb\nwb.step('half', base='fw')(lambda run, x, d, "
                          "longest, slope: min(longest, 1) / 2)\n");
    SHELL(0,
          UNDRAWN "compare half fw --plugin half.py --problems hs62 --seeds 1 --max-iter 2 -o out");
    assert_contains(cell_where("out/tables/solvers.csv", "solver", "half", "options"), "step=own");
    assert_contains(cell_where("out/tables/solvers.csv", "solver", "fw", "options"), "step=brent");
}

GROUP(print, CASE(a_column_has_room_for_the_key_of_all_the_shipped_baselines),
      CASE(two_comparisons_have_labels_of_their_own_and_the_plain_one_works),
      CASE(a_column_gets_single_panels_and_tables_with_text_of_7_points),
      CASE(a_variants_own_step_is_not_listed_as_the_bases),
      CASE(any_character_compiles_without_a_package),
      CASE(tables_of_any_shape_fit_the_page_unshrunk_and_lose_no_cell),
      CASE(a_comparisons_tables_compile_with_the_best_in_bold_and_losses_marked))
