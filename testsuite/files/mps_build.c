/* From an MPS model to a problem with a sparse quadratic objective. */
#include "testsuite/files/mps.h"

#include <stdlib.h>

/* f = constant + sum over j of x[j] (linear[j] + row j of the upper triangle times x). */
typedef struct quadratic {
    size_t n;
    double constant, *linear;
    uint32_t *start, *column;
    double *value;
} quadratic;

static double row_times(const quadratic *q, size_t j, const double *x) {
    /* Two totals, so that an addition need not wait for the one before. */
    double even = q->linear[j], odd = 0;
    size_t k = q->start[j];
    for (; k + 1 < q->start[j + 1]; k += 2) {
        even += q->value[k] * x[q->column[k]];
        odd += q->value[k + 1] * x[q->column[k + 1]];
    }
    return k < q->start[j + 1] ? even + odd + q->value[k] * x[q->column[k]] : even + odd;
}

static double objective(void *data, const double *x) {
    const quadratic *q = data;
    double f = 0;
    for (size_t j = 0; j < q->n; j++)
        if (x[j] != 0)
            f += x[j] * row_times(q, j, x);
    return f + q->constant;
}

static void gradient(void *data, const double *x, double *g) {
    const quadratic *q = data;
    for (size_t j = 0; j < q->n; j++)
        g[j] = row_times(q, j, x);
    for (size_t j = 0; j < q->n; j++) {
        const double factor = x[j];
        for (size_t k = q->start[j]; factor != 0 && k < q->start[j + 1]; k++)
            g[q->column[k]] += q->value[k] * factor;
    }
}

static int by_position(const void *left, const void *right) {
    const mps_entry *a = left, *b = right;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

static void sort_entries(mps_entries entries) {
    if (entries.count > 1)
        qsort(entries.items, entries.count, sizeof(mps_entry), by_position);
}

static bool repeats_previous(mps_entries entries, size_t k) {
    return k > 0 && entries.items[k].row == entries.items[k - 1].row &&
           entries.items[k].column == entries.items[k - 1].column;
}

static void build_triangle(mps_model *model, double sign, quadratic *q, arena *memory) {
    const mps_entries entries = model->quadratic;
    for (size_t k = 0; k < entries.count; k++) {
        mps_entry *e = &entries.items[k];
        if (e->row > e->column)
            *e = (mps_entry){e->column, e->row, e->line, e->value};
    }
    sort_entries(entries);
    q->start = NEW(memory, uint32_t, q->n + 1);
    q->column = NEW(memory, uint32_t, entries.count);
    q->value = NEW(memory, double, entries.count);
    size_t kept = 0;
    for (size_t k = 0; k < entries.count; k++) {
        if (!repeats_previous(entries, k)) {
            q->column[kept++] = (uint32_t)entries.items[k].column;
            q->start[entries.items[k].row + 1]++;
        }
        q->value[kept - 1] += sign * entries.items[k].value;
    }
    for (size_t j = 0; j < q->n; j++)
        q->start[j + 1] += q->start[j];
    if (kept < entries.count && model->has_triangle)
        APPEND(model->memory, model->remarks,
               "entries of Q that repeat or mirror each other were added up");
}

static void close_row(row_builder *rows, const mps_row *row) {
    const double right = isnan(row->right) ? 0 : row->right;
    const double unranged = row->type == 'E' ? 0 : INFINITY;
    const double width = isnan(row->range) ? unranged : fabs(row->range);
    if (row->type == 'L' || (row->type == 'E' && row->range < 0))
        rows_close(rows, isinf(width) ? -INFINITY : right - width, right);
    else
        rows_close(rows, right, isinf(width) ? INFINITY : right + width);
}

static bool build_rows(mps_model *model, double sign, quadratic *q, instance *self, fault *why) {
    const mps_entries entries = model->linear;
    size_t m = 0, k = 0;
    for (size_t i = 0; i < model->rows.count; i++)
        m += model->rows.items[i].type != 'N';
    row_builder rows = rows_begin(self, m, entries.count);
    sort_entries(entries);
    for (size_t i = 0; i < model->rows.count; i++) {
        const mps_row *row = &model->rows.items[i];
        for (; k < entries.count && entries.items[k].row == i; k++) {
            const mps_entry *e = &entries.items[k];
            if (repeats_previous(entries, k)) {
                model->line = e->line;
                return fail(why, "column '%.60s' has two entries in row '%.60s'",
                            model->column_names.names.items[e->column],
                            model->row_names.names.items[i]);
            }
            if (i == model->objective)
                q->linear[e->column] = sign * e->value;
            else if (row->type != 'N')
                rows_add(&rows, e->column, e->value);
        }
        if (row->type != 'N')
            close_row(&rows, row);
        else if (i == model->objective && !isnan(row->right))
            q->constant = -sign * row->right;
    }
    return isfinite(q->constant) || fail(why, "the objective's constant is infinite");
}

bool mps_build(mps_model *model, instance *self, fault *why) {
    const size_t n = model->columns.count;
    const double sign = model->maximises ? -1 : 1;
    model->line = 0;
    if (n == 0)
        return fail(why, "the file has no columns");
    if (model->objective_name &&
        (model->objective == NO_NAME || model->rows.items[model->objective].type != 'N'))
        return fail(why, "OBJNAME names '%.60s', which is not a row of type N",
                    model->objective_name);
    quadratic *q = NEW(&self->memory, quadratic, 1);
    double *lower = NEW(&self->memory, double, n), *upper = NEW(&self->memory, double, n);
    for (size_t j = 0; j < n; j++) {
        lower[j] = model->columns.items[j].lower;
        upper[j] = model->columns.items[j].upper;
    }
    *q = (quadratic){.n = n, .linear = NEW(&self->memory, double, n)};
    self->maximises = model->maximises;
    self->problem = (wb_problem){.size = sizeof(wb_problem),
                                 .n = n,
                                 .lower = lower,
                                 .upper = upper,
                                 .data = q,
                                 .objective = objective,
                                 .gradient = gradient};
    build_triangle(model, sign, q, &self->memory);
    for (size_t k = 0; k < model->remarks.count; k++)
        self->remarks = pool_format(&self->memory, "%s%s%s", k ? self->remarks : "", k ? "; " : "",
                                    model->remarks.items[k]);
    return build_rows(model, sign, q, self, why);
}
