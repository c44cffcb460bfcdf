#include "solvers/local/saddle.h"

#include <suitesparse/amd.h>
#include <suitesparse/ldl.h>

/* A small negative diagonal under the rows lets the system be factorised in any order. */
static const double REGULARISATION = 1e-8;
enum { REFINEMENTS = 2, FILL_ALLOWANCE = 100000, FILL_RATIO = 10 };

struct saddle {
    const polytope *set;
    bool is_chain, is_factorised;
    const bool *moves;
    int size;
    int *start, *index; /* both triangles; each column begins with its diagonal */
    double *value;
    int *order, *inverse, *parent, *counts, *flags, *pattern, *factor_start, *factor_index;
    double *factor_value, *pivots, *work, *right, *solution, *residual;
};

static void put(saddle *k, int *place, size_t row, double value) {
    k->index[*place] = (int)row;
    k->value[(*place)++] = value;
}

/* Without `diagonal` this lays out the pattern alone. */
static void assemble(saddle *k, const double *diagonal, const double *beside, double softness) {
    const polytope *set = k->set;
    const wb_problem *p = set->problem;
    const bool *moves = k->moves;
    int place = 0;
    for (size_t j = 0; j < set->n; j++) {
        const bool live = diagonal && moves[j];
        k->start[j] = place;
        put(k, &place, j, live ? diagonal[j] : 1);
        if (k->is_chain && j > 0)
            put(k, &place, j - 1, live && moves[j - 1] ? beside[j - 1] : 0);
        if (k->is_chain && j + 1 < set->n)
            put(k, &place, j + 1, live && moves[j + 1] ? beside[j] : 0);
        const sparse_column column = polytope_column(set, j);
        for (size_t e = 0; e < column.count; e++) {
            const size_t row = set->n + (size_t)column.row[e];
            put(k, &place, row, live && !moves[row] ? column.value[e] : 0);
        }
    }
    for (size_t i = 0; i < set->m; i++) {
        const bool live = diagonal && !moves[set->n + i];
        k->start[set->n + i] = place;
        put(k, &place, set->n + i, live ? -softness : -1);
        for (size_t e = p->row_start[i]; e < p->row_start[i + 1]; e++)
            if (p->value[e] != 0)
                put(k, &place, p->column[e],
                    live && moves[p->column[e]] ? p->value[e] * set->row_scale[i] : 0);
    }
    k->start[set->full] = place;
}

saddle *saddle_create(const polytope *set, bool is_chain, arena *memory) {
    const size_t entries = 3 * set->full + 2 * set->problem->row_start[set->m];
    saddle *k = ARENA_NEW(memory, saddle, 1);
    if (!k)
        return NULL;
    *k = (saddle){.set = set, .is_chain = is_chain, .size = (int)set->full};
    int **const lists[] = {&k->start,  &k->order, &k->inverse, &k->parent,
                           &k->counts, &k->flags, &k->pattern, &k->factor_start};
    for (size_t v = 0; v < COUNT_OF(lists); v++)
        *lists[v] = ARENA_NEW(memory, int, set->full + 1);
    double **const vectors[] = {&k->pivots, &k->work, &k->right, &k->solution, &k->residual};
    for (size_t v = 0; v < COUNT_OF(vectors); v++)
        *vectors[v] = ARENA_NEW(memory, double, set->full);
    k->index = ARENA_NEW(memory, int, entries);
    k->value = ARENA_NEW(memory, double, entries);
    if (memory->failed)
        return NULL;
    assemble(k, NULL, NULL, 0);
    double report[AMD_INFO];
    if (amd_order(k->size, k->start, k->index, k->order, NULL, report) < AMD_OK ||
        report[AMD_LNZ] > lesser(1e9, FILL_ALLOWANCE + FILL_RATIO * (double)entries))
        return NULL;
    ldl_symbolic(k->size, k->start, k->index, k->factor_start, k->parent, k->counts, k->flags,
                 k->order, k->inverse);
    k->factor_index = ARENA_NEW(memory, int, (size_t)k->factor_start[k->size]);
    k->factor_value = ARENA_NEW(memory, double, (size_t)k->factor_start[k->size]);
    return memory->failed ? NULL : k;
}

void saddle_factorise(saddle *k, const double *diagonal, const double *beside, const bool *moves) {
    double steepest = 1e-300;
    for (size_t j = 0; j < k->set->n; j++)
        steepest = greater(steepest, moves[j] ? diagonal[j] : 0);
    k->moves = moves;
    assemble(k, diagonal, beside, REGULARISATION / steepest);
    k->is_factorised =
        k->size == ldl_numeric(k->size, k->start, k->index, k->value, k->factor_start, k->parent,
                               k->counts, k->factor_index, k->factor_value, k->pivots, k->work,
                               k->pattern, k->flags, k->order, k->inverse);
}

/* The residual of the system without its regularisation. */
static void find_residual(saddle *k) {
    for (int j = 0; j < k->size; j++) {
        double total = k->right[j];
        for (int e = k->start[j] + ((size_t)j >= k->set->n); e < k->start[j + 1]; e++)
            total -= k->value[e] * k->solution[k->index[e]];
        k->residual[j] = total;
    }
}

void saddle_solve(saddle *k, double *v) {
    const polytope *set = k->set;
    if (!k->is_factorised)
        return;
    for (size_t j = 0; j < set->full; j++) {
        k->residual[j] = k->right[j] = j < set->n && k->moves[j] ? v[j] : 0;
        k->solution[j] = 0;
    }
    for (int pass = 0; pass <= REFINEMENTS; pass++) {
        if (pass > 0)
            find_residual(k);
        ldl_perm(k->size, k->work, k->residual, k->order);
        ldl_lsolve(k->size, k->work, k->factor_start, k->factor_index, k->factor_value);
        ldl_dsolve(k->size, k->work, k->pivots);
        ldl_ltsolve(k->size, k->work, k->factor_start, k->factor_index, k->factor_value);
        ldl_permt(k->size, k->residual, k->work, k->order);
        set->vector->add_scaled(set->full, k->solution, 1, k->residual, k->solution);
    }
    copy_numbers(set->n, k->solution, v);
}
