/* Chooses the prices that stand in for the rows during a move by terms, and repairs its result. */
#include "solvers/fusion/moves/moves.h"
#include "solvers/fusion/width.h"

/* As shares of the variables' ranges: the step of a difference of gradients, and a push that is
 * more than a sweep misses a row by. */
static const double PROBE = 1e-7, LEAN = 0.01;
/* What a projection is taken to cost, in evaluations, which are cheaper on a small problem. */
enum { PROJECTION_WORK = 100, SMALL_PROJECTION_WORK = 300 };

/* The squared norm of scaled row i with each entry times its variable's weight. */
static double row_square(const polytope *set, size_t i, const double *weights) {
    const wb_problem *p = set->problem;
    double square = 0;
    for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++) {
        const double entry = set->row_scale[i] * p->value[k] * weights[p->column[k]];
        square += entry * entry;
    }
    return square;
}

/* A row that no variable can change needs only some positive stiffness. */
static void set_stiffness(fusion *s, double level, const double *weights) {
    for (size_t i = 0; i < s->set->m; i++) {
        const double square = row_square(s->set, i, weights);
        s->rows->stiffness[i] = square > 0 ? level / square : level;
    }
}

/* The basis's multipliers, corrected row by row by least squares over the variables that are
 * inside their bounds, since the descent to the incumbent may have been cut short. */
static void read_multipliers(fusion *s, const double *is_inside) {
    const polytope *set = s->set;
    const double *reduced = local_reduced_gradient(s->local);
    for (size_t j = 0; j < set->n; j++)
        s->slopes[j] = is_inside[j] * reduced[j];
    for (size_t i = 0; i < set->m; i++) {
        const size_t slack = set->n + i;
        const double square = row_square(set, i, is_inside);
        const double rest = square > 0 ? polytope_row_times(set, i, s->slopes) / square : 0;
        s->rows->multiplier[i] =
            polytope_is_inside(set, slack, s->incumbent[slack]) ? 0 : -reduced[slack] - rest;
    }
}

/* The curvature of f at the incumbent across the rows, or 0. Overwrites `is_inside`. */
static double curvature_across_rows(fusion *s, double *is_inside) {
    const polytope *set = s->set;
    const wb_problem *p = set->problem;
    double *along = s->candidate, *probe = is_inside, t = INFINITY;
    memset(along, 0, set->n * sizeof *along);
    for (size_t i = 0; i < set->m; i++) {
        const double factor = set->row_scale[i] * random_between(&s->run->random, -1, 1);
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
            along[p->column[k]] += factor * p->value[k] * is_inside[p->column[k]];
    }
    for (size_t j = 0; j < set->n; j++)
        if (along[j] != 0)
            t = lesser(t, PROBE * search_width(s->run, j, s->incumbent[j]) / fabs(along[j]));
    if (isinf(t))
        return 0;
    polytope_step(set, set->n, s->incumbent, t, along, probe);
    wb_run_gradient(s->run, probe, s->slopes);
    set->vector->add_scaled(set->n, s->slopes, -1, local_gradient(s->local), s->slopes);
    return fabs(set->vector->dot(set->n, along, s->slopes)) /
           (t * set->vector->dot(set->n, along, along));
}

row_prices *price_near_incumbent(fusion *s) {
    const polytope *set = s->set;
    row_prices *rows = s->rows;
    if (!rows)
        return NULL;
    double *is_inside = s->move;
    for (size_t j = 0; j < set->n; j++)
        is_inside[j] = polytope_is_inside(set, j, s->incumbent[j]);
    read_multipliers(s, is_inside);
    set_stiffness(s, 1, is_inside);
    double curvature = curvature_across_rows(s, is_inside);
    if (!(curvature > 0 && isfinite(curvature))) {
        curvature = s->typical_rise;
        for (size_t j = 0; j < set->n; j++)
            s->move[j] = search_width(s->run, j, s->incumbent[j]);
        set_stiffness(s, 1, s->move);
    }
    /* A softer row lets one variable make a move that only a later one's makes worth while. */
    if (s->failures > 0)
        curvature *= random_scale(&s->run->random, 1e-3, 1);
    set->vector->scale(set->m, curvature, rows->stiffness, rows->stiffness);
    s->extra_work += 3;
    return rows;
}

row_prices *price_whole_rows(fusion *s, double level) {
    row_prices *rows = s->rows;
    if (!rows)
        return NULL;
    for (size_t j = 0; j < s->set->n; j++)
        s->move[j] = search_width(s->run, j, s->incumbent[j]);
    set_stiffness(s, level, s->move);
    copy_numbers(s->set->m, s->ascended, rows->multiplier);
    return rows;
}

row_prices *price_single_moves(fusion *s, double level) {
    const size_t *start = s->set->problem->row_start;
    row_prices *rows = price_whole_rows(s, level);
    for (size_t i = 0; i < s->set->m; i++)
        rows->stiffness[i] *= greater(1, (double)(start[i + 1] - start[i]));
    return rows;
}

void price_next_pass(fusion *s, double growth) {
    row_prices *rows = s->rows;
    if (!rows)
        return;
    prices_ascend(rows);
    copy_numbers(s->set->m, rows->multiplier, s->ascended);
    s->set->vector->scale(s->set->m, growth, rows->stiffness, rows->stiffness);
}

/* Pushes `candidate` a little across each inequality that has a price. The projection then ends on
 * those rows, which a descent would have to find one step at a time. */
static void lean_on_priced_rows(fusion *s) {
    const polytope *set = s->set;
    const wb_problem *p = set->problem;
    for (size_t i = 0; i < set->m; i++) {
        const double multiplier = s->rows->multiplier[i];
        if (multiplier == 0 || set->lower[set->n + i] == set->upper[set->n + i])
            continue;
        double square = 0, reach_square = 0;
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++) {
            const size_t j = p->column[k];
            const double reach = p->value[k] * search_width(s->run, j, s->incumbent[j]);
            square += p->value[k] * p->value[k];
            reach_square += reach * reach;
        }
        const double t = copysign(LEAN, multiplier) * sqrt(reach_square) / square;
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1] && isfinite(t); k++)
            s->candidate[p->column[k]] += t * p->value[k];
    }
}

bool repair_rows(fusion *s) {
    const polytope *set = s->set;
    if (set->m == 0)
        return true;
    polytope_fill_slacks(set, s->candidate);
    set->vector->add_scaled(set->full, s->candidate, -1, s->incumbent, s->move);
    if (set->m > 1) {
        s->extra_work += s->is_large ? PROJECTION_WORK : SMALL_PROJECTION_WORK;
        lean_on_priced_rows(s);
        if (wb_run_project(s->run, s->candidate, s->candidate))
            return true;
    }
    return fusion_land(s);
}
