/* Cuts the key `solvers` into one text for each solver. Commas separate both solvers and their
 * options, and may also stand in sweeps, labels and numbers. */
#include "bench/campaign/plan.h"
#include "common/text.h"

#include <ctype.h>
#include <strings.h>

/* Inside a sweep or a label these separate nothing, so control characters stand in for them while
 * the list is cut. */
static const char SEPARATORS[] = ",; \t:", STAND_INS[] = "\x01\x02\x03\x04\x05";

static void exchange(char *text, size_t length, const char *from, const char *to) {
    for (char *at = text; at < text + length; at++)
        if (strchr(from, *at))
            *at = to[strchr(from, *at) - from];
}

static bool follows_label(const char *text, const char *equals) {
    while (equals > text && equals[-1] == ' ')
        equals--;
    return equals - text > 5 && strncasecmp(equals - 5, "label", 5) == 0 &&
           strchr(":, ", equals[-6]);
}

/* A label without quotes may hold blanks, up to the next word that names a solver. */
static size_t label_length(const planner *w, const char *label) {
    size_t length = strcspn(label, ",; \t");
    for (;;) {
        const char *word = label + length + strspn(label + length, " \t");
        if (!*word || strchr(",;", *word) ||
            registry_has_solver(w->known, pool_copy(w->p->memory, word, strcspn(word, ",; \t:"))))
            return length;
        length = (size_t)(word - label) + strcspn(word, ",; \t");
    }
}

static const char *shield_values(const planner *w, const char *list) {
    char *text = pool_copy(w->p->memory, list, strlen(list));
    for (char *equals = strchr(text, '='); equals; equals = strchr(equals + 1, '=')) {
        char *value = equals + 1 + strspn(equals + 1, " \t");
        const bool is_label = follows_label(text, equals);
        const char *closing = *value == '{'               ? strchr(value, '}')
                              : is_label && *value == '"' ? strchr(value + 1, '"')
                                                          : NULL;
        const size_t length = closing    ? (size_t)(closing - value)
                              : is_label ? label_length(w, value)
                                         : 0;
        exchange(value, length, SEPARATORS, STAND_INS);
    }
    return text;
}

static block shield_block(const planner *w, const block *b) {
    block shielded = {.name = b->name, .where = b->where};
    for (size_t k = 0; k < b->settings.count; k++) {
        setting s = b->settings.items[k];
        if (text_same_key(s.key, "solvers") && !s.is_single &&
            !registry_has_solver(w->known, s.value))
            s.value = shield_values(w, s.value);
        APPEND(w->p->memory, shielded.settings, s);
    }
    return shielded;
}

/* A known name; one that holds separators itself, with options; or something with options, in which
 * blanks may surround the equals sign. */
static bool is_one_solver(const void *context, const char *text) {
    const registry *known = context;
    for (size_t k = 0; k < known->solvers.count; k++) {
        const char *name = known->solvers.items[k].name;
        if (strpbrk(name, ",; \t") && strncasecmp(text, name, strlen(name)) == 0 &&
            text[strlen(name)] == ':')
            return true;
    }
    return registry_has_solver(known, text) ||
           (!strpbrk(text, ",;") && (strstr(text, " =") || strstr(text, "= ")));
}

static bool continues_options(const planner *w, const char *previous, const char *item) {
    return strchr(previous, ':') && !strchr(item, ':') && !registry_has_solver(w->known, item) &&
           (strchr(item, '=') || isdigit((unsigned char)item[0]) || path_ends_with(previous, ":"));
}

item_list plan_list_solvers(const planner *w, const block *b) {
    arena *memory = w->p->memory;
    campaign c = *w->c;
    c.defaults = shield_block(w, &c.defaults);
    const block own = shield_block(w, b);
    const item_list items = campaign_items(memory, &c, &own, "solvers", is_one_solver, w->known);
    item_list solvers = {0};
    for (size_t k = 0; k < items.count;) {
        setting s = items.items[k++];
        for (;
             k < items.count && !s.is_single && continues_options(w, s.value, items.items[k].value);
             k++) {
            /* A piece that starts with a digit is the rest of a number with a decimal comma. */
            const char *next = items.items[k].value;
            const char *joint = isdigit((unsigned char)next[0]) ? "."
                                : path_ends_with(s.value, ":")  ? ""
                                                                : ",";
            s.value = pool_format(memory, "%s%s%s", s.value, joint, next);
        }
        char *text = pool_copy(memory, s.value, strlen(s.value));
        exchange(text, strlen(text), STAND_INS, SEPARATORS);
        s.value = text;
        APPEND(memory, solvers, s);
    }
    return solvers;
}
