#include "solvers/fusion/terms/prices.h"

row_prices *prices_create(const polytope *set, arena *memory) {
    row_prices *prices = ARENA_NEW(memory, row_prices, 1);
    if (!prices)
        return NULL;
    prices->set = set;
    prices->multiplier = ARENA_NEW(memory, double, set->m);
    prices->stiffness = ARENA_NEW(memory, double, set->m);
    prices->activity = ARENA_NEW(memory, double, set->m);
    return memory->failed ? NULL : prices;
}

void prices_start(row_prices *prices, const double *x) {
    for (size_t i = 0; i < prices->set->m; i++)
        prices->activity[i] = polytope_row_times(prices->set, i, x);
}

/* One row's price. Its slack goes where the charge is least, so that an inequality with room to
 * spare charges nothing. */
typedef struct row_price {
    double multiplier, stiffness, pull, lower, upper;
} row_price;

static row_price price_of(const row_prices *prices, size_t i) {
    const polytope *set = prices->set;
    return (row_price){prices->multiplier[i], prices->stiffness[i],
                       prices->multiplier[i] / prices->stiffness[i], set->lower[set->n + i],
                       set->upper[set->n + i]};
}

static double miss_at(row_price row, double activity) {
    return activity - clip(activity + row.pull, row.lower, row.upper);
}

static double charge_at(row_price row, double activity) {
    const double miss = miss_at(row, activity);
    return miss * (row.multiplier + row.stiffness * miss / 2);
}

static double slope_of_row(const row_prices *prices, size_t i) {
    const row_price row = price_of(prices, i);
    const double aim = prices->activity[i] + row.pull;
    const bool has_slack = row.lower < aim && aim < row.upper;
    return has_slack ? 0 : row.multiplier + row.stiffness * miss_at(row, prices->activity[i]);
}

void prices_charge(const row_prices *prices, size_t j, size_t count, const double *values,
                   double *cost) {
    const sparse_column column = polytope_column(prices->set, j);
    const double x = values[0];
    double slope = 0, bend = 0; /* of the equations, which add up to one parabola */
    for (size_t e = 0; e < column.count; e++) {
        const size_t i = (size_t)column.row[e];
        const row_price row = price_of(prices, i);
        const double a = column.value[e], activity = prices->activity[i];
        if (row.lower == row.upper) {
            slope += a * (row.multiplier + row.stiffness * (activity - row.lower));
            bend += a * a * row.stiffness / 2;
            continue;
        }
        const double before = charge_at(row, activity);
        for (size_t k = 0; k < count; k++)
            cost[k] += charge_at(row, activity + a * (values[k] - x)) - before;
    }
    for (size_t k = 0; k < count; k++)
        cost[k] += (values[k] - x) * (slope + bend * (values[k] - x));
}

double prices_slope(const row_prices *prices, size_t j) {
    const sparse_column column = polytope_column(prices->set, j);
    double slope = 0;
    for (size_t e = 0; e < column.count; e++)
        slope += column.value[e] * slope_of_row(prices, (size_t)column.row[e]);
    return slope;
}

double prices_bend(const row_prices *prices, size_t j) {
    const sparse_column column = polytope_column(prices->set, j);
    double bend = 0;
    for (size_t e = 0; e < column.count; e++)
        bend += column.value[e] * column.value[e] * prices->stiffness[column.row[e]];
    return bend;
}

double prices_move(row_prices *prices, size_t j, double change) {
    const sparse_column column = polytope_column(prices->set, j);
    double charge = 0;
    for (size_t e = 0; e < column.count; e++) {
        const size_t i = (size_t)column.row[e];
        const row_price row = price_of(prices, i);
        const double before = prices->activity[i];
        prices->activity[i] += column.value[e] * change;
        charge += charge_at(row, prices->activity[i]) - charge_at(row, before);
    }
    return charge;
}

void prices_ascend(row_prices *prices) {
    for (size_t i = 0; i < prices->set->m; i++) {
        const double multiplier = slope_of_row(prices, i);
        prices->multiplier[i] = isfinite(multiplier) ? multiplier : 0;
    }
}
