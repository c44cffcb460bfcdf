/* A sheet as LaTeX floats. Each holds as many blocks as fit a page, and a block is one tabular:
 * some of the rows, in one part of the columns. */
#include "bench/report/latex/layout.h"
#include "bench/report/latex/text.h"

/* In points: between lines beyond the type size, for a block's rules and the space under it, and
 * for the space around a caption. */
enum { LEADING = 2, BLOCK_FRAME = 28, CAPTION_FRAME = 24 };
/* LaTeX stops when it holds more than 18 floats (52 since 2015) that it has not placed. */
enum { FLOATS_AT_ONCE = 6 };

typedef struct typesetter {
    arena scratch;
    FILE *out;
    const sheet *table;
    table_layout layout;
    size_t floats;
    double page_room, used; /* the height that a float has for blocks, and what they took */
} typesetter;

typedef struct table_block {
    size_t first_column, end_column, first_row, end_row;
} table_block;

static size_t next_column(const typesetter *t, const table_block *b, size_t column) {
    return column + 1 == t->layout.keys ? b->first_column : column + 1;
}

static size_t end_of_group(const typesetter *t, const table_block *b, size_t column) {
    return fewer(column + sheet_span(t->table, column),
                 column < t->layout.keys ? t->layout.keys : b->end_column);
}

static char alignment(const typesetter *t, size_t column) {
    return t->layout.columns[column].is_numeric ? 'r' : 'l';
}

/* `anchor` is t or b: the line that is level with the neighbouring cells. */
static void print_lines(FILE *out, word_list lines, char anchor, char align) {
    if (lines.count > 1)
        fprintf(out, "\\begin{tabular}[%c]{@{}%c@{}}", anchor, align);
    for (size_t k = 0; k < lines.count; k++) {
        fputs(k ? "\\\\" : "", out);
        print_latex(out, lines.items[k]);
    }
    fputs(lines.count > 1 ? "\\end{tabular}" : "", out);
}

static void print_cell(typesetter *t, size_t column, const sheet_cell *cell) {
    fputs(cell->is_bold ? "\\textbf{\\boldmath " : "", t->out);
    if (alignment(t, column) == 'r' && is_numeral(cell->shown))
        print_latex_numeral(t->out, cell->shown);
    else
        print_lines(t->out, layout_cell_lines(&t->scratch, &t->layout, column, cell), 't',
                    alignment(t, column));
    fputs(cell->is_bold ? "}" : "", t->out);
    if (cell->mark) {
        fputs("\\rlap{\\textsuperscript{", t->out);
        print_latex(t->out, cell->mark);
        fputs("}}", t->out);
    }
}

static word_list group_lines(typesetter *t, const table_block *b, size_t column) {
    return layout_heading_lines(&t->scratch, &t->layout, column, end_of_group(t, b, column),
                                t->table->columns.items[column].group);
}

static word_list title_lines(typesetter *t, size_t column) {
    return layout_heading_lines(&t->scratch, &t->layout, column, column + 1,
                                t->table->columns.items[column].title);
}

static void print_groups(typesetter *t, const table_block *b) {
    const char *rules = "";
    for (size_t k = 0, place = 1; k < b->end_column;) {
        const size_t span = end_of_group(t, b, k) - k;
        fprintf(t->out, "%s\\multicolumn{%zu}{%sc%s}{", k ? " & " : "", span, k ? "" : "@{}",
                k + span == b->end_column ? "@{}" : "");
        print_lines(t->out, group_lines(t, b, k), 'b', 'c');
        fputc('}', t->out);
        if (*t->table->columns.items[k].group)
            rules = pool_format(&t->scratch, "%s\\cmidrule(lr){%zu-%zu}", rules, place,
                                place + span - 1);
        place += span;
        k = next_column(t, b, k + span - 1);
    }
    fprintf(t->out, " \\\\\n%s\n", rules);
}

static void print_head(typesetter *t, const table_block *b) {
    bool has_groups = false;
    fputs("\\begin{tabular}{@{}", t->out);
    for (size_t k = 0; k < b->end_column; k = next_column(t, b, k)) {
        const bool is_last = next_column(t, b, k) == b->end_column;
        fputc(alignment(t, k), t->out);
        if (t->layout.columns[k].has_marks)
            fprintf(t->out, "@{\\hspace{%dpt}}", MARK_WIDTH + (is_last ? 0 : COLUMN_GAP));
        else if (is_last)
            fputs("@{}", t->out);
        has_groups |= *t->table->columns.items[k].group != '\0';
    }
    fputs("}\n\\toprule\n", t->out);
    if (has_groups)
        print_groups(t, b);
    for (size_t k = 0; k < b->end_column; k = next_column(t, b, k)) {
        fputs(k ? " & " : "", t->out);
        print_lines(t->out, title_lines(t, k), 'b', alignment(t, k));
    }
    fputs(" \\\\\n\\midrule\n", t->out);
}

static void print_block(typesetter *t, const table_block *b) {
    const sheet *table = t->table;
    fputs("\\sbox0{", t->out);
    print_head(t, b);
    for (size_t row = b->first_row; row < b->end_row; row++) {
        fputs(row > b->first_row && row == table->first_total ? "\\midrule\n" : "", t->out);
        for (size_t k = 0; k < b->end_column; k = next_column(t, b, k)) {
            fputs(k ? " & " : "", t->out);
            print_cell(t, k, &table->cells.items[row * table->columns.count + k]);
        }
        fputs(" \\\\\n", t->out);
    }
    fputs("\\bottomrule\n\\end{tabular}}\n"
          "\\ifdim\\wd0>\\linewidth\\ifdefined\\resizebox"
          "\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\n"
          "\\usebox0\\par\\medskip\n",
          t->out);
}

