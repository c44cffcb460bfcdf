/* P K P' = L D L', with L unit lower triangular and P from the approximate minimum degree order. */
#include "solvers/sparse/ldl.h"

#include "solvers/ground/numbers.h"

#include <amd.h>

enum {
    NO_PARENT = -1,
    SHORTEST_RUN = 12,            /* a shorter one is not worth a call to the vector kernel */
    WORK_BETWEEN_CHECKS = 2000000 /* about two milliseconds */
};

/* Apart from `order`, all indices are positions in the elimination order. */
struct ldl {
    workspace *space;
    const symmetric *a;
    int size;
    int *order, *parent;
    int *pair_start, *pair_other, *pair_source; /* each pair, under the later of its two ends */
    int *start, *end, *index;                   /* L by columns; `end` grows row by row */
    int *run_start; /* from here to its end, a column has consecutive rows */
    int *seen_in, *stack;
    double *value, *pivot, *dense;
    double entries, work;
    bool was_mended;
};

/* Lists the pairs by their later end under `position`, or as they stand if that is NULL. */
static void gather_pairs(ldl *f, size_t pairs, const int *position) {
    int *start = f->pair_start;
    memset(start, 0, ((size_t)f->size + 2) * sizeof *start);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t e = 0; e < pairs; e++) {
            const int a = position ? position[f->a->row[e]] : f->a->row[e];
            const int b = position ? position[f->a->column[e]] : f->a->column[e];
            const int later = a > b ? a : b;
            if (pass == 0) {
                start[later + 2]++;
            } else {
                f->pair_other[start[later + 1]] = a > b ? b : a;
                f->pair_source[start[later + 1]++] = (int)e;
            }
        }
        for (int k = 0; pass == 0 && k < f->size; k++)
            start[k + 2] += start[k + 1];
    }
}

/* Finds the elimination tree and the length of each column. False if L is too large. */
static bool count_entries(ldl *f, double most_entries) {
    int *length = f->end;
    for (int k = 0; k < f->size && f->entries <= most_entries; k++) {
        f->parent[k] = NO_PARENT;
        f->seen_in[k] = k;
        for (int e = f->pair_start[k]; e < f->pair_start[k + 1]; e++)
            for (int j = f->pair_other[e]; f->seen_in[j] != k; j = f->parent[j]) {
                if (f->parent[j] == NO_PARENT)
                    f->parent[j] = k;
                f->seen_in[j] = k;
                f->work += ++length[j];
                f->entries++;
            }
    }
    for (int k = 0; k < f->size; k++)
        f->start[k + 1] = f->start[k] + length[k];
    return f->entries <= most_entries;
}

ldl *ldl_create(workspace *space, const symmetric *a, size_t pairs, double most_entries) {
    arena *memory = space->memory;
    ldl *f = ARENA_NEW(memory, ldl, 1);
    if (!f)
        return NULL;
    *f = (ldl){.space = space, .a = a, .size = (int)a->size};
    int **const lists[] = {&f->order, &f->parent,  &f->pair_start, &f->start,
                           &f->end,   &f->seen_in, &f->run_start,  &f->stack};
    for (size_t k = 0; k < COUNT_OF(lists); k++)
        *lists[k] = ARENA_NEW(memory, int, a->size + 2);
    f->pair_other = ARENA_NEW(memory, int, pairs);
    f->pair_source = ARENA_NEW(memory, int, pairs);
    f->pivot = ARENA_NEW(memory, double, a->size);
    f->dense = ARENA_NEW(memory, double, a->size);
    if (memory->failed)
        return NULL;
    gather_pairs(f, pairs, NULL);
    double report[AMD_INFO];
    /* AMD's count is an upper bound, and seldom far above. */
    if (amd_order(f->size, f->pair_start, f->pair_other, f->order, NULL, report) < AMD_OK ||
        report[AMD_LNZ] > 2 * most_entries)
        return NULL;
    int *position = f->stack;
    for (int k = 0; k < f->size; k++)
        position[f->order[k]] = k;
    gather_pairs(f, pairs, position);
    return count_entries(f, most_entries) ? f : NULL;
}

double ldl_entries(const ldl *f) {
    return f->entries;
}

double ldl_work(const ldl *f) {
    return f->work;
}

/* Spreads row k of the matrix into `dense`, and stacks the columns that row k of L meets, each
 * before its parent. Returns the top of the stack. Zeros are skipped, so a held variable is free
 * of cost. */
