/* Minimises cost . x, or the distance to a point, subject to low <= a . x <= high and the
 * bounds. */
#include "solvers/polytope/single_row.h"

/* A continuous knapsack: from the best corner of the box, flip the variables that repair the row
 * most cheaply. The loops avoid branches, since the signs and prices are unpredictable. */
typedef struct knapsack {
    const double *cost, *row, *lower, *upper;
    double shortfall; /* of the row, at the corner */
} knapsack;

static double end_of_range(const knapsack *k, size_t j, bool is_flipped) {
    return ((k->cost[j] < 0) != is_flipped ? k->upper : k->lower)[j];
}

static bool helps(const knapsack *k, size_t j) {
    return k->row[j] * k->shortfall * (1 - 2 * (k->cost[j] < 0)) > 0;
}

static double price(const knapsack *k, size_t j) {
    return fabs(k->cost[j] / k->row[j]);
}

static double capacity(const knapsack *k, size_t j) {
    return fabs(k->row[j]) * (k->upper[j] - k->lower[j]);
}

/* The price of the last variable to flip, by selection among the `count` candidates. `needed`
 * becomes what the variables of exactly that price must supply. */
static double marginal_price(const knapsack *k, size_t count, int32_t *order, double *prices,
                             double *needed) {
    double ceiling = INFINITY;
    for (uint64_t scatter = 1; count > 0;) {
        scatter = scatter * 6364136223846793005U + 1;
        const double guess = prices[(scatter >> 33) % count];
        double under = 0, through = 0;
        for (size_t place = 0; place < count; place++) {
            const double own = capacity(k, (size_t)order[place]);
            under += own * (double[]){0, 1}[prices[place] < guess];
            through += own * (double[]){0, 1}[prices[place] <= guess];
        }
        const bool is_lower = under >= *needed, is_found = !is_lower && through >= *needed;
        *needed -= is_lower ? 0 : is_found ? under : through;
        if (is_found)
            return guess;
        size_t kept = 0;
        for (size_t place = 0; place < count; place++) {
            const double own = prices[place];
            order[kept] = order[place];
            prices[kept] = own;
            kept += is_lower ? own < guess : own > guess;
        }
        count = kept;
        ceiling = is_lower ? guess : ceiling;
    }
    return ceiling;
}

void single_row_vertex(const polytope *set, const double *cost, const double *lower,
                       const double *upper, int32_t *order, double *x) {
    const size_t n = set->n;
    knapsack k = {cost, set->single_row, lower, upper, 0};
    for (size_t j = 0; j < n; j++)
        x[j] = end_of_range(&k, j, false);
    const double value = polytope_row_times(set, 0, x);
    k.shortfall = (clip(value, lower[n], upper[n]) - value) / set->row_scale[0];
    if (k.shortfall == 0)
        return;
    size_t count = 0;
    for (size_t j = 0; j < n; j++) {
        order[count] = (int32_t)j;
        x[count] = price(&k, j);
        count += helps(&k, j);
    }
    double needed = fabs(k.shortfall);
    const double margin = marginal_price(&k, count, order, x, &needed);
    for (size_t j = 0; j < n; j++) {
        const double own = price(&k, j);
        x[j] = end_of_range(&k, j, helps(&k, j) & (own < margin));
        if (own == margin && needed > 0 && helps(&k, j)) {
            const double far = end_of_range(&k, j, true), whole = capacity(&k, j);
            x[j] = whole <= needed
                       ? far
                       : clip(x[j] + (far - x[j]) * (needed / whole), lower[j], upper[j]);
            needed -= whole;
        }
    }
}

/* The projector would give other last bits, and so change the released random starts. */
void single_row_project(const polytope *set, double *x) {
    const size_t n = set->n;
    const double *row = set->single_row;
    /* Newton's method on the multiplier never overshoots, as variables only reach bounds. */
    for (int pass = 0; pass < 100; pass++) {
        const double value = polytope_row_times(set, 0, x);
        const double shortfall =
            (clip(value, set->lower[n], set->upper[n]) - value) / set->row_scale[0];
        double response = 0;
        for (size_t j = 0; j < n && shortfall != 0; j++)
            if (row[j] * shortfall > 0 ? x[j] < set->upper[j] : x[j] > set->lower[j])
                response += row[j] * row[j];
        if (response == 0 || fabs(shortfall) <= 1e-15 * sqrt(response * set->vector->dot(n, x, x)))
            return;
        polytope_step(set, n, x, shortfall / response, row, x);
    }
}
