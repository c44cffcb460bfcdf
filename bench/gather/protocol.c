/* Restates a campaign with the sizes, seeds, starts and limits of a collection's runs. */
#include "bench/gather/against.h"
#include "bench/report/statistics.h"
#include "common/name_index.h"
#include "common/numerals.h"
#include "common/text.h"

enum { START, SHIFT, MAX_EVALS, MAX_ITER, MAX_ORACLE_CALLS, MAX_TIME, TARGET, RULES };
static const char *const rule_keys[RULES] = {
    "start", "shift", "max_evals", "max_iter", "max_oracle_calls", "max_time", "target"};

/* The runs of one problem, size and set of rules. */
typedef struct stored_case {
    const planned_run *first;
    number_list seeds; /* rising, each once */
} stored_case;
typedef LIST_OF(stored_case) case_list;

typedef struct follower {
    planner w;
    const collection *stored;
    case_list cases;
    campaign *restated;
    const char *last_section; /* the settings of its last one, as text */
} follower;

static case_list list_cases(const plan *p) {
    name_index names = {0};
    case_list cases = {0};
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++) {
        planned_run any = *run;
        any.seed = 0;
        const size_t place = name_intern(p->memory, &names, conditions_of(p->memory, &any));
        if (place >= cases.count)
            APPEND(p->memory, cases, (stored_case){run, {0}});
        APPEND(p->memory, cases.items[place].seeds, (double)run->seed);
    }
    for (size_t k = 0; k < cases.count; k++) {
        number_list *seeds = &cases.items[k].seeds;
        sort_numbers(*seeds);
        size_t kept = 1;
        for (size_t i = 1; i < seeds->count; i++)
            if (seeds->items[i] != seeds->items[kept - 1])
                seeds->items[kept++] = seeds->items[i];
        seeds->count = kept;
    }
    return cases;
}

/* As a campaign writes it. Empty if the run has no such limit. */
static const char *limit_value(arena *memory, const planned_run *run, size_t rule) {
    const double values[RULES] = {
        [MAX_EVALS] = run->max_evals > 0 ? (double)run->max_evals : NAN,
        [MAX_ITER] = run->max_iter != 0 ? greater(0, (double)run->max_iter) : NAN,
        [MAX_ORACLE_CALLS] = run->max_oracle_calls > 0 ? (double)run->max_oracle_calls : NAN,
        [MAX_TIME] = run->max_time > 0 ? run->max_time : NAN,
        [TARGET] = run->target};
    return pool_format(
        memory, "%s",
        (rule < MAX_TIME ? rounded_numeral(values[rule], 17) : exact_numeral(values[rule])).text);
}

/* A file is named by the folder's copy of it. */
static const char *stored_value(const follower *f, const planned_run *run, size_t rule) {
    arena *memory = f->w.p->memory;
    const char *path = rule == START ? run->start : run->shift,
               *digest = rule == START ? run->start_digest : run->shift_digest;
    if (rule > SHIFT)
        return limit_value(memory, run, rule);
    return *digest ? pool_format(memory, "%s/" SAVED_FILES "/%s", f->stored->folder,
                                 saved_place(memory, digest, path))
                   : path;
}

static bool is_same_point(const follower *f, const char *given, const char *rule,
                          const char *digest) {
    fault unused;
    const char *own =
        *digest ? file_digest(f->w.p->memory, campaign_path(f->w.p->memory, f->w.c, given), &unused)
                : NULL;
    return own ? strcmp(own, digest) == 0 : text_same_key(given, rule);
}

/* The first rule in which the block differs from the stored run, or RULES. `limits` are the
 * block's. */