static double head_height(typesetter *t, const table_block *b) {
    double groups = 0, titles = 0;
    for (size_t k = 0; k < b->end_column; k = next_column(t, b, k))
        titles = greater(titles, (double)title_lines(t, k).count);
    for (size_t k = 0; k < b->end_column; k = next_column(t, b, end_of_group(t, b, k) - 1))
        if (*t->table->columns.items[k].group)
            groups = greater(groups, 0.5 + (double)group_lines(t, b, k).count);
    return BLOCK_FRAME + (groups + titles) * (t->layout.type_size + LEADING);
}

static double row_height(typesetter *t, const table_block *b, size_t row) {
    const sheet_cell *cells = &t->table->cells.items[row * t->table->columns.count];
    double lines = 1;
    for (size_t k = 0; k < b->end_column; k = next_column(t, b, k))
        lines =
            greater(lines, (double)layout_cell_lines(&t->scratch, &t->layout, k, &cells[k]).count);
    /* A power of ten stands a little taller than the line. */
    return lines * (t->layout.type_size + LEADING) + 0.3;
}

/* The plain label goes to the first table of its kind in a document. */
static void print_labels(FILE *out, const sheet *table) {
    if (table->label_prefix)
        fprintf(out, "\\label{tab:%s:%s}%%\n", table->label_prefix, table->name);
    fprintf(out,
            "\\ifcsname wb:%s\\endcsname\\else\\expandafter\\gdef\\csname "
            "wb:%s\\endcsname{}\\label{tab:%s}\\fi\n",
            table->name, table->name, table->name);
}

static void begin_float(typesetter *t) {
    FILE *out = t->out;
    fputs(t->floats > 0 && t->floats % FLOATS_AT_ONCE == 0 ? "\\clearpage\n" : "", out);
    fputs("\\begin{table}[!htbp]\n\\centering\n"
          "\\ifdefined\\toprule\\else\\let\\toprule\\hline\\let\\midrule\\hline"
          "\\let\\bottomrule\\hline\\def\\cmidrule(#1){\\cline}\\fi\n",
          out);
    if (t->floats++ > 0) {
        fputs("\\addtocounter{table}{-1}\\caption[]{Continued.}\n", out);
    } else {
        fputs("\\caption{", out);
        print_latex(out, t->table->caption);
        fputs("}\n", out);
        print_labels(out, t->table);
    }
    fprintf(out, "\\smallskip\\fontsize{%d}{%d}\\selectfont\\setlength{\\tabcolsep}{%dpt}\n",
            t->layout.type_size, t->layout.type_size + LEADING, COLUMN_GAP / 2);
    t->used = 0;
}

static void end_float(typesetter *t) {
    if (t->table->legend) {
        fputs("\\parbox{\\linewidth}{\\raggedright ", t->out);
        print_latex(t->out, t->table->legend);
        fputs("}\n", t->out);
    }
    fputs("\\end{table}\n", t->out);
}

/* Cuts the rows of one part into blocks of about equal height. */
static void print_part(typesetter *t, table_block b) {
    const size_t rows = t->table->cells.count / t->table->columns.count;
    const double head = head_height(t, &b), room = greater(t->page_room - head, 1);
    double *heights = NEW(&t->scratch, double, rows), left = 0;
    for (size_t row = 0; row < rows; row++)
        left += heights[row] = row_height(t, &b, row);
    do {
        const double even = left / ceil(left / room);
        double height = 0;
        for (b.first_row = b.end_row; b.end_row < rows && height < even &&
                                      (height == 0 || height + heights[b.end_row] <= room);)
            height += heights[b.end_row++];
        if (t->used > 0 && t->used + head + height > t->page_room) {
            end_float(t);
            begin_float(t);
        }
        print_block(t, &b);
        t->used += head + height;
        left = greater(left - height, 1);
    } while (b.end_row < rows);
}

static double paragraph_height(typesetter *t, const char *text, double em) {
    return text ? 1.2 * em * (double)latex_lines(&t->scratch, text, t->layout.line_width / em).count
                : 0;
}

void sheet_print_latex(const sheet *table, FILE *out) {
    /* A caption is in the document's own size, which may be 12 points. */
    const double caption_em = 12;
    typesetter t = {.out = out, .table = table};
    t.layout = layout_table(&t.scratch, table);
    t.page_room = PAGE_HEIGHT - CAPTION_FRAME - paragraph_height(&t, table->caption, caption_em) -
                  paragraph_height(&t, table->legend, t.layout.em);
    fputs("% Needs no package. With booktabs the rules look better, and with graphicx the table\n"
          "% shrinks to a line that is narrower than it was set for.\n",
          out);
    begin_float(&t);
    for (size_t k = 0; k < t.layout.part_ends.count; k++)
        print_part(
            &t, (table_block){.first_column = k ? t.layout.part_ends.items[k - 1] : t.layout.keys,
                              .end_column = t.layout.part_ends.items[k]});
    end_float(&t);
    arena_free(&t.scratch);
}
