/* Minimises |z - x|^2 over the polytope. The answer is clip(x - A'y) for some multipliers y. */
#include "solvers/polytope/projection/projector.h"

#include "solvers/polytope/nearest.h"
#include "solvers/polytope/projection/dual_newton.h"
#include "solvers/polytope/projection/ramps.h"

/* A far point loses digits on its way in. Projecting the result again restores them. */
enum { PASSES = 3 };

struct projector {
    polytope *set;
    workspace space;
    projection_fallback *fallback;
    double *clipped;     /* also scratch */
    ramp *ramps;         /* for one row */
    dual_newton *newton; /* for more */
};

projector *projector_create(polytope *set, workspace space, projection_fallback *fallback) {
    arena *memory = space.memory;
    projector *self = ARENA_NEW(memory, projector, 1);
    if (!self)
        return NULL;
    *self = (projector){.set = set,
                        .space = space,
                        .fallback = fallback,
                        .clipped = ARENA_NEW(memory, double, set->n),
                        .ramps = set->m == 1 ? ARENA_NEW(memory, ramp, set->n) : NULL};
    if (set->m > 1)
        self->newton = dual_newton_create(set, &self->space);
    return memory->failed ? NULL : self;
}

/* The first look allows no excess at all, so that nobody gains from the rows' tolerance. */
static bool clipping_suffices(projector *self, const double *x, bool is_first_look) {
    const polytope *set = self->set;
    polytope_step(set, set->n, x, 0, x, self->clipped);
    for (size_t i = 0; is_first_look && i < set->m; i++) {
        const double value = polytope_row_times(set, i, self->clipped);
        if (value < set->lower[set->n + i] || value > set->upper[set->n + i])
            return false;
    }
    return polytope_contains(set, self->clipped);
}

/* The answer is x plus a multiple of the row, clipped to the bounds. */
static void project_on_row(projector *self, double *x) {
    const polytope *set = self->set;
    const double value = polytope_row_times(set, 0, self->clipped);
    const double shortfall = clip(value, set->lower[set->n], set->upper[set->n]) - value;
    const double factor = copysign(set->row_scale[0], shortfall);
    size_t count = 0;
    for (size_t j = 0; j < set->n; j++) {
        const double entry = factor * set->single_row[j];
        count +=
            ramp_of_clipping(x[j], entry, set->lower[j], set->upper[j], entry, self->ramps + count);
    }
    const double length = ramps_reach(self->ramps, count, 0, fabs(shortfall));
    polytope_step(set, set->n, x, length * factor, set->single_row, x);
}

static void project_on_rows(projector *self, double *x) {
    if (dual_newton_project(self->newton, x, self->clipped) || !workspace_is_open(&self->space) ||
        !self->fallback(self->set, &self->space, x))
        copy_numbers(self->set->n, self->clipped, x);
}

lp_outcome projector_apply(projector *self, const double *x, double *out) {
    polytope *set = self->set;
    copy_numbers(set->n, x, out);
    for (int pass = 0; !clipping_suffices(self, out, pass == 0); pass++) {
        if (!workspace_is_open(&self->space))
            return LP_FAILED;
        /* The linear program removes what is left, or shows that the set is empty. */
        if (pass == PASSES || set->m == 0)
            return polytope_move_inside(set, out);
        if (self->newton)
            project_on_rows(self, out);
        else
            project_on_row(self, out);
    }
    copy_numbers(set->n, self->clipped, out);
    return LP_OPTIMAL;
}
