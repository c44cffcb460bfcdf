/* Directions from the linear oracle. The away and pairwise forms are decomposition-invariant
 * (Garber and Meshi; Bashiri and Zhang): the away vertex is the worst one of the smallest face
 * that holds the iterate, so no list of vertices is stored and any start will do. */
#include "solvers/descent/descent.h"

double towards_vertex(descent *s) {
    const polytope *set = &s->run->set;
    const oracle_query query = {.cost = s->g, .centre = s->z, .radius = s->radius};
    const oracle_outcome outcome = oracle_solve(s->run->vertices, &query, s->d);
    if (outcome == ORACLE_FAILED)
        return NAN;
    s->was_cut = outcome == ORACLE_CUT;
    set->vector->add_scaled(set->n, s->d, -1, s->z, s->d);
    return -set->vector->dot(set->n, s->g, s->d) > s->tolerance ? 1 : 0;
}

/* Sets `spare` to the direction from the away vertex to the iterate. */
static bool away_from_vertex(descent *s) {
    const polytope *set = &s->run->set;
    for (size_t j = 0; j < set->full; j++) {
        const bool inside = polytope_is_inside(set, j, s->z[j]);
        s->face_lower[j] = inside ? set->lower[j] : s->z[j];
        s->face_upper[j] = inside ? set->upper[j] : s->z[j];
    }
    set->vector->scale(set->n, -1, s->g, s->trial);
    const oracle_query query = {s->trial, s->z, s->radius, s->face_lower, s->face_upper};
    if (oracle_solve(s->face_vertices, &query, s->spare) == ORACLE_FAILED)
        return false;
    set->vector->add_scaled(set->n, s->z, -1, s->spare, s->spare);
    return true;
}

/* Adopts the direction in `spare`, unless rounding leaves it no room. */
static double adopt_spare(descent *s) {
    const polytope *set = &s->run->set;
    const double longest = polytope_longest_step(set, s->z, s->spare);
    if (!(-longest * set->vector->dot(set->n, s->g, s->spare) > 1e-14 * fabs(s->f)))
        return 1;
    copy_numbers(set->n, s->spare, s->d);
    return longest;
}

double away_or_towards(descent *s) {
    const polytope *set = &s->run->set;
    const double longest = towards_vertex(s);
    if (longest > 0 && away_from_vertex(s) &&
        set->vector->dot(set->n, s->g, s->spare) < set->vector->dot(set->n, s->g, s->d))
        return adopt_spare(s);
    return longest;
}

double pairwise_swap(descent *s) {
    const polytope *set = &s->run->set;
    const double longest = towards_vertex(s);
    if (!(longest > 0) || !away_from_vertex(s))
        return longest;
    set->vector->add_scaled(set->n, s->spare, 1, s->d, s->spare);
    return adopt_spare(s);
}
