/* The papers' methods and their relatives: a direction, a step rule, and perhaps a perturbation. */
#ifndef WB_DESCENT_H
#define WB_DESCENT_H

#include "solvers/descent/line.h"
#include "solvers/polytope/basis.h"

typedef struct descent descent;

/* Sets s->d and returns the longest step along it: 0 at a stationary point, NaN on failure. */
typedef double direction_rule(descent *s);

struct descent {
    wb_run *run;
    direction_rule *direction;
    step_rule rule;
    double tolerance;
    double *z, f; /* the full iterate */
    double *g, *d, *trial, *spare;
    wb_status rest; /* why no descent is possible from z, or WB_RUNNING */
    basis *split;

    /* Frank-Wolfe */
    double first_radius, radius;
    bool was_cut;
    oracle *face_vertices;
    double *face_lower, *face_upper;

    /* Perturbation */
    int64_t trials, patience, idle;
    double amplitude;
    bool rejects, shares_draw, projects;
    double *pattern;
    double row_square; /* of the single equality row */
};

extern const wb_method fw_method, spfw_method, cgb_method, rpcgb_method, rgb_method, sprgb_method,
    away_fw_method, pairwise_fw_method;

descent *descent_create(wb_run *run, direction_rule *direction);
wb_status descent_iterate(void *state, wb_run *run);

direction_rule towards_vertex, away_or_towards, pairwise_swap, reduced_gradient;

void perturbation_set_up(descent *s);
/* Replaces z by the best trial if that is lower, and returns whether it was. */
bool perturbation_apply(descent *s);

#endif
