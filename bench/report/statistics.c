#include "bench/report/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

enum { MOST_EXACT_PAIRS = 200 };
static const double WORTH_COUNTING = 0.02;

void sort_numbers(number_list values) {
    gsl_sort(values.items, 1, values.count);
}

double quantile(number_list values, double share) {
    sort_numbers(values);
    return sorted_quantile(values, share);
}

double sorted_quantile(number_list values, double share) {
    if (values.count == 0)
        return NAN;
    /* GSL would multiply an infinite neighbour by a weight of 0. */
    const double place = share * (double)(values.count - 1);
    const double below = values.items[(size_t)floor(place)],
                 above = values.items[(size_t)ceil(place)];
    if (below == above || isinf(below) || isinf(above))
        return isinf(below) ? below : above;
    return gsl_stats_quantile_from_sorted_data(values.items, 1, values.count, share);
}

/* The chance that random signs give a sum of doubled ranks of at most `limit`. */
static double lower_tail(arena *scratch, size_t count, const size_t *doubled_rank, size_t limit) {
    double *chance = NEW(scratch, double, limit + 1), total = 0;
    chance[0] = 1;
    for (size_t k = 0; k < count; k++)
        for (size_t sum = limit + 1; sum-- > 0;)
            chance[sum] =
                (chance[sum] + (sum >= doubled_rank[k] ? chance[sum - doubled_rank[k]] : 0)) / 2;
    for (size_t sum = 0; sum <= limit; sum++)
        total += chance[sum];
    return total;
}

signed_rank_test wilcoxon(size_t count, const double *differences) {
    arena scratch = {0};
    double *size = NEW(&scratch, double, count), *signed_size = NEW(&scratch, double, count);
    size_t *doubled_rank = NEW(&scratch, size_t, count), n = 0, positive = 0;
    for (size_t k = 0; k < count; k++)
        if (differences[k] != 0) {
            size[n] = fabs(differences[k]);
            signed_size[n++] = differences[k];
        }
    gsl_sort2(size, 1, signed_size, 1, n);
    double variance = 0;
    for (size_t begin = 0, end = 0; begin < n; begin = end) {
        while (end < n && size[end] == size[begin])
            end++;
        for (size_t k = begin; k < end; k++) {
            doubled_rank[k] = begin + end + 1;
            positive += signed_size[k] > 0 ? doubled_rank[k] : 0;
            variance += (double)doubled_rank[k] * (double)doubled_rank[k] / 4;
        }
    }
    const size_t total = n * (n + 1), smaller = fewer(positive, total - positive);
    const double tail =
        n <= MOST_EXACT_PAIRS
            ? lower_tail(&scratch, n, doubled_rank, smaller)
            : gsl_cdf_ugaussian_P(((double)smaller - (double)total / 2) / sqrt(variance));
    arena_free(&scratch);
    return (signed_rank_test){n, lesser(1, 2 * tail),
                              n ? 2 * (double)positive / (double)total - 1 : 0};
}

/* The chance that `chosen` of the ranks, drawn at random, add up to at most `limit` halves. */
static double lower_tail_of_draws(size_t count, const size_t *doubled_rank, size_t chosen,
                                  size_t limit) {
    arena scratch = {0};
    const size_t width = limit + 1;
    double *ways = NEW(&scratch, double, (chosen + 1) * width), total = 0;
    ways[0] = 1;
    for (size_t k = 0; k < count; k++)
        for (size_t size = fewer(chosen, k + 1); size > 0; size--)
            for (size_t sum = doubled_rank[k]; sum < width; sum++)
                ways[size * width + sum] += ways[(size - 1) * width + sum - doubled_rank[k]];
    for (size_t sum = 0; sum < width; sum++)
        total += ways[chosen * width + sum];
    for (size_t k = 1; k <= chosen; k++)
        total *= (double)k / (double)(count - chosen + k);
    arena_free(&scratch);
    return total;
}

