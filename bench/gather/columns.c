#include "bench/gather/columns.h"

#include "bench/runner/records.h"
#include "common/numerals.h"

#include <stdlib.h>

enum { DIGITS = 4, ALL_DIGITS = 17 };

/* A count is written as its rise since the row before, which compresses well. */
typedef enum column_kind { COUNT, VALUE, MEASURE } column_kind;

typedef struct column {
    const char *name;
    column_kind kind;
    size_t offset; /* of its number in a row */
} column;

#define CELL(k) offsetof(history_line, cell[k])
static const column trace_columns[] = {{"iteration", COUNT, offsetof(trace_point, iteration)},
                                       {"evaluations", COUNT, offsetof(trace_point, evaluations)},
                                       {"gradients", COUNT, offsetof(trace_point, gradients)},
                                       {"f", VALUE, offsetof(trace_point, f)}},
                    history_columns[] = {{"iteration", COUNT, CELL(HISTORY_ITERATION)},
                                         {"f", VALUE, CELL(HISTORY_F)},
                                         {"gap", MEASURE, CELL(HISTORY_GAP)},
                                         {"oracle_calls", COUNT, CELL(HISTORY_ORACLE_CALLS)},
                                         {"evaluations", COUNT, CELL(HISTORY_EVALUATIONS)},
                                         {"gradients", COUNT, CELL(HISTORY_GRADIENTS)},
                                         {"support", COUNT, CELL(HISTORY_SUPPORT)}};

typedef struct row_array {
    void *first;
    size_t count, row_size;
} row_array;

static double *cell_at(row_array rows, size_t row, const column *c) {
    return (void *)((char *)rows.first + row * rows.row_size + c->offset);
}

static void pack_column(json_t *columns, row_array rows, const column *c, double f) {
    draft d;
    FILE *out = draft_begin(&d);
    double origin = c->kind == VALUE ? f : 0;
    for (size_t row = 0; row < rows.count; row++) {
        const double value = *cell_at(rows, row, c);
        const bool is_exact = c->kind == COUNT || (c->kind == VALUE && row == 0);
        fprintf(out, "%s ",
                isnan(value)
                    ? "nan"
                    : rounded_numeral(value - origin, is_exact ? ALL_DIGITS : DIGITS).text);
        origin = c->kind == COUNT && !isnan(value) ? value : origin;
    }
    draft_close(&d);
    json_object_set_new(columns, c->name, json_text(d.text));
    free(d.text);
}

static void unpack_column(const json_t *columns, row_array rows, const column *c, double f) {
    const char *text = json_string_value(json_object_get(columns, c->name));
    double origin = c->kind == VALUE ? f : 0;
    for (size_t row = 0; row < rows.count; row++) {
        char *end = NULL;
        const double value = text ? origin + strtod(text, &end) : NAN;
        *cell_at(rows, row, c) = value;
        origin = c->kind == COUNT && !isnan(value) ? value : origin;
        text = end;
    }
}

static size_t count_rows(const json_t *columns) {
    size_t count = 0;
    for (const char *at = json_string_value(json_object_get(columns, "iteration")); at && *at; at++)
        count += *at == ' ';
    return count;
}

json_t *pack_trace(const trace *points, double f) {
    json_t *columns = json_object();
    for (size_t k = 0; k < COUNT_OF(trace_columns); k++)
        pack_column(columns, (row_array){points->items, points->count, sizeof(trace_point)},
                    &trace_columns[k], f);
    return columns;
}

trace unpack_trace(arena *memory, const json_t *columns, double f) {
    const size_t count = count_rows(columns);
    const trace points = {NEW(memory, trace_point, count), count};
    for (size_t row = 0; row < count; row++)
        points.items[row].seconds = points.items[row].x1 = points.items[row].x2 = NAN;
    for (size_t k = 0; k < COUNT_OF(trace_columns); k++)
        unpack_column(columns, (row_array){points.items, count, sizeof(trace_point)},
                      &trace_columns[k], f);
    return points;
}

static bool has_two_digits(double iteration) {
    return iteration < 100 || (fmod(iteration, 10) == 0 && has_two_digits(iteration / 10));
}

static column logged_column(const history_table *table, size_t k) {
    return (column){table->logged.items[k], MEASURE, CELL(FIRST_LOGGED) + k * sizeof(double)};
}

json_t *pack_history(const history_table *table, double f) {
    arena scratch = {0};
    history_line *kept = NEW(&scratch, history_line, table->rows.count);
    row_array rows = {kept, 0, sizeof *kept};
    for (size_t k = 0; k < table->rows.count; k++)
        if (k + 1 == table->rows.count ||
            has_two_digits(table->rows.items[k].cell[HISTORY_ITERATION]))
            kept[rows.count++] = table->rows.items[k];
    json_t *logged = json_object(), *columns = json_pack("{s:o}", "logged", logged);
    for (size_t k = 0; k < COUNT_OF(history_columns); k++)
        pack_column(columns, rows, &history_columns[k], f);
    for (size_t k = 0; k < table->logged.count; k++) {
        const column own = logged_column(table, k);
        pack_column(logged, rows, &own, f);
    }
    arena_free(&scratch);
    return columns;
}

history_table unpack_history(arena *memory, const json_t *columns, double f) {
    const size_t count = count_rows(columns);
    history_table table = {.rows = {NEW(memory, history_line, count), count}};
    const row_array rows = {table.rows.items, count, sizeof(history_line)};
    for (size_t row = 0; row < count; row++)
        table.rows.items[row].cell[HISTORY_SECONDS] = NAN;
    for (size_t k = 0; k < COUNT_OF(history_columns); k++)
        unpack_column(columns, rows, &history_columns[k], f);
    json_t *logged = json_object_get(columns, "logged");
    for (void *at = json_object_iter(logged); at && table.logged.count < MOST_LOGGED;
         at = json_object_iter_next(logged, at)) {
        APPEND(memory, table.logged, pool_format(memory, "%s", json_object_iter_key(at)));
        const column own = logged_column(&table, table.logged.count - 1);
        unpack_column(logged, rows, &own, f);
    }
    return table;
}
