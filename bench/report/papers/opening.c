/* The answer, at the top of the page. Each sentence appears only if the runs bear it out. */
#include "bench/report/papers/sections.h"

static const char *const readings[] = {READING_PRINTED, READING_SYMMETRIC, READING_GENERIC};

typedef struct score {
    size_t won, lost, rows;
} score;

/* Adds up the rows of all the papers' claims of that test, under one reading. */
static score pool_rows(const finding_list *findings, claim_test test, const char *reading) {
    score all = {0};
    for (const finding *found = findings->items; found < findings->items + findings->count; found++)
        if (found->claim->test == test && found->claim->n == 0 &&
            strcmp(found->reading, reading) == 0)
            all = (score){all.won + found->rows[SUPPORTS], all.lost + found->rows[OPPOSES],
                          all.rows + count_bearings(found->rows)};
    return all;
}

static const char *conclude_on_values(arena *memory, const judged_list *rows) {
    const tally *cap = count_verdicts(memory, rows, NULL, AT_CAP),
                *count = count_verdicts(memory, rows, NULL, AT_COUNT);
    draft d;
    fprintf(
        draft_begin(&d),
        "Of %zu published values, %zu are under the proven minimum of the problem as we read it. "
        "Some seed of ours reaches %zu of the other %zu within our iteration caps.",
        cap->rows, cap->of[BELOW_OPTIMUM], cap->reached, cap->attainable);
    if (count->rows > 0)
        fprintf(d.out, " Within the published counts, %zu are reached.", count->reached);
    return draft_end(&d, memory);
}

static const char *conclude_on_claims(arena *memory, const finding_list *findings) {
    const score plain = pool_rows(findings, ENDS_LOWER, READING_PRINTED),
                control = pool_rows(findings, BEATS_RESTARTS, READING_PRINTED),
                generic_control = pool_rows(findings, BEATS_RESTARTS, READING_GENERIC),
                symmetric = pool_rows(findings, REACHES_MINIMUM, READING_SYMMETRIC),
                generic = pool_rows(findings, REACHES_MINIMUM, READING_GENERIC);
    draft d;
    draft_begin(&d);
    if (plain.won > plain.lost)
        fputs(" Perturbation helps on the small problems.", d.out);
    if (control.rows > 0)
        fprintf(d.out,
                " Against random restarts on equal evaluations, its score on the small problems is "
                "%s%zu rows to %zu.",
                control.won > control.lost && control.won <= 2 * control.lost ? "only " : "",
                control.won, control.lost);
    if (symmetric.won * generic.rows > 2 * generic.won * symmetric.rows)
        fputs(" On the large ones, reaching the global minimum depends mostly on a symmetric "
              "start, which we infer.",
              d.out);
    if (generic_control.lost > generic_control.won)
        fputs(" From a random start in many variables, restarting the plain method tends to do "
              "better than perturbing it.",
              d.out);
    const char *text = draft_end(&d, memory);
    return text + (*text == ' ');
}

static void add_share(sheet *table, size_t part, size_t whole) {
    sheet_text(table, whole > 0 ? pool_format(table->memory, "%zu of %zu", part, whole) : "");
}

static sheet answer_table(arena *memory, const judged_list *rows, const finding_list *findings) {
    static const struct {
        claim_test test;
        const char *text;
    } questions[] = {{ENDS_LOWER, "Perturbed against plain, rows won to lost"},
                     {BEATS_RESTARTS, "Perturbed against restarts, rows won to lost"},
                     {REACHES_MINIMUM, "Rows where it reaches the global minimum"}};
    const tally *all = count_verdicts(memory, rows, NULL, AT_CAP),
                *printed = count_verdicts(memory, rows, NULL, PRINTED_ONLY),
                *generic = count_verdicts(memory, rows, NULL, GENERIC_ONLY);
    sheet table = {.memory = memory,
                   .legend =
                       "The first column has the rows whose start the paper prints. The other "
                       "rows run twice: from equal coordinates with one shared random number, "
                       "and from a random start with independent ones."};
    sheet_columns(&table, "", "reading", readings[0], readings[1], readings[2], NULL);
    sheet_text(&table, "Attainable values that we reach");
    add_share(&table, printed->reached, printed->attainable);
    add_share(&table, all->reached - printed->reached, all->attainable - printed->attainable);
    add_share(&table, generic->reached, generic->attainable);
    for (size_t q = 0; q < COUNT_OF(questions); q++) {
        sheet_text(&table, questions[q].text);
        for (size_t k = 0; k < COUNT_OF(readings); k++) {
            const score own = pool_rows(findings, questions[q].test, readings[k]);
            if (own.rows > 0 && is_paired(questions[q].test))
                sheet_text(&table, pool_format(memory, "%zu to %zu", own.won, own.lost));
            else
                add_share(&table, own.won, own.rows);
        }
    }
    return table;
}

static void draw_verdicts(report *r, const judged_list *rows) {
    const tally_list all = list_tallies(r->memory, rows);
    bar_chart chart = {.name = "verdicts",
                       .unit = "published values",
                       .fills = "#0072B2 #56B4E9 #F0E442 #E69F00 #CC79A7 #D55E00 #999999 #DDDDDD"};
    for (size_t v = 0; v < all.shown; v++)
        APPEND(r->memory, chart.kinds, verdict_names[v]);
    for (const tally_line *line = all.lines.items; line < all.lines.items + all.lines.count; line++)
        if (line->is_drawn)
            APPEND(r->memory, chart.bars,
                   (bar){pool_format(r->memory, "%s, %s", line->label, line->condition),
                         line->counts->of});
    report_bars(r, &chart,
                "The verdicts, which the section \"The published values\" explains. The last two "
                "bars judge the same rows in two ways.");
}

void report_opening(report *r, const judged_list *rows, const finding_list *findings) {
    const char *on_claims = conclude_on_claims(r->memory, findings);
    const sheet table = answer_table(r->memory, rows, findings);
    if (is_short_form(rows))
        report_aloud(
            r, report_warning,
            "This is the short form of the protocol. It cuts the large sizes short, so its "
            "counts may differ from those of the whole protocol, which make tables runs.");
    report_aloud(r, report_conclusion, conclude_on_values(r->memory, rows));
    if (*on_claims)
        report_aloud(r, report_conclusion, on_claims);
    fputs("<div class=\"answer\">", r->page.out);
    report_show_sheet(r, &table);
    fputs("</div>\n", r->page.out);
    putchar('\n');
    sheet_print_plain(&table, stdout);
    putchar('\n');
    draw_verdicts(r, rows);
}
