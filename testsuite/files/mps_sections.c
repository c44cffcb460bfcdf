/* Splits an MPS file into sections, lines and fields. */
#include "common/numerals.h"
#include "common/text.h"
#include "testsuite/files/mps.h"

#include <ctype.h>
#include <strings.h>

static bool ignore_line(mps_model *model, fault *why) {
    (void)model, (void)why;
    return true;
}

typedef struct section {
    const char *name;
    mps_line_reader *read;
    mps_feature implies; /* MPS_FEATURES for none */
} section;

static const section sections[] = {
    {"NAME", ignore_line, MPS_FEATURES},
    {"OBJSENSE", mps_sense_line, MPS_FEATURES},
    {"OBJSENS", mps_sense_line, MPS_FEATURES},
    {"OBJNAME", mps_objective_name_line, MPS_FEATURES},
    {"ROWS", mps_row_line, MPS_FEATURES},
    {"COLUMNS", mps_column_line, MPS_FEATURES},
    {"RHS", mps_right_line, MPS_FEATURES},
    {"RANGES", mps_range_line, MPS_FEATURES},
    {"BOUNDS", mps_bound_line, MPS_FEATURES},
    {"QUADOBJ", mps_triangle_line, MPS_FEATURES},
    {"QSECTION", mps_triangle_line, MPS_FEATURES},
    {"QMATRIX", mps_matrix_line, MPS_FEATURES},
    {"QCMATRIX", ignore_line, MPS_QUADRATIC_ROWS},
    {"CSECTION", ignore_line, MPS_CONES},
    {"SOS", ignore_line, MPS_SETS},
    {"SETS", ignore_line, MPS_SETS},
    {"INDICATORS", ignore_line, MPS_INDICATORS},
    {"ENDATA", NULL, MPS_FEATURES},
};

typedef struct reader {
    mps_model model;
    bool is_fixed, has_begun;
    mps_line_reader *read; /* NULL before the first section and after ENDATA */
} reader;

static bool is_blank(char letter) {
    return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\v';
}

/* Plain loops, since the words are too short for the C library's functions to pay. */
static size_t blanks_at(const char *text) {
    size_t length = 0;
    while (is_blank(text[length]))
        length++;
    return length;
}

static inline size_t word_at(const char *text) {
    size_t length = 0;
    while (text[length] > ' ' || (text[length] && !is_blank(text[length])))
        length++;
    return length;
}

static bool starts_comment(const char *word) {
    return *word == '$' || *word == '*';
}

static void split_free(mps_model *model, char *line) {
    size_t count = 0;
    for (line += blanks_at(line); *line && count < MPS_MOST_FIELDS; line += blanks_at(line)) {
        model->field[count++] = line;
        line += word_at(line);
        if (*line)
            *line++ = '\0';
    }
    model->field_count = count;
}

/* The six fields of the punched card, which may hold blanks. Empty ones are left out. */
static bool split_fixed(mps_model *model, char *line, fault *why) {
    static const size_t gaps[] = {0, 3, 12, 13, 22, 23, 36, 37, 38, 47, 48};
    const size_t length = strlen(line);
    for (size_t k = 0; k < COUNT_OF(gaps) && gaps[k] < length; k++) {
        if (line[gaps[k]] != ' ')
            return fail(why, "column %zu must be blank in fixed form", gaps[k] + 1);
        line[gaps[k]] = '\0';
    }
    model->field_count = 0;
    for (size_t k = 0; k < COUNT_OF(gaps) && gaps[k] < length; k++) {
        const char *field = text_trim(line + gaps[k] + 1);
        if (*field)
            model->field[model->field_count++] = field;
    }
    return true;
}

/* A field that begins with $ or * starts a comment, unless it is a name. */
static void drop_comment(mps_model *model) {
    for (size_t k = 2; k < model->field_count; k++) {
        const char *field = model->field[k];
        if (starts_comment(field) && name_find(&model->row_names, field) == NO_NAME &&
            name_find(&model->column_names, field) == NO_NAME)
            model->field_count = k;
    }
}

static const section *section_of(const reader *r, const char *line) {
    /* A file may be indented as a whole, so a keyword alone on its line counts anywhere. */
    const char *word = line + blanks_at(line);
    const size_t length = word_at(word);
    const char *second = word + length + blanks_at(word + length);
    if (*second && r->read && word != line)
        return NULL;
    const char *third = second + word_at(second);
    const bool is_alone = !*second || starts_comment(second),
               has_third = third[blanks_at(third)] != '\0';
    for (size_t k = 0; k < COUNT_OF(sections); k++) {
        const section *s = &sections[k];
        if (strlen(s->name) != length || strncasecmp(word, s->name, length) != 0)
            continue;
        /* In free form a data line may start in column 1, as "RHS row 1" does. */
        if (!r->read || is_alone || !has_third || s->read == ignore_line)
            return s;
    }
    return NULL;
}

