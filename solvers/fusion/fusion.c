/* An iterated local search. This file shares the work between the kinds of move, and decides when
 * to start afresh and when to stop. */
#include "solvers/fusion/fusion.h"

#include "solvers/fusion/moves/kinds.h"

/* With terms and more variables than LARGE, descents are brief, and successes are free only for the
 * first GRACE evaluations, since there is always one more small gain. Instead the kind that gains
 * fastest has a bonus share. Its rate is halved by failing for the share FORGETTING of all work. */
enum { LARGE = 200, GRACE = 10000, BONUS_SHARE = 60 };
static const double FORGETTING = 0.02;

/* With more pairs than this for each variable, a quadratic has no trees or parts worth finding. */
enum { MOST_PAIRS_FOR_GRAPH = 32 };

typedef struct schedule {
    fusion search;
    double share[KINDS], spent[KINDS];
    double rate[KINDS]; /* its recent gain for each evaluation */
    double bonus_spent;
    double work_at_start, work_at_incumbent_gain, work_at_best_gain;
    double patience, best_at_gain;
} schedule;

/* A few seconds' work, and less on a small problem unless its terms link variables, in a set so
 * simple that moves are cheap. Ten entries of a quadratic cost about as much as a variable of
 * another f. A user who names a time is taken to be more patient. */
static double usual_patience(const fusion *s) {
    const wb_problem *p = &s->run->given;
    const bool is_linked = s->graph && s->graph->has_links && !p->is_quadratic;
    const double size =
        greater((double)s->set->full, p->is_quadratic ? (double)p->hessian_count / 10 : 0);
    return clip(3e8 / size, 3000, is_linked && s->set->m <= 1 ? 3e6 : 3e5) *
           (s->run->settings.max_time > 0 ? 10 : 1);
}

static bool uses_terms(const wb_run *run) {
    return run->given.group_count > 0 && wb_run_option(run, "terms") == TERMS_ON;
}

bool fusion_begins_with_full_descent(const wb_run *run) {
    return !run->given.is_quadratic && !(uses_terms(run) && run->set.n > LARGE);
}

static void open_accounts(schedule *plan) {
    const fusion *s = &plan->search;
    for (move_kind kind = 0; kind < KINDS; kind++) {
        plan->share[kind] = kind_share(s, kind);
        plan->spent[kind] =
            plan->share[kind] > 0 ? kind_handicap(s, kind) / plan->share[kind] : INFINITY;
    }
    /* Under many rows every move ends in a costly descent, so the strongest goes first, and its
     * descent is finished next. */
    if (s->is_large && s->set->m > 1 && !s->run->given.is_quadratic && plan->share[ASCENT] > 0) {
        plan->spent[ASCENT] = -1;
        plan->spent[RESUME] = 0;
    }
    /* Walks need to know the usual minimum. */
    if (s->walks_lead && plan->share[RESTART] > 0)
        plan->spent[RESTART] = -1;
}

static void *create(wb_run *run) {
    schedule *plan = ARENA_NEW(&run->memory, schedule, 1);
    if (!plan)
        return NULL;
    fusion *s = &plan->search;
    *s = (fusion){.run = run,
                  .set = &run->set,
                  .incumbent_f = INFINITY,
                  .frank_wolfe_f = INFINITY,
                  .boldness = 1,
                  .drift = run->drift};
    s->left_out = (int)wb_run_option(run, "without");
    s->is_large = uses_terms(run) && s->set->n > LARGE;
    s->incumbent = ARENA_NEW(&run->memory, double, s->set->full);
    s->local = local_create(run);
    plan->best_at_gain = run->f;
    plan->patience = INFINITY;
    return plan;
}

/* Returns false if memory ran out. */
static bool prepare_moves(schedule *plan) {
    fusion *s = &plan->search;
    wb_run *run = s->run;
    s->candidate = ARENA_NEW(&run->memory, double, s->set->full);
    s->move = ARENA_NEW(&run->memory, double, s->set->full);
    s->slopes = ARENA_NEW(&run->memory, double, s->set->n);
    s->points = sampler_create(s->set, run->vertices, &run->random, &run->memory);
    s->spare = ARENA_NEW(&run->memory, double, s->set->n);
    const symmetric *h = local_constant_hessian(s->local);
    s->graph = uses_terms(run) && !(h && h->pairs > MOST_PAIRS_FOR_GRAPH * s->set->n)
                   ? graph_create(run)
                   : NULL;
    if (s->graph) {
        s->tools = term_tools_create(s->graph);
        s->past = s->graph->has_links ? archive_create(run) : NULL;
        s->part = ARENA_NEW(&run->memory, uint32_t, s->set->n);
    }
    s->edges = annealer_create(run, h, s->graph);
    s->walks_lead = h && s->edges && !s->edges->has_general_rows;
    s->has_quick_oracle = s->walks_lead && isfinite(oracle_rounding(run->vertices));
    s->rows = s->set->m > 0 ? prices_create(s->set, &run->memory) : NULL;
    s->ascended = ARENA_NEW(&run->memory, double, s->set->m);
    if (run->memory.failed)
        return false;
    open_accounts(plan);
    const double stall = wb_run_option(run, "stall");
    plan->patience = stall > 0 ? stall : usual_patience(s);
    return true;
}

/* The moves wait until the first descent is over, since that alone solves many problems. But walks
 * may make the first descent on a quadratic that is not convex. */
