/* The section on the published values. */
#include "bench/report/papers/sections.h"

/* The median over the rows of our cap divided by the published count. */
static double typical_allowance(arena *memory, const judged_list *rows) {
    number_list ratios = {0};
    for (const judged_row *row = rows->items; row < rows->items + rows->count; row++)
        APPEND(memory, ratios,
               (double)row->ours[FOR_VERDICT].items[0]->max_iter / (double)row->printed->count);
    return quantile(ratios, 0.5);
}

static void compare_caps(report *r, const judged_list *rows) {
    const tally *cap = count_verdicts(r->memory, rows, NULL, AT_CAP),
                *count = count_verdicts(r->memory, rows, NULL, AT_COUNT);
    if (count->rows > 0)
        report_paragraph(
            r,
            pool_format(r->memory,
                        "Our caps are generous: the median row is allowed %.1f times the "
                        "iterations that its paper prints. Our median over the seeds reaches %zu "
                        "values within the caps, and %zu within the published counts.",
                        typical_allowance(r->memory, rows), cap->of[MATCH] + cap->of[BETTER],
                        count->of[MATCH] + count->of[BETTER]));
}

static void add_tally(sheet *table, const tally *t, size_t shown) {
    sheet_number(table, (double)t->rows, 10);
    for (size_t v = 0; v < shown; v++)
        sheet_number(table, (double)t->of[v], 10);
}

static void add_tally_columns(sheet *table, const char *group, size_t shown) {
    sheet_columns(table, group, "rows", NULL);
    for (size_t v = 0; v < shown; v++)
        sheet_columns(table, group, verdict_names[v], NULL);
}

static void save_summary(report *r, const judged_list *rows, const word_list *papers,
                         size_t shown) {
    sheet table = {.memory = r->memory, .name = "summary"};
    sheet_columns(&table, "", "paper", NULL);
    add_tally_columns(&table, "", shown);
    add_tally_columns(&table, "at count", shown);
    add_tally_columns(&table, "generic", shown);
    for (size_t k = 0; k <= papers->count; k++) {
        const char *paper = k < papers->count ? papers->items[k] : NULL;
        sheet_text(&table, paper ? paper : "all");
        add_tally(&table, count_verdicts(r->memory, rows, paper, AT_CAP), shown);
        add_tally(&table, count_verdicts(r->memory, rows, paper, AT_COUNT), shown);
        add_tally(&table, count_verdicts(r->memory, rows, paper, GENERIC_ONLY), shown);
    }
    report_save_csv(r, &table);
}

static void explain_verdicts(report *r) {
    report_paragraph(r,
                     "Each row gets the first verdict that applies. It is judged twice: when our "
                     "runs stop at our own iteration cap, and when they stop at the count that "
                     "the paper prints. Rows with no printed start are judged under the "
                     "symmetric reading, unless the generic one is named.");
    report_list(r, TEXTS("below-optimum: the published value is lower than the problem's proven "
                         "minimum, so no feasible point has it.",
                         "match: our median over the seeds agrees with it, to 1e-4 relative "
                         "(absolute under 1) or to half a unit in its last digit if that is more.",
                         "better: our median is lower. This mostly reflects our higher cap or "
                         "another start, and once a misprint (-2.6375 for hs62).",
                         "some-seeds: our median is higher, but at least one seed reaches it.",
                         "worse: no seed reaches it."));
}

void report_verdict_counts(report *r, const judged_list *rows) {
    const tally_list all = list_tallies(r->memory, rows);
    sheet table = {.memory = r->memory,
                   .name = "summary",
                   .caption = "Published values by paper and verdict.",
                   .legend = "The two readings are compared at our cap.",
                   .keys = 2,
                   .holds_verdicts = true};
    sheet_columns(&table, "", "paper", "judged at", NULL);
    add_tally_columns(&table, "", all.shown);
    for (const tally_line *line = all.lines.items; line < all.lines.items + all.lines.count;
         line++) {
        if (line->is_total && table.first_total == 0)
            sheet_begin_totals(&table);
        sheet_texts(&table, TEXTS(line->label, line->condition));
        add_tally(&table, line->counts, all.shown);
    }
    save_summary(r, rows, &all.papers, all.shown);
    report_save_latex(r, &table);
    sheet_print_plain(&table, stdout);
    report_heading(r, "The published values");
    explain_verdicts(r);
    report_show_sheet(r, &table);
    compare_caps(r, rows);
}
