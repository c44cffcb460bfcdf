/* Without the problem's own Hessian, H p = (g(x + h p) - g(x)) / h, where p moves all variables
 * of one colour (Curtis, Powell and Reid, 1974). */
#include "solvers/local/hessian.h"

#include "solvers/local/colouring.h"

/* As shares of a variable's size. A gradient that is itself a difference needs the longer step. */
static const double NUDGE = 0x1p-24, NUDGE_OF_DIFFERENCES = 0x1p-16;

struct hessian {
    local_search *s;
    symmetric matrix;
    double *given;     /* the problem's entries; NULL where differences are taken */
    colouring pattern; /* otherwise */
    int64_t measured_at;
    kkt_system *system;
    bool is_planned;
};

static bool lay_out_given(hessian *h, const wb_problem *p, arena *memory) {
    size_t pairs = 0;
    for (size_t k = 0; k < p->hessian_count; k++)
        pairs += p->hessian_row[k] != p->hessian_column[k];
    h->given = ARENA_NEW(memory, double, p->hessian_count);
    if (!symmetric_init(&h->matrix, p->n, pairs, memory))
        return false;
    for (size_t k = 0, e = 0; k < p->hessian_count; k++)
        if (p->hessian_row[k] != p->hessian_column[k]) {
            h->matrix.row[e] = (int32_t)p->hessian_row[k];
            h->matrix.column[e++] = (int32_t)p->hessian_column[k];
        }
    return symmetric_find_stretches(&h->matrix, h->s->set->vector, memory);
}

static bool lay_out_pattern(hessian *h, const wb_problem *p, arena *memory) {
    const colouring *c = &h->pattern;
    if (!colouring_init(&h->pattern, p, memory) ||
        !symmetric_init(&h->matrix, p->n, c->start[p->n] / 2, memory))
        return false;
    for (size_t j = 0, e = 0; j < p->n; j++)
        for (size_t k = c->start[j]; k < c->start[j + 1]; k++)
            if ((size_t)c->neighbour[k] < j) {
                h->matrix.row[e] = (int32_t)j;
                h->matrix.column[e++] = c->neighbour[k];
            }
    return true;
}

hessian *hessian_create(local_search *s) {
    const wb_problem *p = &s->run->given;
    arena *memory = &s->run->memory;
    hessian *h = ARENA_NEW(memory, hessian, 1);
    if (!h)
        return NULL;
    *h = (hessian){.s = s, .measured_at = -1};
    /* Whoever sets the gradient aside wants no second derivatives either. */
    if (p->hessian && !(p->gradient && s->run->by_differences))
        return lay_out_given(h, p, memory) ? h : NULL;
    return p->group_count > 0 && !p->outer && lay_out_pattern(h, p, memory) ? h : NULL;
}

static void add_if_finite(double *total, double value) {
    *total += isfinite(value) ? value : 0;
}

static void evaluate(hessian *h) {
    const wb_problem *p = wb_run_problem(h->s->run);
    p->hessian(p->data, h->s->z, h->given);
    for (size_t k = 0, e = 0; k < p->hessian_count; k++)
        add_if_finite(p->hessian_row[k] == p->hessian_column[k]
                          ? &h->matrix.diagonal[p->hessian_row[k]]
                          : &h->matrix.value[e++],
                      h->given[k]);
}

double nudged(const local_search *s, size_t j) {
    const double x = s->z[j];
    const double step = (s->run->by_differences ? NUDGE_OF_DIFFERENCES : NUDGE) * size_of(s, j);
    return x + step <= s->set->upper[j] ? x + step : greater(x - step, s->set->lower[j]);
}

/* What the move of j, if it moved, says of entry (i, j). Two rows that both show it share it. */
static double reading(const hessian *h, int32_t i, int32_t j) {
    const local_search *s = h->s;
    const bool *is_hub = h->pattern.is_hub;
    if (s->trial[j] == s->z[j] || (is_hub[i] && !is_hub[j]))
        return 0;
    const double share = i != j && is_hub[i] == is_hub[j] ? 0.5 : 1;
    return share * (s->trial_g[i] - s->g[i]) / (s->trial[j] - s->z[j]);
}

static void take_differences(hessian *h) {
    local_search *s = h->s;
    symmetric *a = &h->matrix;
    for (int colour = 0; colour < h->pattern.colours; colour++) {
        for (size_t j = 0; j < a->size; j++)
            s->trial[j] = h->pattern.colour[j] == colour ? nudged(s, j) : s->z[j];
        wb_run_gradient(s->run, s->trial, s->trial_g);
        for (int32_t j = 0; j < (int32_t)a->size; j++)
            add_if_finite(&a->diagonal[j], reading(h, j, j));
        for (size_t e = 0; e < a->pairs; e++)
            add_if_finite(&a->value[e], reading(h, a->row[e], a->column[e]) +
                                            reading(h, a->column[e], a->row[e]));
    }
}

bool hessian_is_constant(const hessian *h) {
    return h->given && h->s->run->given.is_quadratic;
}

bool hessian_update(hessian *h) {
    const local_search *s = h->s;
    if (h->measured_at == s->steps || (h->measured_at >= 0 && hessian_is_constant(h)))
        return false;
    h->measured_at = s->steps;
    fill_numbers(h->matrix.size, 0, h->matrix.diagonal);
    fill_numbers(h->matrix.pairs, 0, h->matrix.value);
    if (h->given)
        evaluate(h);
    else
        take_differences(h);
    return true;
}

const symmetric *hessian_matrix(const hessian *h) {
    return &h->matrix;
}

kkt_system *hessian_system(hessian *h) {
    if (!h->is_planned)
        h->system = kkt_create(h->s->set, &h->matrix, false, &h->s->space);
    h->is_planned = true;
    return h->system;
}
