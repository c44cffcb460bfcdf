/* Vector arithmetic that gives the same bits on every code path. */
#ifndef WB_KERNELS_H
#define WB_KERNELS_H

#include <stddef.h>
#include <stdint.h>

enum { GENERATOR_LANES = 8, GAUSSIAN_BATCH = 2 * GENERATOR_LANES };

/* Eight xoshiro256+ generators side by side. */
typedef struct generator_bank {
    uint64_t word[4][GENERATOR_LANES];
} generator_bank;

/* An x is on a bound if it is within this share of 1 + |x| of it. */
#define BOUND_MARGIN 1e-11

/* One row of a table, in a search for shortest paths to its columns. */
typedef struct relaxation {
    const double *cost, *price, *rank; /* for each column */
    double offset, row;
} relaxation;

typedef void array_function(size_t n, const double *x, double *out);

typedef struct kernels {
    const char *name;
    size_t width;
    double (*sum)(size_t n, const double *x);
    double (*dot)(size_t n, const double *x, const double *y);
    /* The largest magnitude; NaNs are passed over. */
    double (*largest)(size_t n, const double *x);
    /* out = x + t d. In all of these, out may be one of the inputs. */
    void (*add_scaled)(size_t n, const double *x, double t, const double *d, double *out);
    void (*scale)(size_t n, double t, const double *x, double *out);
    /* Entry by entry: out = x y, and out = base + x y. */
    void (*multiply)(size_t n, const double *x, const double *y, double *out);
    void (*add_products)(size_t n, const double *base, const double *x, const double *y,
                         double *out);
    /* out[i] += the sum of taps[k] x[i + k]. */
    void (*add_filtered)(size_t n, size_t tap_count, const double *taps, const double *x,
                         double *out);
    /* Sets out = x - y, and returns its dot product with g. */
    double (*difference_dot)(size_t n, const double *x, const double *y, const double *g,
                             double *out);
    /* The sum of x (linear + curvature x / 2). */
    double (*separable_quadratic)(size_t n, const double *x, const double *linear,
                                  const double *curvature);
    /* Lists where x is not 0, in room for n + 1 places, and returns their number. */
    size_t (*list_nonzeros)(size_t n, const double *x, int32_t *places);
    /* Lists where x + t d is at most `bar`, and returns their number. */
    size_t (*list_under)(size_t n, const double *x, double t, const double *d, double bar,
                         int32_t *places);
    /* Where the lowest of n >= 1 numbers first stands. None is NaN. */
    size_t (*first_lowest)(size_t n, const double *x);
    /* out = -g; but INFINITY where x is on its lower bound, and else -INFINITY on its upper one. */
    void (*hold_at_bounds)(size_t n, const double *g, const double *x, const double *lower,
                           const double *upper, double *out);
    /* Where offset + cost - price is under `distance`, it replaces that, and `from` becomes the
     * row. Returns the lowest rank among the columns that are then nearest. */
    double (*relax)(size_t n, const relaxation *pass, double *distance, double *from);
    /* out = x + t (y - x). */
    void (*blend)(size_t n, const double *x, double t, const double *y, double *out);
    /* out = x + t d, clipped to the bounds. */
    void (*step)(size_t n, const double *x, double t, const double *d, const double *lower,
                 const double *upper, double *out);
    /* The largest t that keeps x + t d inside the bounds. */
    double (*max_step)(size_t n, const double *x, const double *d, const double *lower,
                       const double *upper);
    /* The largest excess over a bound, or 0; INFINITY if some x is not finite. */
    double (*excess)(size_t n, const double *x, const double *lower, const double *upper);
    /* out[a * columns + b] = left[a] and repeated[a * columns + b] = right[b]. */
    void (*pair_up)(size_t rows, size_t columns, const double *left, const double *right,
                    double *out, double *repeated);
    /* best[b] is the least of start[a] + table[a * columns + b], and from[b] the first such a. */
    void (*min_plus)(size_t rows, size_t columns, const double *start, const double *table,
                     double *best, double *from);
    array_function *sin_pi, *cos_pi, *exp, *log;
    /* n is a multiple of GAUSSIAN_BATCH. */
    void (*gaussians)(generator_bank *bank, size_t n, double *out);
} kernels;

extern const kernels kernels_scalar, kernels_avx2, kernels_avx512;

/* The path of that name, or NULL if it is unknown or this processor lacks it. */
const kernels *kernels_named(const char *name);

/* The path that WOLFEBENCH_SIMD names, or else the widest. NULL, with the cause in `message`
 * (WB_MESSAGE_SIZE bytes), if the variable names none that runs here. */
const kernels *kernels_select(char *message);

#endif
