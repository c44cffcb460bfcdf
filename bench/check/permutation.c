#include "bench/check/permutation.h"

#include "solvers/random/random.h"

/* At the level, so many permutations are expected to reach T. */
static const double EXCEEDING = 100, ROUNDING = 1e-12;

/* `is_new` says which runs count as the new ones. `spread` scales each problem's rise to z^2. */
static double statistic(const rank_table *ranks, const double *spread, const bool *is_new) {
    const size_t count = ranks->old + ranks->now;
    double total = 0;
    for (size_t p = 0; p < ranks->of.count; p++) {
        double rise = -(double)ranks->now * (double)(count + 1) / 2;
        for (size_t k = 0; k < count; k++)
            rise += is_new[k] ? ranks->of.items[p][k] : 0;
        total += rise > 0 ? rise * rise / spread[p] : 0;
    }
    return total;
}

/* In proportion to the variance of the new runs' rank sum. */
static double spread_of(const rank_table *ranks, const double *own, bool is_paired) {
    const size_t count = ranks->old + ranks->now;
    double squares = 0;
    for (size_t k = 0; k < (is_paired ? ranks->old : count); k++) {
        const double difference =
            own[k] - (is_paired ? own[ranks->old + k] : (double)(count + 1) / 2);
        squares += difference * difference;
    }
    return squares;
}

static void permute(const rank_table *ranks, bool is_paired, random_stream *random, bool *is_new) {
    const size_t count = ranks->old + ranks->now;
    for (size_t k = 0; k < (is_paired ? ranks->old : count); k++) {
        const size_t other = is_paired ? k + ranks->old * random_below(random, 2)
                                       : k + random_below(random, count - k);
        const bool was_new = is_new[k];
        is_new[k] = is_new[other];
        is_new[other] = was_new;
    }
}

double permutation_test(const rank_table *ranks, double level) {
    /* Swapping within the seeds is the sharper test, if it can reach the level. */
    const bool is_paired = ranks->has_same_seeds && ldexp(level, (int)fewer(ranks->old, 64)) >= 4;
    arena scratch = {0};
    double *spread = NEW(&scratch, double, ranks->of.count);
    bool *is_new = NEW(&scratch, bool, ranks->old + ranks->now);
    for (size_t p = 0; p < ranks->of.count; p++)
        spread[p] = spread_of(ranks, ranks->of.items[p], is_paired);
    memset(is_new + ranks->old, true, ranks->now);
    const double seen = statistic(ranks, spread, is_new);
    random_stream random;
    random_seed(&random, &kernels_scalar, 1);
    const int64_t draws = (int64_t)ceil(EXCEEDING / level);
    double reached = 1;
    for (int64_t k = 1; k < draws && reached <= EXCEEDING; k++) {
        permute(ranks, is_paired, &random, is_new);
        reached += statistic(ranks, spread, is_new) >= seen * (1 - ROUNDING);
    }
    arena_free(&scratch);
    return reached <= EXCEEDING ? reached / (double)draws : 1;
}
