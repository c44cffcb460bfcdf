/* The state of one solve, or of one attempt of it. It alone counts and enforces the budgets. An
 * attempt is one call of the method: there are several after a restart, or after a change of units.
 */
#ifndef WB_RUN_H
#define WB_RUN_H

#include "solvers/ground/clock.h"
#include "solvers/ground/numbers.h"
#include "solvers/ground/tolerances.h"
#include "solvers/polytope/oracle.h"
#include "solvers/problem/problem.h"
#include "solvers/random/random.h"
#include "solvers/run/drift.h"
#include "solvers/run/options.h"

/* The best point of all attempts, in the user's units. */
typedef struct best_point {
    double *x, f;
} best_point;

/* What all parts of a solve share. */
typedef struct ledger {
    const wb_run *solver; /* whose counts are the method's */
    int64_t driver_calls; /* without those of inspectors that are still open */
    int64_t reserve;      /* of max_calls, which the method leaves to the driver */
    bool is_interrupted;
    char glpk_error[sizeof((lp_family *)0)->fatal_error];
} ledger;

/* What "small" means to a run, in its own units. Tolerances and steps follow these. */
typedef struct scales {
    double f; /* a typical variable's share in the changes of f; 1 where that is fair */
    /* How far each variable must move from `centre` to change f by so much. Both are NULL for a
     * problem that is well scaled; run_length serves either way. */
    const double *length, *centre;
    double change; /* of f, when all variables move by their lengths; 0 if it was not measured */
    double noise;  /* the standard deviation of f's; 0 if it was not measured */
    double step;   /* of differences, as a share of a length, if the noise calls for a long one */
} scales;

struct wb_run {
    wb_run *parent; /* of an attempt or an inspector */
    arena memory;
    const kernels *vector;
    wb_problem given;   /* is not counted */
    wb_problem counted; /* what methods see */
    wb_settings settings;
    option_set options;
    wb_method method;
    void *variant_state;
    polytope set;
    oracle *vertices;
    struct vertex_audit *audit;   /* of the problem's own oracle, in an attempt that uses one */
    struct history *history;      /* NULL unless one is recorded */
    struct projector *projection; /* set up by the first wb_run_project */
    const bool *is_redundant;     /* set up by the first wb_run_row_is_redundant */
    random_stream random;

    best_point *best;     /* NULL in a run that only inspects */
    ledger *books;        /* NULL in a bare run */
    const double *x_unit; /* the user's x and f are this run's times these; may be NULL */
    double f_unit;
    scales scales;

    double *x, f;          /* the method's best point in this attempt */
    const double *iterate; /* where the method stands; NULL means x */
    double *named;         /* the last point given to wb_run_name_iterate, or NULL */
    bool has_offered;      /* the method has evaluated, reported or named a point */
    /* Optional: multipliers of the scaled rows, in the run's memory, that a method offers to the
     * driver's check of its answer. They are tried, not trusted. */
    const double *multipliers;
    double *probe;           /* scratch for finite differences */
    struct incidence *parts; /* which terms they must evaluate, if there are terms */
    double *sum_weights;     /* and the slopes of `outer` */
    struct edges *edges;     /* along which they move under keep_feasible */
    bool has_unsure_edges;   /* one could not be followed, or rests on a doubtful pivot */
    double horizon;          /* a better point beyond it is tested for a fall without limit */
    bool is_walled;          /* f levels off there, so points beyond are refused */
    bool is_unbounded;       /* by our own test, not by a method's word */
    bool is_bounded;         /* the rows are known to hold every variable, so x cannot run off */
    drift_guard drift;
    bool by_differences;
    bool moved; /* during the current iteration */
    int64_t iterations, evaluations, gradients, term_evaluations, oracle_calls;
    int64_t first_iteration; /* of this attempt */
    int64_t start_iteration; /* at the last start or restart, which a change of units is not */
    /* Where oracle calls are the only limit, a method may go so many iterations without one. */
    int64_t most_without_oracle, last_oracle_iteration;
    int64_t terms_in_f;
    double started;  /* on clock_seconds, moved on by the time that is off the clock */
    double overtime; /* by which the iteration under way may pass the time limit */
    wb_status status;
    char message[WB_MESSAGE_SIZE];
};

/* Sets up all that follows from `given` and `set`. False if memory ran out. */
bool run_open(wb_run *run);
/* A run of no method on an adopted problem, for its polytope and its differences. */
bool run_open_bare(wb_run *run, const wb_problem *problem, const kernels *vector, double deadline);
/* A lack of memory passes to the parent. */
void run_close(wb_run *run);

/* Starts `attempt` with the parent's settings and counts, and memory of its own. It shares the
 * parent's problem unless the caller replaces `given` and `set` before run_open. */
