/* From the key `solvers` to one planned run for each solver and setting, with its name. */
#include "bench/campaign/grid.h"
#include "bench/campaign/plan.h"
#include "common/numerals.h"
#include "common/text.h"
#include "solvers/driver/catalogue.h"

#include <strings.h>

typedef struct solver_choice {
    planned_run run;
    const char *label; /* or NULL */
    pair_list pairs;
} solver_choice;
typedef LIST_OF(solver_choice) choice_list;

/* A plug-in's name and a label may both hold colons. NULL if the text has no options. */
static const char *colon_before_options(const planner *w, const char *text) {
    if (registry_has_solver(w->known, text))
        return NULL;
    for (const char *at = text + strlen(text); at-- > text;)
        if (*at == ':' &&
            registry_has_solver(w->known, pool_copy(w->p->memory, text, (size_t)(at - text))))
            return at;
    return strchr(text, ':');
}

static option_set options_in_force(const planned_run *run) {
    option_set options = {0};
    char unused[WB_MESSAGE_SIZE];
    if (run->method.method)
        options_read(&options, run->method.method, run->options, unused);
    return options;
}

/* Takes label= out of the pairs, unless the method has an option of that name. */
static bool take_label(const planner *w, const planned_run *plain, pair_list *pairs,
                       const char **label) {
    const option_set declared = options_in_force(plain);
    *label = isnan(options_get(&declared, "label")) ? pairs_find(pairs, "label") : NULL;
    if (!*label)
        return true;
    pair_list others = {0};
    for (size_t k = 0; k < pairs->count; k++)
        if (strcasecmp(pairs->items[k].key, "label") != 0)
            APPEND(w->p->memory, others, pairs->items[k]);
    *pairs = others;
    const size_t length = strlen(*label);
    if (length > 1 && **label == '"' && (*label)[length - 1] == '"')
        *label = text_trim(pool_copy(w->p->memory, *label + 1, length - 2));
    return (**label && strlen(*label) <= LONGEST_LABEL &&
            strcmp(text_printable(w->p->memory, *label), *label) == 0) ||
           fail(w->why, "a label must be 1 to %d bytes of printable UTF-8", LONGEST_LABEL);
}

static bool refuse_more_solvers(const planner *w) {
    return fail(w->why, "there are more than the limit of %d solvers and settings", MAX_SOLVERS);
}

static bool add_settings(const planner *w, const char *text, const planned_run *base,
                         choice_list *choices) {
    arena *memory = w->p->memory;
    const char *colon = colon_before_options(w, text);
    const char *name = colon ? pool_copy(memory, text, (size_t)(colon - text)) : text;
    pair_list pairs = pairs_split(memory, colon ? colon + 1 : "");
    solver_choice choice = {.run = *base};
    word_list settings;
    if (!plan_choose_solver(w, name, &choice.run) ||
        !take_label(w, &choice.run, &pairs, &choice.label) ||
        !grid_expand(memory, &pairs, &settings, w->why))
        return false;
    if (w->c->is_single_run && settings.count > 1)
        return fail(w->why, "a sweep makes several runs; give it to compare or to a campaign");
    if (choices->count + settings.count > MAX_SOLVERS)
        return refuse_more_solvers(w);
    for (size_t k = 0; k < settings.count; k++) {
        if (!plan_choose_solver(w, pool_format(memory, "%s:%s", name, settings.items[k]),
                                &choice.run))
            return false;
        choice.run.spelling =
            choice.label
                ? pool_format(memory,
                              strchr(choice.label, '"') ? "%s%clabel=%s" : "%s%clabel=\"%s\"",
                              choice.run.solver, *choice.run.options ? ',' : ':', choice.label)
                : choice.run.solver;
        choice.pairs = pairs_split(memory, choice.run.options);
        APPEND(memory, *choices, choice);
    }
    return true;
}