static size_t first_difference(const follower *f, const block *b, const planned_run *limits,
                               const problem_source *source, const planned_run *run) {
    arena *memory = f->w.p->memory;
    for (size_t rule = 0; rule < RULES; rule++) {
        const setting *s = campaign_find(f->w.c, b, rule_keys[rule]);
        if (s &&
            !(rule == START ? is_same_point(f, s->value, run->start, run->start_digest)
              : rule == SHIFT
                  ? !source->can_shift || is_same_point(f, s->value, run->shift, run->shift_digest)
                  : strcmp(limit_value(memory, limits, rule), limit_value(memory, run, rule)) == 0))
            return rule;
    }
    return RULES;
}

static bool refuse(const follower *f, const setting *s, const char *problem, const char *match) {
    fault_set(f->w.why, "%s does not match the runs of %s in %s; %s%s%s leave it out", s->value,
              problem, f->stored->name, *match ? "give " : "they had no such limit, so", match,
              *match ? ", or" : "");
    return setting_blame(s, f->w.why);
}

/* Problems that follow each other with the same settings share a section. */
static void add_section(follower *f, const block *b, const chosen_problem *problem,
                        const planned_run *run, double first_seed, size_t seeds) {
    arena *memory = f->w.p->memory;
    block section = {.name = b == &f->w.c->defaults ? run->group : b->name, .where = b->where};
    for (size_t rule = 0; rule < RULES; rule++) {
        const setting *given = campaign_find(f->w.c, b, rule_keys[rule]);
        const char *value = given ? given->value : stored_value(f, run, rule);
        if (*value)
            block_set(memory, &section, rule_keys[rule], value);
    }
    if (!source_is_fixed(problem->source))
        block_set(memory, &section, "n", pool_format(memory, "%lld", (long long)run->n));
    block_set(memory, &section, "seed", pool_format(memory, "%.0f", first_seed));
    block_set(memory, &section, "seeds", pool_format(memory, "%zu", seeds));
    if (run->has_history && !campaign_find(f->w.c, b, "history"))
        block_set(memory, &section, "history", "on");
    const char *text = section.name;
    for (size_t k = 0; k < section.settings.count; k++)
        text = pool_format(memory, "%s\n%s=%s", text, section.settings.items[k].key,
                           section.settings.items[k].value);
    const campaign stated = {.defaults = section};
    for (size_t k = 0; b != &f->w.c->defaults && k < b->settings.count; k++) {
        const setting *s = &b->settings.items[k];
        if (!text_same_key(s->key, "problems") && !text_same_key(s->key, "n") &&
            !campaign_find(&stated, &stated.defaults, s->key))
            APPEND(memory, section.settings, *s);
    }
    if (strcmp(text, f->last_section) != 0)
        APPEND(memory, f->restated->blocks, section);
    f->last_section = text;
    block_set(memory, &f->restated->blocks.items[f->restated->blocks.count - 1], "problems",
              problem->from_set ? problem->source->name : problem->spelling);
}

static size_t stretch_from(number_list seeds, size_t first) {
    size_t end = first + 1;
    while (end < seeds.count && seeds.items[end] == seeds.items[end - 1] + 1)
        end++;
    return end - first;
}

static bool add_case(follower *f, const block *b, const chosen_problem *problem,
                     const stored_case *own) {
    const number_list seeds = own->seeds;
    const setting *first = campaign_find(f->w.c, b, "seed"),
                  *count = campaign_find(f->w.c, b, "seeds");
    if (!first && !count) {
        for (size_t k = 0; k < seeds.count; k += stretch_from(seeds, k))
            add_section(f, b, problem, own->first, seeds.items[k], stretch_from(seeds, k));
        return true;
    }
    int64_t from = 0, wanted = 0;
    if (!plan_read_seeds(&f->w, b, &from, &wanted))
        return false;
    size_t place = 0;
    while (first && place < seeds.count && seeds.items[place] != (double)from)
        place++;
    if (first && place == seeds.count)
        return refuse(f, first, own->first->problem,
                      pool_format(f->w.p->memory, "one from %.0f to %.0f", seeds.items[0],
                                  seeds.items[stretch_from(seeds, 0) - 1]));
    if (count && (size_t)wanted > stretch_from(seeds, place))
        return refuse(f, count, own->first->problem,
                      pool_format(f->w.p->memory, "at most %zu", stretch_from(seeds, place)));
    add_section(f, b, problem, own->first, seeds.items[place], (size_t)wanted);
    return true;
}

