/* The reproduction protocol: from each published row to its runs. */
#include "bench/campaign/plan.h"
#include "bench/campaign/published.h"
#include "common/numerals.h"
#include "common/text.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    LINE_SEARCH_EVALS = 100, /* about what one bisection costs */
    MOST_SHRINKAGE = 10      /* so that the largest ladders still get several times most counts */
};

typedef struct protocol {
    const planner *w;
    const block *b;
    published_list rows;
    planned_run base;
    int64_t first_seed, seeds, fixed_iter, ladder_iter, shrink_n, large_n, large_seeds, max_n;
    int64_t with_generic, with_count, control_evals, fusion_evals, fusion_seeds;
    word_list planned_once;
} protocol;

/* A row under one reading. */
typedef struct reading {
    const published_row *row;
    const char *name;
    planned_run run;
    int64_t seeds;
    const char *descent, *perturbation; /* options, each after a comma */
} reading;

static int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static int64_t iteration_cap(const protocol *rules, const published_row *row, int64_t n) {
    int64_t cap = row->entry->n ? rules->fixed_iter : rules->ladder_iter;
    if (!row->entry->n && n > rules->shrink_n)
        cap = larger(cap * rules->shrink_n / n, cap / MOST_SHRINKAGE);
    return larger(cap, row->count);
}

static bool amplitude_of(const protocol *rules, const published_row *row, double *a) {
    const campaign *c = rules->w->c;
    const char *section = pool_format(rules->w->p->memory, "a %s", row->paper);
    *a = 1;
    bool done = campaign_positive(c, rules->b, "a", a, rules->w->why);
    for (size_t k = 0; k < c->blocks.count && done; k++)
        if (text_same_key(c->blocks.items[k].name, section))
            done = campaign_positive(c, &c->blocks.items[k], row->problem, a, rules->w->why);
    return done;
}

/* Whether the key lists the value; `if_empty` where it lists nothing. */
static bool is_named(const protocol *rules, const char *key, const char *value, bool if_empty) {
    const item_list items =
        campaign_items(rules->w->p->memory, rules->w->c, rules->b, key, NULL, NULL);
    for (size_t k = 0; k < items.count; k++)
        if (text_same_key(items.items[k].value, value))
            return true;
    return items.count == 0 && if_empty;
}

/* Each kind of method leaves an infeasible printed start in its own natural way, and sprgb-2018
 * says that its own codes use differences. */
static const char *descent_options(arena *memory, const published_row *row) {
    if (!row->entry->n)
        return "";
    if (strcmp(row->solver, "ip") == 0)
        return ",repair=projection";
    return pool_format(memory, "%s%s", strstr(row->solver, "rgb") ? "" : ",repair=vertex",
                       strcmp(row->paper, "sprgb-2018") == 0 ? ",gradient=fd" : "");
}

static bool has_plain_row(const protocol *rules, const published_row *row) {
    const char *plain = published_plain_form(row);
    for (size_t k = 0; plain && k < rules->rows.count; k++)
        if (published_share_line(&rules->rows.items[k], row) &&
            strcmp(rules->rows.items[k].solver, plain) == 0)
            return true;
    return false;
}

static bool add_runs(const protocol *rules, const reading *read, run_purpose purpose) {
    arena *memory = rules->w->p->memory;
    const published_row *row = read->row;
    const bool is_plain = purpose == FOR_PLAIN || purpose == FOR_CONTROL;
    const char *solver = is_plain ? published_plain_form(row) : row->solver, *persistence = "";
    planned_run run = read->run;
    run.group = published_group(memory, read->name, purpose);
    if (purpose == FOR_COUNT)
        run.max_iter = row->count;
    if (purpose == FOR_BUDGET || purpose == FOR_CONTROL) {
        run.max_iter = 0;
        run.max_evals = larger(rules->control_evals,
                               row->count * (strtoll(row->k_sto, NULL, 10) + LINE_SEARCH_EVALS));
        /* Neither side may stop with evaluations left. */
        persistence = is_plain ? ",restart=random" : ",stall=1e15";
    }
    const char *perturbation = is_plain ? "" : read->perturbation;
    char *text = pool_format(memory, "%s%s%s%s", solver, perturbation, read->descent, persistence);
    if (text[strlen(solver)])
        text[strlen(solver)] = ':';
    if (!plan_choose_solver(rules->w, text, &run))
        return false;
    run.solver = solver;
    const bool start_varies = strcmp(run.start, "random") == 0 ||
                              (strcmp(run.start, "level") == 0 && !row->entry->has_fixed_level);
    const bool is_random = *perturbation || purpose == FOR_CONTROL || start_varies;
    return plan_add(rules->w, run, rules->first_seed, is_random ? read->seeds : 1);
}

