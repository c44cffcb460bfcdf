#include "solvers/local/curvature.h"

#include "solvers/local/saddle.h"

struct curvature {
    local_search *s;
    double *diagonal, *beside; /* as measured; beside[j] joins j and j + 1 */
    double *pivot;             /* of the definite matrix; infinite for a held variable */
    double *row_image;         /* M^-1 times the single row */
    saddle *system;            /* for several rows, unless its factors would be too large */
    bool *moves;               /* full: not held */
    bool is_chain, examined;
    int64_t measured_at;
};

curvature *curvature_create(local_search *s, arena *memory) {
    curvature *c = ARENA_NEW(memory, curvature, 1);
    if (!c)
        return NULL;
    *c = (curvature){
        .s = s, .measured_at = -1, .is_chain = s->has_terms && s->run->given.term_span == 2};
    double **const vectors[] = {&c->diagonal, &c->beside, &c->pivot, &c->row_image};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, s->set->n);
    c->moves = ARENA_NEW(memory, bool, s->set->full);
    return c;
}

/* Differences of the gradient: variables three apart share no term, so they move at once. */
static void measure(curvature *c) {
    local_search *s = c->s;
    const polytope *set = s->set;
    const size_t n = set->n, period = c->is_chain ? 3 : 1;
    const double relative_step = s->run->by_differences ? 0x1p-16 : 0x1p-24;
    if (c->is_chain)
        fill_numbers(n, 0, c->beside);
    for (size_t phase = 0; phase < period && phase < n; phase++) {
        copy_numbers(n, s->z, s->trial);
        for (size_t j = phase; j < n; j += period) {
            const double x = s->z[j], h = relative_step * greater(1, fabs(x));
            s->trial[j] = x + h <= set->upper[j] ? x + h : greater(x - h, set->lower[j]);
        }
        wb_run_gradient(s->run, s->trial, s->trial_g);
        for (size_t j = phase; j < n; j += period) {
            const double h = s->trial[j] - s->z[j], rate = h != 0 ? 1 / h : 0;
            c->diagonal[j] = (s->trial_g[j] - s->g[j]) * rate;
            if (c->is_chain && j > 0)
                c->beside[j - 1] += (s->trial_g[j - 1] - s->g[j - 1]) * rate / 2;
            if (c->is_chain && j + 1 < n)
                c->beside[j] += (s->trial_g[j + 1] - s->g[j + 1]) * rate / 2;
        }
    }
}

/* What eliminating variable j - 1 takes from the diagonal of j. */
static double taken_from(const curvature *c, size_t j) {
    return c->is_chain && j > 0 ? c->beside[j - 1] * c->beside[j - 1] / c->pivot[j - 1] : 0;
}

/* L D L', in which a pivot that is not positive is turned round. */
static void factorise_band(curvature *c) {
    const local_search *s = c->s;
    const size_t n = s->set->n;
    const double steepest = s->has_terms ? s->set->vector->largest(n, c->diagonal) : 1;
    const double flat = steepest > 0 ? 1e-8 * steepest : 1 / s->scale;
    for (size_t j = 0; j < n; j++) {
        double pivot = s->has_terms ? c->diagonal[j] - taken_from(c, j) : 1;
        if (!(pivot > 1e-10 * flat))
            pivot = greater(greater(-pivot, c->is_chain ? fabs(c->beside[j]) : 0), flat);
        c->pivot[j] = c->moves[j] ? pivot : INFINITY;
    }
}

static void solve_band(const curvature *c, double *v) {
    const size_t n = c->s->set->n;
    if (!c->is_chain) {
        for (size_t j = 0; j < n; j++)
            v[j] /= c->pivot[j];
        return;
    }
    for (size_t j = 1; j < n; j++)
        v[j] -= c->beside[j - 1] / c->pivot[j - 1] * v[j - 1];
    v[n - 1] /= c->pivot[n - 1];
    for (size_t j = n - 1; j-- > 0;)
        v[j] = v[j] / c->pivot[j] - c->beside[j] / c->pivot[j] * v[j + 1];
}

static void factorise_rows(curvature *c) {
    const polytope *set = c->s->set;
    if (set->m == 1) {
        copy_numbers(set->n, set->single_row, c->row_image);
        solve_band(c, c->row_image);
        return;
    }
    if (!c->examined)
        c->system = saddle_create(set, c->is_chain, &c->s->run->memory);
    c->examined = true;
    if (!c->system)
        return;
    double *definite = c->row_image;
    for (size_t j = 0; j < set->n; j++)
        definite[j] = c->pivot[j] + taken_from(c, j);
    saddle_factorise(c->system, definite, c->beside, c->moves);
}

static bool is_identity(const curvature *c) {
    return !c->s->has_terms && c->s->set->m == 0;
}

void curvature_update(curvature *c, bool face_changed) {
    const local_search *s = c->s;
    const bool stale = s->has_terms && c->measured_at != s->steps;
    if (is_identity(c) || !(stale || face_changed))
        return;
    if (stale)
        measure(c);
    c->measured_at = s->steps;
    for (size_t j = 0; j < s->set->full; j++)
        c->moves[j] = s->is_free[j] || s->split->is_basic[j];
    factorise_band(c);
    if (s->set->m > 0)
        factorise_rows(c);
}

/* A free slack stands for its row: its part of v is spread over the row's variables. */
static void spread_slacks(const polytope *set, double *v) {
    const wb_problem *p = set->problem;
    for (size_t i = 0; i < set->m; i++)
        for (size_t k = p->row_start[i]; v[set->n + i] != 0 && k < p->row_start[i + 1]; k++)
            v[p->column[k]] += v[set->n + i] * set->row_scale[i] * p->value[k];
}

void curvature_solve(curvature *c, double *v) {
    const local_search *s = c->s;
    const polytope *set = s->set;
    if (is_identity(c))
        return;
    if (set->m > 1 && !c->system) {
        for (size_t j = 0; j < set->n; j++)
            v[j] /= c->pivot[j];
        return;
    }
    spread_slacks(set, v);
    if (set->m > 1)
        saddle_solve(c->system, v);
    else
        solve_band(c, v);
    if (set->m == 1 && !c->moves[set->n]) {
        const double multiplier = set->vector->dot(set->n, set->single_row, v) /
                                  set->vector->dot(set->n, set->single_row, c->row_image);
        set->vector->add_scaled(set->n, v, -multiplier, c->row_image, v);
    }
    for (size_t j = set->n; j < set->full; j++)
        v[j] = s->is_free[j] ? polytope_row_times(set, j - set->n, v) : 0;
    for (size_t p = 0; p < set->m; p++)
        v[s->split->head[p]] = 0;
}
