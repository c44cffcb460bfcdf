/* An active-set Newton or quasi-Newton method in the reduced space, which crosses many faces at
 * once by an interior method where it has a sparse Hessian. Each variable is basic, free to move,
 * or held on a bound; the metric acts on the free ones. */
#ifndef WB_LOCAL_H
#define WB_LOCAL_H

#include "solvers/polytope/basis.h"
#include "solvers/run/run.h"
#include "solvers/sparse/symmetric.h"

typedef struct local_search local_search;

extern const wb_method local_method;

// clang-format off
#define TERMS_OPTION \
    {"terms", "on", "on|off", 0, 0, "whether to use the problem's terms and Hessian, if it has any"}
// clang-format on
enum { TERMS_ON, TERMS_OFF };

/* Starts at the run's best point. NULL if memory ran out. */
local_search *local_create(wb_run *run);

/* Starts again from the feasible x, of value f. x may be s->z. */
void local_restart(local_search *s, const double *x, double f);

/* One step, whose result is offered to the run. Returns WB_RUNNING until it can do no more. */
wb_status local_step(local_search *s);

/* Relative gains under `precision` count as none. Kinks are followed only at full precision, which
 * is the default. */
#define LOCAL_FULL_PRECISION 1e-14
void local_set_precision(local_search *s, double precision);

/* The current full point, its value, and the gradient and full reduced gradient there. They hold
 * until the next step or restart. */
const double *local_point(const local_search *s);
double local_value(const local_search *s);
const double *local_gradient(const local_search *s);
const double *local_reduced_gradient(const local_search *s);

/* The basis at the current point. A caller may solve with it, but not pivot. */
basis *local_basis(const local_search *s);

/* The Hessian of a quadratic f, or NULL if there is none to use. */
const symmetric *local_constant_hessian(const local_search *s);

/* Before the first step: whether f is a quadratic that seems convex. */
bool local_expects_global_minimum(const local_search *s);

/* The work so far that the run does not count, in factorisations and solves, as a rough number of
 * evaluations of f. */
double local_work(const local_search *s);

/* Whether some descent has ended at the minimum of a quadratic f that was shown to be convex. */
bool local_found_global_minimum(const local_search *s);

#endif
