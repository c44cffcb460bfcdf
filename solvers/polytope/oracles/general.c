#include "solvers/polytope/oracles/general.h"

#include "solvers/polytope/basis.h"
#include "solvers/polytope/single_row.h"

struct general_oracle {
    polytope *set;
    arena *memory;
    int32_t *order;
    bool examined;
    basis *reduction; /* set if the program has a closed form in the non-basic variables */
    double *z, *d;
    lp *program;
    lp_scaling scaling;
    double cost_unit;
    bool cutting; /* the set has proved unbounded */
    double *face_lower, *face_upper, *uphill;
};

/* A query as a linear program. */
typedef struct linear_program {
    const double *cost, *centre;
    const double *lower, *upper; /* full */
    double radius;
    bool is_never_cut;
} linear_program;

general_oracle *general_oracle_create(polytope *set, arena *memory) {
    general_oracle *o = ARENA_NEW(memory, general_oracle, 1);
    if (o)
        *o = (general_oracle){.set = set, .memory = memory, .scaling = set->scaling};
    return o;
}

/* False if memory ran out. */
static bool state_program(general_oracle *o, const oracle_query *query, linear_program *q) {
    const polytope *set = o->set;
    *q = (linear_program){query->cost, query->centre, set->lower,
                          set->upper,  query->radius, query->is_never_cut};
    if (!query->is_away)
        return true;
    if (!o->uphill) {
        o->face_lower = ARENA_NEW(o->memory, double, set->full);
        o->face_upper = ARENA_NEW(o->memory, double, set->full);
        o->uphill = ARENA_NEW(o->memory, double, set->n);
    }
    if (o->memory->failed)
        return false;
    for (size_t j = 0; j < set->full; j++) {
        const bool is_inside = polytope_is_inside(set, j, q->centre[j]);
        o->face_lower[j] = is_inside ? set->lower[j] : q->centre[j];
        o->face_upper[j] = is_inside ? set->upper[j] : q->centre[j];
    }
    set->vector->scale(set->n, -1, query->cost, o->uphill);
    q->cost = o->uphill;
    q->lower = o->face_lower;
    q->upper = o->face_upper;
    return true;
}

/* Where variable j goes if only its own bounds hold it. Sets `cut` if that is no bound. */
static double corner(const general_oracle *o, const linear_program *q, size_t j, double x,
                     double cost, bool *cut) {
    /* Indexed, because a branch on the sign is mispredicted half of the time. */
    const double side = (const double *[]){q->lower, q->upper}[cost < 0][j];
    if (isfinite(side))
        return side;
    *cut |= cost != 0;
    return cost == 0 ? x : x - copysign(q->radius * polytope_unit(o->set, j), cost);
}

static oracle_outcome solve_box(const general_oracle *o, const linear_program *q, double *vertex) {
    bool cut = false;
    for (size_t j = 0; j < o->set->n; j++)
        vertex[j] = corner(o, q, j, q->centre[j], q->cost[j], &cut);
    return cut ? ORACLE_CUT : ORACLE_VERTEX;
}

/* The simplex method needs time quadratic in n on long chains of equations. If the set is a
 * segment, or no basic variable has a bound, the reduced costs give the answer at once. */
static void examine_reduction(general_oracle *o, const double *centre) {
    polytope *set = o->set;
    o->examined = true;
    if (set->equalities < set->m || set->m < 2)
        return;
    o->z = ARENA_NEW(o->memory, double, set->full);
    o->d = ARENA_NEW(o->memory, double, set->full);
    if (o->memory->failed)
        return;
    copy_numbers(set->n, centre, o->z);
    polytope_fill_slacks(set, o->z);
    basis *b = basis_create(set, o->z, o->memory);
    for (size_t p = 0; b && p < set->m; p++) {
        const size_t j = (size_t)b->head[p];
        if (j >= set->n ||
            (set->n > set->m + 1 && (isfinite(set->lower[j]) || isfinite(set->upper[j]))))
            return;
    }
    o->reduction = b;
}

static oracle_outcome solve_reduced(general_oracle *o, const linear_program *q, double *vertex) {
    const polytope *set = o->set;
    bool cut = false;
    basis_reduce(o->reduction, q->cost, o->d);
    for (size_t j = 0; j < set->n; j++)
        if (!o->reduction->is_basic[j])
            o->d[j] = corner(o, q, j, q->centre[j], o->d[j], &cut) - q->centre[j];
    fill_numbers(set->m, 0, o->d + set->n);
    basis_complete(o->reduction, o->d);
    double t = 1;
    if (set->n == set->m + 1) {
        const double longest = set->vector->max_step(set->n, q->centre, o->d, q->lower, q->upper);
        cut &= isinf(longest);
        t = isinf(longest) ? 1 : longest;
    }
    set->vector->step(set->n, q->centre, t, o->d, q->lower, q->upper, vertex);
    return cut ? ORACLE_CUT : ORACLE_VERTEX;
}

