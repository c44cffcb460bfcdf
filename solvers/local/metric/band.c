/* Solves T d + a y = v with a . d = 0, for a tridiagonal T and at most one row a, by T = L D L'. */
#include "solvers/local/metric/band.h"

#include "solvers/local/hessian.h"

/* A pivot that is not positive becomes at least this share of the largest diagonal entry. */
static const double FLAT = 1e-8;

struct band {
    local_search *s;
    double *diagonal, *beside; /* as measured; beside[j] joins j and j + 1 */
    double *pivot;             /* of the definite matrix; infinite for a held variable */
    double *row_image;         /* M^-1 times the single row */
    bool is_chain;
    int64_t measured_at;
};

band *band_create(local_search *s, arena *memory) {
    band *c = ARENA_NEW(memory, band, 1);
    if (!c)
        return NULL;
    *c = (band){.s = s, .measured_at = -1, .is_chain = s->has_band && s->run->given.term_span == 2};
    double **const vectors[] = {&c->diagonal, &c->beside, &c->pivot, &c->row_image};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(memory, double, s->set->n);
    return c;
}

/* Differences of the gradient: variables three apart share no term, so they move at once. */
static void measure(band *c) {
    local_search *s = c->s;
    const polytope *set = s->set;
    const size_t n = set->n, period = c->is_chain ? 3 : 1;
    if (c->is_chain)
        fill_numbers(n, 0, c->beside);
    for (size_t phase = 0; phase < period && phase < n; phase++) {
        copy_numbers(n, s->z, s->trial);
        for (size_t j = phase; j < n; j += period)
            s->trial[j] = nudged(s, j);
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
static double taken_from(const band *c, size_t j) {
    return c->is_chain && j > 0 ? c->beside[j - 1] * c->beside[j - 1] / c->pivot[j - 1] : 0;
}

/* L D L', in which a pivot that is not positive is turned round. */
static void factorise(band *c) {
    const local_search *s = c->s;
    const size_t n = s->set->n;
    const double steepest = s->has_band ? s->set->vector->largest(n, c->diagonal) : 1;
    const double flat = steepest > 0 ? FLAT * steepest : 1 / s->scale;
    for (size_t j = 0; j < n; j++) {
        double pivot = s->has_band ? c->diagonal[j] - taken_from(c, j) : 1;
        if (!(pivot > 1e-10 * flat))
            pivot = greater(greater(-pivot, c->is_chain ? fabs(c->beside[j]) : 0), flat);
        c->pivot[j] = can_move(s, j) ? pivot : INFINITY;
    }
}

static void substitute(const band *c, double *v) {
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

static bool is_identity(const band *c) {
    return !c->s->has_band && c->s->set->m == 0;
}

void band_update(band *c, bool face_changed) {
    const local_search *s = c->s;
    const bool stale = s->has_band && c->measured_at != s->steps;
    if (is_identity(c) || !(stale || face_changed))
        return;
    if (stale)
        measure(c);
    c->measured_at = s->steps;
    factorise(c);
    if (s->set->m == 1) {
        copy_numbers(s->set->n, s->set->single_row, c->row_image);
        substitute(c, c->row_image);
    }
}

void band_solve(const band *c, double *v) {
    const polytope *set = c->s->set;
    if (is_identity(c))
        return;
    substitute(c, v);
    if (set->m == 1 && !can_move(c->s, set->n)) {
        const double multiplier = set->vector->dot(set->n, set->single_row, v) /
                                  set->vector->dot(set->n, set->single_row, c->row_image);
        set->vector->add_scaled(set->n, v, -multiplier, c->row_image, v);
    }
}
