/* A tabu search among the supports of a standard quadratic program. A vertex enters by a
 * Frank-Wolfe step, leaves by an away step, or replaces a member by both. The line searches are
 * exact, so where equal weights are best, as for cliques, they stay equal. */
#ifndef WB_FUSION_TABU_H
#define WB_FUSION_TABU_H

#include "solvers/fusion/edges/simplex_point.h"
#include "solvers/random/random.h"

typedef struct tabu_search {
    simplex_point at;
    double *most;      /* of each row of Q off the diagonal, and 0 */
    double most_slope; /* the largest entry of c + most */
    bool prefers_rare; /* among equal choices it takes the vertex that has been used least */
    double thinning;   /* the share of the members that a kick drops at random */
    int64_t round;     /* a vertex is tabu in the round in which it left */
    int64_t *tabu_in, *uses;
    int32_t *listed;
} tabu_search;

/* For a search whose point is set up, with its Q. Returns false if memory ran out. */
bool tabu_init(tabu_search *s, arena *memory);

/* Draws how the next rounds kick and choose. */
void tabu_draw_style(tabu_search *s, random_stream *random);

/* Call this when c has changed. */
void tabu_note_costs(tabu_search *s);

/* Forces a random vertex in, whatever that costs. */
void tabu_kick(tabu_search *s, random_stream *random);

/* Ends a round: lets vertices enter, and replace members wherever f does not rise. */
void tabu_descend(tabu_search *s, random_stream *random);

#endif
