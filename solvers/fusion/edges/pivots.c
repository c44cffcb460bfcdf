/* The edges of a network, as the network simplex method finds them. Each arc outside a spanning
 * tree closes a cycle, round which flow moves until an arc meets its bound and leaves the tree. A
 * cycle without room changes only the tree, if the walk would have gone that way. The last such arc
 * from the cycle's apex leaves, which turns the empty arcs the way that flow can take (Cunningham,
 * 1976). */
#include "solvers/fusion/edges/neighbourhoods.h"

enum { NONE = -1 };

typedef struct pivots {
    const network *net;
    int32_t *parent;     /* of each node, or NONE at the top */
    const arc **up;      /* which joins it to that */
    uint64_t *mark, now; /* by which the two ends of an arc find their apex */
    /* The cycle from its apex on. A tree arc is `up` of its node; the closing arc has NONE. */
    int32_t *variable, *node;
    double *rate;
    size_t most_blocked; /* a pass ends after so many cycles without room */
    size_t next;         /* the arc whose turn it is */
} pivots;

static int32_t find_apex(pivots *s, int32_t a, int32_t b) {
    for (s->now++;;) {
        if (a != NONE && s->mark[a] == s->now)
            return a;
        if (a != NONE) {
            s->mark[a] = s->now;
            a = s->parent[a];
        }
        const int32_t other = b;
        b = a;
        a = other;
    }
}

static void put_tree_arc(pivots *s, size_t place, int32_t node, bool is_upward) {
    const arc *a = s->up[node];
    s->node[place] = node;
    s->variable[place] = a->variable;
    s->rate[place] = (a->tail == node) == is_upward ? a->weight : -a->weight;
}

/* Lists the cycle that runs down to `from`, along the arc to `to`, and up again. Returns its
 * length, and sets `closing` to the arc's place. */
static size_t list_cycle(pivots *s, const arc *a, int32_t from, int32_t to, size_t *closing) {
    const int32_t apex = find_apex(s, from, to);
    size_t count = 0;
    for (int32_t node = from; node != apex; node = s->parent[node])
        count++;
    *closing = count;
    for (int32_t node = from; node != apex; node = s->parent[node])
        put_tree_arc(s, --count, node, false);
    count = *closing;
    s->node[count] = NONE;
    s->variable[count] = a->variable;
    s->rate[count++] = a->tail == from ? a->weight : -a->weight;
    for (int32_t node = to; node != apex; node = s->parent[node])
        put_tree_arc(s, count++, node, true);
    return count;
}

/* Cuts the tree above `cut`, and hangs that branch by its node `end` from `parent`. */
static void rehang(pivots *s, int32_t cut, int32_t end, int32_t parent, const arc *a) {
    for (int32_t node = end; parent != cut;) {
        const int32_t above = s->parent[node];
        const arc *was = s->up[node];
        s->parent[node] = parent;
        s->up[node] = a;
        parent = node;
        node = above;
        a = was;
    }
}

/* A free variable has two arcs, and either stands for it. */
static bool is_in_tree(const pivots *s, const arc *a) {
    return (s->up[a->tail] && s->up[a->tail]->variable == a->variable) ||
           (s->up[a->head] && s->up[a->head]->variable == a->variable);
}

/* Returns whether the cycle had no room. */
static bool try_cycle(pivots *s, walker *w, const arc *a) {
    const size_t j = (size_t)a->variable;
    const bool is_forward = walk_room(w, j, a->weight) > 0 &&
                            (walk_room(w, j, -a->weight) == 0 || random_below(&w->run->random, 2));
    const int32_t from = is_forward ? a->tail : a->head, to = is_forward ? a->head : a->tail;
    size_t closing = 0, last = 0;
    const exchange e = {list_cycle(s, a, from, to, &closing), s->variable, s->rate};
    double room = INFINITY, room_elsewhere = INFINITY;
    for (size_t k = 0; k < e.count; k++) {
        const double own = walk_room(w, (size_t)e.variable[k], e.rate[k]);
        last = own <= room ? k : last;
        room = lesser(own, room);
        room_elsewhere = own > 0 ? lesser(own, room_elsewhere) : room_elsewhere;
    }
    w->work += 2 * e.count;
    const bool pivots_now =
        room == 0 ? walk_would_go(w, &e, room_elsewhere) : walk_try(w, &e, room) == room;
    if (pivots_now && last != closing)
        rehang(s, s->node[last], last < closing ? from : to, last < closing ? to : from, a);
    return room == 0;
}

static void pass(void *state, walker *w) {
    pivots *s = state;
    const network *net = s->net;
    size_t blocked = 0;
    for (size_t k = 0; k < net->arc_count && blocked < s->most_blocked && walk_goes_on(w); k++) {
        const arc *a = &net->arcs[s->next];
        s->next = s->next + 1 < net->arc_count ? s->next + 1 : 0;
        w->work++;
        blocked += !is_in_tree(s, a) && try_cycle(s, w, a);
    }
}

/* A breadth-first search. `first` and `next` are scratch: they list the ends of arcs at each node,
 * where end 2 k + 1 is the tail of arc k, end 2 k + 2 is its head, and 0 stops a list. */
static void grow_tree(pivots *s, size_t *first, size_t *next) {
    const network *net = s->net;
    for (size_t end = 1; end <= 2 * net->arc_count; end++) {
        const arc *a = &net->arcs[(end - 1) / 2];
        size_t *list = &first[end % 2 ? a->tail : a->head];
        next[end] = *list;
        *list = end;
    }
    int32_t *queue = s->node;
    queue[0] = 0;
    s->parent[0] = NONE;
    for (size_t done = 0, queued = 1; done < queued; done++)
        for (size_t end = first[queue[done]]; end; end = next[end]) {
            const arc *a = &net->arcs[(end - 1) / 2];
            const int32_t far = end % 2 ? a->head : a->tail;
            if (far == 0 || s->up[far])
                continue;
            s->parent[far] = queue[done];
            s->up[far] = a;
            queue[queued++] = far;
        }
}

static bool create(const walker *w, const network *net, size_t most_blocked, neighbourhood *made) {
    arena *memory = &w->run->memory, scratch = {0};
    pivots *s = ARENA_NEW(memory, pivots, 1);
    if (s)
        *s = (pivots){.net = net,
                      .most_blocked = most_blocked,
                      .parent = ARENA_NEW(memory, int32_t, net->nodes),
                      .up = ARENA_NEW(memory, const arc *, net->nodes),
                      .mark = ARENA_NEW(memory, uint64_t, net->nodes),
                      .variable = ARENA_NEW(memory, int32_t, net->nodes),
                      .node = ARENA_NEW(memory, int32_t, net->nodes),
                      .rate = ARENA_NEW(memory, double, net->nodes)};
    size_t *lists = ARENA_NEW(&scratch, size_t, net->nodes + 2 * net->arc_count + 1);
    memory->failed |= scratch.failed;
    if (s && !memory->failed)
        grow_tree(s, lists, lists + net->nodes);
    arena_free(&scratch);
    *made = (neighbourhood){s, NULL, pass};
    return !memory->failed;
}

bool pivots_create(const walker *w, const network *net, neighbourhood *made) {
    return create(w, net, SIZE_MAX, made);
}

bool few_pivots_create(const walker *w, const network *net, neighbourhood *made) {
    return create(w, net, net->nodes / 4 + 1, made);
}
