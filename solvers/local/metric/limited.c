/* For many free variables: d = -H g by Nocedal's two-loop recursion (1980), which applies the
 * BFGS update of dense.c for the last few steps to a matrix H0. That is the inverse of the
 * Hessian made definite, or else the orthogonal projection on the active rows. Where the Hessian
 * is known and convex no step is kept, which is Newton's method. */
#include "solvers/local/metric/curvature.h"

enum { MOST_PAIRS = 12, FEWEST_PAIRS = 3, PAIR_MEMORY = 3000000 };

typedef struct limited_metric {
    curvature *seed;
    bool face_changed;
    size_t capacity, count, newest;
    double *step[MOST_PAIRS], *change[MOST_PAIRS];
    double product[MOST_PAIRS];
} limited_metric;

limited_metric *limited_metric_create(local_search *s, arena *memory) {
    limited_metric *h = ARENA_NEW(memory, limited_metric, 1);
    if (!h)
        return NULL;
    h->seed = curvature_create(s, memory);
    const size_t affordable = fewer(PAIR_MEMORY / s->set->full, MOST_PAIRS);
    if (!s->has_band)
        h->capacity = affordable > FEWEST_PAIRS ? affordable : FEWEST_PAIRS - (s->set->m > 0);
    for (size_t k = 0; k < h->capacity; k++) {
        h->step[k] = ARENA_NEW(memory, double, s->set->full);
        h->change[k] = ARENA_NEW(memory, double, s->set->full);
    }
    return h;
}

static void reset(local_search *s) {
    s->limited->count = 0;
    s->limited->face_changed = true;
}

static void keep_free_part(const local_search *s, double *v) {
    if (s->free_count < s->set->full)
        for (size_t j = 0; j < s->set->full; j++)
            v[j] = s->is_free[j] ? v[j] : 0;
}

static size_t pair_of_age(const limited_metric *h, size_t age) {
    return (h->newest + h->capacity - age) % h->capacity;
}

/* How much the starting matrix must be stretched to agree with the newest pair. */
static double seed_stretch(local_search *s) {
    const limited_metric *h = s->limited;
    if (curvature_is_known(h->seed) && h->count == 0)
        return 1;
    if (h->count == 0 || (s->set->m == 0 && !curvature_is_known(h->seed)))
        return s->scale;
    copy_numbers(s->set->full, h->change[h->newest], s->trial);
    keep_free_part(s, s->trial);
    curvature_solve(h->seed, s->trial);
    const double expected = s->set->vector->dot(s->set->full, s->trial, h->change[h->newest]);
    return expected > 0 ? h->product[h->newest] / expected : s->scale;
}

static void direction(local_search *s) {
    limited_metric *h = s->limited;
    const kernels *vector = s->set->vector;
    const size_t full = s->set->full;
    double share[MOST_PAIRS] = {0};
    curvature_update(h->seed, h->face_changed);
    h->face_changed = false;
    vector->scale(full, -1, s->reduced, s->d);
    keep_free_part(s, s->d);
    for (size_t age = 0; age < h->count; age++) {
        const size_t k = pair_of_age(h, age);
        share[k] = vector->dot(full, h->step[k], s->d) / h->product[k];
        vector->add_scaled(full, s->d, -share[k], h->change[k], s->d);
    }
    keep_free_part(s, s->d);
    curvature_solve(h->seed, s->d);
    vector->scale(full, seed_stretch(s), s->d, s->d);
    for (size_t age = h->count; age-- > 0;) {
        const size_t k = pair_of_age(h, age);
        const double back = vector->dot(full, h->change[k], s->d) / h->product[k];
        vector->add_scaled(full, s->d, share[k] - back, h->step[k], s->d);
    }
    keep_free_part(s, s->d);
}

static void learn(local_search *s, const double *step, const double *change, bool straight) {
    limited_metric *h = s->limited;
    (void)straight;
    if (curvature_is_exact(h->seed)) {
        h->count = 0;
        return;
    }
    h->newest = (h->newest + 1) % h->capacity;
    h->count = fewer(h->count + 1, h->capacity);
    copy_numbers(s->set->full, step, h->step[h->newest]);
    copy_numbers(s->set->full, change, h->change[h->newest]);
    h->product[h->newest] = s->set->vector->dot(s->set->full, step, change);
}

static void release(local_search *s, size_t j) {
    (void)j;
    s->limited->face_changed = true;
}

static void retire(local_search *s, size_t j, const double *weights) {
    release(s, j);
    if (weights)
        reset(s);
}

const metric limited_metric_rules = {reset, direction, learn, release, retire};