rank_sum_test mann_whitney(size_t first, size_t second, const double *ranks) {
    const size_t count = first + second;
    const double pairs = (double)first * (double)second, mean = (double)(count + 1) / 2;
    double excess = 0, squares = 0;
    for (size_t k = 0; k < count; k++) {
        excess += k < first ? 0 : ranks[k] - mean;
        squares += (ranks[k] - mean) * (ranks[k] - mean);
    }
    if (excess == 0)
        return (rank_sum_test){1, 0.5};
    const double deviation = sqrt(pairs * squares / (double)count / (double)(count - 1));
    rank_sum_test test = {gsl_cdf_ugaussian_Q((fabs(excess) - 0.5) / deviation),
                          0.5 + excess / pairs};
    if (count <= MOST_EXACT_PAIRS && test.p <= WORTH_COUNTING) {
        size_t doubled_rank[MOST_EXACT_PAIRS], limit = 0;
        for (size_t k = 0; k < count; k++) {
            doubled_rank[k] = (size_t)(2 * ranks[k]);
            limit += (k < first) == (excess > 0) ? doubled_rank[k] : 0;
        }
        test.p = lower_tail_of_draws(count, doubled_rank, excess > 0 ? first : second, limit);
    }
    return test;
}

void holm_adjust(size_t count, double *p) {
    arena scratch = {0};
    double *sorted = NEW(&scratch, double, count), *place = NEW(&scratch, double, count),
           highest = 0;
    size_t family = 0;
    for (size_t k = 0; k < count; k++)
        if (!isnan(p[k])) {
            sorted[family] = p[k];
            place[family++] = (double)k;
        }
    gsl_sort2(sorted, 1, place, 1, family);
    for (size_t k = 0; k < family; k++) {
        highest = greater(highest, lesser(1, sorted[k] * (double)(family - k)));
        p[(size_t)place[k]] = highest;
    }
    arena_free(&scratch);
}

double rank_values(size_t count, const double *values, double *ranks) {
    arena scratch = {0};
    size_t *order = NEW(&scratch, size_t, count);
    double ties = 0;
    gsl_sort_index(order, values, 1, count);
    for (size_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && values[order[end]] == values[order[begin]])
            end++;
        for (size_t k = begin; k < end; k++)
            ranks[order[k]] = (double)(begin + end + 1) / 2;
        const double equal = (double)(end - begin);
        ties += equal * equal * equal - equal;
    }
    arena_free(&scratch);
    return ties;
}

friedman_test friedman(arena *memory, size_t blocks, size_t count, const double *values) {
    friedman_test test = {blocks, count, NEW(memory, double, count), 0, 1};
    const double n = (double)blocks, k = (double)count;
    double *ranks = NEW(memory, double, count), ties = 0, spread = 0;
    for (size_t b = 0; b < blocks; b++) {
        ties += rank_values(count, values + b * count, ranks);
        for (size_t i = 0; i < count; i++)
            test.mean_ranks[i] += ranks[i];
    }
    for (size_t i = 0; i < count; i++) {
        const double excess = test.mean_ranks[i] - n * (k + 1) / 2;
        spread += excess * excess;
        test.mean_ranks[i] /= n;
    }
    if (spread > 0) {
        test.statistic = 12 * spread / (n * k * (k + 1) - ties / (k - 1));
        test.p = gsl_cdf_chisq_Q(test.statistic, k - 1);
    }
    return test;
}

post_hoc_test friedman_post_hoc(arena *memory, const friedman_test *test) {
    const size_t count = test->count;
    const double k = (double)count, error = sqrt(k * (k + 1) / (6 * (double)test->blocks));
    double *p = NEW(memory, double, (count * count)), undecided = 0;
    fill_numbers(count * count, NAN, p);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            p[i * count + j] =
                2 * gsl_cdf_ugaussian_Q(fabs(test->mean_ranks[i] - test->mean_ranks[j]) / error);
    holm_adjust(count * count, p);
    for (size_t at = 0; at < count * count; at++)
        undecided += p[at] >= SIGNIFICANCE;
    /* Holm's procedure stops at the first pair that misses the level divided by the pairs left. */
    return (post_hoc_test){p, error *
                                  gsl_cdf_ugaussian_Qinv(SIGNIFICANCE / 2 / greater(1, undecided))};
}
