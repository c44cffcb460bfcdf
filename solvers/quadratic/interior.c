/* Minimises g . d + d'H d / 2 subject to A x - s = 0 and the bounds. It follows the central
 * path, on which each bound's slack times its multiplier is mu, towards mu = 0 (Mehrotra, 1992). */
#include "solvers/quadratic/barrier.h"

#include "solvers/quadratic/rank.h"

#include <float.h>

/* Errors, as shares of the model's value and of the largest slope. It aims for the first, and
 * calls the second optimal when rounding stops it earlier. */
static const double AIM = 1e-12, GOOD_ENOUGH = 1e-8;
/* The point on the face may be higher by this share of the value, and by rounding in the gain. */
static const double CLEANING_MARGIN = 1e-11, CHANGE_ROUNDING = 1e-15;
/* A value near 0 is judged against this share of the whole gain. */
static const double SHARE_OF_GAIN = 1e-8;
/* The first multipliers, against their estimate, in each attempt. Multipliers that start under the
 * true ones make the steps crawl, while larger ones cost a few iterations and some accuracy. */
static const double BOOSTS[] = {1e3, 1e6, 10};
/* Errors fall steadily only under the first; steps under the second lead nowhere. */
static const double NEAR_END = 1e-3, BLOCKED_STEP = 1e-2;
/* Where nothing is left to gain or to balance, errors count against this share of larger terms. */
static const double SHARE_OF_TERMS = 1e-3;
/* An iterate is reported only if its misses are worth less than this share of its gap. */
static const double HARMLESS_MISSES = 0.01;
/* Multipliers of so many times the slope come from dependent rows, or from an empty polytope. */
static const double CHASING = 1e8, DIVERGING = 1e11;
enum { PATIENCE = 20, PATIENCE_NEAR_END = 3, PATIENCE_WHEN_BLOCKED = 6 };
enum { MOST_ITERATIONS = 200, CLEANING_ROUNDS = 6 };

typedef struct search {
    barrier b;
    interior_observer *observe;
    double *answer, *multipliers;
    double *clipped;        /* full: the iterate within its bounds */
    bool *is_held;          /* full: on the face being tried */
    double error, change;   /* at the answer */
    double observed_change; /* at the last point observed */
} search;

/* What an error in the value is measured against: the lesser of the value and the gain. */
static double size_of_value(const barrier *b) {
    const double gain = fabs(b->change);
    const double size =
        lesser(gain, greater(fabs(b->model->value + b->change), SHARE_OF_GAIN * gain));
    double terms = 0;
    for (size_t j = 0; j < b->set->n; j++)
        terms += fabs(b->model->gradient[j] * b->z[j]);
    return greater(size, lesser(SHARE_OF_TERMS * terms, fabs(b->model->value + b->change))) +
           DBL_MIN;
}

/* What the misses of rows and bounds are worth at their multipliers. */
static double worth_of_misses(const barrier *b) {
    double worth = b->set->vector->dot(b->set->m, b->y, b->missed);
    for (const barrier_side *side = b->sides; side < b->sides + b->side_count; side++)
        worth -= side->multiplier * (side->sign * (b->z[side->j] - side->bound) - side->slack);
    return fabs(worth);
}

/* The largest dual residual, as a share of the largest slope.
 */
static double imbalance(barrier *b) {
    const polytope *set = b->set;
    double largest = 0, first = 0;
    copy_numbers(set->full, b->slope, b->scratch);
    for (const barrier_side *side = b->sides; side < b->sides + b->side_count; side++)
        b->scratch[side->j] -= side->sign * side->multiplier;
    for (size_t j = 0; j < set->full; j++) {
        if (set->lower[j] < set->upper[j])
            largest = greater(largest, fabs(b->scratch[j]) * b->unit[j]);
        if (j < set->n)
            first = greater(first, fabs(b->model->gradient[j]) * b->unit[j]);
    }
    return largest / (b->pull + SHARE_OF_TERMS * (first + b->row_pull) + DBL_MIN);
}

static bool clip_to_feasible(search *s) {
    const polytope *set = s->b.set;
    polytope_step(set, set->full, s->b.z, 0, s->b.z, s->clipped);
    return polytope_contains(set, s->clipped);
}

static void keep(search *s, double error) {
    copy_numbers(s->b.set->full, s->clipped, s->answer);
    s->error = error;
    s->change = s->b.change;
}

/* Multipliers far beyond the slopes, at a feasible point, only balance each other. */
static bool chases_rounding(search *s) {
    return !s->b.is_redundant && s->b.set->equalities > 1 && s->b.row_pull > CHASING * s->b.pull &&
           clip_to_feasible(s);
}

