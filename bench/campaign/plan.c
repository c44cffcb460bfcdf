/* Single planned runs, and their identity and order. */
#include "bench/campaign/plan.h"

#include "bench/build_info.h"
#include "bench/external/session.h"
#include "common/numerals.h"
#include "common/text.h"
#include "solvers/driver/catalogue.h"
#include "solvers/polytope/lp.h"

#include <gsl/gsl_version.h>
#include <inttypes.h>
#include <stdlib.h>

static const double DEFAULT_TIMEOUT = 600, DEFAULT_MEGABYTES = 4096;
static const double NARROWEST = 2.5, WIDEST = 20;
static const int64_t HUGE_COUNT = INT64_C(1) << 53;

bool plan_read_limits(const planner *w, const block *b, planned_run *run) {
    const setting *target = campaign_find(w->c, b, "target");
    int64_t max_iter = -1;
    run->target = NAN;
    run->max_megabytes = DEFAULT_MEGABYTES;
    if (!campaign_integer(w->c, b, "max_iter", 0, HUGE_COUNT, &max_iter, w->why) ||
        !campaign_integer(w->c, b, "max_evals", 1, HUGE_COUNT, &run->max_evals, w->why) ||
        !campaign_integer(w->c, b, "max_oracle_calls", 1, HUGE_COUNT, &run->max_oracle_calls,
                          w->why) ||
        !campaign_switch(w->c, b, "history", &run->has_history, w->why) ||
        !campaign_positive(w->c, b, "max_time", &run->max_time, w->why) ||
        !campaign_positive(w->c, b, "max_memory", &run->max_megabytes, w->why))
        return false;
    if (target && !parse_number(target->value, false, &run->target, w->why))
        return setting_blame(target, w->why);
    run->max_iter = max_iter > 0 ? max_iter : max_iter == 0 ? -1 : 0;
    run->timeout = w->c->is_single_run ? INFINITY : DEFAULT_TIMEOUT;
    if (run->max_time > 0)
        run->timeout = 1.5 * run->max_time + 2;
    return campaign_positive(w->c, b, "timeout", &run->timeout, w->why);
}

bool plan_read_seeds(const planner *w, const block *b, int64_t *first, int64_t *count) {
    *first = 1;
    if (campaign_find(w->c, b, "seed"))
        *count = 1;
    return campaign_integer(w->c, b, "seed", 0, HUGE_COUNT, first, w->why) &&
           campaign_integer(w->c, b, "seeds", 1, MAX_RUNS, count, w->why);
}

bool plan_choose_solver(const planner *w, const char *text, planned_run *run) {
    arena *memory = w->p->memory;
    const char *colon = registry_has_solver(w->known, text) ? NULL : strrchr(text, ':');
    const solver_entry *solver = registry_solver(
        w->known, colon ? pool_copy(memory, text, (size_t)(colon - text)) : text, w->why);
    if (!solver)
        return false;
    run->method = *solver;
    run->options = colon ? colon + 1 : "";
    run->solver =
        *run->options ? pool_format(memory, "%s:%s", solver->name, run->options) : solver->name;
    option_set options;
    return !solver->method ||
           options_read(&options, solver->method, run->options, w->why->text) == WB_OK;
}

static const char *rule_digest(arena *memory, const char *rule) {
    fault unused;
    const char *digest = is_named_rule(rule) ? NULL : file_digest(memory, rule, &unused);
    return digest ? digest : "";
}

/* Everything but the seed that decides the result. Options count by value, however written. */
static const char *describe(arena *memory, planned_run *run) {
    draft d;
    FILE *out = draft_begin(&d);
    fprintf(out, "%s %s %s\n%s\n%s %s\n%" PRId64 " %" PRId64 " %" PRId64 " %a %a\n", build_digest,
            lp_library_version(), gsl_version, run->source->identity, run->method.name,
            run->method.code, run->n, run->max_iter, run->max_evals, run->max_time, run->target);
    fprintf(out, "%" PRId64 " %" PRId64 "\n", run->max_oracle_calls, run->has_history);
    fprintf(out, "%s\n%s\n", *run->start_digest ? run->start_digest : run->start,
            *run->shift_digest ? run->shift_digest : run->shift);
    option_set options = {0};
    char unused[WB_MESSAGE_SIZE];
    if (run->method.method)
        options_read(&options, run->method.method, run->options, unused);
    for (size_t k = 0; k < options.count; k++)
        fprintf(out, "%s=%a\n", options.declared[k]->name, options.values[k]);
    const double per_iteration = 40 + greater(options_get(&options, "k_sto"), 0);
    const int64_t iterations = run->max_iter > 0 ? run->max_iter : run->max_oracle_calls;
    const double evaluations = run->max_evals > 0
                                   ? (double)run->max_evals
                                   : per_iteration * (iterations > 0 ? (double)iterations : 2000);
    run->effort = run->max_time > 0 ? 5e8 * run->max_time : (double)(run->n + 50) * evaluations;
    return draft_end(&d, memory);
}

