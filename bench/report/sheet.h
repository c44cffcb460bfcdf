/* A table that is filled cell by cell, and printed as CSV, LaTeX, HTML or plain text. */
#ifndef WB_SHEET_H
#define WB_SHEET_H

#include "common/pool.h"

typedef struct sheet_column {
    const char *group, *name; /* neighbours of one group share a heading; the group may be empty */
} sheet_column;

typedef struct sheet_cell {
    const char *shown, *exact; /* rounded for people, and whole for CSV */
} sheet_cell;

typedef struct sheet {
    arena *memory;
    const char *name, *caption;
    LIST_OF(sheet_column) columns;
    LIST_OF(sheet_cell) cells;
} sheet;

/* Adds columns to a group. The names end with NULL. */
void sheet_columns(sheet *table, const char *group, ...) __attribute__((sentinel));

void sheet_text(sheet *table, const char *text);
/* Shown to that many digits, and empty for NaN. */
void sheet_number(sheet *table, double value, int digits);
/* A measurement, whose further digits mean nothing in CSV either. */
void sheet_measure(sheet *table, double value, int digits);

void sheet_print_csv(const sheet *table, FILE *out);
void sheet_print_latex(const sheet *table, FILE *out);
void sheet_print_html(const sheet *table, FILE *out);
void sheet_print_plain(const sheet *table, FILE *out);

#endif
