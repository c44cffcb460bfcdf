/* A permutation test for a loss that is spread over several problems. With z_p the standardised
 * rise in rank on problem p,
 *
 *     T = sum_p max(0, z_p)^2,
 *
 * to which the problems that have not changed add little. Each seed's runs are permuted together,
 * so the problems need not be independent. */
#ifndef WB_PERMUTATION_H
#define WB_PERMUTATION_H

#include "common/pool.h"

typedef struct rank_table {
    size_t old, now;            /* the seeds on each side */
    LIST_OF(const double *) of; /* by problem: the joint ranks of the old runs and then the new */
    bool has_same_seeds;
} rank_table;

/* The one-sided p, from permutations that are the same in each call. They end as soon as p cannot
 * come under `level`, and the result is then 1. */
double permutation_test(const rank_table *ranks, double level);

#endif
