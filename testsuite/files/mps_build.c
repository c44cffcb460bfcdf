/* From an MPS model to a problem with a sparse quadratic objective. */
#include "testsuite/compiled/quadratic.h"
#include "testsuite/files/mps.h"

/* A counting sort, which is stable. */
static void deal_out(const mps_model *model, bool by_row, mps_entries from, mps_entry *to) {
    const size_t keys = model->rows.count + model->columns.count;
    size_t *start = NEW(model->memory, size_t, keys + 1);
    for (size_t k = 0; k < from.count; k++)
        start[(by_row ? from.items[k].row : from.items[k].column) + 1]++;
    for (size_t key = 0; key < keys; key++)
        start[key + 1] += start[key];
    for (size_t k = 0; k < from.count; k++)
        to[start[by_row ? from.items[k].row : from.items[k].column]++] = from.items[k];
}

static bool is_sorted(mps_entries entries) {
    for (size_t k = 1; k < entries.count; k++) {
        const mps_entry *before = &entries.items[k - 1], *own = &entries.items[k];
        if (before->row == own->row ? before->column > own->column : before->row > own->row)
            return false;
    }
    return true;
}

static void sort_entries(const mps_model *model, mps_entries entries) {
    if (is_sorted(entries))
        return;
    const mps_entries by_column = {NEW(model->memory, mps_entry, entries.count), entries.count};
    deal_out(model, false, entries, by_column.items);
    deal_out(model, true, by_column, entries.items);
}

static bool repeats_previous(mps_entries entries, size_t k) {
    return k > 0 && entries.items[k].row == entries.items[k - 1].row &&
           entries.items[k].column == entries.items[k - 1].column;
}

static void build_triangle(mps_model *model, double sign, quadratic_form *q, arena *memory) {
    const mps_entries entries = model->quadratic;
    for (size_t k = 0; k < entries.count; k++) {
        mps_entry *e = &entries.items[k];
        if (e->row > e->column)
            *e = (mps_entry){e->column, e->row, e->line, e->value};
    }
    sort_entries(model, entries);
    size_t *row = NEW(memory, size_t, entries.count), *column = NEW(memory, size_t, entries.count);
    double *value = NEW(memory, double, entries.count);
    size_t kept = 0;
    for (size_t k = 0; k < entries.count; k++) {
        if (!repeats_previous(entries, k)) {
            row[kept] = entries.items[k].row;
            column[kept++] = entries.items[k].column;
        }
        value[kept - 1] += sign * entries.items[k].value;
    }
    *q = (quadratic_form){.count = kept, .row = row, .column = column, .value = value};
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

static bool build_rows(mps_model *model, double sign, quadratic_form *q, instance *self,
                       fault *why) {
    double *linear = NEW(&self->memory, double, model->columns.count);
    q->linear = linear;
    const mps_entries entries = model->linear;
    size_t m = 0, k = 0;
    for (size_t i = 0; i < model->rows.count; i++)
        m += model->rows.items[i].type != 'N';
    row_builder rows = rows_begin(self, m, entries.count);
    sort_entries(model, entries);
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
                linear[e->column] = sign * e->value;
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
    double *lower = NEW(&self->memory, double, n), *upper = NEW(&self->memory, double, n);
    for (size_t j = 0; j < n; j++) {
        lower[j] = model->columns.items[j].lower;
        upper[j] = model->columns.items[j].upper;
    }
    self->maximises = model->maximises;
    self->problem =
        (wb_problem){.size = sizeof(wb_problem), .n = n, .lower = lower, .upper = upper};
    quadratic_form q;
    build_triangle(model, sign, &q, &self->memory);
    for (size_t k = 0; k < model->remarks.count; k++)
        self->remarks = pool_format(&self->memory, "%s%s%s", k ? self->remarks : "", k ? "; " : "",
                                    model->remarks.items[k]);
    if (!build_rows(model, sign, &q, self, why))
        return false;
    quadratic_attach(&q, self);
    return true;
}
