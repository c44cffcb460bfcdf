/* x = sum_i w_i v_i, with w > 0 and sum_i w_i = 1. This is the active set of the blended
 * pairwise method, whose local step moves weight from the v_i of highest g . v_i to that of
 * lowest. */
#include "solvers/descent/active_set.h"

/* The atoms may take 128 MB, or the room of this many dense ones if that is more. */
enum { MOST_WORDS = 1 << 24, LEAST_DENSE_ATOMS = 4 };
/* An atom is stored with its zeros unless they are this many times its other entries. */
enum { SPARSE_RATIO = 3 };

/* In the pool an atom holds its values, unless they are all `common`, and then their places,
 * unless it is dense. */
typedef struct atom {
    double weight, common; /* `common` is 0 if the values differ */
    size_t first, count;
} atom;

struct active_set {
    const polytope *set;
    arena *memory;
    atom *atoms;
    size_t size, most_atoms;
    double *pool; /* in the atoms' order, with gaps where one was dropped */
    size_t used, capacity;
    int32_t *places; /* scratch for n */
};

active_set *active_set_create(const polytope *set, arena *memory) {
    active_set *s = ARENA_NEW(memory, active_set, 1);
    if (s)
        *s = (active_set){.set = set,
                          .memory = memory,
                          .pool = ARENA_NEW(memory, double, 0),
                          .places = ARENA_NEW(memory, int32_t, set->n + 1)};
    return memory->failed ? NULL : s;
}

size_t active_set_size(const active_set *s) {
    return s->size;
}

static bool is_dense(const active_set *s, const atom *a) {
    return a->count == s->set->n;
}

static size_t stored_values(const atom *a) {
    return a->common == 0 ? a->count : 0;
}

static size_t words_of(const active_set *s, const atom *a) {
    return stored_values(a) + (is_dense(s, a) ? 0 : (a->count + 1) / 2);
}

static int32_t *places_of(const active_set *s, const atom *a) {
    return (int32_t *)(void *)(s->pool + a->first + stored_values(a));
}

static void pack_into(active_set *s, double *pool) {
    s->used = 0;
    for (atom *a = s->atoms; a < s->atoms + s->size; a++) {
        memmove(pool + s->used, s->pool + a->first, words_of(s, a) * sizeof *pool);
        a->first = s->used;
        s->used += words_of(s, a);
    }
    s->pool = pool;
}

/* For one more atom. False if the pool may grow no further, or memory ran out. */
static bool reserve(active_set *s, size_t words) {
    if (s->size == s->most_atoms) {
        atom *more = ARENA_NEW(s->memory, atom, s->most_atoms = 2 * s->most_atoms + 16);
        if (!more)
            return false;
        s->atoms = s->size > 0 ? memcpy(more, s->atoms, s->size * sizeof *more) : more;
    }
    if (s->used + words <= s->capacity)
        return true;
    pack_into(s, s->pool);
    const size_t dense = LEAST_DENSE_ATOMS * s->set->n,
                 most = dense > MOST_WORDS ? dense : MOST_WORDS;
    if (2 * (s->used + words) > s->capacity && s->capacity < most) {
        s->capacity = fewer(4 * (s->used + words), most);
        double *larger = ARENA_NEW(s->memory, double, s->capacity);
        if (!larger)
            return false;
        pack_into(s, larger);
    }
    return s->used + words <= s->capacity;
}

static bool append(active_set *s, const double *x, double weight) {
    const size_t n = s->set->n;
    atom a = {.weight = weight, .count = s->set->vector->list_nonzeros(n, x, s->places)};
    a.count = a.count * SPARSE_RATIO < n ? a.count : n;
    a.common = a.count > 0 && !is_dense(s, &a) ? x[s->places[0]] : 0;
    for (size_t k = 1; k < a.count && a.common != 0; k++)
        a.common = x[s->places[k]] == a.common ? a.common : 0;
    if (!reserve(s, words_of(s, &a)))
        return false;
    a.first = s->used;
    s->used += words_of(s, &a);
    s->atoms[s->size++] = a;
    if (is_dense(s, &a)) {
        copy_numbers(n, x, s->pool + a.first);
        return true;
    }
    gather_numbers(stored_values(&a), x, s->places, s->pool + a.first);
    memcpy(places_of(s, &a), s->places, a.count * sizeof *s->places);
    return true;
}

bool active_set_restart(active_set *s, const double *x) {
    s->size = s->used = 0;
    return !s->memory->failed && append(s, x, 1);
}

bool active_set_add(active_set *s, const double *vertex, const double *x) {
    return append(s, vertex, 0) || (active_set_restart(s, x) && append(s, vertex, 0));
}

static double product_with(const active_set *s, const atom *a, const double *g) {
    const double *values = s->pool + a->first;
    if (is_dense(s, a))
        return s->set->vector->dot(a->count, values, g);
    const int32_t *places = places_of(s, a);
    /* Several totals, so that an addition need not wait for the one before. */
    enum { TOTALS = 8 };
    double totals[TOTALS] = {0}, total = 0;
    size_t k = 0;
    for (; a->common != 0 && k + TOTALS <= a->count; k += TOTALS)
#pragma GCC unroll 8
        for (size_t i = 0; i < TOTALS; i++)
            totals[i] += g[places[k + i]];
    for (; k < a->count; k++)
        total += a->common != 0 ? g[places[k]] : g[places[k]] * values[k];
#pragma GCC unroll 8
    for (size_t i = 0; i < TOTALS; i++)
        total += totals[i];
    return a->common != 0 ? a->common * total : total;
}

extreme_atoms active_set_extremes(const active_set *s, const double *g) {
    extreme_atoms found = {.lowest = INFINITY, .highest = -INFINITY};
    for (size_t k = 0; k < s->size; k++) {
        const double product = product_with(s, &s->atoms[k], g);
        found.best = product < found.lowest ? k : found.best;
        found.away = product > found.highest ? k : found.away;
        found.lowest = lesser(product, found.lowest);
        found.highest = greater(product, found.highest);
    }
    return found;
}

static void add_atom_to(const active_set *s, const atom *a, double factor, double *d) {
    const double *values = s->pool + a->first;
    if (is_dense(s, a)) {
        s->set->vector->add_scaled(a->count, d, factor, values, d);
        return;
    }
    const int32_t *places = places_of(s, a);
    for (size_t k = 0; k < a->count; k++)
        d[places[k]] += factor * (a->common != 0 ? a->common : values[k]);
}

double active_set_pair(const active_set *s, const extreme_atoms *pair, double *d) {
    memset(d, 0, s->set->n * sizeof *d);
    add_atom_to(s, &s->atoms[pair->best], 1, d);
    add_atom_to(s, &s->atoms[pair->away], -1, d);
    return s->atoms[pair->away].weight;
}

static void drop_weightless(active_set *s) {
    size_t kept = 0;
    for (size_t k = 0; k < s->size; k++)
        if (s->atoms[k].weight > 0)
            s->atoms[kept++] = s->atoms[k];
    s->size = kept;
}

void active_set_shift(active_set *s, const extreme_atoms *pair, double t) {
    s->atoms[pair->best].weight += t;
    s->atoms[pair->away].weight -= t;
    if (s->atoms[pair->away].weight <= 0)
        drop_weightless(s);
}

void active_set_favour_last(active_set *s, double t) {
    for (size_t k = 0; k < s->size; k++)
        s->atoms[k].weight *= 1 - t;
    s->atoms[s->size - 1].weight += t;
    if (t == 0 || t == 1)
        drop_weightless(s);
}
