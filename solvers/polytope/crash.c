/* A first basis: repeatedly takes a column that meets just one of the equality rows left. */
#include "solvers/polytope/basis.h"

enum { CLOCK_PERIOD = 4096 };

typedef struct crash {
    const polytope *set;
    const double *z;
    int32_t *open_rows; /* how many equality rows without a pivot each column meets */
    int32_t *heap;
    size_t waiting, rows_left;
} crash;

static double clearance(const crash *c, int32_t j) {
    return lesser(c->z[j] - c->set->lower[j], c->set->upper[j] - c->z[j]);
}

static bool goes_first(const crash *c, int32_t a, int32_t b) {
    const double slack_a = clearance(c, a), slack_b = clearance(c, b);
    return slack_a > slack_b || (slack_a == slack_b && a < b);
}

static void push(crash *c, size_t j) {
    if (!polytope_is_inside(c->set, j, c->z[j]))
        return;
    size_t place = c->waiting++;
    for (; place > 0 && goes_first(c, (int32_t)j, c->heap[(place - 1) / 2]);
         place = (place - 1) / 2)
        c->heap[place] = c->heap[(place - 1) / 2];
    c->heap[place] = (int32_t)j;
}

static size_t pop(crash *c) {
    const int32_t top = c->heap[0], last = c->heap[--c->waiting];
    size_t place = 0;
    for (size_t child = 1; child < c->waiting; child = 2 * place + 1) {
        child += child + 1 < c->waiting && goes_first(c, c->heap[child + 1], c->heap[child]);
        if (!goes_first(c, c->heap[child], last))
            break;
        c->heap[place] = c->heap[child];
        place = child;
    }
    c->heap[place] = last;
    return (size_t)top;
}

static bool is_open(const polytope *set, const int32_t *head, size_t i) {
    return (size_t)head[i] == set->n + i && set->lower[set->n + i] == set->upper[set->n + i];
}

static void try_column(crash *c, size_t j, int32_t *head) {
    const wb_problem *p = c->set->problem;
    const sparse_column column = polytope_column(c->set, j);
    for (size_t k = 0; k < column.count; k++) {
        const size_t i = (size_t)column.row[k];
        /* Scaled rows have a largest entry from 1 to 2; small pivots would compound. */
        if (!is_open(c->set, head, i) || fabs(column.value[k]) < 0.25)
            continue;
        head[i] = (int32_t)j;
        c->rows_left--;
        for (size_t e = p->row_start[i]; e < p->row_start[i + 1]; e++)
            if (p->value[e] != 0 && --c->open_rows[p->column[e]] == 1)
                push(c, p->column[e]);
    }
}

bool crash_basis(const polytope *set, const double *z, int32_t *head) {
    arena scratch = {0};
    crash c = {set,
               z,
               ARENA_NEW(&scratch, int32_t, set->n),
               ARENA_NEW(&scratch, int32_t, set->n),
               0,
               set->equalities};
    const bool allocated = !scratch.failed;
    for (size_t i = 0; i < set->m; i++)
        head[i] = (int32_t)(set->n + i);
    for (size_t j = 0; allocated && j < set->n; j++) {
        const sparse_column column = polytope_column(set, j);
        for (size_t k = 0; k < column.count; k++)
            c.open_rows[j] += is_open(set, head, (size_t)column.row[k]);
        if (c.open_rows[j] == 1)
            push(&c, j);
    }
    while (c.waiting > 0 && c.rows_left > 0 &&
           (c.waiting % CLOCK_PERIOD != 0 || !lp_family_is_late(&set->programs))) {
        const size_t j = pop(&c);
        if (c.open_rows[j] == 1)
            try_column(&c, j, head);
    }
    arena_free(&scratch);
    return allocated;
}
