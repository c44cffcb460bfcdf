#include "bench/report/sheet.h"

#include "bench/report/escape.h"
#include "common/csv.h"

#include <stdarg.h>
#include <stdlib.h>

void sheet_columns(sheet *table, const char *group, ...) {
    va_list names;
    va_start(names, group);
    for (const char *name = va_arg(names, const char *); name; name = va_arg(names, const char *))
        APPEND(table->memory, table->columns, (sheet_column){group, name});
    va_end(names);
}

static const char *kept(const sheet *table, const char *text) {
    return pool_copy(table->memory, text, strlen(text));
}

void sheet_text(sheet *table, const char *text) {
    text = kept(table, text);
    APPEND(table->memory, table->cells, (sheet_cell){text, text});
}

void sheet_number(sheet *table, double value, int digits) {
    APPEND(table->memory, table->cells,
           (sheet_cell){kept(table, rounded_numeral(value, digits).text),
                        kept(table, exact_numeral(value).text)});
}

void sheet_measure(sheet *table, double value, int digits) {
    sheet_text(table, rounded_numeral(value, digits).text);
}

static bool ends_row(const sheet *table, size_t cell) {
    return table->columns.count > 0 && (cell + 1) % table->columns.count == 0;
}

static bool is_numeric(const sheet *table, size_t column) {
    for (size_t k = column; k < table->cells.count; k += table->columns.count) {
        char *end = NULL;
        strtod(table->cells.items[k].shown, &end);
        if (*end)
            return false;
    }
    return true;
}

/* How many columns from this one share its group. */
static size_t span_from(const sheet *table, size_t column) {
    size_t end = column + 1;
    while (end < table->columns.count &&
           strcmp(table->columns.items[end].group, table->columns.items[column].group) == 0)
        end++;
    return end - column;
}

static bool has_groups(const sheet *table) {
    return span_from(table, 0) < table->columns.count;
}

static const char *full_name(const sheet *table, size_t column, char joint) {
    const sheet_column *c = &table->columns.items[column];
    char *name = pool_format(table->memory, "%s%s%s", c->group, *c->group ? " " : "", c->name);
    for (char *blank = strchr(name, ' '); blank; blank = strchr(blank + 1, ' '))
        *blank = joint;
    return name;
}

void sheet_print_csv(const sheet *table, FILE *out) {
    for (size_t k = 0; k < table->columns.count; k++) {
        csv_write_cell(out, full_name(table, k, '_'));
        fputc(ends_row(table, k) ? '\n' : ',', out);
    }
    for (size_t k = 0; k < table->cells.count; k++) {
        csv_write_cell(out, table->cells.items[k].exact);
        fputc(ends_row(table, k) ? '\n' : ',', out);
    }
}

static void print_latex_cell(FILE *out, const char *text, bool as_number) {
    const char *exponent = as_number && !strchr(text, 'n') ? strchr(text, 'e') : NULL;
    if (exponent)
        fprintf(out, "$%.*s\\cdot10^{%ld}$", (int)(exponent - text), text,
                strtol(exponent + 1, NULL, 10));
    else if (as_number && *text)
        fprintf(out, "$%s$", text);
    else
        print_latex(out, text);
}

static void print_latex_groups(const sheet *table, FILE *out) {
    for (size_t k = 0; k < table->columns.count; k += span_from(table, k)) {
        fprintf(out, "%s\\multicolumn{%zu}{c}{", k ? " & " : "", span_from(table, k));
        print_latex(out, table->columns.items[k].group);
        fputc('}', out);
    }
    fputs(" \\\\\n", out);
    for (size_t k = 0; k < table->columns.count; k += span_from(table, k))
        if (*table->columns.items[k].group)
            fprintf(out, "\\cmidrule(lr){%zu-%zu}", k + 1, k + span_from(table, k));
    fputc('\n', out);
}

static void print_latex_head(const sheet *table, const bool *numeric, FILE *out) {
    fputs("\\begin{tabular}{", out);
    for (size_t k = 0; k < table->columns.count; k++)
        fputc(numeric[k] ? 'r' : 'l', out);
    fputs("}\n\\toprule\n", out);
    if (has_groups(table))
        print_latex_groups(table, out);
    for (size_t k = 0; k < table->columns.count; k++) {
        print_latex(out, table->columns.items[k].name);
        fputs(ends_row(table, k) ? " \\\\\n\\midrule\n" : " & ", out);
    }
}

