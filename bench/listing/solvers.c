#include "bench/listing/solvers.h"

#include "bench/report/sheet.h"
#include "bench/runner/records.h"
#include "solvers/driver/catalogue.h"

static const char *summary_of(const solver_entry *solver) {
    if (!solver->method)
        return solver->absence;
    return solver->method->summary ? solver->method->summary : "";
}

static option_set options_of(const solver_entry *solver) {
    option_set options = {0};
    char unused[WB_MESSAGE_SIZE];
    if (solver->method)
        options_read(&options, solver->method, NULL, unused);
    return options;
}

static bool is_number(const wb_option *option) {
    return !option->choices || strcmp(option->choices, "integer") == 0;
}

static bool has_range(const wb_option *option) {
    return is_number(option) && (option->least != 0 || option->most != 0);
}

static json_t *choices_as_json(arena *memory, const char *choices) {
    json_t *list = json_array();
    for (size_t length = 0; *choices; choices += length + (choices[length] == '|')) {
        length = strcspn(choices, "|");
        json_array_append_new(list, json_text(pool_copy(memory, choices, length)));
    }
    return list;
}

static json_t *option_as_json(arena *memory, const wb_option *option, double initial) {
    const bool is_choice = !is_number(option);
    return json_pack("{s:o, s:s, s:o, s:o, s:o, s:o, s:o}", "name", json_text(option->name), "type",
                     is_choice         ? "choice"
                     : option->choices ? "integer"
                                       : "real",
                     "default",
                     is_choice ? json_text(option->initial) : json_number_or_null(initial),
                     "choices", is_choice ? choices_as_json(memory, option->choices) : json_null(),
                     "least", json_number_or_null(has_range(option) ? option->least : NAN), "most",
                     json_number_or_null(has_range(option) ? option->most : NAN), "help",
                     json_text(option->help ? option->help : ""));
}

static json_t *solver_as_json(arena *memory, const solver_entry *solver) {
    const option_set options = options_of(solver);
    json_t *list = json_array();
    for (size_t k = 0; k < options.count; k++)
        json_array_append_new(list, option_as_json(memory, options.declared[k], options.values[k]));
    return json_pack("{s:o, s:o, s:b, s:o}", "name", json_text(solver->name), "summary",
                     json_text(summary_of(solver)), "available", solver->method != NULL, "options",
                     list);
}

void print_solver_list(registry *known, bool as_json, FILE *out) {
    if (as_json) {
        json_t *list = json_array();
        for (size_t k = 0; k < known->solvers.count; k++)
            json_array_append_new(list,
                                  solver_as_json(known->memory, registry_solver_at(known, k)));
        json_print(out, list, false);
        return;
    }
    sheet table = {.memory = known->memory};
    sheet_columns(&table, "", "solver", "summary", NULL);
    for (size_t k = 0; k < known->solvers.count; k++) {
        const solver_entry *solver = registry_solver_at(known, k);
        sheet_text(&table, solver->name);
        sheet_text(&table, summary_of(solver));
    }
    sheet_print_plain(&table, out);
}

void print_solver(arena *memory, const solver_entry *solver, bool as_json, FILE *out) {
    if (as_json) {
        json_print(out, solver_as_json(memory, solver), false);
        return;
    }
    fprintf(out, "%s: %s\n", solver->name, summary_of(solver));
    const option_set options = options_of(solver);
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "option", "default", "values", "meaning", NULL);
    for (size_t k = 0; k < options.count; k++) {
        const wb_option *option = options.declared[k];
        if (is_replaced_option(solver->method, option))
            continue;
        sheet_text(&table, option->name);
        sheet_text(&table, option->initial);
        sheet_text(&table, !is_number(option) ? option->choices
                           : has_range(option)
                               ? pool_format(memory, "%g to %g", option->least, option->most)
                               : "any");
        sheet_text(&table, option->help ? option->help : "");
    }
    if (options.count > 0)
        sheet_print_plain(&table, out);
}
