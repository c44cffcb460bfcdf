#include "solvers/fusion/edges/couplings.h"

#include "solvers/ground/numbers.h"

/* A table is kept if it has at most this many cells for each pair, or for lookups, 32 MB. */
enum { MOST_CELLS_PER_PAIR = 16, LARGEST_LOOKED_UP = 2048 };

/* A counting sort, in which start[i] moves from the end of row i to its beginning. */
static void deal_into_rows(couplings *c, const symmetric *a) {
    for (size_t e = 0; e < a->pairs; e++) {
        c->start[a->row[e]]++;
        c->start[a->column[e]]++;
    }
    for (size_t i = 0; i < c->size; i++)
        c->start[i + 1] += c->start[i];
    for (size_t e = a->pairs; e-- > 0;) {
        const int32_t ends[] = {a->row[e], a->column[e]};
        for (size_t end = 0; end < 2; end++) {
            const size_t place = --c->start[ends[end]];
            c->column[place] = ends[1 - end];
            c->value[place] = a->value[e];
        }
    }
}

/* Transposing a symmetric matrix sorts its rows. */
static void sort_rows(couplings *c, arena *memory) {
    arena scratch = {0};
    const size_t count = c->start[c->size];
    size_t *next = ARENA_NEW(&scratch, size_t, c->size);
    int32_t *column = ARENA_NEW(&scratch, int32_t, count);
    double *value = ARENA_NEW(&scratch, double, count);
    memory->failed |= scratch.failed;
    if (next && column && value) {
        memcpy(next, c->start, c->size * sizeof *next);
        memcpy(column, c->column, count * sizeof *column);
        copy_numbers(count, c->value, value);
        for (size_t i = 0; i < c->size; i++)
            for (size_t k = c->start[i]; k < c->start[i + 1]; k++) {
                c->column[next[column[k]]] = (int32_t)i;
                c->value[next[column[k]]++] = value[k];
            }
    }
    arena_free(&scratch);
}

/* Adds up the entries that share a place, and drops zeros. The rows are sorted. */
static void merge_repeats(couplings *c) {
    size_t kept = 0;
    for (size_t i = 0, k = 0; i < c->size; i++) {
        for (c->start[i] = kept; k < c->start[i + 1];) {
            const int32_t j = c->column[k];
            double total = 0;
            while (k < c->start[i + 1] && c->column[k] == j)
                total += c->value[k++];
            c->column[kept] = j;
            c->value[kept] = total;
            kept += total != 0;
            c->least = lesser(c->least, total);
            c->most = greater(c->most, total);
        }
    }
    c->start[c->size] = kept;
}

static bool has_sorted_rows(const couplings *c) {
    for (size_t i = 0; i < c->size; i++)
        for (size_t k = c->start[i] + 1; k < c->start[i + 1]; k++)
            if (c->column[k] < c->column[k - 1])
                return false;
    return true;
}

bool couplings_init(couplings *c, const symmetric *matrix, size_t size, bool is_looked_up,
                    const kernels *vector, arena *memory) {
    const bool has_table = size * size <= MOST_CELLS_PER_PAIR * matrix->pairs ||
                           (is_looked_up && matrix->pairs > 0 && size <= LARGEST_LOOKED_UP);
    *c = (couplings){.vector = vector,
                     .size = size,
                     .diagonal = ARENA_NEW(memory, double, size),
                     .start = ARENA_NEW(memory, size_t, size + 1),
                     .column = ARENA_NEW(memory, int32_t, 2 * matrix->pairs),
                     .value = ARENA_NEW(memory, double, 2 * matrix->pairs),
                     .table = has_table ? ARENA_NEW(memory, double, size *size) : NULL};
    if (memory->failed)
        return false;
    copy_numbers(matrix->size, matrix->diagonal, c->diagonal);
    deal_into_rows(c, matrix);
    if (!has_sorted_rows(c))
        sort_rows(c, memory);
    merge_repeats(c);
    for (size_t i = 0; c->table && i < size; i++)
        for (size_t k = c->start[i]; k < c->start[i + 1]; k++)
            c->table[i * size + (size_t)c->column[k]] = c->value[k];
    return !memory->failed;
}

double couplings_search(const couplings *c, size_t i, size_t j) {
    size_t first = c->start[i], count = couplings_in_row(c, i);
    if (count == 0)
        return 0;
    for (; count > 1; count -= count / 2)
        first += (size_t)c->column[first + count / 2] <= j ? count / 2 : 0;
    return (size_t)c->column[first] == j ? c->value[first] : 0;
}
