/* From a campaign's blocks to its runs: every problem, size, solver and seed. */
#include "bench/campaign/plan.h"
#include "common/numerals.h"
#include "common/points.h"
#include "common/text.h"

enum { DEFAULT_SEEDS = 11 };

#define RUN_KEYS                                                                                   \
    "problems", "n", "solvers", "seeds", "seed", "start", "shift", "max_iter", "max_evals",        \
        "max_time", "target", "timeout", "max_memory", "optima", "max_oracle_calls", "history",    \
        "plugins"

#define CAMPAIGN_KEYS                                                                              \
    "format", "name", "tolerance", "folder", "against", "baselines", "label", "figure_width",      \
        "single_panels"

bool is_run_key(const char *key) {
    static const char *const keys[] = {RUN_KEYS};
    for (size_t k = 0; k < COUNT_OF(keys); k++)
        if (text_same_key(keys[k], key))
            return true;
    return false;
}

/* Sets `rule` to one of the `words`, or to a file that holds n numbers. */
static bool choose_rule(const planner *w, const setting *s, const char *const *words, size_t n,
                        const char **rule) {
    for (const char *const *word = words; *word; word++)
        if (text_same_key(*word, s->value)) {
            *rule = *word;
            return true;
        }
    *rule = campaign_path(w->p->memory, w->c, s->value);
    if (!file_exists(*rule) || is_named_rule(*rule)) {
        fault_set(w->why, "'%s' is not %s, %s%s%s or an existing file", s->value, words[0],
                  words[1], words[2] ? ", " : "", words[2] ? words[2] : "");
        return setting_blame(s, w->why);
    }
    arena scratch = {0};
    const bool is_valid = point_read(*rule, n, NEW(&scratch, double, n), w->why);
    arena_free(&scratch);
    return is_valid || setting_blame(s, w->why);
}

static bool choose_start_and_shift(const planner *w, const block *b, planned_run *run) {
    const problem_source *source = run->source;
    const setting *start = campaign_find(w->c, b, "start"),
                  *shift = campaign_find(w->c, b, "shift");
    run->start = source->has_start ? "paper" : "random";
    run->shift = "none";
    if (start && !choose_rule(w, start, (const char *[]){"paper", "level", "random", NULL},
                              (size_t)run->n, &run->start))
        return false;
    if (start && !source->has_start && strcmp(run->start, "paper") == 0)
        return fail(w->why, "%s: %s has no printed start; use level, random or a file",
                    start->where, source->name);
    if (!shift || text_same_key(shift->value, "none"))
        return true;
    if (!source->can_shift && w->c->is_single_run)
        return fail(
            w->why,
            "%s: %s cannot be shifted; only cosine-mixture, salomon, cosine-wave and rastrigin can",
            shift->where, source->name);
    if (!source->can_shift && (text_same_key(shift->value, "random") ||
                               file_exists(campaign_path(w->p->memory, w->c, shift->value))))
        return true;
    return choose_rule(w, shift, (const char *[]){"random", "none", NULL}, (size_t)run->n,
                       &run->shift);
}

typedef LIST_OF(int64_t) size_list;

static bool choose_sizes(const planner *w, const item_list *asked, chosen_problem problem,
                         bool any_scales, size_list *sizes) {
    const problem_source *source = problem.source;
    for (size_t k = 0; k < asked->count; k++) {
        const setting *s = &asked->items[k];
        int64_t n = 0;
        const char *next = k + 1 < asked->count ? s[1].value : "";
        if (next[0] == '0' && next[1])
            return fail(
                w->why,
                "%s: '%s' looks like part of a number; write n without thousands separators",
                s->where, next);
        if (!parse_integer(s->value, 1, WB_MAX_VARIABLES, &n, w->why))
            return setting_blame(s, w->why);
        if (source_is_fixed(source) && (any_scales || problem.from_set))
            continue;
        if (problem.from_set)
            n = (int64_t)source_fitting_n(source, (size_t)n);
        if (!source_check_n(source, (size_t)n, w->why))
            return setting_blame(s, w->why);
        APPEND(w->p->memory, *sizes, n);
    }
    if (sizes->count == 0)
        APPEND(w->p->memory, *sizes, (int64_t)source->default_n);
    return true;
}

