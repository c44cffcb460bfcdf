#include "solvers/polytope/single_row.h"

/* A continuous knapsack: from the best corner of the box, flip the variables that repair the row
 * most cheaply. The threshold price is found by selection, without sorting. */
typedef struct knapsack {
    const double *cost, *row, *lower, *upper;
    int32_t *order;
    double *x;
} knapsack;

static double price(const knapsack *k, size_t place) {
    const int32_t j = k->order[place];
    return fabs(k->cost[j] / k->row[j]);
}

static double capacity(const knapsack *k, size_t begin, size_t end) {
    double total = 0;
    for (size_t place = begin; place < end; place++) {
        const int32_t j = k->order[place];
        total += fabs(k->row[j]) * (k->upper[j] - k->lower[j]);
    }
    return total;
}

/* Flips variables until `needed` is met, the last one in part. Returns what is still needed. */
static double flip(const knapsack *k, size_t begin, size_t end, double needed) {
    for (size_t place = begin; place < end && needed > 0; place++) {
        const int32_t j = k->order[place];
        const double whole = capacity(k, place, place + 1);
        const double far = k->x[j] == k->lower[j] ? k->upper[j] : k->lower[j];
        k->x[j] = whole <= needed ? far
                                  : clip(k->x[j] + (far - k->x[j]) * (needed / whole), k->lower[j],
                                         k->upper[j]);
        needed -= whole;
    }
    return needed;
}

static void swap_places(const knapsack *k, size_t a, size_t b) {
    const int32_t saved = k->order[a];
    k->order[a] = k->order[b];
    k->order[b] = saved;
}

static void fill(const knapsack *k, size_t end, double needed) {
    size_t begin = 0;
    for (uint64_t scatter = 1; begin < end && needed > 0;) {
        scatter = scatter * 6364136223846793005U + 1;
        const double threshold = price(k, begin + (scatter >> 33) % (end - begin));
        size_t cheaper = begin, dearer = end;
        for (size_t place = begin; place < dearer;) {
            const double own = price(k, place);
            if (own < threshold)
                swap_places(k, cheaper++, place++);
            else if (own > threshold)
                swap_places(k, --dearer, place);
            else
                place++;
        }
        if (capacity(k, begin, cheaper) >= needed) {
            end = cheaper;
        } else {
            needed = flip(k, begin, dearer, needed);
            begin = dearer;
        }
    }
}

void single_row_vertex(const polytope *set, const double *cost, const double *lower,
                       const double *upper, int32_t *order, double *x) {
    const size_t n = set->n;
    const double *row = set->single_row;
    for (size_t j = 0; j < n; j++)
        x[j] = cost[j] < 0 ? upper[j] : lower[j];
    const double value = polytope_row_times(set, 0, x);
    const double shortfall = (clip(value, lower[n], upper[n]) - value) / set->row_scale[0];
    size_t count = 0;
    for (size_t j = 0; j < n; j++) {
        order[count] = (int32_t)j;
        count += (cost[j] < 0 ? -row[j] : row[j]) * shortfall > 0 && lower[j] < upper[j];
    }
    fill(&(knapsack){cost, row, lower, upper, order, x}, count, fabs(shortfall));
}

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
        set->vector->step(n, x, shortfall / response, row, set->lower, set->upper, x);
    }
}
