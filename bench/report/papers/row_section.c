/* Every row with its verdicts, and the causes of those that are not reached. */
#include "bench/report/papers/sections.h"

#include "common/files.h"

static void add_value(sheet *table, const run_sample *runs, double share) {
    const double value = sample_quantile(runs, VALUE, share);
    sheet_number(table, isinf(value) ? NAN : value, 6);
}

static void add_spread(sheet *table, const run_sample *runs) {
    for (int k = 0; k <= 2; k++)
        add_value(table, runs, k / 2.0);
}

static void add_verdict(sheet *table, const run_sample *runs, verdict given) {
    sheet_text(table, runs->count > 0 ? verdict_names[given] : "");
}

static void add_identity(sheet *table, const judged_row *row) {
    sheet_texts(table, TEXTS(row->printed->number, row->printed->problem));
    sheet_number(table, (double)row->printed->n, 10);
    sheet_texts(table, TEXTS(row->printed->solver, row->printed->f_text));
    sheet_number(table, row->optimum, 6);
}

static bool needs_cause(const judged_row *row) {
    return row->verdict == WORSE || row->verdict == BELOW_OPTIMUM;
}

static const char *cause_title(const judged_row *row) {
    return row->cause ? row->cause->title : needs_cause(row) ? "No cause is recorded" : "";
}

static void add_stored_row(sheet *table, const judged_row *row) {
    const published_row *printed = row->printed;
    const run_sample *ours = &row->ours[FOR_VERDICT];
    sheet_texts(table, TEXTS(printed->paper, printed->table));
    add_identity(table, row);
    add_spread(table, ours);
    add_verdict(table, ours, row->verdict);
    add_spread(table, &row->generic[FOR_VERDICT]);
    add_verdict(table, &row->generic[FOR_VERDICT], row->generic_verdict);
    sheet_number(table, row_amplitude(row), 6);
    sheet_text(table, printed->k_sto);
    sheet_number(table, sample_quantile(ours, ITERATIONS, 0.5), 10);
    sheet_text(table, printed->iterations);
    sheet_number(table, sample_quantile(ours, EVALUATIONS, 0.5), 10);
    sheet_text(table, printed->evaluations);
    sheet_measure(table, sample_quantile(ours, SECONDS, 0.5), 2);
    sheet_text(table, printed->cpu_seconds);
    sheet_number(table, (double)ours->count, 10);
    sheet_number(table, sample_quantile(&row->fusion, VALUE, 0.5), 6);
    add_spread(table, &row->ours[FOR_COUNT]);
    add_verdict(table, &row->ours[FOR_COUNT], row->at_count_verdict);
    sheet_number(table, (double)ours->items[0]->max_iter, 10);
    sheet_text(table, row->cause
                          ? pool_format(table->memory, "%s. %s Inference: %s", row->cause->title,
                                        row->cause->computed, row->cause->inferred)
                          : cause_title(row));
}

static void save_rows(report *r, const judged_list *rows) {
    sheet table = {.memory = r->memory, .name = "reproduction"};
    sheet_columns(&table, "", "paper", "table", "number", "problem", "n", "solver", "published",
                  "optimum", "best", "median", "worst", "verdict", NULL);
    sheet_columns(&table, "generic", "best", "median", "worst", "verdict", NULL);
    sheet_columns(&table, "", "a", "k_sto", "iterations", "published_iterations", "evaluations",
                  "published_evaluations", "cpu_seconds", "published_cpu_seconds", "seeds",
                  "fusion_median", NULL);
    sheet_columns(&table, "at count", "best", "median", "worst", "verdict", NULL);
    sheet_columns(&table, "", "iteration_cap", "cause", NULL);
    for (size_t k = 0; k < rows->count; k++)
        add_stored_row(&table, &rows->items[k]);
    report_save_csv(r, &table);
}

static sheet begin_row_sheet(arena *memory) {
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "number", "problem", "n", "solver", "published", "minimum", NULL);
    sheet_columns(&table, "at our cap", "cap", "best", "median", "verdict", NULL);
    sheet_columns(&table, "at the published count", "count", "median", "verdict", NULL);
    sheet_columns(&table, "generic reading", "median", "verdict", NULL);
    sheet_columns(&table, "", "cause", NULL);
    return table;
}

