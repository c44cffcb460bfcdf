/* The product form of the inverse: after k replacements B = L U E_1 ... E_k, where each E
 * differs from the identity in one column. */
#include "solvers/polytope/factors.h"

enum { MAX_UPDATES = 40, ENTRIES_PER_ROW = 12 };

struct factors {
    const polytope *set;
    lp *matrix;
    int32_t *loaded; /* the column that GLPK holds at each position */
    size_t updates, capacity;
    size_t position[MAX_UPDATES], start[MAX_UPDATES + 1];
    double pivot[MAX_UPDATES];
    int32_t *row;
    double *value;
};

factors *factors_create(polytope *set, arena *memory) {
    factors *lu = ARENA_NEW(memory, factors, 1);
    if (!lu)
        return NULL;
    lu->set = set;
    lu->capacity = ENTRIES_PER_ROW * set->m;
    lu->matrix = lp_create(&set->programs, set->m, set->m);
    lu->loaded = ARENA_NEW(memory, int32_t, set->m);
    lu->row = ARENA_NEW(memory, int32_t, lu->capacity);
    lu->value = ARENA_NEW(memory, double, lu->capacity);
    if (memory->failed)
        return NULL;
    memset(lu->loaded, -1, set->m * sizeof *lu->loaded);
    return lu;
}

bool factors_load(factors *lu, const int32_t *head) {
    for (size_t p = 0; p < lu->set->m; p++)
        if (lu->loaded[p] != head[p]) {
            lp_set_column(lu->matrix, p, polytope_column(lu->set, (size_t)head[p]), 1);
            lu->loaded[p] = head[p];
        }
    lu->updates = 0;
    return lp_factorise(lu->matrix);
}

bool factors_update(factors *lu, size_t position, const double *solved) {
    const size_t m = lu->set->m;
    size_t end = lu->start[lu->updates];
    if (lu->updates == MAX_UPDATES || end + m > lu->capacity ||
        !(fabs(solved[position]) > 1e-5 * lu->set->vector->largest(m, solved)))
        return false;
    for (size_t i = 0; i < m; i++)
        if (solved[i] != 0 && i != position) {
            lu->row[end] = (int32_t)i;
            lu->value[end++] = solved[i];
        }
    lu->position[lu->updates] = position;
    lu->pivot[lu->updates] = solved[position];
    lu->start[++lu->updates] = end;
    return true;
}

void factors_solve(const factors *lu, double *x) {
    lp_solve_with(lu->matrix, x);
    for (size_t u = 0; u < lu->updates; u++) {
        const double amount = x[lu->position[u]] /= lu->pivot[u];
        if (amount != 0)
            for (size_t k = lu->start[u]; k < lu->start[u + 1]; k++)
                x[lu->row[k]] -= amount * lu->value[k];
    }
}

void factors_solve_transposed(const factors *lu, double *x) {
    for (size_t u = lu->updates; u-- > 0;) {
        double total = x[lu->position[u]];
        for (size_t k = lu->start[u]; k < lu->start[u + 1]; k++)
            total -= lu->value[k] * x[lu->row[k]];
        x[lu->position[u]] = total / lu->pivot[u];
    }
    lp_solve_transposed(lu->matrix, x);
}
