/* The data lines of each MPS section. */
#include "common/numerals.h"
#include "testsuite/files/mps.h"

#include <ctype.h>
#include <strings.h>

enum { LATE_COLUMNS_NAMED = 3 };
static const double INFINITE_FROM = 1e20;

void mps_note_feature(mps_model *model, mps_feature feature) {
    if (!model->feature_line[feature])
        model->feature_line[feature] = model->line;
}

static void remark(mps_model *model, const char *text) {
    word_intern(model->memory, &model->remarks, text);
}

static const char *lasting_copy(const mps_model *model, const char *field) {
    return pool_copy(model->memory, field, strlen(field));
}

static bool is_one_of(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = list; *at; at += strcspn(at, " "), at += *at == ' ')
        if (strcspn(at, " ") == length && strncasecmp(at, word, length) == 0)
            return true;
    return false;
}

static bool coefficient_at(const mps_model *model, size_t field, double *value, fault *why) {
    return parse_number(model->field[field], model->comma_is_decimal, value, why) &&
           (fabs(*value) < 1e300 ||
            fail(why, "the coefficient '%.40s' is not finite", model->field[field]));
}

static bool side_at(const mps_model *model, size_t field, double *value, fault *why) {
    if (!parse_number(model->field[field], model->comma_is_decimal, value, why))
        return false;
    *value = fabs(*value) >= INFINITE_FROM ? copysign(INFINITY, *value) : *value;
    return true;
}

static bool row_at(const mps_model *model, size_t field, size_t *row, fault *why) {
    *row = name_find(&model->row_names, model->field[field]);
    return *row != NO_NAME || fail(why, "row '%.60s' is not in ROWS", model->field[field]);
}

static size_t add_column(mps_model *model, const char *name) {
    APPEND(model->memory, model->columns, (mps_column){0, INFINITY, false});
    return name_add(model->memory, &model->column_names, lasting_copy(model, name));
}

/* Writers leave a column with no linear entry out of COLUMNS. A mistyped name looks the same, so
 * the first few are named. */
static size_t column_at(mps_model *model, size_t field) {
    const char *name = model->field[field];
    const size_t column = name_find(&model->column_names, name);
    if (column != NO_NAME)
        return column;
    if (++model->late_columns <= LATE_COLUMNS_NAMED)
        remark(model, pool_format(model->memory,
                                  "column '%.40s' of line %zu is not in COLUMNS, and was added",
                                  name, model->line));
    else
        remark(model, "so were further columns");
    return add_column(model, name);
}

static mps_entry entry_of(const mps_model *model, size_t row, size_t column, double value) {
    return (mps_entry){(uint32_t)row, (uint32_t)column, (uint32_t)model->line, value};
}

static bool wrong_shape(const mps_model *model, const char *expected, fault *why) {
    return fail(why, "expected %s, but the line has %zu field%s", expected, model->field_count,
                model->field_count == 1 ? "" : "s");
}

bool mps_sense_line(mps_model *model, fault *why) {
    model->maximises = is_one_of(model->field[0], "MAX MAXIMIZE MAXIMISE");
    return model->maximises || is_one_of(model->field[0], "MIN MINIMIZE MINIMISE") ||
           fail(why, "OBJSENSE is '%.40s', but must be MIN or MAX", model->field[0]);
}

bool mps_objective_name_line(mps_model *model, fault *why) {
    model->objective_name = lasting_copy(model, model->field[0]);
    return model->rows.count == 0 || row_at(model, 0, &model->objective, why);
}

bool mps_row_line(mps_model *model, fault *why) {
    if (model->field_count != 2)
        return wrong_shape(model, "a row's type and name", why);
    const char *name = model->field[1], type = (char)toupper((unsigned char)model->field[0][0]);
    if (!is_one_of(model->field[0], "N L G E"))
        return fail(why, "the row type '%.40s' is not N, L, G or E", model->field[0]);
    if (name_find(&model->row_names, name) != NO_NAME)
        return fail(why, "row '%.60s' is declared twice", name);
    const size_t row = name_add(model->memory, &model->row_names, lasting_copy(model, name));
    APPEND(model->memory, model->rows, (mps_row){type, NAN, NAN});
    if (model->objective_name ? strcmp(model->objective_name, name) == 0
                              : type == 'N' && model->objective == NO_NAME)
        model->objective = row;
    else if (type == 'N')
        remark(model, "free rows other than the objective were left out");
    return true;
}

static bool marker_line(mps_model *model, fault *why) {
    const char *kind = model->field[model->field_count - 1];
    if (is_one_of(kind, "'INTORG' INTORG 'INTEND' INTEND"))
        mps_note_feature(model, MPS_INTEGERS);
    else if (is_one_of(kind, "'SOSORG' SOSORG 'SOSEND' SOSEND"))
        mps_note_feature(model, MPS_SETS);
    else
        return fail(why, "the marker %.40s is unknown", kind);
    return true;
}

bool mps_column_line(mps_model *model, fault *why) {
    const size_t count = model->field_count;
    if (count >= 3 && is_one_of(model->field[count - 2], "'MARKER' MARKER") &&
        name_find(&model->row_names, model->field[count - 2]) == NO_NAME)
        return marker_line(model, why);
    if (count != 3 && count != 5)
        return wrong_shape(model, "a column, then one or two rows with their values", why);
    size_t column = name_find(&model->column_names, model->field[0]);
    if (column == NO_NAME)
        column = add_column(model, model->field[0]);
    for (size_t field = 1; field < count; field += 2) {
        size_t row = 0;
        double value = 0;
        if (!row_at(model, field, &row, why) || !coefficient_at(model, field + 1, &value, why))
            return false;
        APPEND(model->memory, model->linear, entry_of(model, row, column, value));
    }
    return true;
}

