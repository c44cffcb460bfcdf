/* Finds powers of two r and c with |r_i a_ij c_j| near 1: by geometric means, then by Ruiz's
 * method. */
#include "solvers/quadratic/balance.h"

static const double RESIDUE = 1e-13; /* an entry this small beside its row's largest is rounding */
static const double LARGEST_UNIT = 0x1p30;
enum { MEAN_PASSES = 8, PEAK_PASSES = 6 };

/* Until the end, a row's entry in `unit` is the factor that multiplies it. */
static double balanced_entry(const polytope *set, const double *unit, size_t j, int32_t e) {
    const double size = fabs(set->column_value[e]);
    return size < RESIDUE ? 0 : size * unit[j] * unit[set->n + (size_t)set->column_row[e]];
}

/* Returns whether the unit changed; so do the passes below. */
static bool rescale(double *unit, int exponent) {
    const double before = *unit;
    if (exponent != 0)
        *unit = clip(ldexp(before, exponent), 1 / LARGEST_UNIT, LARGEST_UNIT);
    return *unit != before;
}

/* Brings the geometric mean of each row, or else of each column, to 1. The result hardly depends on
 * the units that the problem came in. */
static bool level_means(const polytope *set, bool of_rows, double *unit, double *totals,
                        double *counts) {
    fill_numbers(set->full, 0, totals);
    fill_numbers(set->full, 0, counts);
    for (size_t j = 0; j < set->n; j++)
        for (int32_t e = set->column_start[j]; e < set->column_start[j + 1]; e++) {
            const double size = balanced_entry(set, unit, j, e);
            const size_t line = of_rows ? set->n + (size_t)set->column_row[e] : j;
            totals[line] += size > 0 ? ilogb(size) : 0;
            counts[line] += size > 0;
        }
    bool has_changed = false;
    for (size_t j = 0; j < set->full; j++)
        if (counts[j] > 0 && 2 * fabs(totals[j]) >= counts[j])
            has_changed |= rescale(&unit[j], -(int)round(totals[j] / counts[j]));
    return has_changed;
}

/* A step of Ruiz's method, which brings the largest entry of each row and column towards 1. */
static bool level_peaks(const polytope *set, double *unit, double *peaks) {
    fill_numbers(set->full, 0, peaks);
    for (size_t j = 0; j < set->n; j++)
        for (int32_t e = set->column_start[j]; e < set->column_start[j + 1]; e++) {
            const double size = balanced_entry(set, unit, j, e);
            const size_t row = set->n + (size_t)set->column_row[e];
            peaks[row] = greater(peaks[row], size);
            peaks[j] = greater(peaks[j], size);
        }
    bool has_changed = false;
    for (size_t j = 0; j < set->full; j++)
        if (peaks[j] > 0)
            has_changed |= rescale(&unit[j], -ilogb(peaks[j]) / 2);
    return has_changed;
}

void balance_units(const polytope *set, double *unit, double *totals, double *counts) {
    fill_numbers(set->full, 1, unit);
    for (int pass = 0; set->m > 0 && pass < 2 * MEAN_PASSES; pass++)
        if (!level_means(set, pass % 2, unit, totals, counts) && pass > 0)
            break;
    for (int pass = 0; set->m > 0 && pass < PEAK_PASSES; pass++)
        if (!level_peaks(set, unit, totals))
            break;
    for (size_t j = set->n; j < set->full; j++)
        unit[j] = 1 / unit[j];
}
