/* With the basic columns B and the others N, B z_B = -N z_N. The multipliers solve B'y = g_B,
 * and the reduced gradient is g_N - N'y. */
#include "solvers/polytope/basis.h"

#include "solvers/random/random.h"

static const double NOISE = 1e-12;

static void mark_basic(basis *b) {
    memset(b->is_basic, 0, b->set->full * sizeof *b->is_basic);
    for (size_t p = 0; p < b->set->m; p++)
        b->is_basic[b->head[p]] = true;
}

/* If the basis has become singular, falls back on the slacks, which never are. */
static void factorise(basis *b) {
    if (factors_load(b->lu, b->head))
        return;
    for (size_t p = 0; p < b->set->m; p++)
        b->head[p] = (int32_t)(b->set->n + p);
    mark_basic(b);
    factors_load(b->lu, b->head);
    b->rebuilds++;
}

/* The factors need one entry before the first. */
static double *solve_vector(arena *memory, size_t m) {
    double *padded = ARENA_NEW(memory, double, m + 1);
    return padded ? padded + 1 : NULL;
}

basis *basis_create(polytope *set, const double *z, arena *memory) {
    basis *b = ARENA_NEW(memory, basis, 1);
    if (!b)
        return NULL;
    b->set = set;
    b->head = ARENA_NEW(memory, int32_t, set->m);
    b->is_basic = ARENA_NEW(memory, bool, set->full);
    b->dual = solve_vector(memory, set->m);
    b->work = solve_vector(memory, set->m);
    b->weights = ARENA_NEW(memory, double, set->full);
    if (set->m > 0)
        b->lu = factors_create(set, memory);
    if (!memory->failed && set->m > 0) {
        memory->failed = !crash_basis(set, z, b->head);
        mark_basic(b);
        factorise(b);
    }
    return memory->failed ? NULL : b;
}

/* out = g - (A, -I)' y, where g is 0 on the slacks and may be NULL. */
static void subtract_rows(const basis *b, const double *g, const double *y, double *out) {
    const polytope *set = b->set;
    const wb_problem *p = set->problem;
    if (g)
        copy_numbers(set->n, g, out);
    else
        memset(out, 0, set->n * sizeof *out);
    for (size_t i = 0; i < set->m; i++) {
        const size_t begin = p->row_start[i], end = p->row_start[i + 1];
        const double factor = -y[i] * set->row_scale[i];
        out[set->n + i] = y[i];
        if (factor == 0)
            continue;
        if (set->row_is_run[i])
            set->vector->add_scaled(end - begin, out + p->column[begin], factor, p->value + begin,
                                    out + p->column[begin]);
        else
            for (size_t k = begin; k < end; k++)
                out[p->column[k]] += factor * p->value[k];
    }
    for (size_t k = 0; k < set->m; k++)
        out[b->head[k]] = 0;
}

void basis_reduce(basis *b, const double *g, double *reduced) {
    for (size_t p = 0; p < b->set->m; p++)
        b->dual[p] = (size_t)b->head[p] < b->set->n ? g[b->head[p]] : 0;
    if (b->lu)
        factors_solve_transposed(b->lu, b->dual);
    subtract_rows(b, g, b->dual, reduced);
}

void basis_settle(basis *b, double *z) {
    const polytope *set = b->set;
    if (set->m == 0)
        return;
    for (size_t i = 0; i < set->m; i++)
        b->work[i] = z[set->n + i] - polytope_row_times(set, i, z);
    factors_solve(b->lu, b->work);
    for (size_t p = 0; p < set->m; p++)
        z[b->head[p]] += b->work[p];
}

static void zero_basic(const basis *b, double *d) {
    for (size_t p = 0; p < b->set->m; p++)
        d[b->head[p]] = 0;
}

void basis_complete(basis *b, double *d) {
    if (b->set->m == 0)
        return;
    zero_basic(b, d);
    basis_settle(b, d);
    const double noise = 0.01 * NOISE * b->set->vector->largest(b->set->full, d);
    for (size_t p = 0; p < b->set->m; p++)
        if (fabs(d[b->head[p]]) <= noise)
            d[b->head[p]] = 0;
}

void basis_row(basis *b, size_t position) {
    fill_numbers(b->set->m, 0, b->work);
    b->work[position] = 1;
    factors_solve_transposed(b->lu, b->work);
    subtract_rows(b, NULL, b->work, b->weights);
}

static bool competes(const basis *b, const double *z, const bool *allowed, size_t j) {
    return b->weights[j] != 0 && (allowed ? allowed[j] : polytope_is_inside(b->set, j, z[j]));
}

