/* A constant Hessian by rows, for a search that reads single entries and adds whole rows. */
#ifndef WB_FUSION_COUPLINGS_H
#define WB_FUSION_COUPLINGS_H

#include "solvers/sparse/symmetric.h"

typedef struct couplings {
    const kernels *vector;
    size_t size;
    double *diagonal;
    /* The entries off the diagonal. Those of row i lie from start[i] to start[i + 1], by rising
     * column. */
    size_t *start;
    int32_t *column;
    double *value;
    double *table;      /* the same as a square, or NULL */
    double least, most; /* of the entries off the diagonal, and 0 */
} couplings;

/* `size` may pass that of the matrix, and the further rows are empty. With `is_looked_up`, more
 * memory is spent on a quick couplings_entry. Returns false if memory ran out. */
bool couplings_init(couplings *c, const symmetric *matrix, size_t size, bool is_looked_up,
                    const kernels *vector, arena *memory);

static inline size_t couplings_in_row(const couplings *c, size_t i) {
    return c->start[i + 1] - c->start[i];
}

double couplings_search(const couplings *c, size_t i, size_t j);

/* The entry in row i and column j, or 0 on the diagonal. */
static inline double couplings_entry(const couplings *c, size_t i, size_t j) {
    return c->table ? c->table[i * c->size + j] : couplings_search(c, i, j);
}

/* Whether the vector kernels are quicker on the row, zeros and all. */
static inline bool couplings_row_is_dense(const couplings *c, size_t i) {
    enum { DENSE_SPREAD = 8 };
    return c->table && DENSE_SPREAD * couplings_in_row(c, i) >= c->size;
}

/* Adds t times row i, with its diagonal entry, to `sum`. */
static inline void couplings_add_row(const couplings *c, size_t i, double t, double *sum) {
    sum[i] += t * c->diagonal[i];
    if (couplings_row_is_dense(c, i))
        c->vector->add_scaled(c->size, sum, t, c->table + i * c->size, sum);
    else
        for (size_t k = c->start[i], end = c->start[i + 1]; k < end; k++)
            sum[c->column[k]] += t * c->value[k];
}

#endif
