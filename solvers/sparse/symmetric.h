/* A sparse symmetric matrix, as its diagonal and a list of the pairs of entries off it. */
#ifndef WB_SYMMETRIC_H
#define WB_SYMMETRIC_H

#include "solvers/ground/arena.h"
#include "solvers/kernels/kernels.h"

#include <stdint.h>

typedef struct symmetric {
    size_t size, pairs;
    double *diagonal;
    int32_t *row, *column; /* they differ; a pair that is listed twice adds up */
    double *value;
    /* Optional: the stretches of pairs that lie side by side in one row or column. */
    size_t stretch_count;
    struct stretch *stretches;
    const kernels *vector;
} symmetric;

/* Allocates a matrix of zeros. Returns false if memory ran out. */
bool symmetric_init(symmetric *a, size_t size, size_t pairs, arena *memory);

/* Once the pairs are laid out, lets the products of a dense matrix use the vector kernels. */
bool symmetric_find_stretches(symmetric *a, const kernels *vector, arena *memory);

/* out = A x. */
void symmetric_times(const symmetric *a, const double *x, double *out);

/* Sets out[j] to the sum of the magnitudes in row j, without its diagonal entry. */
void symmetric_coupling(const symmetric *a, double *out);

#endif
