/* Restarts from a random point. Where the polytope has known edges its oracle is fast too, and
 * Frank-Wolfe steps make the descent: x moves to x + t (v - x), for the vertex v that minimises
 * g . v, and the t at which the slopes at x and v put the minimum. For a quadratic that is exact.
 */
#include "solvers/fusion/moves/kinds.h"
#include "solvers/run/vertices.h"

enum { MOST_STEPS = 50 };
/* The steps end once the gap is this share of what they have gained. */
static const double CLOSE_ENOUGH = 1e-3;
/* A gap of this share of its own terms is rounding. */
static const double ROUNDING = 1e-13;
/* A start lies at least this share of the way from the centre to a random point. */
static const double NEAREST_TO_CENTRE = 0.01;

/* GLPK pivots about once a row on a large program. The other oracles take about so many passes over
 * the variables. */
double fusion_oracle_work(const fusion *s) {
    enum { GLPK_WORK = 20, QUICK_PASSES = 20, NETWORK_PASSES = 200 };
    const polytope *set = s->set;
    if (!s->walks_lead)
        return GLPK_WORK + (s->is_large ? (double)set->m : 0);
    return (s->has_quick_oracle ? QUICK_PASSES : NETWORK_PASSES) * (double)set->n /
           (double)(set->n + s->run->given.hessian_count);
}

/* Sets `move` to the vertex for the gradient in `slopes`, and returns the gap at `candidate`. It is
 * NaN if there is no such vertex. */
static double find_gap(fusion *s) {
    const double *x = s->candidate, *g = s->slopes;
    const oracle_query query = {.cost = g, .centre = x, .radius = 1, .is_never_cut = true};
    s->extra_work += fusion_oracle_work(s);
    if (run_solve_for_vertex(s->run, &query, s->move) != ORACLE_VERTEX)
        return NAN;
    const double here = s->set->vector->dot(s->set->n, g, x),
                 there = s->set->vector->dot(s->set->n, g, s->move);
    return here - there <= ROUNDING * (fabs(here) + fabs(there)) ? 0 : here - there;
}

bool candidate_is_stationary(fusion *s) {
    wb_run_gradient(s->run, s->candidate, s->slopes);
    return find_gap(s) == 0;
}

double take_frank_wolfe_steps(fusion *s) {
    const size_t n = s->set->n;
    const kernels *vector = s->set->vector;
    double *x = s->candidate, *g = s->slopes, *vertex = s->move, *vertex_g = s->spare, gained = 0;
    wb_run_gradient(s->run, x, g);
    for (int k = 0; k < MOST_STEPS && fusion_goes_on(s); k++) {
        const double gap = find_gap(s);
        if (!(gap > CLOSE_ENOUGH * gained))
            break;
        wb_run_gradient(s->run, vertex, vertex_g);
        const double bend = gap + vector->dot(n, vertex_g, vertex) - vector->dot(n, vertex_g, x);
        const double t = bend > gap ? gap / bend : 1;
        gained += t * (gap - t * bend / 2);
        /* From the vertex's side, so that a whole step ends exactly there. */
        vector->blend(n, vertex, 1 - t, x, x);
        vector->blend(n, vertex_g, 1 - t, g, g);
        if (t < 1 && !s->run->given.is_quadratic)
            wb_run_gradient(s->run, x, g);
    }
    polytope_step(s->set, n, x, 0, x, x);
    return polytope_contains(s->set, x) ? offer_candidate(s) : INFINITY;
}

static bool is_power_of_two(int64_t number) {
    return (number & (number - 1)) == 0;
}

/* A quench and a descent may cost as much as a hundred such runs. So they follow only a record, and
 * as many other runs as it takes to know the usual minimum. */
bool descend_by_frank_wolfe(fusion *s) {
    const double f = take_frank_wolfe_steps(s);
    const bool is_wanted = is_power_of_two(++s->frank_wolfe_runs) || f < s->frank_wolfe_f ||
                           fusion_usual_height(s) == 0;
    s->frank_wolfe_f = lesser(f, s->frank_wolfe_f);
    return is_wanted && isfinite(f) && (s->left_out == EDGES || quench_candidate(s, f));
}

/* The feasible point nearest to the middle of the bounds, such as a table with equal entries. */
static const double *find_centre(fusion *s) {
    const polytope *set = s->set;
    if (s->centre || !(s->centre = ARENA_NEW(&s->run->memory, double, set->n)))
        return s->centre;
    for (size_t j = 0; j < set->n; j++)
        s->centre[j] = isfinite(set->upper[j] - set->lower[j])
                           ? (set->lower[j] + set->upper[j]) / 2
                           : clip(0, set->lower[j], set->upper[j]);
    if (!wb_run_project(s->run, s->centre, s->centre))
        copy_numbers(set->n, s->candidate, s->centre);
    return s->centre;
}

void draw_anywhere(fusion *s) {
    enum { PROGRAMS_PER_DRAW = 5 };
    const double size = greater(1, s->set->vector->largest(s->set->n, s->run->x));
    s->extra_work += PROGRAMS_PER_DRAW * fusion_oracle_work(s);
    sampler_draw(s->points, s->run->x, size * random_scale(&s->run->random, 0.3, 30), s->candidate);
}

bool move_by_restart(fusion *s) {
    draw_anywhere(s);
    if (!s->edges || s->edges->has_general_rows)
        return true;
    const double *centre = find_centre(s);
    if (centre)
        s->set->vector->blend(s->set->n, centre,
                              random_scale(&s->run->random, NEAREST_TO_CENTRE, 1), s->candidate,
                              s->candidate);
    return descend_by_frank_wolfe(s);
}