static void add_shown_row(sheet *table, const judged_row *row) {
    const run_sample *ours = &row->ours[FOR_VERDICT];
    add_identity(table, row);
    sheet_number(table, (double)ours->items[0]->max_iter, 10);
    add_value(table, ours, 0);
    add_value(table, ours, 0.5);
    add_verdict(table, ours, row->verdict);
    sheet_text(table, row->printed->iterations);
    add_value(table, &row->ours[FOR_COUNT], 0.5);
    add_verdict(table, &row->ours[FOR_COUNT], row->at_count_verdict);
    add_value(table, &row->generic[FOR_VERDICT], 0.5);
    add_verdict(table, &row->generic[FOR_VERDICT], row->generic_verdict);
    sheet_text(table, cause_title(row));
}

/* A menu for each column of verdicts, which plots/filter.js brings to life. */
static void print_filters(FILE *out, const sheet *table) {
    fputs("<p id=\"filters\" hidden>Choose rows by their verdict.", out);
    for (size_t k = 0; k < table->columns.count; k++) {
        if (strcmp(table->columns.items[k].name, "verdict") != 0)
            continue;
        fprintf(out, " <label>%s: <select data-column=\"%zu\"><option value=\"\">any</option>",
                table->columns.items[k].group, k);
        for (size_t v = 0; v < VERDICTS; v++)
            fprintf(out, "<option>%s</option>", verdict_names[v]);
        fputs("</select></label>", out);
    }
    fputs(" <output></output></p>\n", out);
}

void report_rows(report *r, const judged_list *rows) {
    const sheet columns = begin_row_sheet(r->memory);
    save_rows(r, rows);
    report_heading(r, "Every row");
    report_paragraph(r, "The number is that of the problem in its paper. Best and median are our "
                        "final values over the seeds. tables/reproduction.csv has more columns.");
    print_filters(r->page.out, &columns);
    fputs("<div id=\"rows\">", r->page.out);
    for (size_t first = 0, end = 0; first < rows->count; first = end) {
        const char *paper = rows->items[first].printed->paper;
        sheet table = begin_row_sheet(r->memory);
        for (; end < rows->count && strcmp(rows->items[end].printed->paper, paper) == 0; end++)
            add_shown_row(&table, &rows->items[end]);
        report_begin_fold(r, pool_format(r->memory, "%s: %zu rows", paper, end - first), false);
        report_show_sheet(r, &table);
        report_end_fold(r);
    }
    fprintf(r->page.out, "</div>\n<script>\n%s</script>\n", embedded_text("plots/filter.js"));
}

static bool shares_cause(const judged_row *a, const judged_row *b) {
    return a->verdict == b->verdict && a->cause == b->cause &&
           (a->cause || a->printed->entry == b->printed->entry);
}

static void show_cause(report *r, const judged_list *rows, const judged_row *first) {
    sheet table = {.memory = r->memory};
    sheet_columns(&table, "", "paper", "number", "problem", "n", "solver", "published", "minimum",
                  "our best", "our median", "verdict", NULL);
    for (const judged_row *row = first; row < rows->items + rows->count; row++)
        if (shares_cause(row, first)) {
            sheet_text(&table, row->printed->paper);
            add_identity(&table, row);
            add_value(&table, &row->ours[FOR_VERDICT], 0);
            add_value(&table, &row->ours[FOR_VERDICT], 0.5);
            sheet_text(&table, verdict_names[row->verdict]);
        }
    report_subheading(
        r, pool_format(r->memory, "%s: %s", first->printed->problem, cause_title(first)));
    if (first->cause)
        report_list(r, TEXTS(pool_format(r->memory, "Computed: %s", first->cause->computed),
                             pool_format(r->memory, "Inference: %s", first->cause->inferred)));
    report_show_sheet(r, &table);
}

static void show_causes_of(report *r, const judged_list *rows, verdict given, const char *heading,
                           const char *opening) {
    bool is_begun = false;
    for (const judged_row *row = rows->items; row < rows->items + rows->count; row++) {
        const judged_row *earliest = rows->items;
        while (!shares_cause(earliest, row))
            earliest++;
        if (row->verdict != given || earliest != row)
            continue;
        if (!is_begun) {
            report_heading(r, heading);
            report_paragraph(r, opening);
        }
        is_begun = true;
        show_cause(r, rows, row);
    }
}

void report_causes(report *r, const judged_list *rows) {
    show_causes_of(r, rows, BELOW_OPTIMUM, "Values under the minimum",
                   "Each bound is proven for the problem as we read it, and the project's tests "
                   "compute it in interval arithmetic. The authors may have solved a slightly "
                   "different problem. What we computed is kept apart from what we infer.");
    show_causes_of(r, rows, WORSE, "Values that we do not reach",
                   "No seed reaches these within our iteration cap. That does not make them wrong: "
                   "the cause may lie in our code, or in a setting that the paper leaves open.");
}