static bool add_reading(const protocol *rules, const published_row *row, planned_run run,
                        const char *name) {
    arena *memory = rules->w->p->memory;
    const bool is_symmetric = strcmp(name, READING_SYMMETRIC) == 0,
               is_generic = strcmp(name, READING_GENERIC) == 0, is_large = run.n > rules->large_n;
    double a = 1;
    if (!amplitude_of(rules, row, &a))
        return false;
    run.start = is_symmetric ? "level" : is_generic ? "random" : "paper";
    run.max_iter = iteration_cap(rules, row, run.n);
    reading read = {row, name, run, rules->seeds, descent_options(memory, row), ""};
    if (is_named(rules, "printed_bisection", published_bisection_group(memory, row), false))
        read.descent = pool_format(memory, "%s,step=printed-bisection", read.descent);
    if (is_generic && is_large && rules->large_seeds < rules->seeds)
        read.seeds = rules->large_seeds;
    if (*row->k_sto)
        read.perturbation = pool_format(memory, ",k_sto=%s,a=%s%s", row->k_sto,
                                        exact_numeral(a).text, is_symmetric ? ",draw=shared" : "");
    const bool is_judged = *run.row, is_compared = is_judged && has_plain_row(rules, row);
    const bool is_controlled = is_compared && !is_large && rules->control_evals > 0;
    const bool wanted[PURPOSES] = {[FOR_VERDICT] = true,
                                   [FOR_COUNT] = is_judged && rules->with_count &&
                                                 (!is_generic || (is_compared && !is_large)),
                                   [FOR_PLAIN] = is_compared,
                                   [FOR_BUDGET] = is_controlled,
                                   [FOR_CONTROL] = is_controlled};
    for (run_purpose purpose = FOR_VERDICT; purpose < PURPOSES; purpose++)
        if (wanted[purpose] && !add_runs(rules, &read, purpose))
            return false;
    return true;
}

static bool add_readings(const protocol *rules, const published_row *row, planned_run run) {
    if (!row->has_two_readings)
        return add_reading(rules, row, run, READING_PRINTED);
    return add_reading(rules, row, run, READING_SYMMETRIC) &&
           (!rules->with_generic || add_reading(rules, row, run, READING_GENERIC));
}

static bool is_first(protocol *rules, const char *what, const char *problem, int64_t n) {
    arena *memory = rules->w->p->memory;
    const size_t before = rules->planned_once.count;
    return word_intern(memory, &rules->planned_once,
                       pool_format(memory, "%s %s %" PRId64, what, problem, n)) == before;
}

static bool add_row(protocol *rules, const published_row *row) {
    const planner *w = rules->w;
    planned_run run = rules->base;
    run.source = registry_problem(
        w->known, pool_format(w->p->memory, "%s:%s", row->paper, row->number), w->why);
    run.n = row->n;
    run.row = row->label;
    run.shift = "none";
    if (!run.source || !add_readings(rules, row, run))
        return false;
    run.row = "";
    /* The scatter plots of rpcgb-2023 show its problems 4 to 6 in the plane. */
    planned_run plane = run;
    plane.n = 2;
    if (strcmp(row->paper, "rpcgb-2023") == 0 && strcmp(row->number, "4") >= 0 &&
        rules->with_generic && is_first(rules, row->solver, row->problem, 2) &&
        !add_readings(rules, row, plane))
        return false;
    if (row->entry->n || rules->fusion_evals == 0 ||
        !is_first(rules, READING_FUSION, row->problem, row->n))
        return true;
    run.group = READING_FUSION;
    run.start = "random";
    run.max_iter = 0;
    run.max_evals = rules->fusion_evals;
    return plan_choose_solver(w, "fusion", &run) &&
           plan_add(w, run, rules->first_seed, rules->fusion_seeds);
}

