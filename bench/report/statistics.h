#ifndef WB_STATISTICS_H
#define WB_STATISTICS_H

#include "common/pool.h"

/* Linear interpolation between order statistics. Sorts the values, which may be infinite.
 * NaN if there are none. */
double quantile(number_list values, double share);

typedef struct signed_rank_test {
    size_t pairs;  /* those that differ */
    double p;      /* two-sided */
    double effect; /* rank-biserial correlation: 1 if every difference is positive */
} signed_rank_test;

/* Wilcoxon's test. Zeros are dropped and ties get their mean rank. p is exact given those ranks
 * up to 200 pairs, and beyond that from the normal law with the correction for ties. */
signed_rank_test wilcoxon(size_t count, const double *differences);

/* Holm's adjustment of a family of p-values, in place. NaNs are not part of the family. */
void holm_adjust(size_t count, double *p);

#endif