static bool plan_block(const planner *w, const block *b) {
    planned_run base = {.group = b->name};
    problem_list problems = {0};
    solver_list solvers = {0};
    int64_t first_seed = 1, seeds = w->c->is_single_run ? 1 : DEFAULT_SEEDS;
    if (!plan_read_limits(w, b, &base) || !plan_read_seeds(w, b, &first_seed, &seeds) ||
        !plan_choose_solvers(w, b, &base, &solvers) || !plan_choose_problems(w, b, &problems))
        return false;
    const item_list asked = campaign_items(w->p->memory, w->c, b, "n", NULL, NULL);
    bool any_scales = b != &w->c->defaults &&
                      campaign_find(w->c, b, "n") == campaign_find(w->c, &w->c->defaults, "n");
    for (size_t k = 0; k < problems.count; k++)
        any_scales |= !source_is_fixed(problems.items[k].source);
    for (size_t k = 0; k < problems.count; k++) {
        size_list sizes = {0};
        base.source = problems.items[k].source;
        if (!choose_sizes(w, &asked, problems.items[k], any_scales, &sizes))
            return false;
        for (size_t size = 0; size < sizes.count; size++) {
            base.n = sizes.items[size];
            if (!choose_start_and_shift(w, b, &base))
                return false;
            for (const planned_run *solver = solvers.items; solver < solvers.items + solvers.count;
                 solver++) {
                base.solver = solver->solver;
                base.method = solver->method;
                base.options = solver->options;
                if (!plan_add(w, base, first_seed, seeds))
                    return false;
            }
        }
    }
    plan_save_block(w, b, &problems, &solvers);
    return true;
}

static bool load_plugins(const planner *w, const item_list *plugins) {
    for (size_t k = 0; k < plugins->count; k++)
        if (!registry_load_plugin(
                w->known, campaign_path(w->p->memory, w->c, plugins->items[k].value), w->why))
            return setting_blame(&plugins->items[k], w->why);
    return true;
}

static item_list plugins_of(const planner *w, const block *b) {
    return campaign_items(w->p->memory, w->c, b, "plugins", campaign_has_file, w->c);
}

bool plan_load_plugins(const planner *w) {
    const item_list plugins = plugins_of(w, &w->c->defaults);
    return load_plugins(w, &plugins);
}

bool plan_enter_block(const planner *w, const block *b, planner *inner) {
    *inner = *w;
    if (campaign_find(w->c, b, "plugins") == campaign_find(w->c, &w->c->defaults, "plugins"))
        return true;
    const item_list plugins = plugins_of(w, b);
    const char *name = "";
    for (size_t k = 0; k < plugins.count; k++)
        name = pool_format(w->p->memory, "%s\n%s", name, plugins.items[k].value);
    inner->known = registry_scope(w->known, name);
    return load_plugins(inner, &plugins);
}

static bool plan_blocks(const planner *w) {
    const campaign *c = w->c;
    for (const block *b = c->blocks.items; b && b < c->blocks.items + c->blocks.count; b++)
        w->p->is_reproduction |= text_same_key(b->name, "published");
    for (const block *b = c->blocks.items; b && b < c->blocks.items + c->blocks.count; b++) {
        const bool is_tuning = w->p->is_reproduction && strncmp(b->name, "a ", 2) == 0;
        if (is_tuning || text_same_key(b->name, "published"))
            APPEND(w->p->memory, w->p->saved.settings.blocks, *b);
        if (is_tuning)
            continue;
        planner inner;
        if (text_same_key(b->name, "published")
                ? !plan_published(w, b)
                : !block_check_keys(b, (const char *[]){RUN_KEYS, NULL}, w->why) ||
                      !plan_enter_block(w, b, &inner) || !plan_block(&inner, b))
            return false;
    }
    return c->blocks.count > 0 || plan_block(w, &c->defaults);
}

bool plan_campaign(const campaign *c, registry *known, plan *p, fault *why) {
    const setting *name = campaign_find(c, &c->defaults, "name");
    *p = (plan){.memory = known->memory,
                .name = text_printable(known->memory, name ? name->value : c->name),
                .text = c->text,
                .command = "",
                .tolerance = 1e-6,
                .style.label = "",
                .known = known,
                .shard = 1,
                .shards = 1};
    const planner w = {c, known, p, why};
    if (!kernels_select(why->text) ||
        !block_check_keys(&c->defaults, (const char *[]){RUN_KEYS, CAMPAIGN_KEYS, NULL}, why) ||
        !campaign_positive(c, &c->defaults, "tolerance", &p->tolerance, why) ||
        !plan_read_style(c, &p->style, why) || !plan_load_plugins(&w) || !plan_blocks(&w))
        return false;
    if (p->runs.count == 0)
        return fail(why, "the campaign %s has no runs", p->name);
    plan_save_defaults(&w);
    planned_run **order = plan_by_rank(p);
    for (size_t k = 1; k < p->runs.count; k++)
        order[k]->rank = order[k - 1]->rank + (strcmp(order[k]->key, order[k - 1]->key) != 0);
    return true;
}