bool plan_add(const planner *w, planned_run run, int64_t first_seed, int64_t seeds) {
    if (w->p->runs.count + (size_t)seeds > MAX_RUNS)
        return fail(w->why, "the campaign has more than the limit of %d runs", MAX_RUNS);
    run.problem_digest = run.source->path ? run.source->identity : "";
    run.start_digest = rule_digest(w->p->memory, run.start);
    run.shift_digest = rule_digest(w->p->memory, run.shift);
    arena scratch = {0};
    const char *common = describe(&scratch, &run);
    run.problem = run.problem ? run.problem : run.source->name;
    run.row = run.row ? run.row : "";
    run.language = language_name(run.method.script ? run.method.script->spoken : LANGUAGE_NONE);
    run.listed_optimum = run.source->file_optimum;
    run.maximises = run.source->maximises;
    for (run.seed = first_seed; run.seed < first_seed + seeds; run.seed++) {
        const char *whole = pool_format(&scratch, "%s%" PRId64, common, run.seed);
        run.key = digest_of(w->p->memory, whole, strlen(whole));
        planned_run *const before = w->p->runs.items;
        APPEND(w->p->memory, w->p->runs, run);
        /* Every process that is started for a run would pay for the outgrown copy. */
        if (w->p->runs.items != before)
            pool_discard(before, (w->p->runs.count - 1) * sizeof run);
    }
    arena_free(&scratch);
    return true;
}

static int longest_first(const void *left, const void *right) {
    const planned_run *a = *(planned_run *const *)left, *b = *(planned_run *const *)right;
    if (a->effort != b->effort)
        return a->effort > b->effort ? -1 : 1;
    return a->rank != b->rank ? (a->rank < b->rank ? -1 : 1) : strcmp(a->key, b->key);
}

planned_run **plan_by_rank(const plan *p) {
    planned_run **order = NEW(p->memory, planned_run *, p->runs.count);
    for (size_t k = 0; k < p->runs.count; k++)
        order[k] = &p->runs.items[k];
    qsort(order, p->runs.count, sizeof(planned_run *), longest_first);
    return order;
}

const char *plan_fingerprint(const plan *p) {
    uint64_t total = 0;
    for (size_t k = 0; k < p->runs.count; k++)
        total += hash_of(p->runs.items[k].key);
    return pool_format(p->memory, "%016" PRIx64, total);
}

int64_t plan_shard_of(const planned_run *run, int64_t shards) {
    return run->rank % shards + 1;
}

const char *limits_of(arena *memory, const planned_run *run) {
    draft d;
    FILE *out = draft_begin(&d);
    if (run->max_iter != 0)
        fprintf(out, "max_iter=%lld ", run->max_iter > 0 ? (long long)run->max_iter : 0);
    if (run->max_evals > 0)
        fprintf(out, "max_evals=%lld ", (long long)run->max_evals);
    if (run->max_oracle_calls > 0)
        fprintf(out, "max_oracle_calls=%lld ", (long long)run->max_oracle_calls);
    if (run->max_time > 0)
        fprintf(out, "max_time=%s ", exact_numeral(run->max_time).text);
    if (!isnan(run->target))
        fprintf(out, "target=%s ", exact_numeral(run->target).text);
    /* A file's path depends on where the command was typed. */
    fprintf(out, "start=%s shift=%s", is_named_rule(run->start) ? run->start : "file",
            is_named_rule(run->shift) ? run->shift : "file");
    return draft_end(&d, memory);
}

bool plan_read_style(const campaign *c, page_style *style, fault *why) {
    const setting *label = campaign_find(c, &c->defaults, "label"),
                  *width = campaign_find(c, &c->defaults, "figure_width");
    style->label = label ? label->value : style->label;
    if (!campaign_positive(c, &c->defaults, "figure_width", &style->width, why) ||
        !campaign_switch(c, &c->defaults, "single_panels", &style->has_single_panels, why))
        return false;
    return !width || (style->width >= NARROWEST && style->width <= WIDEST) ||
           fail(why, "%s: the width must be from %g to %g inches, not %g", width->where, NARROWEST,
                WIDEST, style->width);
}

bool outcome_is_failure(const outcome *result) {
    return result->status == WB_FAILED || result->status == WB_CRASHED ||
           result->status == WB_KILLED;
}
