/* A step to the minimum of the quadratic model over the whole polytope, which changes any number of
 * active constraints at once. It costs some dozens of factorisations, so it waits until steps that
 * changed the face have cost as much. */
#ifndef WB_INTERIOR_STEP_H
#define WB_INTERIOR_STEP_H

#include "solvers/local/state.h"

typedef enum interior_result {
    INTERIOR_NONE,
    INTERIOR_LOWER,  /* `trial` and `trial_f` hold a lower feasible point */
    INTERIOR_AGAIN,  /* the same, and it gained more for its work than the steps had */
    INTERIOR_SOLVED, /* the lower of the point and the trial minimises a convex quadratic f */
} interior_result;

/* For a search with a sparse Hessian. NULL if memory ran out. */
interior_stepper *interior_stepper_create(local_search *s);

/* Forgets the steps of the last descent. */
void interior_stepper_restart(interior_stepper *self);

/* Counts a step that changed the face, at that many multiplications. */
void interior_stepper_charge(interior_stepper *self, double work, double gain);

bool interior_stepper_is_due(interior_stepper *self);

/* Whether f is quadratic, and convex as far as could be tested. */
bool interior_stepper_has_exact_model(interior_stepper *self);

/* Whether f is quadratic, and a factorisation or a dominant diagonal has shown it convex. */
bool interior_stepper_has_proof(const interior_stepper *self);

/* Overwrites the factors of the Hessian's Newton system. */
interior_result interior_step(interior_stepper *self);

#endif
