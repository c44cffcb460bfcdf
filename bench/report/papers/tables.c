/* The 14 result tables in the papers' layouts, with our medians beside the printed numbers. */
#include "bench/report/papers/verdicts.h"

/* Columns are letters: # problem number, n, c constraints, k k_sto, i iterations, e evaluations,
 * t CPU time, f value. */
typedef struct layout {
    const char *paper, *table, *rows_of, *leading, *per_solver;
} layout;

static const layout layouts[] = {
    {"spfw-2020", "2", "2", "#nc", "fi"},   {"spfw-2020", "3", "3", "nc", "kfi"},
    {"spfw-2020", "4", "4", "nc", "kfi"},   {"sprgb-2018", "2", "2+3", "#nc", "f"},
    {"sprgb-2018", "3", "2+3", "#", "iet"}, {"sprgb-2018", "4", "4", "nc", "tikf"},
    {"sprgb-2018", "5", "5", "nc", "tikf"}, {"sprgb-2018", "6", "6", "nc", "tikf"},
    {"rpcgb-2023", "1", "1", "nc", "itkf"}, {"rpcgb-2023", "2", "2", "nc", "itkf"},
    {"rpcgb-2023", "3", "3", "nc", "itkf"}, {"rpcgb-2023", "4", "4", "nc", "itkf"},
    {"rpcgb-2023", "5", "5", "nc", "itkf"}, {"rpcgb-2023", "6", "6", "nc", "itkf"},
};

/* Headings are laid down while the first line is filled, so that the two cannot disagree. */
typedef struct filler {
    sheet *table;
    const char *group;
    bool is_first_line;
} filler;

static sheet *under(const filler *w, const char *heading) {
    if (w->is_first_line)
        sheet_columns(w->table, w->group, heading, NULL);
    return w->table;
}

static void add_pair(const filler *w, const char *heading, const char *printed,
                     const judged_row *row, quantity which) {
    const double ours = sample_quantile(&row->ours, which, 0.5);
    sheet_text(under(w, heading), printed);
    sheet *table = under(w, pool_format(w->table->memory, "our %s", heading));
    (which == SECONDS ? sheet_measure : sheet_number)(table, isinf(ours) ? NAN : ours,
                                                      which == SECONDS ? 2 : 7);
}

static void add_column(const filler *w, char letter, const judged_row *row) {
    const published_row *printed = row->printed;
    switch (letter) {
    case '#':
        sheet_text(under(w, "number"), printed->number);
        sheet_text(under(w, "problem"), printed->problem);
        break;
    case 'n':
        sheet_number(under(w, "n"), (double)printed->n, 10);
        break;
    case 'c':
        sheet_text(under(w, "constraints"), printed->constraints);
        break;
    case 'k':
        if (*printed->k_sto)
            sheet_text(under(w, "k_sto"), printed->k_sto);
        break;
    case 'i':
        add_pair(w, "iterations", printed->iterations, row, ITERATIONS);
        break;
    case 'e':
        add_pair(w, "evaluations", printed->evaluations, row, EVALUATIONS);
        break;
    case 't':
        add_pair(w, "cpu", printed->cpu_seconds, row, SECONDS);
        break;
    default:
        if (*printed->k_sto)
            sheet_number(under(w, "a"), row_amplitude(row), 6);
        add_pair(w, "f", printed->f_text, row, VALUE);
        sheet_text(under(w, "verdict"), verdict_names[row->verdict]);
        if (printed->has_two_readings)
            sheet_number(under(w, "generic f"), sample_quantile(&row->generic, VALUE, 0.5), 7);
    }
}

static bool shares_line(const published_row *a, const published_row *b) {
    return a->n == b->n && strcmp(a->number, b->number) == 0 && strcmp(a->paper, b->paper) == 0;
}

static const judged_row *add_line(filler *w, const layout *shape, const judged_row *first,
                                  const judged_row *end) {
    const judged_row *row = first;
    w->group = "";
    for (const char *letter = shape->leading; *letter; letter++)
        add_column(w, *letter, first);
    for (; row < end && shares_line(row->printed, first->printed); row++) {
        w->group = row->printed->solver;
        for (const char *letter = shape->per_solver; *letter; letter++)
            add_column(w, *letter, row);
    }
    w->group = "";
    if (strchr(shape->per_solver, 'f'))
        sheet_number(under(w, "minimum"), first->optimum, 7);
    if (first->fusion.count > 0)
        sheet_number(under(w, "fusion"), sample_quantile(&first->fusion, VALUE, 0.5), 7);
    w->is_first_line = false;
    return row;
}

static const char *caption_of(arena *memory, const layout *shape, const judged_row *row) {
    const bool is_ladder = row->printed->entry->n == 0;
    const char *caption = pool_format(
        memory, "Table %s of %s%s%s: as printed, and our medians over the seeds.", shape->table,
        shape->paper, is_ladder ? ", " : "", is_ladder ? row->printed->problem : "");
    if (strcmp(shape->rows_of, "2+3") == 0)
        return pool_format(memory,
                           "%s The paper's FW uses bisection, so it is cgb here; ip is Ipopt, "
                           "where the paper used fmincon.",
                           caption);
    if (row->printed->has_two_readings)
        caption = pool_format(memory,
                              "%s Ours are under the symmetric reading, which is an inference; "
                              "generic f is from a random start with independent draws.",
                              caption);
    if (row->fusion.count > 0)
        caption = pool_format(memory, "%s fusion has a random start and %lld evaluations.", caption,
                              (long long)row->fusion.items[0]->max_evals);
    return caption;
}

void report_paper_tables(report *r, const judged_list *rows) {
    const judged_row *end = rows->items + rows->count;
    for (const layout *shape = layouts; shape < layouts + COUNT_OF(layouts); shape++) {
        sheet table = {.memory = r->memory,
                       .name = pool_format(r->memory, "%s-table%s", shape->paper, shape->table)};
        filler w = {.table = &table, .is_first_line = true};
        for (const judged_row *row = rows->items; row < end;) {
            if (strcmp(row->printed->paper, shape->paper) != 0 ||
                strcmp(row->printed->table, shape->rows_of) != 0) {
                row++;
                continue;
            }
            table.caption = caption_of(r->memory, shape, row);
            row = add_line(&w, shape, row, end);
        }
        if (table.caption) {
            report_save_sheet(r, &table);
            report_show_sheet(r, &table);
        }
    }
}
