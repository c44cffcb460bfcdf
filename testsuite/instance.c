#include "testsuite/instance.h"

void instance_free(instance *self) {
    if (self->release)
        self->release(self->problem.data);
    arena_free(&self->memory);
    *self = (instance){0};
}

row_builder rows_begin(instance *self, size_t rows, size_t entries) {
    arena *memory = &self->memory;
    const row_builder built = {.start = NEW(memory, size_t, rows + 1),
                               .column = NEW(memory, size_t, entries),
                               .value = NEW(memory, double, entries),
                               .lower = NEW(memory, double, rows),
                               .upper = NEW(memory, double, rows)};
    wb_problem *p = &self->problem;
    p->m = rows;
    p->row_start = built.start;
    p->column = built.column;
    p->value = built.value;
    p->row_lower = built.lower;
    p->row_upper = built.upper;
    return built;
}

void rows_add(row_builder *rows, size_t column, double value) {
    if (value == 0)
        return;
    rows->column[rows->entries] = column;
    rows->value[rows->entries++] = value;
}

void rows_close(row_builder *rows, double lower, double upper) {
    rows->lower[rows->rows] = lower;
    rows->upper[rows->rows] = upper;
    rows->start[++rows->rows] = rows->entries;
}
