/* Iterative solves of K x = b, for a symmetric K, with the factors of a matrix near K. */
#ifndef WB_KRYLOV_H
#define WB_KRYLOV_H

#include "solvers/sparse/conjugate.h"
#include "solvers/sparse/ldl.h"

typedef struct krylov krylov;

typedef struct linear_task {
    ldl *factors;
    const double *right;
    double tolerance; /* on the residual, as a share of the right side */
    int most_steps;
} linear_task;

/* NULL if memory ran out. Vectors are allocated as the solves come to need them. */
krylov *krylov_create(workspace *space, const symmetric *matrix);

/* GMRES, for factors that differ from K by a regularisation. Entry j of a residual counts with
 * the weight measure[j]. */
linear_outcome krylov_refine(krylov *k, const linear_task *task, const double *measure, double *x);

/* Conjugate gradients, for factors that differ from K only in the first `variables` rows and
 * columns, so that every step keeps to the other equations.
 * It stops before a direction of negative curvature; if that is the first, x is the plain
 * solve with the factors. */
linear_outcome krylov_descend(krylov *k, const linear_task *task, size_t variables, double *x);

#endif
