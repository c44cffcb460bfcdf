/* The ladders' terms over arrays, from which f, the gradient and the sweeps all derive. */
#ifndef WB_TERMS_H
#define WB_TERMS_H

#include <stddef.h>

typedef enum term_kind {
    NEUMAIER_TERM,
    COSINE_MIXTURE_TERM,
    COSINE_MIXTURE_NEG_TERM,
    COSINE_WAVE_TERM,
    MICHALEWICZ_TERM,
    MICHALEWICZ_ICEO_TERM,
    RASTRIGIN_TERM,
    COSINE_CHAIN_TERM,
    SERVOMOTOR_TERM,
    TERM_KINDS
} term_kind;

/* The arguments of wb_problem's `terms`. `shift` is NULL, or has n + 1 entries. */
typedef struct term_batch {
    size_t n, first, stride, count;
    const double *u, *v, *shift;
} term_batch;

typedef struct term_formula {
    size_t span;
    void (*values)(const term_batch *batch, double *out);
    void (*slopes)(const term_batch *batch, double *by_u, double *by_v);
} term_formula;

extern const term_formula term_formulas_scalar[TERM_KINDS], term_formulas_avx2[TERM_KINDS],
    term_formulas_avx512[TERM_KINDS];

/* sin(pi / 20) */
#define CHAIN_SINE 0.15643446504023087

#endif
