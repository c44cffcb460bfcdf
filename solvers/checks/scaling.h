/* Measures a problem's own scales at a point: how much f varies there, and how far each variable
 * must move to account for its share of that. Nothing in the result depends on the units. */
#ifndef WB_SCALING_H
#define WB_SCALING_H

#include "solvers/run/run.h"

/* At the start, the scale is that of the gains to come. At an answer it is that against which the
 * error is judged, and `start_size` is |f| plus that first scale. */
#define AT_START 0.0

typedef struct scaling {
    const double *x;
    double f;
    double scale, share; /* of f, and each movable variable's part of it; both positive */
    double variation;    /* of f, when each variable moves by its own size */
    double noise;
    bool is_flat; /* no probe changed f or showed a slope */
    double *g, *curvature, *length;
} scaling;

/* Whether a scaling adds little to a run of that many evaluations, where 0 means no limit. */
bool scaling_is_affordable(const wb_run *run, int64_t evaluations);

/* x is within its bounds and f its value. The arrays live in the inspector's memory, and its
 * differences follow the lengths from here on. Returns false if its time or memory ran out. */
bool scaling_measure(wb_run *inspector, const double *x, double f, double start_size, scaling *s);

/* The most that f changes in a few moves of all variables by up to half their own size.
 * INFINITY if f is undefined at them all. */
double scaling_variation(wb_run *inspector, const double *x, double f);

/* A rounding residue in a row can make a variable seem huge or tiny to the polytope. This corrects
 * the polytope's units, if it has any, by the scaling at x, which need not be feasible. */
void scaling_refine_polytope(wb_run *run, const double *x);

/* Part of scaling_measure. `scratch` holds m numbers. */
void scaling_complete_lengths(const polytope *set, bool is_start, scaling *s, double *scratch);

#endif
