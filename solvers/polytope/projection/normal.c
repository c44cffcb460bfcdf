#include "solvers/polytope/projection/normal.h"

#include "solvers/sparse/conjugate.h"
#include "solvers/sparse/ldl.h"

/* A factorisation may cost as much as conjugate gradients would: this many products with A on a
 * hard system, and a few for each variable when those are few. */
static const double PRODUCTS_PER_SOLVE = 1e4, PRODUCTS_PER_VARIABLE = 20;
static const double MOST_ENTRIES = 3e7; /* of the matrix and of its factor, to bound the memory */
/* Newton's method corrects an inexact step, so this much of the residual may remain. */
static const double RESIDUAL_LEFT = 1e-4;
enum { MOST_GRADIENT_STEPS = 2000 };

struct normal_equations {
    const polytope *set;
    workspace *space;
    symmetric matrix; /* its pairs are listed row by row, left of the diagonal */
    ldl *factors;     /* NULL for conjugate gradients */
    conjugate_system iteration;
    const bool *is_free; /* these three are those of the solve under way */
    const double *squares, *added;
};

/* Counts the pairs of rows that share a variable, and lists them too once there is room. */
static size_t lay_out(normal_equations *s, size_t *seen_in) {
    const polytope *set = s->set;
    const wb_problem *p = set->problem;
    size_t count = 0;
    memset(seen_in, 0, set->m * sizeof *seen_in);
    for (size_t i = 1; i < set->m && (double)count <= MOST_ENTRIES; i++)
        for (size_t e = p->row_start[i]; e < p->row_start[i + 1]; e++) {
            const sparse_column column = polytope_column(set, p->column[e]);
            for (size_t k = 0; k < column.count && (size_t)column.row[k] < i; k++) {
                if (seen_in[column.row[k]] == i)
                    continue;
                seen_in[column.row[k]] = i;
                if (s->matrix.row) {
                    s->matrix.row[count] = (int32_t)i;
                    s->matrix.column[count] = column.row[k];
                }
                count++;
            }
        }
    return count;
}

static ldl *plan_factors(normal_equations *s) {
    const polytope *set = s->set;
    const double most_work = lesser(PRODUCTS_PER_SOLVE, PRODUCTS_PER_VARIABLE * (double)set->n) *
                             (double)set->column_start[set->full];
    double work = 0;
    for (size_t j = 0; j < set->n; j++) {
        const double count = (double)polytope_column(set, j).count;
        work += count * count;
    }
    size_t *seen_in = ARENA_NEW(s->space->memory, size_t, set->m);
    if (!seen_in || work > most_work)
        return NULL;
    const size_t pairs = lay_out(s, seen_in);
    if ((double)pairs > MOST_ENTRIES ||
        !symmetric_init(&s->matrix, set->m, pairs, s->space->memory))
        return NULL;
    lay_out(s, seen_in);
    ldl *factors = ldl_create(s->space, &s->matrix, pairs, MOST_ENTRIES);
    return factors && work + ldl_work(factors) <= most_work ? factors : NULL;
}

static void add_column(const polytope *set, size_t j, double times, double *sum) {
    for (int32_t k = set->column_start[j]; k < set->column_start[j + 1]; k++)
        sum[set->column_row[k]] += times * set->column_value[k];
}

static void multiply(void *data, const double *d, double *image) {
    const normal_equations *s = data;
    const polytope *set = s->set;
    s->space->work += 2.0 * set->column_start[set->full];
    set->vector->multiply(set->m, s->added, d, image);
    for (size_t j = 0; j < set->n; j++)
        if (s->is_free[j])
            add_column(set, j, column_times(set, j, d), image);
}

static void divide_by_diagonal(void *data, const double *residual, double *solved) {
    const normal_equations *s = data;
    for (size_t i = 0; i < s->set->m; i++)
        solved[i] = residual[i] / (s->squares[i] + s->added[i]);
}

normal_equations *normal_create(const polytope *set, workspace *space) {
    normal_equations *s = ARENA_NEW(space->memory, normal_equations, 1);
    double *vectors = ARENA_NEW(space->memory, double, 4 * set->m);
    if (!s || !vectors)
        return NULL;
    *s = (normal_equations){.set = set,
                            .space = space,
                            .iteration = {.size = set->m,
                                          .variables = set->m,
                                          .multiply = multiply,
                                          .precondition = divide_by_diagonal,
                                          .data = s,
                                          .tolerance = RESIDUAL_LEFT,
                                          .most_steps = MOST_GRADIENT_STEPS,
                                          .residual = vectors,
                                          .solved = vectors + set->m,
                                          .direction = vectors + 2 * set->m,
                                          .image = vectors + 3 * set->m}};
    s->factors = plan_factors(s);
    return space->memory->failed ? NULL : s;
}

static void assemble(normal_equations *s) {
    const polytope *set = s->set;
    const wb_problem *p = set->problem;
    symmetric *a = &s->matrix;
    double *sum = s->iteration.image; /* zero left of the diagonal, between rows */
    copy_numbers(set->m, s->squares, a->diagonal);
    for (size_t i = 0, pair = 0; i < set->m; i++) {
        for (size_t e = p->row_start[i]; e < p->row_start[i + 1]; e++)
            if (s->is_free[p->column[e]])
                add_column(set, p->column[e], p->value[e] * set->row_scale[i], sum);
        sum[i] = 0;
        for (; pair < a->pairs && (size_t)a->row[pair] == i; pair++) {
            a->value[pair] = sum[a->column[pair]];
            sum[a->column[pair]] = 0;
        }
    }
}

bool normal_solve(normal_equations *s, const bool *is_free, const double *squares,
                  const double *added, const double *r, double *d) {
    s->is_free = is_free;
    s->squares = squares;
    s->added = added;
    if (!s->factors) {
        copy_numbers(s->set->m, r, s->iteration.residual);
        fill_numbers(s->set->m, 0, d);
        conjugate_gradients(&s->iteration, s->space, d);
        return workspace_is_open(s->space);
    }
    assemble(s);
    if (!ldl_factorise(s->factors, added, squares))
        return false;
    ldl_solve(s->factors, r, d);
    return true;
}
