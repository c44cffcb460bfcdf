/* Solves K x = b for a symmetric K by the preconditioned conjugate gradients of Hestenes and
 * Stiefel. With the preconditioner M and the residual r, it stops once
 * r' M^-1 r <= tolerance^2 b' M^-1 b, or before a direction d with d' K d <= 0. */
#ifndef WB_CONJUGATE_H
#define WB_CONJUGATE_H

#include "solvers/sparse/workspace.h"

typedef struct linear_outcome {
    int steps;
    bool is_accurate;
    bool is_indefinite; /* a direction of negative curvature ended it */
} linear_outcome;

typedef struct conjugate_system {
    /* Vectors have `size` entries. The residual is 0 after the first `variables`. */
    size_t size, variables;
    void (*multiply)(void *data, const double *d, double *image);
    void (*precondition)(void *data, const double *residual, double *solved);
    void *data;
    double tolerance;
    int most_steps;
    double *residual;                   /* b - K x, before and after */
    double *solved, *direction, *image; /* left as the last step set them */
} conjugate_system;

/* Improves x. It also stops when the workspace closes. */
linear_outcome conjugate_gradients(const conjugate_system *s, const workspace *space, double *x);

#endif
