#include "bench/report/sheet.h"

#include "bench/report/escape.h"
#include "common/csv.h"

#include <float.h>
#include <stdarg.h>
#include <stdlib.h>

void sheet_columns(sheet *table, const char *group, ...) {
    va_list names;
    va_start(names, group);
    for (const char *name = va_arg(names, const char *); name; name = va_arg(names, const char *))
        APPEND(table->memory, table->columns, (sheet_column){group, name, name});
    va_end(names);
}

void sheet_title(sheet *table, const char *name, const char *title) {
    for (size_t k = 0; k < table->columns.count; k++)
        if (strcmp(table->columns.items[k].name, name) == 0)
            table->columns.items[k].title = title;
}

static const char *kept(const sheet *table, const char *text) {
    return pool_copy(table->memory, text, strlen(text));
}

void sheet_text(sheet *table, const char *text) {
    text = kept(table, text);
    APPEND(table->memory, table->cells, (sheet_cell){.shown = text, .exact = text});
}

void sheet_number(sheet *table, double value, int digits) {
    sheet_measure(table, value, digits);
    sheet_cell *cell = sheet_last(table);
    if (digits > DBL_DIG || strchr(cell->shown, 'e') || strtod(cell->shown, NULL) != value)
        cell->exact = kept(table, exact_numeral(value).text);
}

void sheet_fixed(sheet *table, double value, int places) {
    sheet_number(table, value, DBL_DIG);
    if (isfinite(value))
        sheet_last(table)->shown = pool_format(table->memory, "%.*f", places, value);
}

void sheet_measure(sheet *table, double value, int digits) {
    sheet_text(table, rounded_numeral(value, digits).text);
    sheet_last(table)->is_number = true;
}

sheet_cell *sheet_last(sheet *table) {
    return &table->cells.items[table->cells.count - 1];
}

void sheet_begin_totals(sheet *table) {
    table->first_total = table->cells.count / table->columns.count;
}

static bool ends_row(const sheet *table, size_t cell) {
    return table->columns.count > 0 && (cell + 1) % table->columns.count == 0;
}

bool is_numeral(const char *text) {
    char *end = NULL;
    strtod(text, &end);
    return *text && !*end &&
           (!text[strspn(text, "+-.0123456789eE")] || strcmp(text + (*text == '-'), "inf") == 0);
}

bool sheet_is_numeric(const sheet *table, size_t column) {
    bool has_words = false;
    for (size_t k = column; k < table->cells.count; k += table->columns.count) {
        const sheet_cell *cell = &table->cells.items[k];
        if (cell->is_number)
            return true;
        has_words |= *cell->shown && !is_numeral(cell->shown);
    }
    return !has_words;
}

static const bool *numeric_columns(const sheet *table) {
    bool *numeric = NEW(table->memory, bool, table->columns.count);
    for (size_t k = 0; k < table->columns.count; k++)
        numeric[k] = sheet_is_numeric(table, k);
    return numeric;
}

size_t sheet_span(const sheet *table, size_t column) {
    size_t end = column + 1;
    while (end < table->columns.count &&
           strcmp(table->columns.items[end].group, table->columns.items[column].group) == 0)
        end++;
    return end - column;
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

static bool is_judgement(const sheet_column *column) {
    return strstr(column->name, "verdict") || strcmp(column->name, "result") == 0;
}

static void print_html_head(const sheet *table, const bool *numeric, FILE *out) {
    const size_t width = table->columns.count;
    const bool has_groups = sheet_span(table, 0) < width;
    fputs("<thead><tr>", out);
    for (size_t k = 0; k < width && has_groups; k += sheet_span(table, k)) {
        fprintf(out, "<th colspan=\"%zu\"%s>", sheet_span(table, k),
                *table->columns.items[k].group ? " class=\"group\"" : "");
        print_markup(out, table->columns.items[k].group);
        fputs(k + sheet_span(table, k) == width ? "</th></tr><tr>" : "</th>", out);
    }
    for (size_t k = 0; k < width; k++) {
        fputs(numeric[k] ? "<th class=\"number\">" : "<th>", out);
        /* A long name of a solver may break after its colon and commas. */
        for (const char *at = table->columns.items[k].title; *at; at++) {
            print_markup(out, (char[]){*at, '\0'});
            fputs(strchr(":,", *at) && at[1] != ' ' ? "<wbr>" : "", out);
        }
        fputs("</th>", out);
    }
    fputs("</tr></thead>", out);
}

static void print_html_cell(const sheet_cell *cell, const char *style, const char *label,
                            FILE *out) {
    enum { LONGEST_UNBROKEN = 60 };
    fputs("<td ", out);
    if (label) {
        fputs("data-label=\"", out);
        print_markup(out, label);
        fputs("\" ", out);
    }
    fputs("class=\"", out);
    print_markup(out, strlen(cell->shown) > LONGEST_UNBROKEN ? "prose" : style);
    fputs(cell->is_bold ? "\"><b>" : "\">", out);
    print_markup(out, cell->shown);
    fputs(cell->is_bold ? "</b>" : "", out);
    if (cell->mark) {
        fputs("<sup>", out);
        print_markup(out, cell->mark);
        fputs("</sup>", out);
    }
    fputs("</td>", out);
}

/* What names each cell once its row is wrapped; NULL for a table that only scrolls. */
static const char **wrapped_labels(const sheet *table) {
    const char **labels = NEW(table->memory, const char *, table->columns.count);
    bool holds_verdicts = table->holds_verdicts;
    for (size_t k = 0; k < table->columns.count; k++) {
        const sheet_column *column = &table->columns.items[k];
        holds_verdicts |= strstr(column->name, "verdict") != NULL;
        labels[k] = pool_format(table->memory, "%s%s%s", column->group, *column->group ? ", " : "",
                                column->title);
    }
    return holds_verdicts ? labels : NULL;
}

void sheet_print_html(const sheet *table, FILE *out) {
    const bool *numeric = numeric_columns(table);
    const size_t width = table->columns.count;
    const char **labels = wrapped_labels(table);
    fprintf(out, "<div class=\"scroll\"><table%s>", labels ? " class=\"verdicts\"" : "");
    print_html_head(table, numeric, out);
    fputs("<tbody>\n", out);
    for (size_t k = 0; width > 0 && k < table->cells.count; k++) {
        const sheet_cell *cell = &table->cells.items[k];
        fputs(k > 0 && k == table->first_total * width ? "</tbody><tbody>" : "", out);
        fputs(k % width == 0 ? "<tr>" : "", out);
        print_html_cell(cell,
                        is_judgement(&table->columns.items[k % width]) ? cell->shown
                        : numeric[k % width]                           ? "number"
                                                                       : "",
                        labels ? labels[k % width] : NULL, out);
        fputs(ends_row(table, k) ? "</tr>\n" : "", out);
    }
    fputs("</tbody></table></div>\n", out);
}

static size_t count_letters(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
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
            const int bytes = (int)(longest[column] + strlen(text) - count_letters(text));
            const int padded = numeric[column] ? bytes : ends_row(table, k) ? 0 : -bytes;
            if (pass == 1)
                fprintf(out, "%*s%s", padded, text, ends_row(table, k) ? "\n" : "  ");
            else if (count_letters(text) > longest[column])
                longest[column] = count_letters(text);
        }
}