static lp_outcome run_simplex(general_oracle *o, const linear_program *q, bool first) {
    const polytope *set = o->set;
    /* GLPK's optimality tolerance is absolute, so small costs would give a wrong vertex. */
    double largest = 0;
    for (size_t j = 0; j < set->n; j++)
        largest = greater(largest, fabs(q->cost[j]) *
                                       (o->scaling == LP_BY_UNITS ? polytope_unit(set, j) : 1));
    o->cost_unit = largest;
    for (size_t j = 0; j < set->n; j++) {
        lp_set_cost(o->program, j, largest > 0 ? q->cost[j] / largest : 0);
        const double reach = o->cutting ? q->radius * polytope_unit(set, j) : INFINITY;
        lp_set_column_bounds(o->program, j,
                             isfinite(q->lower[j]) ? q->lower[j] : q->centre[j] - reach,
                             isfinite(q->upper[j]) ? q->upper[j] : q->centre[j] + reach);
    }
    for (size_t i = 0; i < set->m; i++)
        lp_set_row_bounds(o->program, i, q->lower[set->n + i], q->upper[set->n + i]);
    if (first) {
        lp_scale(o->program, o->scaling, set->unit, 1);
        lp_crash(o->program);
    }
    return lp_solve(o->program, o->cutting || !set->has_open_side);
}

static lp_outcome solve_or_cut(general_oracle *o, const linear_program *q, bool first) {
    const lp_outcome outcome = run_simplex(o, q, first);
    if (outcome != LP_UNBOUNDED || o->cutting || q->is_never_cut)
        return outcome;
    o->cutting = true;
    return run_simplex(o, q, false);
}

static oracle_outcome solve_by_glpk(general_oracle *o, const linear_program *q, double *vertex) {
    polytope *set = o->set;
    const bool first = !o->program;
    if (lp_family_is_late(&set->programs))
        return ORACLE_FAILED;
    if (first)
        o->program = lp_create(&set->programs, set->m, set->n);
    if (!o->program)
        return ORACLE_FAILED;
    for (size_t j = 0; first && j < set->n; j++)
        lp_set_column(o->program, j, polytope_column(set, j), 1);
    lp_outcome outcome = solve_or_cut(o, q, first);
    if (outcome == LP_UNBOUNDED && q->is_never_cut)
        return ORACLE_CUT;
    /* The centre is feasible, so any other outcome is GLPK's trouble with this scaling. */
    for (int retry = 0; retry < LP_UNSCALED && outcome != LP_OPTIMAL &&
                        !set->problem->is_well_scaled && !lp_family_is_late(&set->programs);
         retry++) {
        o->scaling = o->scaling == LP_UNSCALED ? LP_GEOMETRIC : (lp_scaling)(o->scaling + 1);
        outcome = solve_or_cut(o, q, true);
    }
    if (outcome != LP_OPTIMAL)
        return ORACLE_FAILED;
    for (size_t j = 0; j < set->n; j++)
        vertex[j] = clip(lp_value(o->program, j), q->lower[j], q->upper[j]);
    return o->cutting ? ORACLE_CUT : ORACLE_VERTEX;
}

oracle_outcome general_oracle_by_glpk(general_oracle *o, const oracle_query *query,
                                      double *vertex) {
    linear_program q;
    return state_program(o, query, &q) ? solve_by_glpk(o, &q, vertex) : ORACLE_FAILED;
}

void general_oracle_multipliers(const general_oracle *o, double *multipliers) {
    for (size_t i = 0; i < o->set->m; i++)
        multipliers[i] = lp_multiplier(o->program, i) * o->cost_unit;
}

oracle_outcome general_oracle_solve(general_oracle *o, const oracle_query *query, double *vertex) {
    const polytope *set = o->set;
    linear_program q;
    if (!state_program(o, query, &q))
        return ORACLE_FAILED;
    if (set->m == 0)
        return solve_box(o, &q, vertex);
    if (set->m == 1 && !set->has_open_side) {
        o->order = o->order ? o->order : ARENA_NEW(o->memory, int32_t, set->n);
        if (!o->order)
            return ORACLE_FAILED;
        single_row_vertex(set, q.cost, q.lower, q.upper, o->order, vertex);
        return ORACLE_VERTEX;
    }
    if (!o->examined)
        examine_reduction(o, q.centre);
    return o->reduction ? solve_reduced(o, &q, vertex) : solve_by_glpk(o, &q, vertex);
}