static const bool *numeric_columns(const sheet *table) {
    bool *numeric = NEW(table->memory, bool, table->columns.count);
    for (size_t k = 0; k < table->columns.count; k++)
        numeric[k] = is_numeric(table, k);
    return numeric;
}

void sheet_print_latex(const sheet *table, FILE *out) {
    enum { ROWS_A_PAGE = 45 };
    const bool *numeric = numeric_columns(table);
    const size_t width = table->columns.count, page = ROWS_A_PAGE * width;
    fputs("% Needs booktabs. With graphicx, a wide table shrinks to the line.\n", out);
    for (size_t first = 0; first == 0 || first < table->cells.count; first += page) {
        fputs("\\begin{table}[htbp]\n\\centering\\small\n\\caption{", out);
        print_latex(out, first ? "Continued." : table->caption);
        fputs("}\n\\sbox0{", out);
        print_latex_head(table, numeric, out);
        for (size_t k = first; k < fewer(first + page, table->cells.count); k++) {
            print_latex_cell(out, table->cells.items[k].shown, numeric[k % width]);
            fputs(ends_row(table, k) ? " \\\\\n" : " & ", out);
        }
        fputs("\\bottomrule\n\\end{tabular}}\n"
              "\\ifdim\\wd0>\\linewidth\\ifdefined\\resizebox\\sbox0{\\resizebox{\\linewidth}{!}{"
              "\\usebox0}}\\fi\\fi\n"
              "\\usebox0\n\\end{table}\n",
              out);
    }
}

static bool is_judgement(const sheet_column *column) {
    return strstr(column->name, "verdict") || strcmp(column->name, "result") == 0;
}

void sheet_print_html(const sheet *table, FILE *out) {
    const bool *numeric = numeric_columns(table);
    const size_t width = table->columns.count;
    fputs("<div class=\"scroll\"><table><thead><tr>", out);
    for (size_t k = 0; k < width && has_groups(table); k += span_from(table, k)) {
        fprintf(out, "<th colspan=\"%zu\"%s>", span_from(table, k),
                *table->columns.items[k].group ? " class=\"group\"" : "");
        print_markup(out, table->columns.items[k].group);
        fputs(k + span_from(table, k) == width ? "</th></tr><tr>" : "</th>", out);
    }
    for (size_t k = 0; k < width; k++) {
        fputs(numeric[k] ? "<th class=\"number\">" : "<th>", out);
        print_markup(out, table->columns.items[k].name);
        fputs("</th>", out);
    }
    fputs("</tr></thead><tbody>\n", out);
    for (size_t k = 0; width > 0 && k < table->cells.count; k++) {
        const char *text = table->cells.items[k].shown;
        fputs(k % width == 0 ? "<tr><td class=\"" : "<td class=\"", out);
        print_markup(out, is_judgement(&table->columns.items[k % width]) ? text
                          : numeric[k % width]                           ? "number"
                                                                         : "");
        fputs("\">", out);
        print_markup(out, text);
        fputs(ends_row(table, k) ? "</td></tr>\n" : "</td>", out);
    }
    fputs("</tbody></table></div>\n", out);
}

void sheet_print_plain(const sheet *table, FILE *out) {
    const bool *numeric = numeric_columns(table);
    const size_t width = table->columns.count;
    size_t *longest = NEW(table->memory, size_t, width);
    for (int pass = 0; pass < 2; pass++)
        for (size_t k = 0; k < width + table->cells.count; k++) {
            const size_t column = k % width;
            const char *text =
                k < width ? full_name(table, k, ' ') : table->cells.items[k - width].shown;
            const int padded = numeric[column]      ? (int)longest[column]
                               : ends_row(table, k) ? 0
                                                    : -(int)longest[column];
            if (pass == 1)
                fprintf(out, "%*s%s", padded, text, ends_row(table, k) ? "\n" : "  ");
            else if (strlen(text) > longest[column])
                longest[column] = strlen(text);
        }
}