static bool differs_under_label(const choice_list *choices, const char *label,
                                const option_pair *pair) {
    for (const solver_choice *c = choices->items; c < choices->items + choices->count; c++) {
        const char *value = pairs_find(&c->pairs, pair->key);
        if (c->label && strcmp(c->label, label) == 0 && (!value || strcmp(value, pair->value) != 0))
            return true;
    }
    return false;
}

/* Settings that share a label add the options in which they differ. */
static const char *name_of(arena *memory, const choice_list *choices, const solver_choice *own) {
    if (!own->label)
        return own->run.solver;
    const char *name = own->label, *joint = " ";
    for (size_t k = 0; k < own->pairs.count; k++) {
        const option_pair *pair = &own->pairs.items[k];
        if (pair->value && differs_under_label(choices, own->label, pair)) {
            name = pool_format(memory, "%s%s%s=%s", name, joint, pair->key, pair->value);
            joint = ",";
        }
    }
    return name;
}

static const char *spell_options(arena *memory, const planned_run *run) {
    const option_set options = options_in_force(run);
    draft d;
    FILE *out = draft_begin(&d);
    for (size_t k = 0; k < options.count; k++) {
        const char *choice = options.declared[k]->choices;
        if (is_replaced_option(run->method.method, options.declared[k]))
            choice = "own";
        else if (!choice || strcmp(choice, "integer") == 0)
            choice = pool_format(memory, "%s", exact_numeral(options.values[k]).text);
        else
            for (int passed = 0; passed < (int)options.values[k]; passed++)
                choice += strcspn(choice, "|") + 1;
        fprintf(out, "%s%s=%.*s", k ? ", " : "", options.declared[k]->name,
                (int)strcspn(choice, "|"), choice);
    }
    return draft_end(&d, memory);
}

/* One name is one solver throughout a campaign, since the report tells solvers apart by name. */
static bool enrol(const planner *w, const planned_run *run) {
    const roster_entry entry = {run->solver, run->method.name, spell_options(w->p->memory, run)};
    const roster_entry *known = roster_find(&w->p->roster, entry.name);
    if (!known && w->p->roster.count == MAX_SOLVERS)
        return refuse_more_solvers(w);
    if (!known)
        APPEND(w->p->memory, w->p->roster, entry);
    return !known ||
           (strcmp(known->method, entry.method) == 0 &&
            strcmp(known->options, entry.options) == 0) ||
           fail(w->why,
                "the name '%s' stands for two different solvers or settings; change a label",
                entry.name);
}

const roster_entry *roster_find(const solver_roster *roster, const char *name) {
    for (size_t k = 0; k < roster->count; k++)
        if (strcmp(roster->items[k].name, name) == 0)
            return &roster->items[k];
    return NULL;
}

bool plan_choose_solvers(const planner *w, const block *b, const planned_run *base,
                         solver_list *solvers) {
    arena *memory = w->p->memory;
    const item_list items = plan_list_solvers(w, b);
    choice_list choices = {0};
    for (size_t k = 0; k < items.count; k++)
        if (!add_settings(w, items.items[k].value, base, &choices))
            return setting_blame(&items.items[k], w->why);
    word_list names = {0};
    for (size_t k = 0; k < choices.count; k++) {
        planned_run run = choices.items[k].run;
        const char *name = run.solver = name_of(memory, &choices, &choices.items[k]);
        if (!enrol(w, &run))
            return fail_within(w->why, "%s", b->where);
        for (int copy = 2; word_position(&names, run.solver) < names.count; copy++)
            run.solver = pool_format(memory, "%s#%d", name, copy);
        if (run.solver != name && !enrol(w, &run))
            return fail_within(w->why, "%s", b->where);
        APPEND(memory, names, run.solver);
        APPEND(memory, *solvers, run);
    }
    return solvers->count > 0 || fail(w->why, "%s: [%s] names no solvers", b->where, b->name);
}
