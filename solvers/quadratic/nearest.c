/* Minimises |z - x|^2 / 2 over the polytope, by the interior method. */
#include "solvers/quadratic/nearest.h"

#include "solvers/quadratic/interior.h"

static bool move_inside(const polytope *set, const workspace *space, bool gives_up, double *x) {
    arena memory = {0};
    workspace own = *space;
    own.memory = &memory;
    symmetric identity;
    const double *zeros = ARENA_NEW(&memory, double, set->n);
    double *answer = ARENA_NEW(&memory, double, set->full);
    kkt_system *system = NULL;
    if (symmetric_init(&identity, set->n, 0, &memory)) {
        fill_numbers(set->n, 1, identity.diagonal);
        system = kkt_create(set, &identity, false, &own);
    }
    const quadratic_model model = {&identity, zeros, x, zeros, 0, gives_up};
    const bool is_found =
        system && interior_minimise(set, system, &own, &model, NULL, answer, NULL).has_point;
    if (is_found)
        copy_numbers(set->n, answer, x);
    arena_free(&memory);
    return is_found;
}

bool interior_move_inside(const polytope *set, const workspace *space, double *x) {
    return move_inside(set, space, false, x);
}

bool interior_try_move_inside(const polytope *set, const workspace *space, double *x) {
    return move_inside(set, space, true, x);
}
