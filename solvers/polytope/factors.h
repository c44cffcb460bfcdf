/* Solves with a square matrix of the polytope's columns: GLPK's LU factors, followed by one
 * elementary update for each column replaced since. */
#ifndef WB_FACTORS_H
#define WB_FACTORS_H

#include "solvers/polytope/polytope.h"

typedef struct factors factors;

factors *factors_create(polytope *set, arena *memory);

/* Factorises the m columns that `head` lists. Returns false if they are singular. */
bool factors_load(factors *lu, const int32_t *head);

/* Replaces a column by the one whose solve is `solved`. Returns false if it is time to load. */
bool factors_update(factors *lu, size_t position, const double *solved);

/* In place; x[-1] must exist. */
void factors_solve(const factors *lu, double *x);
void factors_solve_transposed(const factors *lu, double *x);

#endif
