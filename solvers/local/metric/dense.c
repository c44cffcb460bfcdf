/* Full BFGS for few free variables. With the step s and the change y of the reduced gradient,
 *
 *     H <- (I - s y' / y's) H (I - y s' / y's) + s s' / y's.
 *
 * H is kept as J J', which stays positive definite, and can be restricted exactly when a
 * variable reaches a bound or the basis changes. */
#include "solvers/local/metric/diagonal.h"

typedef struct dense_metric {
    size_t count, capacity;
    size_t *variable; /* of each row of J */
    double *columns;
    double *along; /* J' times the reduced gradient, from the last direction */
    double *packed, *combined, *weights;
    bool is_fresh;
} dense_metric;

dense_metric *dense_metric_create(size_t capacity, arena *memory) {
    dense_metric *h = ARENA_NEW(memory, dense_metric, 1);
    if (!h)
        return NULL;
    h->capacity = (capacity + 7) / 8 * 8;
    h->variable = ARENA_NEW(memory, size_t, h->capacity);
    h->columns = ARENA_NEW(memory, double, h->capacity * h->capacity);
    double **const vectors[] = {&h->along, &h->packed, &h->combined, &h->weights};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, h->capacity);
    return h;
}

static double *column(const dense_metric *h, size_t k) {
    return h->columns + k * h->capacity;
}

static void pack(const dense_metric *h, const double *full) {
    for (size_t slot = 0; slot < h->count; slot++)
        h->packed[slot] = full[h->variable[slot]];
}

/* out = J' times the free part of a full vector. */
static void project(const local_search *s, const double *full, double *out) {
    const dense_metric *h = s->dense;
    pack(h, full);
    for (size_t k = 0; k < h->count; k++)
        out[k] = s->set->vector->dot(h->count, column(h, k), h->packed);
}

/* combined = J weights. */
static void combine(const local_search *s, const double *weights) {
    const dense_metric *h = s->dense;
    fill_numbers(h->count, 0, h->combined);
    for (size_t k = 0; k < h->count; k++)
        if (weights[k] != 0)
            s->set->vector->add_scaled(h->count, h->combined, weights[k], column(h, k),
                                       h->combined);
}

/* J += factor left weights'. */
static void add_outer(const local_search *s, double factor, const double *left,
                      const double *weights) {
    const dense_metric *h = s->dense;
    for (size_t k = 0; k < h->count; k++)
        if (weights[k] != 0)
            s->set->vector->add_scaled(h->count, column(h, k), factor * weights[k], left,
                                       column(h, k));
}

static void reset(local_search *s) {
    dense_metric *h = s->dense;
    h->count = 0;
    for (size_t j = 0; j < s->set->full; j++)
        if (s->is_free[j]) {
            fill_numbers(s->free_count, 0, column(h, h->count));
            column(h, h->count)[h->count] = sqrt(s->scale) * spread_of(s, j);
            h->variable[h->count++] = j;
        }
    h->is_fresh = true;
}

static void release(local_search *s, size_t j) {
    dense_metric *h = s->dense;
    for (size_t k = 0; k < h->count; k++)
        column(h, k)[h->count] = 0;
    fill_numbers(h->count, 0, column(h, h->count));
    column(h, h->count)[h->count] = sqrt(s->scale) * spread_of(s, j);
    h->variable[h->count++] = j;
}

static void direction(local_search *s) {
    const dense_metric *h = s->dense;
    project(s, s->reduced, h->along);
    combine(s, h->along);
    memset(s->d, 0, s->set->full * sizeof *s->d);
    for (size_t slot = 0; slot < h->count; slot++)
        s->d[h->variable[slot]] = -h->combined[slot];
}

static void learn(local_search *s, const double *step, const double *change, bool straight) {
    dense_metric *h = s->dense;
    const kernels *vector = s->set->vector;
    if (!straight) {
        if (h->is_fresh)
            reset(s);
        return;
    }
    project(s, change, h->weights);
    const double curvature = vector->dot(s->set->full, step, change);
    const double expected = vector->dot(h->count, h->weights, h->weights);
    const double length = sqrt(vector->dot(h->count, h->along, h->along));
    if (h->is_fresh) {
        const double stretch = sqrt(curvature / expected);
        for (size_t k = 0; k < h->count; k++)
            vector->scale(h->count, stretch, column(h, k), column(h, k));
        vector->scale(h->count, stretch, h->weights, h->weights);
        h->is_fresh = false;
    }
    vector->add_scaled(h->count, h->weights, sqrt(curvature) / length, h->along, h->weights);
    pack(h, step);
    add_outer(s, -1 / curvature, h->packed, h->weights);
}

/* A reflection turns J so that only its last column crosses the new constraint; that one goes. */
static void retire(local_search *s, size_t j, const double *weights) {
    dense_metric *h = s->dense;
    const size_t last = h->count - 1;
    size_t slot = 0;
    while (h->variable[slot] != j)
        slot++;
    double *normal = h->weights;
    if (weights)
        project(s, weights, normal);
    else
        for (size_t k = 0; k <= last; k++)
            normal[k] = column(h, k)[slot];
    const double length = sqrt(s->set->vector->dot(h->count, normal, normal));
    if (length > 0) {
        normal[last] += copysign(length, normal[last]);
        combine(s, normal);
        add_outer(s, -1 / (length * fabs(normal[last])), h->combined, normal);
    }
    for (size_t k = 0; k < last; k++)
        column(h, k)[slot] = column(h, k)[last];
    h->variable[slot] = h->variable[last];
    h->count--;
}

const metric dense_metric_rules = {reset, direction, learn, release, retire};
