/* Where the scaling meets the rows. A length far beyond what the variable's rows hold at x is cut;
 * at a start, where x may still be small, only if f has no curvature to vouch for it. A length of 0
 * becomes min_i max_k |a_ik| l_k / |a_ij|, which matches the other variables of its rows, or else
 * the variable's size. */
#include "solvers/checks/scaling.h"

/* How far a length may exceed the values that its rows hold. */
static const double LONGEST = 0x1p5;
/* If the curvature gives this many times more, those values are the rounding errors of 0. */
static const double BEYOND_BELIEF = 0x1p30;
/* In lengths: the longest unit of the polytope, whose points may be far from x; and the shortest
 * that is not a residue's doing. */
static const double LONGEST_UNIT = 0x1p6, SHORTEST_UNIT = 0x1p-33;
enum { ROUNDS = 3 };

static void find_largest_terms(const polytope *set, const double *size, double *largest) {
    const wb_problem *p = set->problem;
    for (size_t i = 0; i < set->m; i++) {
        largest[i] = 0;
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
            largest[i] = greater(largest[i], fabs(p->value[k] * size[p->column[k]]));
        largest[i] *= set->row_scale[i];
    }
}

/* The least value of variable j that matches the largest term of one of its rows, or INFINITY. */
static double matching(const polytope *set, size_t j, const double *largest) {
    const sparse_column column = polytope_column(set, j);
    double least = INFINITY;
    for (size_t k = 0; k < column.count; k++)
        if (largest[column.row[k]] > 0)
            least = lesser(least, largest[column.row[k]] / fabs(column.value[k]));
    return least;
}

static void consult_rows(const polytope *set, bool is_start, scaling *s, double *largest) {
    double *length = s->length;
    find_largest_terms(set, s->x, largest);
    for (size_t j = 0; j < set->n; j++) {
        const double size = greater(fabs(s->x[j]), polytope_unit(set, j));
        const double most = LONGEST * greater(size, matching(set, j, largest));
        if (s->curvature[j] == 0 || (!is_start && length[j] < BEYOND_BELIEF * most))
            length[j] = lesser(length[j], most);
    }
    for (int round = 0; round < ROUNDS; round++) {
        find_largest_terms(set, length, largest);
        for (size_t j = 0; j < set->n; j++) {
            const double width = set->upper[j] - set->lower[j];
            const double match = length[j] == 0 ? matching(set, j, largest) : INFINITY;
            if (isfinite(match))
                length[j] = width > 0 ? lesser(match, width) : match;
        }
    }
}

void scaling_complete_lengths(const polytope *set, bool is_start, scaling *s, double *scratch) {
    double *length = s->length;
    if (set->m > 0)
        consult_rows(set, is_start, s, scratch);
    for (size_t j = 0; j < set->n; j++) {
        const double width = set->upper[j] - set->lower[j];
        if (length[j] == 0 || isinf(length[j]))
            length[j] = width > 0 && isfinite(width)
                            ? width
                            : greater(fabs(s->x[j]), polytope_unit(set, j));
    }
}

static double refined_unit(double unit, const scaling *s, size_t j) {
    const double most = power_of_two_under(greater(LONGEST_UNIT * s->length[j], fabs(s->x[j])));
    return unit < SHORTEST_UNIT * s->length[j] ? power_of_two_under(s->length[j])
                                               : lesser(unit, most);
}

void scaling_refine_polytope(wb_run *run, const double *x) {
    polytope *set = &run->set;
    if (!set->unit || !set->has_open_side || polytope_has_crossed_sides(set) ||
        !scaling_is_affordable(run, run_budget(run)))
        return;
    wb_run inspector;
    /* It holds x, clipped to its bounds, until it gets the units. */
    double *refined =
        run_open_inspector(run, 0, &inspector) ? ARENA_NEW(&run->memory, double, set->n) : NULL;
    /* The units in doubt must not guide the scaling. */
    inspector.set.unit = NULL;
    inspector.by_differences = !run->given.gradient;
    if (refined)
        polytope_step(set, set->n, x, 0, x, refined);
    const double f = refined ? run_count_value(&inspector, refined) : INFINITY;
    scaling s;
    if (refined && isfinite(f) && scaling_measure(&inspector, refined, f, AT_START, &s)) {
        for (size_t j = 0; j < set->n; j++)
            refined[j] = s.curvature[j] > 0 ? refined_unit(set->unit[j], &s, j) : set->unit[j];
        set->unit = refined;
    }
    run_close(&inspector);
}
