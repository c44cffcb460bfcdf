/* Wolfe's reduced gradient. */
#include "solvers/descent/descent.h"

double reduced_gradient(descent *s) {
    const polytope *set = &s->run->set;
    basis_refresh(s->split, s->z, s->d);
    basis_reduce(s->split, s->g, s->d);
    for (size_t j = 0; j < set->full; j++)
        s->d[j] = polytope_can_descend(set, j, s->z[j], s->d[j]) ? -s->d[j] : 0;
    if (sqrt(set->vector->dot(set->full, s->d, s->d)) <= s->tolerance)
        return 0;
    basis_complete(s->split, s->d);
    s->was_cut = false;
    const double longest = set->vector->room(set->full, s->z, s->d, set->lower, set->upper);
    const double gain = -longest * set->vector->dot(set->n, s->g, s->d);
    if (gain > 1e-13 * greater(1e-3, fabs(s->f)))
        return longest;
    /* At a degenerate point no basis need give room. The linear program settles it without
     * cycling: it yields a feasible descent direction, or shows that there is none. */
    return towards_vertex(s);
}