static int load_row(ldl *f, int k) {
    int top = f->size;
    f->seen_in[k] = k;
    for (int e = f->pair_start[k]; e < f->pair_start[k + 1]; e++) {
        const double entry = f->a->value[f->pair_source[e]];
        if (entry == 0)
            continue;
        int j = f->pair_other[e], path = 0;
        f->dense[j] += entry;
        for (; f->seen_in[j] != k; j = f->parent[j]) {
            f->stack[path++] = j;
            f->seen_in[j] = k;
        }
        while (path > 0)
            f->stack[--top] = f->stack[--path];
    }
    return top;
}

/* dense -= amount times column j of L. */
static inline void subtract_column(const ldl *f, int j, double amount) {
    const int end = f->end[j];
    const int scattered = end - f->run_start[j] < SHORTEST_RUN ? end : f->run_start[j];
    for (int e = f->start[j]; e < scattered; e++)
        f->dense[f->index[e]] -= amount * f->value[e];
    if (scattered < end) {
        double *run = f->dense + f->index[scattered];
        f->space->vector->add_scaled((size_t)(end - scattered), run, -amount, f->value + scattered,
                                     run);
    }
}

/* Computes row k of L, and returns what it takes from the diagonal. */
static double eliminate_row(ldl *f, int k, int64_t *work) {
    double taken = 0;
    for (int top = load_row(f, k); top < f->size; top++) {
        const int j = f->stack[top], place = f->end[j];
        const double amount = f->dense[j];
        if (amount == 0)
            continue;
        f->dense[j] = 0;
        subtract_column(f, j, amount);
        if (place == f->start[j] || f->index[place - 1] != k - 1)
            f->run_start[j] = place;
        f->index[place] = k;
        f->value[place] = amount / f->pivot[j];
        f->end[j]++;
        taken += f->value[place] * amount;
        *work += place - f->start[j] + 1;
    }
    return taken;
}

bool ldl_factorise(ldl *f, const double *extra, const double *spare) {
    if (!f->value) {
        f->index = ARENA_NEW(f->space->memory, int, (size_t)f->entries);
        f->value = ARENA_NEW(f->space->memory, double, (size_t)f->entries);
    }
    if (f->space->memory->failed)
        return false;
    f->was_mended = false;
    fill_numbers((size_t)f->size, 0, f->dense);
    int64_t work = 0;
    for (int k = 0; k < f->size; k++) {
        const int j = f->order[k];
        f->end[k] = f->run_start[k] = f->start[k];
        double pivot = f->a->diagonal[j] + extra[j] - eliminate_row(f, k, &work);
        if (!(pivot / extra[j] >= 0.1)) {
            f->was_mended = true;
            if (!spare)
                break;
            pivot = copysign(greater(fabs(pivot), greater(fabs(extra[j]), spare[j])), extra[j]);
        }
        f->pivot[k] = pivot;
        if (work > WORK_BETWEEN_CHECKS) {
            f->space->work += (double)work;
            if (!workspace_is_open(f->space))
                return false;
            work = 0;
        }
    }
    f->space->work += (double)work + 4 * (double)(f->size + f->pair_start[f->size]);
    return true;
}

bool ldl_was_mended(const ldl *f) {
    return f->was_mended;
}

/* Column j of L times `dense`. */
static inline double column_times(const ldl *f, int j) {
    const int end = f->end[j];
    const int scattered = end - f->run_start[j] < SHORTEST_RUN ? end : f->run_start[j];
    double total = 0;
    for (int e = f->start[j]; e < scattered; e++)
        total += f->value[e] * f->dense[f->index[e]];
    if (scattered < end)
        total += f->space->vector->dot((size_t)(end - scattered), f->value + scattered,
                                       f->dense + f->index[scattered]);
    return total;
}

void ldl_solve(ldl *f, const double *right, double *out) {
    f->space->work += 2 * f->entries + 4 * (double)f->size;
    for (int k = 0; k < f->size; k++)
        f->dense[k] = right[f->order[k]];
    for (int k = 0; k < f->size; k++)
        subtract_column(f, k, f->dense[k]);
    for (int k = f->size; k-- > 0;)
        out[f->order[k]] = f->dense[k] = f->dense[k] / f->pivot[k] - column_times(f, k);
}
