#include "bench/commands/command.h"
#include "bench/gather/against.h"
#include "common/numerals.h"
#include "common/text.h"
#include "solvers/ground/spelling.h"

#include <ctype.h>

static bool take_flag(invocation *call, const command *which, const char *word, const char *next,
                      int *used) {
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    const char *name = pool_copy(&call->memory, word, length);
    const char *attached = word[length] ? word + length + (word[length] == '=') : NULL;
    suggestion nearest = {.typed = is_long ? name : word};
    const flag *f = which->flags;
    for (; f->name && strcmp(f->name, name) != 0; f++)
        suggestion_consider(&nearest, f->name);
    if (!f->name)
        return fail(&call->why,
                    "unknown option '%s' for %s; the nearest is '%s' (see: wolfebench %s --help)",
                    nearest.typed, which->name, nearest.name, which->name);
    if (!f->value && attached)
        return fail(&call->why, "%s takes no value", name);
    const char *value = !f->value ? "" : attached ? attached : next;
    if (!value || (f->value && !*value))
        return fail(&call->why, "%s needs a value: %s", name, f->value);
    *used += f->value && !attached;
    APPEND(&call->memory, call->flags, (given_flag){f, value});
    return strcmp(name, "--plugin") != 0 || registry_load_plugin(&call->known, value, &call->why);
}

bool invocation_parse(invocation *call, const command *which, int count, char *const *arguments) {
    bool only_operands = false;
    for (int k = 0; k < count; k++) {
        const char *word = arguments[k];
        if (only_operands || word[0] != '-' || !word[1])
            APPEND(&call->memory, call->operands, word);
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else if (!take_flag(call, which, word, k + 1 < count ? arguments[k + 1] : NULL, &k))
            return false;
    }
    if (call->operands.count < which->least_operands)
        return fail(&call->why, "%s needs %s (see: wolfebench %s --help)", which->name,
                    which->operands, which->name);
    return call->operands.count <= which->most_operands ||
           fail(&call->why, "unexpected argument '%s' (see: wolfebench %s --help)",
                call->operands.items[which->most_operands], which->name);
}

void command_print_help(const command *which, FILE *out) {
    fprintf(out, "Usage: wolfebench %s %s [options]\n\n%s.\n\nOptions:\n", which->name,
            which->operands, which->summary);
    for (const flag *f = which->flags; f->name; f++)
        fprintf(out, "  %s %-*s %s\n", f->name, (int)(20 - strlen(f->name)),
                f->value ? f->value : "", f->help);
    fprintf(out, "\nExample:\n  wolfebench %s %s\n", which->name, which->example);
}

const char *flag_value(const invocation *call, const char *name) {
    for (size_t k = call->flags.count; k-- > 0;)
        if (strcmp(call->flags.items[k].which->name, name) == 0)
            return call->flags.items[k].value;
    return NULL;
}

static void add_setting(invocation *call, campaign *c, setting s) {
    APPEND(&call->memory, c->defaults.settings, s);
    c->text = pool_format(&call->memory, "%s%s = %s\n", c->text, s.key, s.value);
}

void campaign_set(invocation *call, campaign *c, const char *key, const char *value) {
    add_setting(call, c, (setting){key, value, "", true});
}

void campaign_take_flags(invocation *call, campaign *c) {
    for (size_t k = 0; k < call->flags.count; k++) {
        const given_flag *given = &call->flags.items[k];
        if (given->which->key)
            add_setting(call, c,
                        (setting){given->which->key, given->which->value ? given->value : "on",
                                  given->which->name, c->is_single_run});
    }
}

bool plan_single_run(invocation *call, const char *solver, plan *p) {
    campaign c = campaign_empty("solve");
    c.is_single_run = true;
    campaign_set(call, &c, "problems", call->operands.items[0]);
    campaign_set(call, &c, "solvers", solver);
    campaign_take_flags(call, &c);
    return plan_quietly(call, &c, p) &&
           (p->runs.count == 1 || fail(&call->why, "-n may be given only once"));
}

bool read_jobs(invocation *call, runner_options *options) {
    const char *text = flag_value(call, "-j");
    int64_t jobs = 0;
    if (text && !parse_integer(text, 1, MAX_JOBS, &jobs, &call->why))
        return fail_within(&call->why, "-j");
    options->jobs = (size_t)jobs;
    return true;
}

bool plan_quietly(invocation *call, const campaign *c, plan *p) {
    if (!plan_campaign(c, &call->known, p, &call->why))
        return false;
    call->why.text[0] = '\0';
    return true;
}

bool plan_against(invocation *call, campaign *c, collection *stored, plan *p) {
    const setting *baselines = campaign_find(c, &c->defaults, "baselines");
    *stored = (collection){0};
    if (!campaign_find(c, &c->defaults, "against"))
        return baselines
                   ? fail(&call->why,
                          "%s chooses among stored runs, so it needs --against or the key against",
                          baselines->where)
                   : plan_quietly(call, c, p);
    if (!against_open(&call->memory, c, stored, &call->why))
        return false;
    const bool takes_problems = !c->path && !campaign_find(c, &c->defaults, "problems");
    if (takes_problems)
        against_take_problems(c, stored);
    if (against_follow(c, &call->known, stored, &call->why))
        return plan_quietly(call, c, p);
    if (takes_problems && strstr(call->why.text, "unknown problem"))
        fault_prefix(&call->why,
                     "%s has a problem that needs its --plugin, unless --problems leaves it out",
                     stored->name);
    return false;
}

static void print_shell_word(FILE *out, const char *word) {
    bool is_plain = *word != '\0';
    for (const char *at = word; *at; at++)
        is_plain &= isalnum((unsigned char)*at) || strchr("+,-./:=_", *at);
    fputs(is_plain ? " " : " '", out);
    for (; *word; word++)
        fputs(*word == '\'' ? "'\\''" : (char[]){*word, '\0'}, out);
    fputs(is_plain ? "" : "'", out);
}

const char *spell_command(invocation *call, const command *which) {
    draft d;
    FILE *out = draft_begin(&d);
    fprintf(out, "wolfebench %s", which->name);
    for (size_t k = 0; k < call->operands.count; k++)
        print_shell_word(out, call->operands.items[k]);
    for (size_t k = 0; k < call->flags.count; k++) {
        const flag *f = call->flags.items[k].which;
        if (!f->key && strcmp(f->name, "--plugin") != 0)
            continue;
        print_shell_word(out, f->name);
        if (f->value)
            print_shell_word(out, call->flags.items[k].value);
    }
    return draft_end(&d, &call->memory);
}
