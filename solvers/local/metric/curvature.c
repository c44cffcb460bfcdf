/* Solves M d + A'y = v with A d = 0 on the face, where M is the Hessian plus a diagonal that
 * damps it. */
#include "solvers/local/metric/curvature.h"

#include "solvers/local/hessian.h"
#include "solvers/local/metric/band.h"

/* Added to a diagonal entry as a share of itself, or where it is 0, of a typical one. They keep the
 * step finite along flat directions. */
static const double DAMPING = 1e-11, DAMPING_OF_FLAT = 1e-8;
/* Near inflections, the weight of the steepest variable in mean curvatures; and the share of its
 * slope from which a concave variable counts. */
static const double DAMPING_OF_STEEPEST = 5, NOTABLE_SLOPE = 1e-3;

struct curvature {
    local_search *s;
    band *tridiagonal;  /* or else the following */
    kkt_system *system; /* NULL if its factors would be too large */
    symmetric identity;
    double *weight;
    bool is_planned, is_known, is_factorised, is_damped, is_indefinite;
};

curvature *curvature_create(local_search *s, arena *memory) {
    curvature *c = ARENA_NEW(memory, curvature, 1);
    if (!c)
        return NULL;
    *c = (curvature){.s = s, .is_known = s->has_band};
    if (s->set->m <= 1 && !s->hessian)
        c->tridiagonal = band_create(s, memory);
    else
        c->weight = ARENA_NEW(memory, double, s->set->full);
    return c;
}

static void plan_system(curvature *c) {
    local_search *s = c->s;
    c->is_planned = true;
    c->system = s->hessian ? hessian_system(s->hessian) : NULL;
    c->is_known = c->system != NULL;
    if (s->hessian || !symmetric_init(&c->identity, s->set->n, 0, &s->run->memory))
        return;
    fill_numbers(s->set->n, 1, c->identity.diagonal);
    c->system = kkt_create(s->set, &c->identity, true, &s->space);
}

/* Where f curves downwards in some variables, others are near an inflection, and Newton's step
 * would throw them out of their basins. A weight in proportion to each slope bounds every move. */
static bool damp_near_inflections(curvature *c, const double *diagonal, double mean) {
    const local_search *s = c->s;
    const double *unit = kkt_units(c->system);
    double steepest = 0, steepest_concave = 0;
    for (size_t j = 0; j < s->set->n; j++) {
        const double slope = s->is_free[j] ? fabs(s->reduced[j]) * unit[j] : 0;
        steepest = greater(steepest, slope);
        steepest_concave = greater(steepest_concave, diagonal[j] < 0 ? slope : 0);
    }
    if (!(steepest_concave > NOTABLE_SLOPE * steepest))
        return false;
    const double rate = DAMPING_OF_STEEPEST * mean / steepest;
    for (size_t j = 0; j < s->set->n; j++)
        c->weight[j] += rate * fabs(s->reduced[j]) / unit[j];
    return true;
}

static void factorise(curvature *c) {
    const local_search *s = c->s;
    const double *unit = kkt_units(c->system), mean = kkt_mean_curvature(c->system);
    const double *diagonal = (c->is_known ? hessian_matrix(s->hessian) : &c->identity)->diagonal;
    const double typical = mean > 0 ? mean : 1 / s->scale;
    const double flat = mean > 0 ? DAMPING_OF_FLAT * mean : typical;
    for (size_t j = 0; j < s->set->full; j++)
        if (!can_move(s, j))
            c->weight[j] = INFINITY;
        else if (j < s->set->n)
            c->weight[j] =
                diagonal[j] != 0 ? DAMPING * fabs(diagonal[j]) : flat / (unit[j] * unit[j]);
        else
            c->weight[j] = 0;
    c->is_damped = c->is_known && damp_near_inflections(c, diagonal, mean);
    c->is_factorised = kkt_factorise(c->system, c->weight, typical, !c->is_known);
}

void curvature_update(curvature *c, bool face_changed) {
    if (c->tridiagonal) {
        band_update(c->tridiagonal, face_changed);
        return;
    }
    if (!c->is_planned)
        plan_system(c);
    const bool matrix_changed = c->is_known && hessian_update(c->s->hessian);
    if (c->system && (matrix_changed || face_changed))
        factorise(c);
}

bool curvature_is_known(const curvature *c) {
    return c->is_known;
}

bool curvature_is_exact(const curvature *c) {
    return c->is_known && !c->is_damped && !c->is_indefinite;
}

/* A free slack stands for its row: its part of v is spread over the row's variables. */
static void spread_slacks(const polytope *set, double *v) {
    for (size_t j = set->n; j < set->full; j++) {
        if (v[j] != 0)
            polytope_add_normal(set, j, v[j], v);
        v[j] = 0;
    }
}

void curvature_solve(curvature *c, double *v) {
    const local_search *s = c->s;
    const polytope *set = s->set;
    if (!c->tridiagonal && !c->is_factorised)
        return;
    spread_slacks(set, v);
    if (c->tridiagonal)
        band_solve(c->tridiagonal, v);
    else
        c->is_indefinite = kkt_descend(c->system, v, v).is_indefinite;
    for (size_t j = set->n; j < set->full; j++)
        v[j] = s->is_free[j] ? polytope_row_times(set, j - set->n, v) : 0;
    for (size_t p = 0; p < set->m; p++)
        v[s->split->head[p]] = 0;
}