static bool is_time_to_prepare(const fusion *s) {
    if (s->candidate)
        return false;
    return s->fresh_count > 0 ||
           (local_constant_hessian(s->local) && !local_expects_global_minimum(s->local) &&
            oracle_general_rows(s->run->vertices) == 0);
}

/* Gives up an incumbent that has long yielded nothing: for a random point, or for the best one. */
static void start_afresh(schedule *plan) {
    fusion *s = &plan->search;
    s->failures = 0;
    fusion_merge(s, s->run->x, s->run->f);
    if (fusion_is_gain(s, s->incumbent_f, s->run->f) && happens(s, 0.25)) {
        copy_numbers(s->set->n, s->run->x, s->candidate);
        fusion_visit(s, DESCENT_FULL, false);
    } else {
        const double abandoned = s->incumbent_f;
        s->incumbent_f = s->drift.f = INFINITY;
        draw_anywhere(s);
        fusion_visit(s, s->is_large ? DESCENT_BRIEF : DESCENT_FULL, false);
        s->incumbent_f = isinf(s->incumbent_f) ? abandoned : s->incumbent_f;
    }
    plan->work_at_start = plan->work_at_incumbent_gain = fusion_work(s);
}

/* Whether the incumbent has gone without a gain for longer than it took to reach. */
static bool is_stale(const schedule *plan) {
    return fusion_work(&plan->search) - plan->work_at_incumbent_gain >
           plan->work_at_incumbent_gain - plan->work_at_start;
}

/* The kind with the best rate, or KINDS if none has earned the bonus. */
static move_kind fastest_kind(const schedule *plan) {
    move_kind kind = SWEEP;
    for (move_kind k = plan->search.is_settled ? SWEEP : RESUME; k < KINDS; k++)
        kind = plan->rate[k] > plan->rate[kind] ? k : kind;
    return plan->search.is_large && plan->rate[kind] > 0 && !is_stale(plan) ? kind : KINDS;
}

/* A kind of move, and the account that pays for it. */
typedef struct turn {
    move_kind kind;
    double *spent, share;
} turn;

/* An account that has nothing to run keeps pace with the others, and so saves up no claim. */
static turn next_turn(schedule *plan) {
    move_kind kind = SWEEP;
    for (move_kind k = SWEEP; k < KINDS; k++)
        kind = plan->spent[k] < plan->spent[kind] ? k : kind;
    if (plan->search.is_settled)
        plan->spent[RESUME] = greater(plan->spent[RESUME], plan->spent[kind]);
    else if (plan->spent[RESUME] <= plan->spent[kind])
        kind = RESUME;
    const move_kind fastest = fastest_kind(plan);
    if (fastest == KINDS)
        plan->bonus_spent = greater(plan->bonus_spent, plan->spent[kind]);
    else if (plan->bonus_spent < plan->spent[kind])
        return (turn){fastest, &plan->bonus_spent, BONUS_SHARE};
    return (turn){kind, &plan->spent[kind], plan->share[kind]};
}

static void one_round(schedule *plan) {
    fusion *s = &plan->search;
    plan->share[RESTART] = kind_share(s, RESTART);
    const turn now = next_turn(plan);
    const move_kind kind = now.kind;
    const double work_before = fusion_work(s), f_before = s->incumbent_f;
    kind_move(s, kind);
    const double work = fusion_work(s) - work_before;
    const bool gained = fusion_is_gain(s, f_before, s->incumbent_f);
    s->failures = gained ? 0 : s->failures + 1;
    if (gained)
        plan->work_at_incumbent_gain = fusion_work(s);
    plan->rate[kind] = greater(gained ? (f_before - s->incumbent_f) / work : 0,
                               plan->rate[kind] / (1 + work / (FORGETTING * fusion_work(s))));
    if (!gained || (s->is_large && fusion_work(s) > GRACE))
        *now.spent += work / now.share;
}

static wb_status iterate(void *state, wb_run *run) {
    schedule *plan = state;
    fusion *s = &plan->search;
    const bool is_exhausted =
        !s->walks_lead && s->failures > 30 + 2 * (int64_t)fewer(s->set->n, 500);
    if (is_time_to_prepare(s) && !prepare_moves(plan))
        return wb_run_stop(run, WB_FAILED, "out of memory");
    if (s->fresh_count == 0)
        descend_from_start(s);
    else if (is_exhausted && (!s->is_large || is_stale(plan)))
        start_afresh(plan);
    else
        one_round(plan);
    if (local_found_global_minimum(s->local))
        return WB_CONVERGED;
    if (fusion_is_gain(s, plan->best_at_gain, run->f)) {
        plan->best_at_gain = run->f;
        plan->work_at_best_gain = fusion_work(s);
    }
    return fusion_work(s) - plan->work_at_best_gain > plan->patience ? WB_STALLED : WB_RUNNING;
}

static const wb_option options[] = {
    TERMS_OPTION,
    GRADIENT_OPTION,
    {"stall", "0", "integer", 0, 1e18,
     "stop after this much work, in evaluations, without gain; 0 sets it from the size"},
    {"without", "none", WITHOUT_CHOICES, 0, 0, "a kind of move to leave out, to see what it buys"},
    {0}};

const wb_method fusion_method = {
    .size = sizeof(wb_method),
    .name = "fusion",
    .summary = "global search: an iterated local search with sweeps of terms and walks along edges",
    .options = options,
    .max_iter = 1000000,
    .create = create,
    .iterate = iterate,
    .any_units = true,
};
