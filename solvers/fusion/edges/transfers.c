/* The edges of a budget or a simplex: one variable gives up what another takes. Random pairs would
 * nearly all be refused. So each side keeps the cheapest variable that it has seen since the last
 * transfer, and each variable in turn is paired with the one that the other side keeps. */
#include "solvers/fusion/edges/neighbourhoods.h"

enum { TAKER, GIVER, SIDES };

typedef struct offer {
    int32_t variable;
    double rate, room; /* for each unit of the row; a side without an offer has no room */
    double price;      /* of moving alone, for each unit */
} offer;

typedef struct transfers {
    const network *net;
    offer best[SIDES];
} transfers;

/* After its variable may have moved. */
static void renew(offer *kept, const walker *w) {
    kept->room = kept->room > 0 ? walk_room(w, (size_t)kept->variable, kept->rate) : 0;
}

static void give_turn(transfers *s, walker *w, int side, offer own) {
    const offer *partner = &s->best[!side];
    const double room = partner->room > 0 ? lesser(own.room, partner->room) : own.room;
    const exchange e = {2, (const int32_t[]){own.variable, partner->variable},
                        (const double[]){own.rate, partner->rate}};
    if (partner->room > 0 && partner->variable != own.variable && walk_try(w, &e, room) > 0) {
        s->best[!side].room = 0;
        renew(&s->best[side], w);
        return;
    }
    own.price =
        isinf(room) ? INFINITY : walk_price(w, (size_t)own.variable, room * own.rate) / room;
    if (s->best[side].room == 0 || own.price <= s->best[side].price)
        s->best[side] = own;
}

static void pass(void *state, walker *w) {
    transfers *s = state;
    for (offer *kept = s->best; kept < s->best + SIDES; kept++) {
        renew(kept, w);
        kept->price = INFINITY;
    }
    for (const arc *a = s->net->arcs; a < s->net->arcs + s->net->arc_count; a++) {
        const size_t j = (size_t)a->variable;
        const double rate = a->tail == 0 ? a->weight : -a->weight;
        const double to_take = walk_room(w, j, rate), to_give = walk_room(w, j, -rate);
        if (to_give > 0 && (to_take == 0 || random_below(&w->run->random, SIDES) == GIVER))
            give_turn(s, w, GIVER, (offer){a->variable, -rate, to_give, 0});
        else if (to_take > 0)
            give_turn(s, w, TAKER, (offer){a->variable, rate, to_take, 0});
    }
    w->work += s->net->arc_count;
}

bool transfers_create(const walker *w, const network *net, neighbourhood *made) {
    transfers *s = net->nodes == 2 ? ARENA_NEW(&w->run->memory, transfers, 1) : NULL;
    if (s)
        s->net = net;
    *made = (neighbourhood){s, NULL, pass};
    return s != NULL;
}