/* Keeps the iterate if it is the best feasible one, and returns its error. */
static double assess(search *s) {
    barrier *b = &s->b;
    barrier_measure(b);
    if (chases_rounding(s))
        return INFINITY;
    const double gap = barrier_gap(b), misses = worth_of_misses(b);
    const double excess = (gap + misses) / size_of_value(b), left_over = imbalance(b);
    const double error = greater(excess, left_over);
    b->is_tethered &= excess > lesser(left_over, GOOD_ENOUGH);
    const bool is_feasible = clip_to_feasible(s);
    if (is_feasible && error < s->error) {
        keep(s, error);
        if (s->multipliers)
            b->set->vector->scale(b->set->m, -1, b->y, s->multipliers);
    }
    /* A value that owes much to the rows' tolerance would stand in the way of the true minimum. */
    if (s->observe && is_feasible && misses < HARMLESS_MISSES * gap &&
        b->change < s->observed_change) {
        s->observed_change = b->change;
        s->observe(b->space->data, s->clipped);
    }
    return error;
}

static bool has_given_up(const search *s) {
    return s->b.model->gives_up && isinf(s->error) && s->b.row_pull > DIVERGING * s->b.pull;
}

static void follow_path(search *s) {
    double record = NEAR_END;
    int idle = 0, blocked = 0; /* iterations in a row that halved no error, or hardly moved */
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double error = assess(s);
        if (error < record / 2) {
            record = error;
            idle = 0;
        } else if (record < NEAR_END) {
            idle++;
        }
        if (chases_rounding(s))
            return;
        if (s->error <= AIM || has_given_up(s) ||
            idle >= (s->error <= GOOD_ENOUGH ? PATIENCE_NEAR_END : PATIENCE))
            return;
        const double step = barrier_advance(&s->b);
        blocked = step < BLOCKED_STEP ? blocked + 1 : 0;
        if (step == 0 || blocked == PATIENCE_WHEN_BLOCKED)
            return;
    }
}

static size_t hold_crossers(search *s) {
    size_t count = 0;
    for (size_t j = 0; j < s->b.set->full; j++)
        if (s->b.z[j] != s->clipped[j]) {
            s->b.z[j] = s->clipped[j];
            s->is_held[j] = true;
            count++;
        }
    return count;
}

/* Whether the point on the face is as low as the answer, without help from the rows' tolerance. */
static bool is_as_good(search *s) {
    barrier *b = &s->b;
    barrier_measure(b);
    const double margin =
        greater(CLEANING_MARGIN, s->error) * size_of_value(b) + CHANGE_ROUNDING * fabs(b->change);
    return b->change <= s->change + margin &&
           fabs(b->set->vector->dot(b->set->m, b->y, b->missed)) <= margin;
}

/* An interior point only nears its bounds. This puts it on those whose multiplier outweighs their
 * slack, and keeps the result if it is feasible and no worse. */
static void clean_up(search *s) {
    barrier *b = &s->b;
    memset(s->is_held, 0, b->set->full * sizeof *s->is_held);
    for (const barrier_side *side = b->sides; side < b->sides + b->side_count; side++)
        if (side->multiplier * b->unit[side->j] * b->unit[side->j] > b->curvature * side->slack) {
            b->z[side->j] = side->bound;
            s->is_held[side->j] = true;
        }
    for (int round = 0; round < CLEANING_ROUNDS && barrier_step_on_face(b, s->is_held); round++) {
        const bool is_feasible = clip_to_feasible(s);
        if (hold_crossers(s) > 0 && round + 1 < CLEANING_ROUNDS)
            continue;
        if (is_feasible && (isinf(s->error) || is_as_good(s)))
            keep(s, lesser(s->error, DBL_MAX));
        return;
    }
}

interior_outcome interior_minimise(const polytope *set, kkt_system *system, workspace *space,
                                   const quadratic_model *model, interior_observer *observe,
                                   double *answer, double *multipliers) {
    arena memory = {0};
    search s = {.b = {.set = set, .system = system, .space = space, .model = model},
                .observe = observe,
                .answer = answer,
                .multipliers = multipliers,
                .clipped = ARENA_NEW(&memory, double, set->full),
                .is_held = ARENA_NEW(&memory, bool, set->full),
                .error = INFINITY};
    const size_t attempts = barrier_init(&s.b, &memory) ? COUNT_OF(BOOSTS) : 0;
    for (size_t k = 0; k < attempts && (k <= 1 || s.b.side_count > 0) && s.error > GOOD_ENOUGH &&
                       barrier_start(&s.b, BOOSTS[k]);
         k++) {
        follow_path(&s);
        if (has_given_up(&s))
            break;
        if (chases_rounding(&s))
            s.error = greater(s.error, NEAR_END);
        else if (workspace_is_open(space))
            clean_up(&s);
        if (s.error > GOOD_ENOUGH && !s.b.is_redundant && workspace_is_open(space))
            s.b.is_redundant = find_redundant_rows(set, space, &memory);
    }
    space->memory->failed |= memory.failed;
    arena_free(&memory);
    return (interior_outcome){isfinite(s.error), s.error <= GOOD_ENOUGH};
}
