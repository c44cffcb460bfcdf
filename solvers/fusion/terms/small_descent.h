/* A projected BFGS method for a few variables in a box. It names a trial point and is told the
 * value and gradient there, so that thousands of them can share each evaluation. */
#ifndef WB_FUSION_SMALL_DESCENT_H
#define WB_FUSION_SMALL_DESCENT_H

#include <stdbool.h>
#include <stddef.h>

/* It needs room for this many vectors and a square matrix. */
enum { SMALL_DESCENT_VECTORS = 5, SMALL_DESCENT_MOST = 16 };

typedef struct small_descent {
    size_t size;
    double *lower, *upper, *trial; /* the caller sets these before the start */
    double *x, f, *g;              /* the lowest point so far; f is infinite if there is none */
    double *inverse;               /* of the Hessian, once `has_curvature` */
    double radius;                 /* of the next step, in the largest coordinate */
    bool has_curvature;
} small_descent;

/* Lays the arrays out in `storage`, and returns the first number that is left. */
double *small_descent_place(small_descent *d, size_t size, double *storage);

/* Starts from `trial`. Basins are expected to be about `reach` wide. */
void small_descent_start(small_descent *d, double reach);

/* Takes the value and gradient at `trial`, and sets the next one. */
void small_descent_tell(small_descent *d, double f, const double *g);

/* Enough steps to tell a lower basin from a higher one. */
static inline size_t small_descent_steps(size_t size) {
    return 6 + 2 * size;
}

#endif
