/* A table that is filled cell by cell, and printed as CSV, LaTeX, HTML or plain text. */
#ifndef WB_SHEET_H
#define WB_SHEET_H

#include "common/pool.h"

typedef struct sheet_column {
    const char *group, *name; /* neighbours of one group share a heading; the group may be empty */
    const char *title;        /* the name in words, for LaTeX and HTML */
} sheet_column;

typedef struct sheet_cell {
    const char *shown, *exact; /* rounded for people, and whole for CSV */
    const char *mark;          /* one raised character after the text, or NULL */
    bool is_bold, is_number;
} sheet_cell;

typedef struct sheet {
    arena *memory;
    const char *name, *caption;
    const char *legend;       /* in small print under the table, or NULL */
    const char *label_prefix; /* of a second LaTeX label, or NULL */
    double line_inches;       /* 0 for the line of a plain article */
    size_t keys;         /* the leading columns that each part of a wide table repeats; 0 means 1 */
    size_t first_total;  /* the row that has a rule above it, or 0 */
    bool holds_verdicts; /* as a table with a column of them does; HTML then wraps its rows on a
                            narrow screen */
    LIST_OF(sheet_column) columns;
    LIST_OF(sheet_cell) cells;
} sheet;

/* Adds columns to a group. The names end with NULL. */
void sheet_columns(sheet *table, const char *group, ...) __attribute__((sentinel));
/* Gives a title to the columns of that name, in every group. CSV keeps the name. */
void sheet_title(sheet *table, const char *name, const char *title);

void sheet_text(sheet *table, const char *text);
/* Shown to that many digits, and empty for NaN. */
void sheet_number(sheet *table, double value, int digits);
/* The same, to that many decimal places. */
void sheet_fixed(sheet *table, double value, int places);
/* A measurement, whose further digits mean nothing in CSV either. */
void sheet_measure(sheet *table, double value, int digits);
/* The cell just added, to make it bold or mark it. Valid until the next one is added. */
sheet_cell *sheet_last(sheet *table);
/* The rows from here on sum up those above. */
void sheet_begin_totals(sheet *table);

void sheet_print_csv(const sheet *table, FILE *out);
/* In 9 or 8 points, cut into as many parts and floats as a plain article needs. */
void sheet_print_latex(const sheet *table, FILE *out);
void sheet_print_html(const sheet *table, FILE *out);
void sheet_print_plain(const sheet *table, FILE *out);

/* ---- For the printers ---- */

/* A decimal number, or an infinity. */
bool is_numeral(const char *text);
bool sheet_is_numeric(const sheet *table, size_t column);
/* How many columns from this one share its group. */
size_t sheet_span(const sheet *table, size_t column);

#endif
