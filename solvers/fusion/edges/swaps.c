/* The shortest edges of an assignment or a transportation table. Two cells that hold flow give it
 * up, and the two cells that complete their rectangle take it. The root of the network is both a
 * row and a column of the table, so that a slack is a cell like any other. */
#include "solvers/fusion/edges/neighbourhoods.h"

/* In a table with more cells than this for each arc, few rectangles are whole. */
enum { MOST_CELLS_PER_ARC = 8, NONE = -1 };

typedef struct cell {
    int32_t variable; /* or NONE */
    uint16_t row, column;
    double weight; /* of a flow from the row to the column */
} cell;

typedef struct swaps {
    size_t rows, columns; /* the root's are the first */
    cell *table;
    const cell **givers;
    size_t shift;
} swaps;

/* Makes `first` and `second` the cells that took the flow, if it moved. */
static void try_rectangle(const swaps *s, walker *w, const cell **first, const cell **second) {
    const cell *a = *first, *b = *second;
    const cell *c = &s->table[a->row * s->columns + b->column],
               *d = &s->table[b->row * s->columns + a->column];
    if (d == s->table) {
        d = c;
        c = s->table;
    }
    if (a->row == b->row || a->column == b->column || d->variable == NONE ||
        (c->variable == NONE && c != s->table))
        return;
    const exchange e = {c == s->table ? 3 : 4,
                        (const int32_t[]){a->variable, b->variable, d->variable, c->variable},
                        (const double[]){-a->weight, -b->weight, d->weight, c->weight}};
    double room = INFINITY;
    for (size_t k = 0; k < e.count; k++)
        room = lesser(room, walk_room(w, (size_t)e.variable[k], e.rate[k]));
    if (room > 0 && walk_try(w, &e, room) == room) {
        *first = c == s->table ? a : c;
        *second = d;
    }
}

static void pass(void *state, walker *w) {
    swaps *s = state;
    size_t count = 0;
    for (const cell *c = s->table; c < s->table + s->rows * s->columns; c++)
        if (c->variable != NONE && walk_room(w, (size_t)c->variable, -c->weight) > 0)
            s->givers[count++] = c;
    w->work += s->rows * s->columns;
    /* In an assignment, these rounds pair each giver once with every other. */
    const size_t rounds = fewer(count / 2, (s->rows + s->columns) / 4);
    for (size_t round = 0; round < rounds && walk_goes_on(w); round++) {
        s->shift = s->shift % (count / 2) + 1;
        for (size_t k = 0, other = s->shift; k < count;
             k++, other = other + 1 < count ? other + 1 : 0)
            try_rectangle(s, w, &s->givers[k], &s->givers[other]);
    }
}

/* Numbers the nodes that send as rows, and those that receive as columns, from 1. The root has 0 in
 * both. Returns false if another node does both. */
static bool number_nodes(swaps *s, const network *net, size_t *row, size_t *column) {
    const size_t root = net->nodes - 1;
    s->rows = s->columns = 1;
    for (const arc *a = net->arcs; a < net->arcs + net->arc_count; a++) {
        if ((size_t)a->tail == root || (size_t)a->head == root)
            continue;
        if (column[a->tail] || row[a->head])
            return false;
        row[a->tail] = row[a->tail] ? row[a->tail] : s->rows++;
        column[a->head] = column[a->head] ? column[a->head] : s->columns++;
    }
    return s->rows > 1 && s->rows <= UINT16_MAX && s->columns <= UINT16_MAX &&
           (s->rows - 1) * (s->columns - 1) <= MOST_CELLS_PER_ARC * net->arc_count;
}

static void fill_table(swaps *s, const network *net, const size_t *row, const size_t *column) {
    for (size_t k = 0; k < s->rows * s->columns; k++)
        s->table[k].variable = NONE;
    for (const arc *a = net->arcs; a < net->arcs + net->arc_count; a++) {
        const bool is_forward = row[a->tail] || column[a->head];
        const size_t i = row[is_forward ? a->tail : a->head],
                     j = column[is_forward ? a->head : a->tail];
        s->table[i * s->columns + j] =
            (cell){a->variable, (uint16_t)i, (uint16_t)j, is_forward ? a->weight : -a->weight};
    }
}

bool swaps_create(const walker *w, const network *net, neighbourhood *made) {
    arena *memory = &w->run->memory, scratch = {0};
    size_t *row = ARENA_NEW(&scratch, size_t, 2 * net->nodes);
    swaps sized = {0};
    swaps *s = row && number_nodes(&sized, net, row, row + net->nodes) ? ARENA_NEW(memory, swaps, 1)
                                                                       : NULL;
    if (s)
        *s = (swaps){sized.rows, sized.columns, ARENA_NEW(memory, cell, sized.rows * sized.columns),
                     ARENA_NEW(memory, const cell *, net->arc_count), 0};
    memory->failed |= scratch.failed;
    if (s && !memory->failed)
        fill_table(s, net, row, row + net->nodes);
    arena_free(&scratch);
    *made = (neighbourhood){s, NULL, pass};
    return s && !memory->failed;
}