static bool is_first_set(mps_model *model, const char **first, const char *name) {
    *first = *first ? *first : lasting_copy(model, name);
    if (!**first || !*name || strcmp(*first, name) == 0)
        return true;
    remark(model, "only the first set of right-hand sides, ranges or bounds was used");
    return false;
}

static bool side_line(mps_model *model, bool is_range, fault *why) {
    const size_t count = model->field_count, first = count % 2;
    if (count < 2 || count > 5)
        return wrong_shape(model, "a set's name, then one or two rows with their values", why);
    const bool used = is_first_set(model, is_range ? &model->range_set : &model->right_set,
                                   first ? model->field[0] : "");
    for (size_t field = first; field < count; field += 2) {
        size_t row = 0;
        double value = 0;
        if (!row_at(model, field, &row, why) || !side_at(model, field + 1, &value, why))
            return false;
        double *side = is_range ? &model->rows.items[row].range : &model->rows.items[row].right;
        if (used && !isnan(*side) && *side != value)
            return fail(why, "row '%.60s' is given two different values", model->field[field]);
        *side = used ? value : *side;
    }
    return true;
}

bool mps_right_line(mps_model *model, fault *why) {
    return side_line(model, false, why);
}

bool mps_range_line(mps_model *model, fault *why) {
    return side_line(model, true, why);
}

static void apply_bound(mps_model *model, const char *type, double value, mps_column *column) {
    if (is_one_of(type, "UP") && value < 0 && !column->has_lower) {
        column->lower = -INFINITY;
        remark(model,
               "a negative upper bound with no lower one made the lower bound minus infinity");
    }
    if (is_one_of(type, "LO FX FR MI")) {
        column->lower = is_one_of(type, "LO FX") ? value : -INFINITY;
        column->has_lower = true;
    }
    if (is_one_of(type, "UP FX FR PL"))
        column->upper = is_one_of(type, "UP FX") ? value : INFINITY;
}

bool mps_bound_line(mps_model *model, fault *why) {
    const char *type = model->field[0];
    const size_t count = model->field_count;
    if (is_one_of(type, "BV LI UI SC SI")) {
        if (!is_one_of(type, "SC"))
            mps_note_feature(model, MPS_INTEGERS);
        if (is_one_of(type, "SC SI"))
            mps_note_feature(model, MPS_SEMICONTINUOUS);
        return true;
    }
    const bool has_value = is_one_of(type, "LO UP FX");
    if (!has_value && !is_one_of(type, "FR MI PL"))
        return fail(why, "the bound type '%.40s' is not LO, UP, FX, FR, MI or PL", type);
    if (count < 2U + has_value || count > 4)
        return wrong_shape(model, "a bound's type, set, column and value", why);
    const bool has_set =
        count == 4 || (count == 3 && !has_value &&
                       (name_find(&model->column_names, model->field[2]) != NO_NAME ||
                        name_find(&model->column_names, model->field[1]) == NO_NAME));
    double value = 0;
    if (count > 2U + has_set && !side_at(model, 2U + has_set, &value, why))
        return false;
    const size_t column = column_at(model, 1U + has_set);
    if (is_first_set(model, &model->bound_set, has_set ? model->field[1] : ""))
        apply_bound(model, type, value, &model->columns.items[column]);
    return true;
}

static bool names_column(const mps_model *model, size_t field, size_t column) {
    return column < model->columns.count &&
           strcmp(model->column_names.names.items[column], model->field[field]) == 0;
}

/* The objective holds x'Qx / 2. A triangle's entry off the diagonal stands for its mirror too. */
static bool quadratic_line(mps_model *model, bool is_triangle, fault *why) {
    if (model->field_count != 3 && model->field_count != 5)
        return wrong_shape(model, "two columns and a value", why);
    for (size_t field = 1; field < model->field_count; field += 2) {
        double value = 0;
        if (!coefficient_at(model, field + 1, &value, why))
            return false;
        /* Most files list the entries in order, and a guess is cheaper than a search. */
        const mps_entries so_far = model->quadratic;
        const mps_entry last = so_far.count > 0 ? so_far.items[so_far.count - 1] : (mps_entry){0};
        const size_t row = names_column(model, 0, last.row) ? last.row : column_at(model, 0);
        const size_t column =
            names_column(model, field, last.column + 1) ? last.column + 1 : column_at(model, field);
        mps_entry entry = entry_of(model, row, column, value);
        if (!is_triangle && entry.row != entry.column)
            APPEND(model->memory, model->mirrored, entry);
        if (!is_triangle || entry.row == entry.column)
            entry.value /= 2;
        APPEND(model->memory, model->quadratic, entry);
    }
    model->has_triangle |= is_triangle;
    return true;
}

bool mps_triangle_line(mps_model *model, fault *why) {
    return quadratic_line(model, true, why);
}

bool mps_matrix_line(mps_model *model, fault *why) {
    return quadratic_line(model, false, why);
}
