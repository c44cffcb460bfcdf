#include "solvers/fusion/moves/kinds.h"

static const struct {
    move_rule *rule;
    double share, on_quadratic, beside_walks; /* the last where walks lead, with a quick oracle */
    double handicap;
    bool uses_terms;
} kinds[KINDS] = {
    [RESUME] = {NULL, 12, 12, 12, 12, true},
    [SWEEP] = {move_by_sweep, 12, 2, 0.5, 0, true},
    [EDGES] = {move_along_edges, 6, 24, 24, 0, false},
    [ASCENT] = {move_by_ascent, 6, 3, 0, 300, true},
    [KICK] = {move_by_kick, 4, 4, 4, 0, false},
    [LINE] = {move_along_line, 1, 1, 0, 0, false},
    [RESTART] = {move_by_restart, 0.5, 0.5, 2, 0, false},
    [SCAN] = {move_by_scan, 1.5, 1.5, 0, 0, false},
    [HOPS] = {move_by_hops, 4, 0, 0, 100, true},
    [HUBS] = {move_hubs, 24, 0, 0, 200, true},
    [TREND] = {move_by_trend, 3, 0, 0, 400, true},
};

/* The share of restarts where Frank-Wolfe steps alone have gone under the usual minimum. */
enum { STRONG_RESTARTS = 36 };
/* Beside walks, a sweep is slow, since the local method must descend after it. A walk that prices
 * terms is slow too, and so is a restart that ends in one. */
enum { SWEEP_HANDICAP_BESIDE_WALKS = 100, HANDICAP_OF_WALKS_ON_TERMS = 1000 };

static bool applies(const fusion *s, move_kind kind) {
    if (kind == RESUME)
        return true;
    if ((int)kind == s->left_out || (kinds[kind].uses_terms && !s->graph))
        return false;
    switch (kind) {
    case SCAN:
        return !s->graph && s->set->m == 0;
    case ASCENT:
        return s->set->m > 0;
    case EDGES:
        return s->edges != NULL;
    case HUBS:
        return s->graph->hub_count > 0;
    case TREND:
        return s->graph->has_links && s->set->m == 0;
    default:
        return true;
    }
}

double kind_share(const fusion *s, move_kind kind) {
    if (!applies(s, kind))
        return 0;
    if (!s->has_quick_oracle)
        return s->run->given.is_quadratic ? kinds[kind].on_quadratic : kinds[kind].share;
    const bool is_strong = kind == RESTART && s->frank_wolfe_f < s->fresh_total / s->fresh_count;
    return is_strong ? STRONG_RESTARTS : kinds[kind].beside_walks;
}

/* Whether it makes its own descent, by walks or by Frank-Wolfe steps. */
static bool descends_itself(const fusion *s, move_kind kind) {
    return kind == KICK ? s->has_quick_oracle : s->walks_lead && (kind == EDGES || kind == RESTART);
}

double kind_handicap(const fusion *s, move_kind kind) {
    if (s->edges && !s->edges->at.hessian && (kind == EDGES || kind == RESTART))
        return HANDICAP_OF_WALKS_ON_TERMS * kinds[kind].share / kinds[EDGES].share;
    return s->has_quick_oracle && kind == SWEEP ? SWEEP_HANDICAP_BESIDE_WALKS
                                                : kinds[kind].handicap;
}

/* At a degenerate vertex, the local method may take long to find that there is nothing to do. */
static double visit_after_own_descent(fusion *s) {
    return fusion_visit(s, candidate_is_stationary(s) ? DESCENT_NONE : DESCENT_BRIEF, true);
}

static void note_fresh_minimum(fusion *s, double f) {
    if (isfinite(f)) {
        s->fresh_total += f;
        s->fresh_count++;
    }
}

void kind_move(fusion *s, move_kind kind) {
    const bool is_brief = s->has_quick_oracle ||
                          ((s->is_large || kinds[kind].uses_terms) && !s->run->given.is_quadratic);
    const descent_length length = is_brief ? DESCENT_BRIEF : DESCENT_FULL;
    s->extra_work += 2;
    if (kind == RESUME) {
        /* Under many rows, the local method needs a long run to find the active ones. */
        fusion_resume(s, is_brief && s->set->m > 1 && !s->has_quick_oracle ? DESCENT_LONG : length);
        return;
    }
    if (s->set->m > 0 && !descends_itself(s, kind))
        fusion_return(s);
    if (!kinds[kind].rule(s))
        return;
    const bool keeps_only_gains = (kind == SWEEP || kind == HOPS) && s->set->m == 0;
    const double f = descends_itself(s, kind) ? visit_after_own_descent(s)
                                              : fusion_visit(s, length, !keeps_only_gains);
    if (kind == RESTART)
        note_fresh_minimum(s, f);
}

void descend_from_start(fusion *s) {
    copy_numbers(s->set->full, local_point(s->local), s->incumbent);
    s->incumbent_f = local_value(s->local);
    s->at_incumbent = true;
    s->typical_rise = s->run->scales.f;
    if (s->walks_lead) {
        copy_incumbent(s);
        if (descend_by_frank_wolfe(s))
            visit_after_own_descent(s);
    } else {
        fusion_resume(s, s->is_large && !s->run->given.is_quadratic ? DESCENT_BRIEF : DESCENT_FULL);
    }
    note_fresh_minimum(s, s->incumbent_f);
}