/* A misspelt paper or problem would otherwise be passed over in silence. */
static bool check_names(const protocol *rules) {
    const published_list *rows = &rules->rows;
    const planner *w = rules->w;
    arena *memory = w->p->memory;
    static const char *const keys[] = {"papers", "problems", "printed_bisection"};
    word_list known[COUNT_OF(keys)] = {0};
    for (const published_row *row = rows->items; row < rows->items + rows->count; row++) {
        const char *const own[] = {row->paper, row->problem,
                                   published_bisection_group(memory, row)};
        for (size_t key = 0; key < COUNT_OF(keys); key++)
            if (*own[key])
                word_intern(memory, &known[key], own[key]);
    }
    for (size_t key = 0; key < COUNT_OF(keys); key++) {
        const item_list items = campaign_items(memory, w->c, rules->b, keys[key], NULL, NULL);
        block named = {.name = "published"};
        for (size_t k = 0; k < items.count; k++)
            APPEND(memory, named.settings,
                   (setting){items.items[k].value, "named", items.items[k].where, false});
        APPEND(memory, known[key], NULL);
        if (!block_check_keys(&named, known[key].items, w->why))
            return false;
    }
    const word_list papers = known[0], problems = known[1];
    for (const block *b = w->c->blocks.items; b < w->c->blocks.items + w->c->blocks.count; b++) {
        if (strncmp(b->name, "a ", 2) != 0)
            continue;
        if (!block_check_keys(
                &(block){b->name, b->where, {&(setting){b->name + 2, "named", b->where, false}, 1}},
                papers.items, w->why) ||
            !block_check_keys(b, problems.items, w->why))
            return false;
    }
    return true;
}

static bool read_rules(protocol *rules) {
    const planner *w = rules->w;
    const struct {
        const char *key;
        int64_t least, most, initial, *value;
    } numbers[] = {{"fixed_iter", 1, INT32_MAX, 2000, &rules->fixed_iter},
                   {"ladder_iter", 1, INT32_MAX, 200, &rules->ladder_iter},
                   {"shrink_n", 1, WB_MAX_VARIABLES, WB_MAX_VARIABLES, &rules->shrink_n},
                   {"large_n", 1, WB_MAX_VARIABLES, WB_MAX_VARIABLES, &rules->large_n},
                   {"large_seeds", 1, MAX_RUNS, MAX_RUNS, &rules->large_seeds},
                   {"max_n", 1, WB_MAX_VARIABLES, WB_MAX_VARIABLES, &rules->max_n},
                   {"generic", 0, 1, 1, &rules->with_generic},
                   {"at_count", 0, 1, 1, &rules->with_count},
                   {"control_evals", 0, INT32_MAX, 0, &rules->control_evals},
                   {"fusion_evals", 0, INT32_MAX, 0, &rules->fusion_evals},
                   {"fusion_seeds", 1, MAX_RUNS, 1, &rules->fusion_seeds}};
    static const char *const other_keys[] = {"papers",  "problems",          "seeds",
                                             "seed",    "printed_bisection", "a",
                                             "timeout", "max_memory",        NULL};
    word_list keys = {0};
    for (size_t k = 0; k < COUNT_OF(numbers); k++) {
        APPEND(w->p->memory, keys, numbers[k].key);
        *numbers[k].value = numbers[k].initial;
        if (!campaign_integer(w->c, rules->b, numbers[k].key, numbers[k].least, numbers[k].most,
                              numbers[k].value, w->why))
            return false;
    }
    for (size_t k = 0; k < COUNT_OF(other_keys); k++)
        APPEND(w->p->memory, keys, other_keys[k]);
    return block_check_keys(rules->b, keys.items, w->why) && check_names(rules) &&
           plan_read_limits(w, rules->b, &rules->base) &&
           plan_read_seeds(w, rules->b, &rules->first_seed, &rules->seeds);
}

bool plan_published(const planner *w, const block *b) {
    protocol rules = {.w = w, .b = b, .rows = published_rows(w->p->memory), .seeds = 11};
    if (!read_rules(&rules))
        return false;
    for (size_t k = 0; k < rules.rows.count; k++) {
        const published_row *row = &rules.rows.items[k];
        if (row->n <= rules.max_n && is_named(&rules, "papers", row->paper, true) &&
            is_named(&rules, "problems", row->problem, true) && !add_row(&rules, row))
            return false;
    }
    return true;
}
