/* The reproduction protocol: from each published row to its runs. */
#include "bench/campaign/published.h"

#include "bench/campaign/plan.h"
#include "common/csv.h"
#include "common/text.h"

#include <inttypes.h>
#include <stdlib.h>

published_list published_rows(arena *memory) {
    csv_table table = {0};
    published_list rows = {0};
    fault why;
    csv_parse(memory, embedded_text("data/published.csv"), "published.csv",
              (const char *[]){"paper", NULL}, &table, &why);
    for (size_t k = 0; k < table.rows.count; k++) {
        published_row row = {0};
        const struct {
            const char *column, **cell;
        } texts[] = {{"paper", &row.paper},
                     {"table", &row.table},
                     {"number", &row.number},
                     {"problem", &row.problem},
                     {"constraints", &row.constraints},
                     {"solver", &row.solver},
                     {"f", &row.f_text},
                     {"iterations", &row.iterations},
                     {"evaluations", &row.evaluations},
                     {"cpu_seconds", &row.cpu_seconds},
                     {"k_sto", &row.k_sto}};
        for (size_t t = 0; t < COUNT_OF(texts); t++)
            *texts[t].cell = csv_cell(&table, k, texts[t].column);
        csv_integer(&table, k, "n", &row.n, &why);
        csv_number(&table, k, "f", &row.f, &why);
        size_t paper = 0;
        row.entry = catalogue_find(row.problem, &paper);
        row.has_two_readings = !source_from_catalogue(row.entry, paper).has_start;
        row.label =
            pool_format(memory, "%s:%s/%" PRId64 "/%s", row.paper, row.number, row.n, row.solver);
        APPEND(memory, rows, row);
    }
    return rows;
}

typedef struct protocol {
    const planner *w;
    const block *b;
    planned_run base;
    int64_t first_seed, seeds, fixed_iter, ladder_iter, max_n, fusion_evals, fusion_seeds;
    bool with_generic;
    word_list planned_once;
} protocol;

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

static bool add_reading(const protocol *rules, const published_row *row, planned_run run,
                        const char *reading) {
    const bool symmetric = strcmp(reading, READING_SYMMETRIC) == 0, perturbed = *row->k_sto;
    const char *solver = row->solver;
    double a = 1;
    if (!amplitude_of(rules, row, &a))
        return false;
    if (perturbed)
        solver = pool_format(rules->w->p->memory, "%s:k_sto=%s,a=%s%s", solver, row->k_sto,
                             exact_numeral(a).text, symmetric ? ",draw=shared" : "");
    run.group = reading;
    run.start = symmetric ? "level" : row->has_two_readings ? "random" : "paper";
    if (!plan_choose_solver(rules->w, solver, &run))
        return false;
    run.solver = row->solver;
    const bool start_varies = row->has_two_readings && !(symmetric && row->entry->has_fixed_level);
    return plan_add(rules->w, run, rules->first_seed, perturbed || start_varies ? rules->seeds : 1);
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
    const int64_t printed = strtoll(row->iterations, NULL, 10),
                  cap = row->entry->n ? rules->fixed_iter : rules->ladder_iter;
    run.max_iter = printed > cap ? printed : cap;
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

/* Whether the block's list for `key` is absent or holds the value. */
static bool is_wanted(const protocol *rules, const char *key, const char *value) {
    const item_list items =
        campaign_items(rules->w->p->memory, rules->w->c, rules->b, key, NULL, NULL);
    for (size_t k = 0; k < items.count; k++)
        if (text_same_key(items.items[k].value, value))
            return true;
    return items.count == 0;
}

/* A misspelt paper or problem would otherwise be passed over in silence. */
static bool check_names(const protocol *rules, const published_list *rows) {
    const planner *w = rules->w;
    arena *memory = w->p->memory;
    word_list papers = {0}, problems = {0};
    for (size_t k = 0; k < rows->count; k++) {
        word_intern(memory, &papers, rows->items[k].paper);
        word_intern(memory, &problems, rows->items[k].problem);
    }
    APPEND(memory, papers, NULL);
    APPEND(memory, problems, NULL);
    block named_papers = {.name = "published"}, named_problems = named_papers;
    for (int pass = 0; pass < 2; pass++) {
        const item_list items =
            campaign_items(memory, w->c, rules->b, pass ? "problems" : "papers", NULL, NULL);
        for (size_t k = 0; k < items.count; k++)
            APPEND(memory, (pass ? &named_problems : &named_papers)->settings,
                   (setting){items.items[k].value, "named", items.items[k].where, false});
    }
    for (const block *b = w->c->blocks.items; b < w->c->blocks.items + w->c->blocks.count; b++) {
        if (strncmp(b->name, "a ", 2) != 0)
            continue;
        if (!block_check_keys(
                &(block){b->name, b->where, {&(setting){b->name + 2, "named", b->where, false}, 1}},
                papers.items, w->why) ||
            !block_check_keys(b, problems.items, w->why))
            return false;
    }
    return block_check_keys(&named_papers, papers.items, w->why) &&
           block_check_keys(&named_problems, problems.items, w->why);
}

bool plan_published(const planner *w, const block *b) {
    static const char *const keys[] = {
        "papers",       "problems",    "max_n",      "seeds",   "seed",
        "fixed_iter",   "ladder_iter", "a",          "generic", "fusion_evals",
        "fusion_seeds", "timeout",     "max_memory", NULL};
    protocol rules = {.w = w,
                      .b = b,
                      .seeds = 11,
                      .fixed_iter = 2000,
                      .ladder_iter = 200,
                      .max_n = WB_MAX_VARIABLES,
                      .fusion_seeds = 1};
    const published_list rows = published_rows(w->p->memory);
    int64_t generic = 1;
    if (!block_check_keys(b, keys, w->why) || !check_names(&rules, &rows) ||
        !plan_read_limits(w, b, &rules.base) ||
        !plan_read_seeds(w, b, &rules.first_seed, &rules.seeds) ||
        !campaign_integer(w->c, b, "fixed_iter", 1, INT32_MAX, &rules.fixed_iter, w->why) ||
        !campaign_integer(w->c, b, "ladder_iter", 1, INT32_MAX, &rules.ladder_iter, w->why) ||
        !campaign_integer(w->c, b, "max_n", 1, WB_MAX_VARIABLES, &rules.max_n, w->why) ||
        !campaign_integer(w->c, b, "generic", 0, 1, &generic, w->why) ||
        !campaign_integer(w->c, b, "fusion_evals", 0, INT32_MAX, &rules.fusion_evals, w->why) ||
        !campaign_integer(w->c, b, "fusion_seeds", 1, MAX_RUNS, &rules.fusion_seeds, w->why))
        return false;
    rules.with_generic = generic != 0;
    for (const published_row *row = rows.items; row < rows.items + rows.count; row++)
        if (row->n <= rules.max_n && is_wanted(&rules, "papers", row->paper) &&
            is_wanted(&rules, "problems", row->problem) && !add_row(&rules, row))
            return false;
    return true;
}
