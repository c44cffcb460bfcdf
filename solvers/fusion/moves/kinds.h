/* The kinds of move: when each applies, and its share of the work. */
#ifndef WB_FUSION_KINDS_H
#define WB_FUSION_KINDS_H

#include "solvers/fusion/moves/moves.h"

/* RESUME is no move: it takes up an unfinished descent. The option `without` names the others. */
typedef enum move_kind {
    RESUME,
    SWEEP,
    EDGES,
    ASCENT,
    KICK,
    LINE,
    RESTART,
    SCAN,
    HOPS,
    HUBS,
    TREND,
    KINDS
} move_kind;
#define WITHOUT_CHOICES "none|sweep|edges|ascent|kick|line|restart|scan|hops|hubs|trend"

/* Its share as things stand; 0 if it does not apply to the problem. */
double kind_share(const fusion *s, move_kind kind);

/* The work that a slow kind is taken to have done already, so that an easy problem is solved before
 * its first turn. */
double kind_handicap(const fusion *s, move_kind kind);

/* Makes one move, with its descent. */
void kind_move(fusion *s, move_kind kind);

/* The first descent, from the start that the local search stands at. */
void descend_from_start(fusion *s);

#endif