size_t basis_choose_entering(const basis *b, const double *z, const bool *allowed) {
    const polytope *set = b->set;
    double strongest = 0;
    for (size_t j = 0; j < set->full; j++)
        if (competes(b, z, allowed, j))
            strongest = greater(strongest, fabs(b->weights[j]));
    if (!(strongest > 1e-10 * greater(1e-2, set->vector->largest(set->full, b->weights))))
        return NO_INDEX;
    size_t best = NO_INDEX;
    double best_merit = -1;
    for (size_t j = 0; j < set->full; j++) {
        if (fabs(b->weights[j]) < 0.1 * strongest || !competes(b, z, allowed, j))
            continue;
        const double slack = lesser(z[j] - set->lower[j], set->upper[j] - z[j]);
        const double merit = fabs(b->weights[j]) * clip(slack, NOISE, 1e12);
        if (merit > best_merit) {
            best_merit = merit;
            best = j;
        }
    }
    return best;
}

void basis_pivot(basis *b, size_t position, size_t entering) {
    const sparse_column column = polytope_column(b->set, entering);
    fill_numbers(b->set->m, 0, b->work);
    for (size_t k = 0; k < column.count; k++)
        b->work[column.row[k]] = column.value[k];
    factors_solve(b->lu, b->work);
    b->is_basic[b->head[position]] = false;
    b->is_basic[entering] = true;
    b->head[position] = (int32_t)entering;
    if (!factors_update(b->lu, position, b->work))
        factorise(b);
}

void basis_refresh(basis *b, const double *z, double *scratch) {
    const polytope *set = b->set;
    size_t p = 0;
    while (p < set->m && polytope_is_inside(set, (size_t)b->head[p], z[b->head[p]]))
        p++;
    if (p == set->m)
        return;
    /* One generic move of the free variables shows which basic ones depend on any of them. */
    for (size_t j = 0; j < set->full; j++)
        scratch[j] =
            polytope_is_inside(set, j, z[j]) ? 1 + (double)(random_mix(j, 0) >> 44) * 0x1p-20 : 0;
    basis_complete(b, scratch);
    for (; p < set->m; p++) {
        const size_t leaving = (size_t)b->head[p];
        if (fabs(scratch[leaving]) < 1e-9 || polytope_is_inside(set, leaving, z[leaving]))
            continue;
        if (lp_family_is_late(&set->programs))
            return;
        basis_row(b, p);
        const size_t entering = basis_choose_entering(b, z, NULL);
        if (entering != NO_INDEX)
            basis_pivot(b, p, entering);
    }
}

static double distance_ahead(const polytope *set, size_t j, double x, double d) {
    return greater(0, d > 0 ? set->upper[j] - x : x - set->lower[j]);
}

double basis_max_step(const basis *b, const double *z, const double *d, size_t *blocking) {
    const polytope *set = b->set;
    /* Harris's two passes: the first allows each variable a tiny overshoot. */
    double relaxed = INFINITY, fastest = 0, longest = INFINITY;
    for (size_t p = 0; p < set->m; p++) {
        const size_t j = (size_t)b->head[p];
        if (d[j] != 0)
            relaxed = lesser(relaxed, (distance_ahead(set, j, z[j], d[j]) + NOISE) / fabs(d[j]));
    }
    *blocking = NO_INDEX;
    for (size_t p = 0; p < set->m && isfinite(relaxed); p++) {
        const size_t j = (size_t)b->head[p];
        const double distance = distance_ahead(set, j, z[j], d[j]);
        if (fabs(d[j]) > fastest && distance <= relaxed * fabs(d[j])) {
            fastest = fabs(d[j]);
            longest = distance / fastest;
            *blocking = p;
        }
    }
    return longest;
}

double basis_feasible_move(basis *b, const double *z, double t, double *move, double *trial) {
    const polytope *set = b->set;
    zero_basic(b, move);
    polytope_step(set, set->full, z, t, move, trial);
    basis_settle(b, trial);
    double share = 1;
    for (size_t p = 0; p < set->m; p++) {
        const size_t j = (size_t)b->head[p];
        const double change = trial[j] - z[j], distance = distance_ahead(set, j, z[j], change);
        if (fabs(change) > distance + bound_margin(z[j]))
            share = lesser(share, distance / fabs(change));
    }
    if (share < 1) {
        /* Staying a hair short keeps rounding from crossing a non-basic bound. */
        share = lesser(share, 1 - NOISE);
        set->vector->blend(set->full, z, share, trial, trial);
    }
    for (size_t p = 0; p < set->m; p++) {
        const size_t j = (size_t)b->head[p];
        trial[j] = clip(trial[j], set->lower[j], set->upper[j]);
    }
    return share;
}
