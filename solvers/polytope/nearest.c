#include "solvers/polytope/nearest.h"

/* The unknowns are how far each variable rises and falls, times `magnify`. */
static lp_outcome correct(polytope *set, lp *program, double magnify, double *x) {
    for (size_t j = 0; j < set->n; j++) {
        lp_set_column_bounds(program, 2 * j, 0, magnify * (set->upper[j] - x[j]));
        lp_set_column_bounds(program, 2 * j + 1, 0, magnify * (x[j] - set->lower[j]));
    }
    for (size_t i = 0; i < set->m; i++) {
        const double value = polytope_row_times(set, i, x);
        if (!isfinite(value))
            return LP_FAILED;
        lp_set_row_bounds(program, i, magnify * (set->lower[set->n + i] - value),
                          magnify * (set->upper[set->n + i] - value));
    }
    const lp_outcome outcome = lp_solve(program, true);
    for (size_t j = 0; outcome == LP_OPTIMAL && j < set->n; j++) {
        const double move = lp_value(program, 2 * j) - lp_value(program, 2 * j + 1);
        x[j] = clip(x[j] + move / magnify, set->lower[j], set->upper[j]);
    }
    return outcome;
}

lp_outcome polytope_move_inside(polytope *set, double *x) {
    for (size_t j = 0; j < set->full; j++)
        if (set->lower[j] > set->upper[j])
            return LP_INFEASIBLE;
    for (size_t j = 0; j < set->n; j++)
        x[j] = clip(x[j], set->lower[j], set->upper[j]);
    if (polytope_contains(set, x))
        return LP_OPTIMAL;
    lp *program = lp_create(&set->programs, set->m, 2 * set->n);
    if (!program)
        return LP_FAILED;
    for (size_t k = 0; k < 2 * set->n; k++) {
        lp_set_column(program, k, polytope_column(set, k / 2), k % 2 ? -1 : 1);
        lp_set_cost(program, k, 1);
    }
    lp_prepare(program, false);
    lp_outcome outcome = correct(set, program, 1, x);
    /* What GLPK's tolerance leaves over is removed by solving again on a magnified scale. */
    for (int pass = 0; pass < 3 && outcome == LP_OPTIMAL && !polytope_contains(set, x); pass++)
        outcome = correct(set, program, ldexp(1, 6 * pass), x);
    lp_release(program);
    return outcome == LP_OPTIMAL && !polytope_contains(set, x) ? LP_FAILED : outcome;
}