static bool open_section(reader *r, const section *s, char *line, fault *why) {
    mps_model *model = &r->model;
    split_free(model, line);
    const char *argument =
        model->field_count > 1 && !starts_comment(model->field[1]) ? model->field[1] : NULL;
    if (s->read == mps_row_line && model->columns.count > 0)
        return fail(why, "a second ROWS section: the file holds more than one problem");
    r->read = s->read;
    r->has_begun = true;
    if (s->implies != MPS_FEATURES)
        mps_note_feature(model, s->implies);
    if (argument && s->read == mps_triangle_line && strcasecmp(s->name, "QSECTION") == 0) {
        const size_t row = name_find(&model->row_names, argument);
        if (row == NO_NAME || !model->rows.items)
            return fail(why, "QSECTION names '%s', which is not in ROWS", argument);
        if (model->rows.items[row].type != 'N')
            mps_note_feature(model, MPS_QUADRATIC_ROWS);
        r->read = row == model->objective ? s->read : ignore_line;
    }
    if (!argument || (s->read != mps_sense_line && s->read != mps_objective_name_line))
        return true;
    model->field[0] = argument;
    model->field_count = 1;
    return s->read(model, why);
}

static bool read_line(reader *r, char *line, fault *why) {
    mps_model *model = &r->model;
    const char *first = line + blanks_at(line);
    if (!*first || line[0] == '*' || line[0] == '#')
        return true;
    const section *s = section_of(r, line);
    if (s)
        return open_section(r, s, line, why);
    if (!r->read) /* a title, or a remark after ENDATA */
        return !r->has_begun || first == line || fail(why, "data after ENDATA");
    const bool is_word = first == line && !strpbrk(text_trim(line), " \t");
    if (is_word && r->read != mps_sense_line && r->read != mps_objective_name_line)
        return fail(why, "'%.40s' is no section that this reader knows", line);
    if (r->read == ignore_line)
        return true;
    if (!r->is_fixed || r->read == mps_sense_line)
        split_free(model, line);
    else if (!split_fixed(model, line, why))
        return false;
    drop_comment(model);
    return model->field_count == 0 || r->read(model, why);
}

static bool uses_decimal_commas(arena *memory, const char *text) {
    if (!strchr(text, ','))
        return false;
    char *rest = NULL;
    for (const char *word = strtok_r(pool_copy(memory, text, strlen(text)), " \t\n", &rest); word;
         word = strtok_r(NULL, " \t\n", &rest))
        if (shows_decimal_comma(word))
            return true;
    return false;
}

static bool read_model(reader *r, arena *memory, const char *text, fault *why) {
    mps_model *model = &r->model;
    *model = (mps_model){.memory = memory,
                         .objective = NO_NAME,
                         .comma_is_decimal = uses_decimal_commas(memory, text)};
    char *line = NULL; /* a copy, since reading cuts it up */
    for (size_t room = 0; *text;) {
        const size_t length = (size_t)(strchrnul(text, '\n') - text);
        if (length >= room)
            line = NEW(memory, char, room = 2 * length + 1);
        *(char *)mempcpy(line, text, length) = '\0';
        text += length + (text[length] == '\n');
        model->line++;
        if (!read_line(r, line, why))
            return *text || !r->read ? false
                                     : fail_within(why, "the file is cut off before ENDATA");
    }
    if (!r->has_begun)
        return fail(why, "this is no MPS file: it has no NAME or ROWS section");
    return !r->read || fail(why, "the file is cut off: it ends before ENDATA");
}

static bool refuse_features(const mps_model *model, const char *source, fault *why) {
    static const char *const names[MPS_FEATURES] = {"integer variables",
                                                    "semi-continuous variables",
                                                    "nonlinear (quadratic) constraints",
                                                    "nonlinear (cone) constraints",
                                                    "special ordered sets (SOS)",
                                                    "indicator constraints"};
    const char *found = "";
    for (size_t k = 0; k < MPS_FEATURES; k++)
        if (model->feature_line[k])
            found = pool_format(model->memory, "%s%s%s (line %zu)", found, *found ? ", " : "",
                                names[k], model->feature_line[k]);
    return !*found || fail(why, "%s has %s, which Wolfebench does not support", source, found);
}

bool mps_parse(const char *text, const char *source, instance *self, fault *why) {
    arena scratch = {0};
    reader free_form = {0}, fixed_form = {.is_fixed = true}, *r = &free_form;
    bool done = read_model(r, &scratch, text, why);
    if (!done) {
        /* Names with blanks never pass as free form. The form that gets further is the file's. */
        fault why_fixed;
        done = read_model(&fixed_form, &scratch, text, &why_fixed);
        if (done || fixed_form.model.line > free_form.model.line)
            r = &fixed_form;
        if (!done && r == &fixed_form)
            *why = why_fixed;
    }
    if (!refuse_features(&r->model, source, why))
        done = false;
    else if (!done || !mps_check_symmetry(&r->model, why) || !mps_build(&r->model, self, why))
        done = r->model.line ? fail_within(why, "%s:%zu", source, r->model.line)
                             : fail_within(why, "%s", source);
    arena_free(&scratch);
    return done;
}
