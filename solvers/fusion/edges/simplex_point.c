#include "solvers/fusion/edges/simplex_point.h"

#include "solvers/ground/numbers.h"

/* A step this long counts as reaching its vertex. */
static const double NEARLY_ALL = 1 - 0x1p-14;

bool simplex_point_init(simplex_point *p, size_t size, arena *memory) {
    *p = (simplex_point){.c = ARENA_NEW(memory, double, size),
                         .y = ARENA_NEW(memory, double, size),
                         .qy = ARENA_NEW(memory, double, size),
                         .members = ARENA_NEW(memory, int32_t, size),
                         .place = ARENA_NEW(memory, int32_t, size)};
    return !memory->failed;
}

void simplex_clear(simplex_point *p) {
    for (size_t k = 0; k < p->count; k++)
        p->y[p->members[k]] = 0;
    fill_numbers(p->q.size, 0, p->qy);
    p->sums = (simplex_sums){0};
    p->count = 0;
}

static simplex_sums with_change(const simplex_point *p, size_t j, double change) {
    return (simplex_sums){p->sums.weight + change, p->sums.linear + change * p->c[j],
                          p->sums.quadratic + change * (2 * p->qy[j] + change * p->q.diagonal[j])};
}

void simplex_set_weight(simplex_point *p, size_t j, double y) {
    if (p->y[j] == 0) {
        p->place[j] = (int32_t)p->count;
        p->members[p->count++] = (int32_t)j;
    }
    if (y == 0) {
        const int32_t last = p->members[--p->count];
        p->place[last] = p->place[j];
        p->members[p->place[j]] = last;
    }
    p->sums = with_change(p, j, y - p->y[j]);
    couplings_add_row(&p->q, j, y - p->y[j], p->qy);
    p->y[j] = y;
    p->work += 1 + couplings_in_row(&p->q, j);
}

bool simplex_can_drop(const simplex_point *p, size_t i) {
    return p->y[i] < NEARLY_ALL * p->sums.weight;
}

/* From a point with those sums and that entry j of Q y, with t from `least` to 1. */
static simplex_step search(const simplex_point *p, simplex_sums from, size_t j, double qy,
                           double least) {
    const double share = 1 / from.weight, square = from.quadratic * share * share,
                 linear = from.linear * share;
    const double slope = p->c[j] + qy * share - linear - square,
                 bend = p->q.diagonal[j] - 2 * qy * share + square;
    const double t = bend > 0                             ? clip(-slope / bend, least, 1)
                     : slope + bend * (1 + least) / 2 < 0 ? 1
                                                          : least;
    return (simplex_step){t, linear + square / 2 + t * (slope + t * bend / 2)};
}

static double drop_length(const simplex_point *p, size_t j) {
    return -p->y[j] / (p->sums.weight - p->y[j]);
}

simplex_step simplex_search(const simplex_point *p, size_t j) {
    return search(p, p->sums, j, p->qy[j], simplex_can_drop(p, j) ? drop_length(p, j) : 0);
}

simplex_step simplex_search_without(const simplex_point *p, size_t j, size_t i) {
    return search(p, with_change(p, i, -p->y[i]), j,
                  p->qy[j] - p->y[i] * couplings_entry(&p->q, j, i), 0);
}

void simplex_take(simplex_point *p, size_t j, double t) {
    if (t > NEARLY_ALL) {
        simplex_clear(p);
        simplex_set_weight(p, j, 1);
    } else if (t <= drop_length(p, j)) {
        simplex_set_weight(p, j, 0);
    } else {
        simplex_set_weight(p, j, greater(0, p->y[j] + p->sums.weight * t / (1 - t)));
    }
}
