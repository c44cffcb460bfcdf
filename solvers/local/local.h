/* An active-set quasi-Newton method in the reduced space. Each variable is basic, free to move,
 * or held on a bound; the metric acts on the free ones. */
#ifndef WB_LOCAL_H
#define WB_LOCAL_H

#include "solvers/core/run.h"
#include "solvers/polytope/basis.h"

typedef struct local_search local_search;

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
    bool has_terms;
    double precision; /* relative gains under it count as none */

    double *z, f, *g, *reduced;
    double *d, *trial, trial_f, *trial_g;
    bool *is_free;
    size_t free_count;

    const metric *model;
    struct dense_metric *dense;
    struct limited_metric *limited;
    size_t dense_capacity;
    double scale;      /* the inverse curvature assumed where nothing is known */
    double first_step; /* of the next line search */
    bool is_thwarted;  /* the last line search found nothing of the gain that the slope promised */
    int idle;          /* steps in a row without gain */
    int64_t blocked;   /* pivots in a row without a step */
    int64_t steps;
    uint64_t rebuilds;
};

extern const wb_method local_method;
extern const metric dense_metric_rules, limited_metric_rules;

// clang-format off
#define TERMS_OPTION \
    {"terms", "on", "on|off", 0, 0, "whether to use the problem's term structure, if it has one"}
// clang-format on

/* Starts at the run's best point. NULL if memory ran out. */
local_search *local_create(wb_run *run);

/* Starts again from the feasible x, of value f. x may be s->z. */
void local_restart(local_search *s, const double *x, double f);

/* One step, whose result is offered to the run. Returns WB_RUNNING until it can do no more. */
wb_status local_step(local_search *s);

struct dense_metric *dense_metric_create(size_t capacity, arena *memory);
struct limited_metric *limited_metric_create(local_search *s, arena *memory);

/* Line searches. On success `trial`, `trial_f` and `trial_g` hold a lower point and the step is
 * returned; otherwise 0. The first keeps to the ray, up to `longest`. The second bends at the
 * bounds of free variables, tries only steps beyond `first_bend`, and zeroes d where basic. */
double search_straight(local_search *s, double slope, double longest);
double search_bent(local_search *s, double slope, double first_bend);

#endif
