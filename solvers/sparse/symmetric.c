#include "solvers/sparse/symmetric.h"

#include "solvers/ground/numbers.h"

/* A shorter one gains less than the calls of the kernels cost. */
enum { SHORTEST_STRETCH = 17 };

/* From pair `pair` on, the pairs join `fixed` with `first`, `first` + 1 and so on. */
typedef struct stretch {
    size_t pair, length;
    int32_t fixed, first;
} stretch;

bool symmetric_init(symmetric *a, size_t size, size_t pairs, arena *memory) {
    *a = (symmetric){.size = size, .pairs = pairs};
    a->diagonal = ARENA_NEW(memory, double, size);
    a->row = ARENA_NEW(memory, int32_t, pairs);
    a->column = ARENA_NEW(memory, int32_t, pairs);
    a->value = ARENA_NEW(memory, double, pairs);
    return !memory->failed;
}

/* How many pairs from e on have the same `fixed` index, while the other rises by one each time. */
static size_t length_from(size_t pairs, const int32_t *fixed, const int32_t *rising, size_t e) {
    size_t end = e + 1;
    while (end < pairs && fixed[end] == fixed[e] && rising[end] == rising[end - 1] + 1)
        end++;
    return end - e;
}

/* Returns their number, and stores them if there is room. */
static size_t list_stretches(symmetric *a) {
    size_t count = 0;
    for (size_t e = 0, length = 0; e < a->pairs; e += length) {
        const bool is_in_row = e + 1 < a->pairs && a->row[e + 1] == a->row[e];
        const int32_t *fixed = is_in_row ? a->row : a->column,
                      *rising = is_in_row ? a->column : a->row;
        length = length_from(a->pairs, fixed, rising, e);
        if (length >= SHORTEST_STRETCH && a->stretches)
            a->stretches[count] = (stretch){e, length, fixed[e], rising[e]};
        count += length >= SHORTEST_STRETCH;
    }
    return count;
}

bool symmetric_find_stretches(symmetric *a, const kernels *vector, arena *memory) {
    a->stretches = ARENA_NEW(memory, stretch, list_stretches(a));
    a->stretch_count = a->stretches ? list_stretches(a) : 0;
    a->vector = vector;
    return !memory->failed;
}

static void add_pairs(const symmetric *a, size_t first, size_t end, const double *x, double *out) {
    for (size_t e = first; e < end; e++) {
        out[a->row[e]] += a->value[e] * x[a->column[e]];
        out[a->column[e]] += a->value[e] * x[a->row[e]];
    }
}

void symmetric_times(const symmetric *a, const double *x, double *out) {
    for (size_t j = 0; j < a->size; j++)
        out[j] = a->diagonal[j] * x[j];
    size_t done = 0;
    for (size_t k = 0; k < a->stretch_count; k++) {
        const stretch *s = &a->stretches[k];
        const double *value = a->value + s->pair;
        add_pairs(a, done, s->pair, x, out);
        out[s->fixed] += a->vector->dot(s->length, value, x + s->first);
        a->vector->add_scaled(s->length, out + s->first, x[s->fixed], value, out + s->first);
        done = s->pair + s->length;
    }
    add_pairs(a, done, a->pairs, x, out);
}

void symmetric_coupling(const symmetric *a, double *out) {
    fill_numbers(a->size, 0, out);
    for (size_t e = 0; e < a->pairs; e++) {
        out[a->row[e]] += fabs(a->value[e]);
        out[a->column[e]] += fabs(a->value[e]);
    }
}
