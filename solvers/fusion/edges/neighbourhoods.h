/* The edges that each kind of block offers to a walk. */
#ifndef WB_FUSION_NEIGHBOURHOODS_H
#define WB_FUSION_NEIGHBOURHOODS_H

#include "solvers/fusion/edges/walk.h"
#include "solvers/polytope/oracles/network.h"

typedef struct neighbourhood {
    void *state;
    void (*start)(void *state, walker *w); /* after walk_start; may be NULL */
    void (*pass)(void *state, walker *w);  /* gives each variable about one turn */
} neighbourhood;

/* Single variables of a quadratic, where `is_single` is set. It returns false if none of them
 * interacts with another variable, or if memory ran out. */
bool flips_create(const walker *w, const bool *is_single, neighbourhood *made);

/* Each returns false if it does not suit the block, or if memory ran out. The network must outlast
 * the neighbourhood. */
typedef bool neighbourhood_maker(const walker *w, const network *net, neighbourhood *made);

/* Vertices that enter and leave the support, on a simplex along whose edges f can be convex. */
neighbourhood_maker support_create;
/* Weight that passes between two variables of one row. */
neighbourhood_maker transfers_create;
/* The four corners of a rectangle, in an assignment or a transportation table. */
neighbourhood_maker swaps_create;
/* The cycles that a spanning tree closes, in any network. */
neighbourhood_maker pivots_create;
/* The same, but a pass ends early at a very degenerate vertex, where swaps do better. */
neighbourhood_maker few_pivots_create;

#endif
