/* What the parts of the local method share. Nothing outside this folder includes it. */
#ifndef WB_LOCAL_STATE_H
#define WB_LOCAL_STATE_H

#include "solvers/local/local.h"
#include "solvers/quadratic/kkt_system.h"
#include "solvers/run/bundle.h"

typedef struct hessian hessian;
typedef struct interior_stepper interior_stepper;

/* An approximation of the inverse reduced Hessian. All vectors are full ones. */
typedef struct metric {
    /* Forgets what it has learnt, and adopts the current free variables. */
    void (*reset)(local_search *s);
    /* Sets s->d on the free variables and 0 elsewhere. */
    void (*direction)(local_search *s);
    /* Learns from a step and the change of the reduced gradient, whose product is positive.
     * `straight` says that the step was a multiple of the direction. */
    void (*learn)(local_search *s, const double *step, const double *change, bool straight);
    void (*release)(local_search *s, size_t j);
    /* j stops being free: it is held, or with `weights` it takes over from a basic variable that
     * follows the free ones at those rates and is now held. */
    void (*retire)(local_search *s, size_t j, const double *weights);
} metric;

struct local_search {
    wb_run *run;
    polytope *set;
    basis *split;
    workspace space;
    bool has_band;              /* terms along a chain give the curvature, under one row at most */
    hessian *hessian;           /* otherwise the sparse Hessian, if there is one */
    interior_stepper *interior; /* with a sparse Hessian */
    bool interior_is_next;
    bool is_solved;   /* this descent ended at a convex quadratic's minimum */
    bool was_solved;  /* any did, or ended at a stationary point */
    double precision; /* relative gains under it count as none */
    bundle *cuts;     /* set up at the first kink */
    int64_t kink_steps_left, smooth_steps;
    double kink_tolerance;

    double *z, f, *g, *reduced;
    double *d, *trial, trial_f, *trial_g;
    bool *is_free;
    size_t free_count;

    const metric *model;
    struct dense_metric *dense;
    struct limited_metric *limited;
    size_t dense_capacity;
    double scale;   /* the inverse curvature assumed where nothing is known */
    double *spread; /* full; the root of each entry's share of that, or NULL for all alike */
    bool has_singular_bound; /* f was undefined where a step ended on a bound */
    size_t careful_steps; /* that are left, of the first ones, which stay well inside the bounds */
    double first_step;    /* of the next line search */
    bool is_thwarted; /* the last line search found nothing of the gain that the slope promised */
    int idle;         /* steps in a row without gain */
    int64_t blocked;  /* pivots in a row without a step */
    int64_t steps;
    uint64_t face_changes, rebuilds;
};

static inline bool can_move(const local_search *s, size_t j) {
    return s->is_free[j] || s->split->is_basic[j];
}

/* A length that is natural for entry j of the full point. */
static inline double size_of(const local_search *s, size_t j) {
    return j < s->set->n ? run_length(s->run, j, s->z[j]) : greater(1, fabs(s->z[j]));
}

extern const metric dense_metric_rules, limited_metric_rules;

struct dense_metric *dense_metric_create(size_t capacity, arena *memory);
struct limited_metric *limited_metric_create(local_search *s, arena *memory);

/* Line searches. On success `trial`, `trial_f` and `trial_g` hold a lower point and the step is
 * returned; otherwise 0. The first keeps to the ray, up to `longest`. The second bends at the
 * bounds of free variables, tries only steps beyond `first_bend`, and zeroes d where basic. */
double search_straight(local_search *s, double slope, double longest);
double search_bent(local_search *s, double slope, double first_bend);
/* Looks for a lower point short of the full vector `target`, and takes no gradient there. */
bool search_towards(local_search *s, const double *target);

#endif
