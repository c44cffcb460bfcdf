/* On a simplex along whose edges f can be convex, the minima spread their weight over a support. A
 * pass holds the other blocks still, searches among the supports, and takes the one that it ends at
 * under Metropolis's rule. */
#include "solvers/fusion/edges/neighbourhoods.h"
#include "solvers/fusion/edges/tabu.h"

/* The work of a pass over a simplex that holds all the variables, in units of what it takes to read
 * its point. A smaller simplex has its share of that, since the others move between its passes. */
enum { WORK_PER_PASS = 64 };

typedef struct support {
    size_t size;
    int32_t *variable;
    double *base, *span; /* x = base + span z */
    tabu_search search;
} support;

static void read_point(support *s, const walker *w) {
    simplex_point *p = &s->search.at;
    simplex_clear(p);
    p->work = 2 * s->size;
    for (size_t j = 0; j < s->size; j++)
        if (walk_room(w, (size_t)s->variable[j], -s->span[j]) > 0)
            simplex_set_weight(p, j, (w->x[s->variable[j]] - s->base[j]) / s->span[j]);
    p->sums.linear = 0;
    for (size_t j = 0; j < s->size; j++) {
        p->c[j] = s->span[j] * w->g[s->variable[j]] - p->qy[j];
        p->sums.linear += p->c[j] * p->y[j];
    }
    tabu_note_costs(&s->search);
}

static void write_point(const support *s, walker *w) {
    const simplex_point *p = &s->search.at;
    for (size_t j = 0; j < s->size; j++) {
        const size_t v = (size_t)s->variable[j];
        const double x =
            clip(s->base[j] + s->span[j] * (p->y[j] / p->sums.weight), w->lower[v], w->upper[v]);
        if (x != w->x[v])
            walk_move(w, v, x);
    }
    walk_keep_if_lowest(w);
}

static void start(void *state, walker *w) {
    tabu_draw_style(&((support *)state)->search, &w->run->random);
}

/* It ends early at a point that the walk should keep. */
static void pass(void *state, walker *w) {
    support *s = state;
    simplex_point *p = &s->search.at;
    read_point(s, w);
    if (p->count == 0)
        return;
    const size_t end = w->work + p->work * WORK_PER_PASS * s->size / w->run->set.full;
    random_stream *random = &w->run->random;
    const double as_read = simplex_value(p->sums);
    tabu_descend(&s->search, random);
    if (simplex_value(p->sums) < as_read)
        write_point(s, w);
    const double first = lesser(simplex_value(p->sums), as_read),
                 record = first + lesser(w->lowest_f - w->f, 0) - 1e-9 * fabs(first);
    do {
        tabu_kick(&s->search, random);
        tabu_descend(&s->search, random);
        w->work += p->work;
        p->work = 0;
    } while (w->work < end && simplex_value(p->sums) >= record && walk_goes_on(w));
    if (simplex_value(p->sums) - first <= walk_threshold(w))
        write_point(s, w);
}

/* Whether the block is a simplex if flow that leaves its row's node has that sign. Sets the
 * vertices. */
static bool find_vertices(support *s, const network *net, double sign) {
    double total = sign * net->supply[0];
    for (const arc *a = net->arcs; a < net->arcs + s->size; a++)
        total += (a->tail == 0) == (sign > 0) ? 0 : a->capacity;
    for (size_t j = 0; j < s->size; j++) {
        const arc *a = &net->arcs[j];
        const bool is_forward = (a->tail == 0) == (sign > 0);
        if (!(total > 0 && isfinite(total) && a->capacity >= (1 - BLOCK_ROUNDING) * total))
            return false;
        s->variable[j] = a->variable;
        s->base[j] = is_forward ? a->base : arc_value(net, a, a->capacity);
        s->span[j] = total * (is_forward ? a->weight : -a->weight);
    }
    return true;
}

/* Sets the entries of Q if `q` has room for them, and returns the number of pairs. `vertex` holds
 * one more than the vertex of each of the block's variables, and else 0. */
static size_t list_entries(const support *s, const couplings *h, const double *vertex,
                           symmetric *q) {
    size_t pairs = 0;
    for (size_t i = 0; i < s->size; i++) {
        const size_t v = (size_t)s->variable[i];
        for (size_t k = h->start[v]; k < h->start[v + 1]; k++) {
            const size_t j = (size_t)vertex[h->column[k]];
            if (j > i + 1 && q) {
                q->row[pairs] = (int32_t)i;
                q->column[pairs] = (int32_t)j - 1;
                q->value[pairs] = s->span[i] * h->value[k] * s->span[j - 1];
            }
            pairs += j > i + 1;
        }
        if (q)
            q->diagonal[i] = s->span[i] * h->diagonal[v] * s->span[i];
    }
    return pairs;
}

/* If not, some vertex is a minimum. */
static bool may_have_convex_edge(const symmetric *q) {
    for (size_t j = 0; j < q->size; j++)
        if (q->diagonal[j] > 0)
            return true;
    for (size_t e = 0; e < q->pairs; e++)
        if (q->diagonal[q->row[e]] + q->diagonal[q->column[e]] > 2 * q->value[e])
            return true;
    return false;
}

static bool read_couplings(support *s, const walker *w, arena *memory) {
    arena scratch = {0};
    symmetric q;
    for (size_t j = 0; j < s->size; j++)
        w->scratch[s->variable[j]] = (double)(j + 1);
    const bool has_room =
        symmetric_init(&q, s->size, list_entries(s, w->hessian, w->scratch, NULL), &scratch);
    if (has_room)
        list_entries(s, w->hessian, w->scratch, &q);
    for (size_t j = 0; j < s->size; j++)
        w->scratch[s->variable[j]] = 0;
    memory->failed |= scratch.failed;
    const bool is_read = has_room && may_have_convex_edge(&q) &&
                         couplings_init(&s->search.at.q, &q, s->size, true, w->run->vector, memory);
    arena_free(&scratch);
    return is_read;
}

bool support_create(const walker *w, const network *net, neighbourhood *made) {
    if (!w->hessian || net->nodes != 2)
        return false;
    arena own = {0};
    const size_t size = net->arc_count;
    support *s = ARENA_NEW(&own, support, 1);
    if (s)
        *s = (support){.size = size,
                       .variable = ARENA_NEW(&own, int32_t, size),
                       .base = ARENA_NEW(&own, double, size),
                       .span = ARENA_NEW(&own, double, size)};
    const bool suits = s && !own.failed &&
                       (find_vertices(s, net, 1) || find_vertices(s, net, -1)) &&
                       simplex_point_init(&s->search.at, size, &own) &&
                       read_couplings(s, w, &own) && tabu_init(&s->search, &own);
    if (suits || own.failed)
        arena_merge(&w->run->memory, &own);
    arena_free(&own);
    *made = (neighbourhood){s, start, pass};
    return suits;
}
