#ifndef WB_STATISTICS_H
#define WB_STATISTICS_H

#include "common/pool.h"

void sort_numbers(number_list values);

/* Linear interpolation between order statistics. Sorts the values, which may be infinite.
 * NaN if there are none. */
double quantile(number_list values, double share);
/* The same, of values that are already sorted. */
double sorted_quantile(number_list values, double share);

/* A p-value under this is significant. */
#define SIGNIFICANCE 0.05

typedef struct signed_rank_test {
    size_t pairs;  /* those that differ */
    double p;      /* two-sided */
    double effect; /* rank-biserial correlation: 1 if every difference is positive */
} signed_rank_test;

/* Wilcoxon's test. Zeros are dropped and ties get their mean rank. p is exact given those ranks
 * up to 200 pairs, and beyond that from the normal law with the correction for ties. */
signed_rank_test wilcoxon(size_t count, const double *differences);

typedef struct rank_sum_test {
    double p;      /* one-sided, in the direction of the effect */
    double effect; /* the chance that one of the second sample is higher; ties count half */
} rank_sum_test;

/* The test of Mann and Whitney, from the joint ranks of one sample followed by another. p is exact
 * given the ties for up to 200 values, unless the normal law puts it above 2%. */
rank_sum_test mann_whitney(size_t first, size_t second, const double *ranks);

/* Holm's adjustment of a family of p-values, in place. NaNs are not part of the family. */
void holm_adjust(size_t count, double *p);

/* Ranks from 1 for the lowest; equal values share their mean rank. Returns the sum of t^3 - t
 * over the groups of t equal values. */
double rank_values(size_t count, const double *values, double *ranks);

typedef struct friedman_test {
    size_t blocks, count;
    double *mean_ranks;
    double statistic, p; /* corrected for ties; p is from the chi-squared law */
} friedman_test;

/* Friedman's test of `count` treatments. `values` holds one block after another. */
friedman_test friedman(arena *memory, size_t blocks, size_t count, const double *values);

typedef struct post_hoc_test {
    double *p; /* of treatments i < j at i * count + j, with Holm's adjustment over all the pairs */
    double
        critical_difference; /* exactly the pairs whose mean ranks differ by more are significant */
} post_hoc_test;

/* Compares each pair of mean ranks by the normal law. */
post_hoc_test friedman_post_hoc(arena *memory, const friedman_test *test);

#endif
