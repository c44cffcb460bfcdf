#include "solvers/sparse/conjugate.h"

#include "solvers/ground/numbers.h"

linear_outcome conjugate_gradients(const conjugate_system *s, const workspace *space, double *x) {
    const kernels *vector = space->vector;
    linear_outcome outcome = {0};
    double goal = 0, last = 0;
    for (; outcome.steps < s->most_steps && workspace_is_open(space); outcome.steps++) {
        s->precondition(s->data, s->residual, s->solved);
        const double product = vector->dot(s->variables, s->residual, s->solved);
        if (outcome.steps == 0)
            goal = s->tolerance * s->tolerance * product;
        outcome.is_accurate = product <= goal || product <= 0;
        if (outcome.is_accurate)
            break;
        if (outcome.steps == 0)
            copy_numbers(s->size, s->solved, s->direction);
        else
            vector->add_scaled(s->size, s->solved, product / last, s->direction, s->direction);
        last = product;
        s->multiply(s->data, s->direction, s->image);
        const double curvature = vector->dot(s->variables, s->direction, s->image);
        outcome.is_indefinite = !(curvature > 0);
        if (outcome.is_indefinite)
            break;
        vector->add_scaled(s->size, x, product / curvature, s->direction, x);
        vector->add_scaled(s->variables, s->residual, -product / curvature, s->image, s->residual);
    }
    return outcome;
}
