/* Minimises sum_j (u_j + v_j) over u, v >= 0 with x + u - v feasible, and refines the answer by
 * solving again for its magnified error. */
#include "solvers/polytope/nearest.h"

#include "solvers/polytope/certificates.h"

typedef struct attempt {
    lp_scaling scaling;
    bool is_dual;
    double rounding, allowance; /* the shares of each by which the rows are widened */
    int magnification;          /* in bits for each pass */
} attempt;

enum { PASSES = 4 };

/* The unknowns are how far each variable rises and falls, times `magnify`. */
static lp_outcome correct(polytope *set, lp *program, const attempt *how, double magnify,
                          double *x) {
    for (size_t j = 0; j < set->n; j++) {
        lp_set_column_bounds(program, 2 * j, 0, magnify * (set->upper[j] - x[j]));
        lp_set_column_bounds(program, 2 * j + 1, 0, magnify * (x[j] - set->lower[j]));
    }
    for (size_t i = 0; i < set->m; i++) {
        const double value = polytope_row_times(set, i, x);
        if (!isfinite(value))
            return LP_FAILED;
        const double lower = set->lower[set->n + i], upper = set->upper[set->n + i];
        const double rounding = greater(polytope_row_rounding(set, i, x),
                                        8 * DBL_EPSILON * fabs(clip(value, lower, upper)));
        const double widening = how->rounding * rounding + how->allowance * set->allowance[i];
        lp_set_row_bounds(program, i, magnify * (lower - value - widening),
                          magnify * (upper - value + widening));
    }
    const lp_outcome outcome = lp_solve(program, how->is_dual);
    for (size_t j = 0; outcome == LP_OPTIMAL && j < set->n; j++) {
        const double move = lp_value(program, 2 * j) - lp_value(program, 2 * j + 1);
        x[j] = clip(x[j] + move / magnify, set->lower[j], set->upper[j]);
    }
    return outcome;
}

static lp_outcome make_attempt(polytope *set, const attempt *how, double *x) {
    lp *program = lp_create(&set->programs, set->m, 2 * set->n);
    if (!program)
        return LP_FAILED;
    for (size_t k = 0; k < 2 * set->n; k++) {
        lp_set_column(program, k, polytope_column(set, k / 2), k % 2 ? -1 : 1);
        lp_set_cost(program, k, how->scaling == LP_BY_UNITS ? 1 / polytope_unit(set, k / 2) : 1);
    }
    lp_scale(program, how->scaling, set->unit, 2);
    lp_outcome outcome = correct(set, program, how, 1, x);
    /* What GLPK's tolerance leaves over is removed by solving again on a magnified scale. */
    for (int pass = 0; pass < PASSES && outcome == LP_OPTIMAL && !polytope_contains(set, x); pass++)
        outcome = correct(set, program, how, ldexp(1, how->magnification * pass), x);
    if (outcome == LP_INFEASIBLE && !polytope_is_shown_empty(set, program))
        outcome = LP_FAILED;
    lp_release(program);
    return outcome == LP_OPTIMAL && !polytope_contains(set, x) ? LP_FAILED : outcome;
}

static lp_outcome attempt_until_settled(polytope *set, const double *start, double *x) {
    const attempt attempts[] = {{set->scaling, true, 0, 0, 6},
                                {LP_BY_UNITS, false, 0.25, 0, 12},
                                {LP_UNSCALED, true, 0.25, 0.5, 12},
                                {LP_GEOMETRIC, false, 0.25, 0.5, 12},
                                {LP_BY_UNITS, true, 0.5, 0.9, 12}};
    for (size_t k = 0; k < COUNT_OF(attempts) && !lp_family_is_late(&set->programs); k++) {
        const lp_outcome outcome = make_attempt(set, &attempts[k], x);
        if (outcome != LP_OPTIMAL)
            copy_numbers(set->n, start, x);
        if (outcome == LP_OPTIMAL || outcome == LP_INFEASIBLE)
            return outcome;
    }
    return polytope_seek_farkas(set) ? LP_INFEASIBLE : LP_FAILED;
}

lp_outcome polytope_move_inside(polytope *set, double *x) {
    if (polytope_has_crossed_sides(set))
        return LP_INFEASIBLE;
    for (size_t j = 0; j < set->n; j++)
        x[j] = clip(x[j], set->lower[j], set->upper[j]);
    if (polytope_contains(set, x))
        return LP_OPTIMAL;
    arena scratch = {0};
    double *start = ARENA_NEW(&scratch, double, set->n);
    if (start)
        copy_numbers(set->n, x, start);
    const lp_outcome outcome = start ? attempt_until_settled(set, start, x) : LP_FAILED;
    arena_free(&scratch);
    return outcome;
}
