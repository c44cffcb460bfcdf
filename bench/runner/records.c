#include "bench/runner/records.h"

#include "common/csv.h"
#include "common/text.h"

typedef enum field_type { TEXT, INTEGER, NUMBER, MEASURE, STATUS, MESSAGE } field_type;

typedef struct field {
    const char *name;
    field_type type;
    unsigned uses;
    size_t offset, size;
} field;

#define PLANNED(name, type, uses)                                                                  \
    { #name, type, PLAN_FIELDS | (uses), offsetof(planned_run, name), 0 }
#define FOUND(name, type, uses)                                                                    \
    {                                                                                              \
#name, type, OUTCOME_FIELDS | (uses), offsetof(planned_run, result.name),                  \
            sizeof((outcome){0}.name)                                                              \
    }
enum {
    SHOWN = SOLVE_FIELDS | CSV_FIELDS,
    MAY_BE_ABSENT = 16, /* from a record of an earlier release; it then reads as 0, NaN or empty */
    MAY_BE_UNKNOWN = 32 /* a count that then reads as UNKNOWN_COUNT, and prints as nothing */
};

/* The order is that of runs.csv: new fields go at the end. */
static const field fields[] = {
    PLANNED(problem, TEXT, SHOWN),
    PLANNED(n, INTEGER, SHOWN),
    PLANNED(solver, TEXT, SHOWN),
    PLANNED(seed, INTEGER, SHOWN),
    FOUND(status, STATUS, SHOWN),
    FOUND(f, NUMBER, SHOWN),
    FOUND(violation, NUMBER, SHOWN),
    FOUND(iterations, INTEGER, SHOWN),
    FOUND(evaluations, INTEGER, SHOWN),
    FOUND(gradients, INTEGER, SHOWN),
    FOUND(seconds, MEASURE, SHOWN),
    FOUND(optimum, NUMBER, SHOWN),
    PLANNED(options, TEXT, SHOWN),
    PLANNED(start, TEXT, SHOWN),
    PLANNED(shift, TEXT, SHOWN),
    PLANNED(group, TEXT, CSV_FIELDS),
    PLANNED(row, TEXT, CSV_FIELDS),
    FOUND(cpu_seconds, MEASURE, CSV_FIELDS),
    FOUND(peak_megabytes, MEASURE, SHOWN),
    PLANNED(key, TEXT, CSV_FIELDS),
    FOUND(message, MESSAGE, SHOWN),
    FOUND(optimality, MEASURE, SHOWN | MAY_BE_ABSENT),
    FOUND(restarts, INTEGER, SHOWN | MAY_BE_ABSENT),
    FOUND(oracle_calls, INTEGER, SHOWN | MAY_BE_UNKNOWN),
    FOUND(gap, NUMBER, SHOWN | MAY_BE_ABSENT),
    FOUND(driver_calls, INTEGER, SHOWN | MAY_BE_UNKNOWN),
    FOUND(machine, MESSAGE, CSV_FIELDS | MAY_BE_ABSENT),
    PLANNED(max_iter, INTEGER, 0),
    PLANNED(max_evals, INTEGER, 0),
    PLANNED(max_time, NUMBER, 0),
    PLANNED(target, NUMBER, 0),
    PLANNED(listed_optimum, NUMBER, 0),
    PLANNED(maximises, INTEGER, 0),
    PLANNED(rank, INTEGER, 0),
    FOUND(point_bytes, INTEGER, 0),
    FOUND(trace_bytes, INTEGER, 0),
    PLANNED(max_oracle_calls, INTEGER, MAY_BE_ABSENT),
    PLANNED(has_history, INTEGER, MAY_BE_ABSENT),
    PLANNED(language, TEXT, MAY_BE_ABSENT),
    FOUND(history_bytes, INTEGER, MAY_BE_ABSENT),
    FOUND(offered_no_point, INTEGER, MAY_BE_ABSENT),
    FOUND(set_checksum, NUMBER, MAY_BE_ABSENT),
    PLANNED(problem_digest, TEXT, MAY_BE_ABSENT),
    PLANNED(start_digest, TEXT, MAY_BE_ABSENT),
    PLANNED(shift_digest, TEXT, MAY_BE_ABSENT),
};

json_t *json_number_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_text(const char *text) {
    json_t *value = json_string(text);
    arena scratch = {0};
    value = value ? value : json_string(text_printable(&scratch, text));
    arena_free(&scratch);
    return value;
}

const char *json_text_at(arena *memory, const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? pool_copy(memory, text, strlen(text)) : "";
}

const char *json_as_text(arena *memory, const json_t *value) {
    draft d;
    json_dumpf(value, draft_begin(&d), JSON_COMPACT);
    return draft_end(&d, memory);
}

void json_print(FILE *out, json_t *value, bool indented) {
    json_dumpf(value, out, indented ? JSON_INDENT(1) : 0);
    fputc('\n', out);
    json_decref(value);
}

static const char *text_of(const field *f, const planned_run *run, numeral *digits) {
    const void *place = (const char *)run + f->offset;
    switch (f->type) {
    case TEXT:
        return *(const char *const *)place;
    case MESSAGE:
        return place;
    case STATUS:
        return wb_status_name(*(const wb_status *)place);
    case INTEGER:
        if (f->uses & MAY_BE_UNKNOWN && *(const int64_t *)place == UNKNOWN_COUNT)
            return "";
        /* Counts and seeds are at most 2^53. */
        *digits = rounded_numeral((double)*(const int64_t *)place, 17);
        break;
    default:
        *digits = f->type == NUMBER ? exact_numeral(*(const double *)place)
                                    : rounded_numeral(*(const double *)place, 4);
    }
    return digits->text;
}

static void print_string(FILE *out, const char *text) {
    const char *at = text;
    while (*at >= ' ' && *at <= '~' && *at != '"' && *at != '\\')
        at++;
    if (*at) {
        json_t *escaped = json_text(text);
        json_dumpf(escaped, out, JSON_ENCODE_ANY);
        json_decref(escaped);
    } else {
        fputc('"', out);
        fputs(text, out);
        fputc('"', out);
    }
}

/* With a point or an exponent, so that no reader takes it for an integer. */
static void print_real(FILE *out, double value) {
    if (!isfinite(value)) {
        fputs("null", out);
        return;
    }
    const numeral digits = rounded_numeral(value, 17);
    fputs(digits.text, out);
    if (!strpbrk(digits.text, ".e"))
        fputs(".0", out);
}

void record_print_members(FILE *out, const planned_run *run, unsigned which) {
    const char *opening = "\"";
    for (const field *f = fields; f < fields + COUNT_OF(fields); f++) {
        numeral digits;
        if (!(f->uses & which))
            continue;
        fputs(opening, out);
        fputs(f->name, out);
        fputs("\": ", out);
        opening = ", \"";
        if (f->type == NUMBER || f->type == MEASURE)
            print_real(out, *(const double *)((const char *)run + f->offset));
        else if (f->type == INTEGER)
            fputs(*text_of(f, run, &digits) ? digits.text : "null", out);
        else
            print_string(out, text_of(f, run, &digits));
    }
}

static bool read_status(const char *name, wb_status *status) {
    for (*status = WB_FAILED; *status <= WB_MAX_ORACLE_CALLS; ++*status)
        if (strcmp(wb_status_name(*status), name) == 0)
            return true;
    return false;
}

static bool read_field(arena *memory, const field *f, const json_t *value, void *place) {
    const bool is_excused = !value && f->uses & MAY_BE_ABSENT;
    const char *text = is_excused ? "" : json_string_value(value);
    if (f->uses & MAY_BE_UNKNOWN && (!value || json_is_null(value))) {
        *(int64_t *)place = UNKNOWN_COUNT;
        return true;
    }
    if (f->type == INTEGER) {
        *(int64_t *)place = json_integer_value(value);
        return json_is_integer(value) || is_excused;
    }
    if (f->type == NUMBER || f->type == MEASURE) {
        *(double *)place = json_is_number(value) ? json_number_value(value) : NAN;
        return json_is_number(value) || json_is_null(value) || is_excused;
    }
    if (!text)
        return false;
    if (f->type == TEXT)
        *(const char **)place = pool_copy(memory, text, strlen(text));
    if (f->type == MESSAGE)
        snprintf(place, f->size, "%s", text);
    return f->type != STATUS || read_status(text, place);
}

bool record_from_json(arena *memory, const json_t *object, unsigned which, planned_run *run) {
    for (const field *f = fields; f < fields + COUNT_OF(fields); f++)
        if (f->uses & which &&
            !read_field(memory, f, json_object_get(object, f->name), (char *)run + f->offset))
            return false;
    return true;
}

void record_print_csv(FILE *out, const planned_run *run) {
    for (const field *f = fields; f < fields + COUNT_OF(fields); f++) {
        numeral digits;
        if (!(f->uses & CSV_FIELDS))
            continue;
        if (f > fields)
            fputc(',', out);
        if (!run)
            fputs(f->name, out);
        else if (run->is_done || !(f->uses & OUTCOME_FIELDS))
            csv_write_cell(out, text_of(f, run, &digits));
        else if (f->type == STATUS)
            fputs("missing", out);
    }
    fputc('\n', out);
}

void record_print_plain(FILE *out, const planned_run *run) {
    for (const field *f = fields; f < fields + COUNT_OF(fields); f++) {
        numeral digits;
        const char *text = f->uses & SOLVE_FIELDS ? text_of(f, run, &digits) : "";
        if (*text)
            fprintf(out, "%-15s %s\n", f->name, text);
    }
}