void run_branch(wb_run *parent, wb_run *attempt);

/* The same for a run whose calls are the driver's and are not recorded, opened. It may take `grace`
 * seconds more than the parent's time limit. */
bool run_open_inspector(wb_run *parent, double grace, wb_run *inspector);

/* Takes the time since `began` off the clock of the run and its parents. */
void run_take_off_clock(wb_run *run, double began);

/* Puts a remark before what the message holds. */
void run_remark(wb_run *run, const char *format, ...) PRINTF_LIKE(2);

/* A move of variable j from x that changes f by a typical amount. */
double run_length(const wb_run *run, size_t j, double x);

/* Sets up `counted`. */
void run_count_calls(wb_run *run);

/* Evaluations of f, in which as many terms as f has count as one; and that plus gradients. */
int64_t run_evaluations(const wb_run *run);
int64_t run_cost(const wb_run *run);

/* The lesser of max_evals and max_calls, or 0 if neither is set. */
int64_t run_budget(const wb_run *run);

/* Whether the budgets allow that many more whole evaluations and terms; if not, the run stops. */
bool run_may_spend(wb_run *run, int64_t whole, int64_t terms);

/* Charges for that many terms, which a method may also work out itself from a constant Hessian.
 * Returns false if the budgets do not allow them. */
bool run_spend_terms(wb_run *run, size_t count);

/* Whether the run goes on; it stops here when a budget is spent. */
bool run_going(wb_run *run);

/* wb_run_value at x + t d, clipped to the bounds. Given terms, it never stores the whole point,
 * which would push a large problem out of the cache. `scratch` holds n numbers. A point that
 * `is_inside` is not tested for feasibility. */
double run_value_along(wb_run *run, const double *x, double t, const double *d, bool is_inside,
                       double *scratch);
/* Whether that is so; otherwise the point is left in `scratch`. */
bool run_sums_along_line(const wb_run *run);

/* wb_run_accept for a better point that run_value_along has seen, and that is inside. It
 * updates run->x only for a variant, since a descent method itself never reads that. */
void run_accept_seen(wb_run *run, const double *x, double f);

/* Like wb_run_accept, but a point that is infeasible or adrift is merely not kept. */
bool run_offer(wb_run *run, const double *x, double f);

void run_to_users_units(const wb_run *run, const double *x, double *out);

/* Makes a feasible point the answer unless it is worse. A gain is told to the observer, and stops
 * the run if it meets the target or shows that f has no lower limit. */
void run_record(wb_run *run, const double *x, double f);

/* The step of differences, as a share of a length. */
double run_difference_step(const wb_run *run);

/* The gradient at x, of value f, by one evaluation for each variable at that share of its length.
 */
void run_forward_gradient(wb_run *run, const double *x, double f, double step, double *g);

/* Replaces each entry of g that is not finite by a difference quotient, or by 0 if none exists. */
void run_difference_gradient(wb_run *run, const double *x, double *g);

/* After run_begin_probes, the part of f that depends on variable j, when that alone is moved from
 * x by `offset`. It is INFINITY outside the bounds, and all of f for a problem without terms. */
void run_begin_probes(wb_run *run, const double *x);
double run_probe(wb_run *run, size_t j, double offset);

/* wb_run_value, for a point that is not meant as an answer. */
double run_count_value(wb_run *run, const double *x);

/* The same for a probe that may miss the rows. Under keep_feasible x is first projected on them. */
double run_value_near(wb_run *run, double *x);

/* f at x as a call of the driver's, whatever the run's status. It is NaN if should_stop, max_calls
 * or keep_feasible forbids the call. */
double run_driver_value(wb_run *run, const double *x);

/* Calls the problem's own gradient, and counts that. False if the call was not allowed. */
bool run_given_gradient(wb_run *run, const double *x, double *g);

/* Clips what rounding has carried past a bound, and returns whether x is then feasible. */
bool run_snap_inside(const wb_run *run, double *x);

/* Fails the run for an infeasible point. `source` is such as "the solver returned". */
void run_reject_point(wb_run *run, const char *source, const double *x);

/* Evaluates a point without counting, and keeps it if it is the best. An infeasible one earns a
 * remark, unless `source` is NULL. */
void run_weigh_point(wb_run *run, const char *source, const double *x);

/* The same for the point that a method returns, which is also the last iterate of its history. */
void run_take_returned_point(wb_run *run, const double *x);

/* Where an infeasible start goes. */
#define REPAIR_NAMES "nearest|vertex|projection"
typedef enum start_repair { REPAIR_NEAREST, REPAIR_VERTEX, REPAIR_PROJECTION } start_repair;

/* Makes run->x feasible with a finite value, or stops the run. */
void run_prepare_start(wb_run *run, start_repair repair);

#endif
