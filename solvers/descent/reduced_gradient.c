/* Wolfe's reduced gradient (1963). With the rows split into a basis B and the rest N,
 *
 *     r = g_N - N' B^-T g_B,    d_N = -r, or 0 where a bound forbids that,    d_B = -B^-1 N d_N.
 */
#include "solvers/descent/reduced_gradient.h"

/* A gain under this share of f is rounding; near 0, a share of its scale stands in for f. */
static const double NO_GAIN = 1e-13, NEAR_ZERO = 1e-3;

double reduced_gradient(frank_wolfe *w, iterate *at) {
    const polytope *set = &at->run->set;
    basis_refresh(at->split, at->z, at->d);
    basis_reduce(at->split, at->g, at->d);
    for (size_t j = 0; j < set->full; j++)
        at->d[j] = polytope_can_descend(set, j, at->z[j], at->d[j]) ? -at->d[j] : 0;
    if (sqrt(set->vector->dot(set->full, at->d, at->d)) <= at->tolerance)
        return 0;
    basis_complete(at->split, at->d);
    const double longest = set->vector->max_step(set->full, at->z, at->d, set->lower, set->upper);
    at->slope = set->vector->dot(set->n, at->g, at->d);
    if (-longest * at->slope > NO_GAIN * greater(NEAR_ZERO * at->run->scales.f, fabs(at->f)))
        return longest;
    /* At a degenerate point no basis need give room. The linear program settles it without
     * cycling: it yields a feasible descent direction, or shows that there is none. */
    return towards_vertex(w, at);
}
