/* The sparse system [M A'; A 0] on a face, for tridiagonal M: the adapter for SuiteSparse's AMD
 * and LDL. The ordering is found once; held variables and loose rows only change the values. */
#ifndef WB_SADDLE_H
#define WB_SADDLE_H

#include "solvers/polytope/polytope.h"

typedef struct saddle saddle;

/* NULL if the factors would be much larger than the rows, or memory ran out. */
saddle *saddle_create(const polytope *set, bool is_chain, arena *memory);

/* `moves` is a full vector: a row binds if its slack does not move. */
void saddle_factorise(saddle *k, const double *diagonal, const double *beside, const bool *moves);

/* The n entries of v become the d that minimises d'Md / 2 - v'd on the face. */
void saddle_solve(saddle *k, double *v);

#endif