static bool is_of_problem(const stored_case *own, const problem_source *source) {
    return strcmp(own->first->problem, source->name) == 0 ||
           (source->path && strcmp(own->first->problem_digest, source->identity) == 0);
}

/* Adds the problem's cases of the size that is asked for, or of any, whose rules match. */
static bool add_cases(follower *f, const block *b, const chosen_problem *problem,
                      const setting *size) {
    const problem_source *source = problem->source;
    planned_run limits = {0};
    int64_t n = 0;
    if (!plan_read_limits(&f->w, b, &limits) ||
        (size && !parse_integer(size->value, 1, WB_MAX_VARIABLES, &n, f->w.why) &&
         !setting_blame(size, f->w.why)))
        return false;
    n = size && problem->from_set ? (int64_t)source_fitting_n(source, (size_t)n) : n;
    const planned_run *nearest = NULL;
    size_t added = 0;
    for (const stored_case *own = f->cases.items; own < f->cases.items + f->cases.count; own++) {
        if (!is_of_problem(own, source))
            continue;
        const bool has_size = !size || own->first->n == n;
        nearest = has_size || !nearest ? own->first : nearest;
        if (has_size && first_difference(f, b, &limits, source, own->first) == RULES) {
            if (!add_case(f, b, problem, own))
                return false;
            added++;
        }
    }
    if (added > 0 || (!nearest && problem->from_set))
        return true;
    if (!nearest)
        return fail(f->w.why, "%s has no runs of %s", f->stored->name, source->name);
    if (size && nearest->n != n)
        return refuse(f, size, source->name,
                      pool_format(f->w.p->memory, "%lld", (long long)nearest->n));
    const size_t rule = first_difference(f, b, &limits, source, nearest);
    return refuse(f, campaign_find(f->w.c, b, rule_keys[rule]), source->name,
                  stored_value(f, nearest, rule));
}

static bool follow_block(follower *f, const block *b) {
    problem_list problems = {0};
    planner inner;
    if (!plan_enter_block(&f->w, b, &inner) || !plan_choose_problems(&inner, b, &problems))
        return false;
    const item_list sizes = campaign_items(f->w.p->memory, f->w.c, b, "n", NULL, NULL);
    f->last_section = "";
    for (const chosen_problem *own = problems.items; own < problems.items + problems.count; own++) {
        const size_t count = source_is_fixed(own->source) ? 0 : sizes.count;
        if (count == 0 && !add_cases(f, b, own, NULL))
            return false;
        for (size_t k = 0; k < count; k++)
            if (!add_cases(f, b, own, &sizes.items[k]))
                return false;
    }
    return true;
}

bool against_follow(campaign *c, registry *known, const collection *stored, fault *why) {
    campaign restated = *c;
    restated.blocks.items = NULL;
    restated.blocks.count = 0;
    plan unused = {.memory = known->memory};
    follower f = {{c, known, &unused, why}, stored, list_cases(&stored->p), &restated, ""};
    if (!plan_load_plugins(&f.w) || (c->blocks.count == 0 && !follow_block(&f, &c->defaults)))
        return false;
    for (size_t k = 0; k < c->blocks.count; k++)
        if (!follow_block(&f, &c->blocks.items[k]))
            return false;
    if (stored->folder && !campaign_find(c, &c->defaults, "tolerance"))
        block_set(known->memory, &restated.defaults, "tolerance",
                  pool_format(known->memory, "%s", exact_numeral(stored->p.tolerance).text));
    *c = restated;
    return c->blocks.count > 0 || fail(why, "%s has no runs of these problems", stored->name);
}
