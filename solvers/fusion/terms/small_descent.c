/* d = -H g on the variables that no bound holds, cut to a radius and clipped to the box. H gets
 * the BFGS update of local/metric/dense.c, but is stored whole, since a clipped step is no
 * multiple of H g, which the factored form needs. */
#include "solvers/fusion/terms/small_descent.h"

#include "solvers/ground/numbers.h"

/* The first step is a share of the reach. After a gain the radius grows, and otherwise it shrinks
 * to a share of the step that failed. */
static const double FIRST_STEP = 0.25, GROWTH = 1.5, SHRINKAGE = 0.4;

double *small_descent_place(small_descent *d, size_t size, double *storage) {
    double **const arrays[] = {&d->lower, &d->upper, &d->trial, &d->x, &d->g, &d->inverse};
    for (size_t k = 0; k < COUNT_OF(arrays); k++)
        *arrays[k] = storage + k * size;
    d->size = size;
    return d->inverse + size * size;
}

void small_descent_start(small_descent *d, double reach) {
    d->f = INFINITY;
    d->radius = FIRST_STEP * reach;
    d->has_curvature = false;
    copy_numbers(d->size, d->trial, d->x);
}

static double dot(size_t n, const double *x, const double *y) {
    double total = 0;
    for (size_t k = 0; k < n; k++)
        total += x[k] * y[k];
    return total;
}

static void learn(small_descent *d, const double *step, const double *change) {
    const size_t n = d->size;
    const double product = dot(n, step, change);
    if (!(product > 0))
        return;
    if (!d->has_curvature) {
        const double scale = product / dot(n, change, change);
        for (size_t k = 0; k < n * n; k++)
            d->inverse[k] = k % (n + 1) == 0 ? scale : 0;
        d->has_curvature = true;
    }
    double image[SMALL_DESCENT_MOST];
    const double rate = 1 / product;
    for (size_t a = 0; a < n; a++)
        image[a] = rate * dot(n, d->inverse + a * n, change);
    const double weight = rate * (1 + dot(n, change, image));
    for (size_t a = 0; a < n; a++)
        for (size_t b = 0; b < n; b++)
            d->inverse[a * n + b] += (weight * step[a] - image[a]) * step[b] - step[a] * image[b];
}

static void propose(small_descent *d) {
    const size_t n = d->size;
    double slope[SMALL_DESCENT_MOST], direction[SMALL_DESCENT_MOST], longest = 0;
    for (size_t k = 0; k < n; k++)
        slope[k] = (d->g[k] > 0 ? d->x[k] > d->lower[k] : d->x[k] < d->upper[k]) ? d->g[k] : 0;
    for (size_t k = 0; k < n; k++) {
        const bool is_free = slope[k] == d->g[k];
        direction[k] = d->has_curvature && is_free ? dot(n, d->inverse + k * n, slope) : slope[k];
        longest = greater(fabs(direction[k]), longest);
    }
    const double t = d->has_curvature && longest < d->radius ? 1 : d->radius / longest;
    for (size_t k = 0; k < n; k++) {
        const double step = t * direction[k];
        d->trial[k] = isfinite(step) ? clip(d->x[k] - step, d->lower[k], d->upper[k]) : d->x[k];
    }
}

void small_descent_tell(small_descent *d, double f, const double *g) {
    const size_t n = d->size;
    if (isinf(d->f) && !isfinite(f)) {
        /* The origin is where f is known to be defined. */
        for (size_t k = 0; k < n; k++)
            d->x[k] = d->trial[k] *= SHRINKAGE;
        return;
    }
    double step[SMALL_DESCENT_MOST], change[SMALL_DESCENT_MOST], length = 0;
    for (size_t k = 0; k < n; k++) {
        step[k] = d->trial[k] - d->x[k];
        change[k] = g[k] - d->g[k];
        length = greater(fabs(step[k]), length);
    }
    if (isfinite(d->f) && isfinite(f))
        learn(d, step, change);
    if (f < d->f) {
        d->radius = greater(d->radius, GROWTH * length);
        d->f = f;
        for (size_t k = 0; k < n; k++) {
            d->x[k] = d->trial[k];
            d->g[k] = g[k];
        }
    } else {
        d->radius = SHRINKAGE * length;
    }
    propose(d);
}
