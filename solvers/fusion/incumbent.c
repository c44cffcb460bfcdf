#include "solvers/fusion/incumbent.h"

#include "solvers/fusion/terms/merge.h"

#include <float.h>

/* The local method's precision away from the best point and at it; the least gain that counts as a
 * success, and the least that earns full precision. */
static const double ROUGH = 1e-8, EXACT = LOCAL_FULL_PRECISION, SIGNIFICANT = 1e-7,
                    MEASURABLE = 1e-11;
/* Gains are relative to |f|, kept within these multiples of the typical rise, since f may be near 0
 * or carry a large constant. */
static const double LEAST_SIZE = 1e-4, MOST_SIZE = 1e3;
/* A brief descent is reviewed after each stretch of steps, which is longer where steps pivot. Above
 * the incumbent it goes on while PATIENCE more such stretches could close the gap. */
enum { STRETCH = 12, STRETCH_WITH_ROWS = 50, PATIENCE = 10 };
/* Costly steps end a stretch sooner: after this much work, plus a share of all work so far. Walks
 * leave little for a descent to do. */
static const double STRETCH_WORK = 1000, STRETCH_WORK_BESIDE_WALKS = 30, BRIEF_SHARE = 0.05,
                    LONG_SHARE = 0.5;

double fusion_work(const fusion *s) {
    return (double)run_cost(s->run) + local_work(s->local) + s->extra_work;
}

static bool fell_by(const fusion *s, double before, double after, double share) {
    const double size =
        clip(fabs(after), LEAST_SIZE * s->typical_rise, MOST_SIZE * s->typical_rise);
    return after < before - (share * size + 16 * DBL_EPSILON * fabs(after));
}

bool fusion_is_gain(const fusion *s, double before, double after) {
    return fell_by(s, before, after, SIGNIFICANT);
}

double fusion_usual_height(const fusion *s) {
    const double usual = s->fresh_total / s->fresh_count;
    return fusion_is_gain(s, usual, s->incumbent_f) ? usual - s->incumbent_f : 0;
}

/* A running geometric mean, in which no one rise counts for more than a factor. */
static void record_rise(fusion *s, double rise) {
    if (rise > 0)
        s->typical_rise *= sqrt(sqrt(clip(rise / s->typical_rise, 1e-2, 1e2)));
}

static bool is_worth_going_on(const fusion *s, double before, double now) {
    if (now == before && s->set->m > 1 && !s->walks_lead)
        return true; /* it is pivoting at a degenerate vertex */
    if (now < s->incumbent_f)
        return false;
    return PATIENCE * (before - now) > now - s->incumbent_f;
}

/* Roughly at first, and to full precision only while the result may be the best so far. Returns
 * whether the descent ran to its end. */
static bool descend(fusion *s, descent_length length, double best_before) {
    local_search *local = s->local;
    const int64_t most =
        s->fresh_count > 0 ? 200 + 30 * (int64_t)s->set->full : local_method.max_iter;
    const bool is_brief = length == DESCENT_BRIEF;
    const int64_t stretch = !is_brief ? most : s->set->m > 1 ? STRETCH_WITH_ROWS : STRETCH;
    const double stretch_work = (s->walks_lead ? STRETCH_WORK_BESIDE_WALKS : STRETCH_WORK) +
                                (is_brief ? BRIEF_SHARE : LONG_SHARE) * fusion_work(s);
    double reviewed_f = local_value(local), reviewed_work = fusion_work(s);
    for (int64_t step = 1; step <= most && s->run->status == WB_RUNNING; step++) {
        const bool may_be_best = fell_by(s, best_before, local_value(local), MEASURABLE);
        local_set_precision(local, may_be_best ? EXACT : ROUGH);
        s->extra_work += 1;
        if (local_step(local) != WB_RUNNING)
            break;
        if (length == DESCENT_FULL ||
            (step % stretch != 0 && fusion_work(s) - reviewed_work < stretch_work))
            continue;
        if (!is_worth_going_on(s, reviewed_f, local_value(local)))
            return false;
        reviewed_f = local_value(local);
        reviewed_work = fusion_work(s);
    }
    return true;
}

/* Returns whether x became the incumbent. */
static bool challenge(fusion *s, const double *x, double f, bool is_settled) {
    const bool wins = f <= s->incumbent_f && polytope_contains(s->set, x) &&
                      drift_guard_admits(&s->drift, s->set, x, f);
    if (s->past)
        archive_add(s->past, wins ? s->incumbent : x, wins ? x : s->incumbent);
    if (wins) {
        copy_numbers(s->set->full, x, s->incumbent);
        s->incumbent_f = f;
        s->is_settled = is_settled;
    }
    return wins;
}

static void update_incumbent(fusion *s, bool is_settled) {
    s->at_incumbent = challenge(s, local_point(s->local), local_value(s->local), is_settled);
}

/* Returns f at `candidate`, which is offered to the run, or INFINITY if it has no value. */
static double arrive(fusion *s) {
    const polytope *set = s->set;
    polytope_step(set, set->n, s->candidate, 0, s->candidate, s->candidate);
    const double f =
        polytope_contains(set, s->candidate) ? wb_run_value(s->run, s->candidate) : INFINITY;
    if (isinf(f))
        return f;
    record_rise(s, f - s->incumbent_f);
    run_offer(s->run, s->candidate, f);
    return f;
}

/* Sets `candidate` to the best mixture of the incumbent and x, and returns whether it beats both.
 */
static bool find_mixture(fusion *s, const double *x, double f) {
    if (!s->graph || isinf(s->incumbent_f))
        return false;
    s->extra_work += 2;
    const double change = merge_points(s->graph, s->incumbent, x, s->part, s->slopes, s->candidate);
    return fusion_is_gain(s, lesser(s->incumbent_f, f), s->incumbent_f + change);
}

/* fusion_visit up to its mixture. Sets f, and returns whether `candidate` holds a mixture. */
static bool visit_once(fusion *s, descent_length length, bool merges, double best_before,
                       double *f) {
    if (isinf(*f = arrive(s)))
        return false;
    if (length == DESCENT_NONE) {
        copy_numbers(s->set->n, s->candidate, s->move);
        polytope_fill_slacks(s->set, s->move);
        const bool has_mixture = merges && find_mixture(s, s->move, *f);
        s->at_incumbent &= !challenge(s, s->move, *f, true);
        return has_mixture;
    }
    local_restart(s->local, s->candidate, *f);
    const bool is_settled = descend(s, length, best_before);
    *f = local_value(s->local);
    const bool has_mixture = merges && find_mixture(s, local_point(s->local), *f);
    update_incumbent(s, is_settled);
    return has_mixture;
}

double fusion_visit(fusion *s, descent_length length, bool merges) {
    const double best_before = s->run->f;
    double f = INFINITY, of_mixture = INFINITY;
    if (visit_once(s, length, merges, best_before, &f))
        visit_once(s, length == DESCENT_NONE ? DESCENT_BRIEF : length, false, best_before,
                   &of_mixture);
    return f;
}

void fusion_merge(fusion *s, const double *x, double f) {
    if (find_mixture(s, x, f))
        fusion_visit(s, DESCENT_BRIEF, false);
}

void fusion_return(fusion *s) {
    if (!s->at_incumbent)
        local_restart(s->local, s->incumbent, s->incumbent_f);
    s->at_incumbent = true;
}

void fusion_resume(fusion *s, descent_length length) {
    fusion_return(s);
    s->is_settled = true; /* unless the result becomes the incumbent and is not */
    update_incumbent(s, descend(s, length, s->incumbent_f <= s->run->f ? INFINITY : s->run->f));
}
