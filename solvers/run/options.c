#include "solvers/run/options.h"

#include "solvers/ground/c_locale.h"
#include "solvers/ground/spelling.h"
#include "solvers/problem/problem.h"

static size_t position_of(const option_set *set, const char *name) {
    size_t k = 0;
    while (k < set->count && c_strcasecmp(set->declared[k]->name, name) != 0)
        k++;
    return k;
}

double options_get(const option_set *set, const char *name) {
    const size_t k = position_of(set, name);
    return k < set->count ? set->values[k] : NAN;
}

bool options_is_set(const option_set *set, const char *name) {
    const size_t k = position_of(set, name);
    return k < set->count && set->is_set[k];
}

const wb_option *options_declaration(const option_set *set, const char *name) {
    const size_t k = position_of(set, name);
    return k < set->count ? set->declared[k] : NULL;
}

static wb_error read_choice(const wb_option *option, const char *text, double *value,
                            char *message) {
    const char *choice = option->choices;
    for (int position = 0; *choice; position++) {
        const size_t length = strcspn(choice, "|");
        if (length == strlen(text) && c_strncasecmp(choice, text, length) == 0) {
            *value = position;
            return WB_OK;
        }
        choice += length + (choice[length] == '|');
    }
    return bad_argument(message, "option %s must be one of %s, not '%s'", option->name,
                        option->choices, text);
}

static wb_error read_value(const wb_option *option, const char *text, double *value,
                           char *message) {
    const bool whole = option->choices && strcmp(option->choices, "integer") == 0;
    if (option->choices && !whole)
        return read_choice(option, text, value, message);
    char *end = NULL;
    *value = c_strtod(text, &end);
    const char *kind = whole ? "an integer" : "a number";
    const bool is_of_kind = end != text && !*end && (!whole || *value == floor(*value));
    const bool has_range = option->least != 0 || option->most != 0;
    if (!has_range && !(is_of_kind && isfinite(*value)))
        return bad_argument(message, "option %s must be %s, not '%s'", option->name, kind, text);
    if (!has_range || (is_of_kind && *value >= option->least && *value <= option->most))
        return WB_OK;
    return bad_argument(message, "option %s must be %s from %g to %g, not '%s'", option->name, kind,
                        option->least, option->most, text);
}

wb_error options_declare(option_set *set, const wb_option *list, char *message) {
    for (; list && list->name; list++) {
        const size_t k = position_of(set, list->name);
        if (k == MAX_OPTIONS)
            return bad_argument(message, "a method may have at most %d options", MAX_OWN_OPTIONS);
        set->count += k == set->count;
        set->declared[k] = list;
        set->is_set[k] = false;
        const wb_error error =
            read_value(list, list->initial ? list->initial : "", &set->values[k], message);
        if (error)
            return error;
    }
    return WB_OK;
}

static char *trimmed(char *text) {
    text += strspn(text, " \t");
    for (size_t length = strlen(text); length > 0 && strchr(" \t", text[length - 1]); length--)
        text[length - 1] = '\0';
    return text;
}

static wb_error assign(option_set *set, const char *method_name, char *pair, char *message) {
    char *equals = strchr(pair, '=');
    if (!equals)
        return bad_argument(message, "'%s' is not of the form KEY=VALUE", pair);
    *equals = '\0';
    const char *name = trimmed(pair);
    const size_t k = position_of(set, name);
    if (k < set->count) {
        set->is_set[k] = true;
        return read_value(set->declared[k], trimmed(equals + 1), &set->values[k], message);
    }
    suggestion nearest = {.typed = name};
    for (size_t other = 0; other < set->count; other++)
        suggestion_consider(&nearest, set->declared[other]->name);
    return bad_argument(message, "%s has no option '%s'; the nearest is '%s'", method_name, name,
                        nearest.name);
}

wb_error options_apply(option_set *set, const char *method_name, const char *text, char *message) {
    wb_error error = WB_OK;
    while (!error && text && *text) {
        char pair[128];
        const size_t length = strcspn(text, ",");
        if (length >= sizeof pair)
            return bad_argument(message, "option '%.30s...' is longer than 127 bytes", text);
        memcpy(pair, text, length);
        pair[length] = '\0';
        if (*trimmed(pair))
            error = assign(set, method_name, pair, message);
        text += length + (text[length] == ',');
    }
    return error;
}
