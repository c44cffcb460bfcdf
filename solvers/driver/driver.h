/* A solve after its start is feasible: attempts of the method, and the verdict. */
#ifndef WB_DRIVER_H
#define WB_DRIVER_H

#include "solvers/checks/scaling.h"

typedef struct driver {
    wb_run *run; /* in the user's units; it keeps the counts, and its x is the answer */
    /* From the scaling, in powers of two, so that restating the problem changes no digit. */
    scales units;
    bool has_fair_units; /* 1 will do for x and f, so only differences need the lengths */
    double *unit_memory; /* behind their lengths and centre */
    double *start;       /* kept only if x can run off */
    double first_size;   /* |f| and its scale, at the start */
    bool distrusts_gradient, may_change_units;
    const wb_method *prelude; /* runs in place of the method, for now; or NULL */
    int64_t restarts;
    char reason[WB_MESSAGE_SIZE]; /* with which the last attempt ended */
    double *suggested;            /* the multipliers of the scaled rows that it left, or NULL */
    double *multipliers;          /* the user's array for them, or NULL */
    double optimality, gap;
    bool wants_gap, offered_no_point;
    double *gradient; /* at the answer, if its inspection took differences; may be NULL */
} driver;

/* Runs the method, and leaves a checked status in the run. */
void driver_follow(driver *self);

/* ---- attempt.c ---- */

/* Runs the method from x, of value f, or with f NaN from a point not yet evaluated. The run takes
 * over the attempt's counts and status. Returns true if the attempt was cut short for new units. */
bool driver_run_attempt(driver *self, const double *x, double f);

/* ---- units.c ---- */

/* Takes the units from the scaling that the inspector has just measured. */
bool driver_adopt_units(driver *self, const wb_run *inspector);

/* Whether the scaling is so far from the units that a method may fare better in new ones. */
bool driver_has_outdated_units(const driver *self, const scaling *s);

/* Gives an attempt, fresh from run_branch, its scales, and the problem in them if the method takes
 * any units and they are not fair. Like driver_adopt_units, it is false if memory ran out. */
bool driver_apply_units(const driver *self, wb_run *attempt);

/* ---- inspection.c ---- */

/* Measures the units and checks the gradient. */
void driver_inspect_start(driver *self);

/* Measures the answer, and tests it for a fall without limit. With `may_resume`, returns true and
 * adopts new units if the answer is not stationary and they may help. */
bool driver_inspect_answer(driver *self, bool may_resume);

/* Sets the gap, if it is wanted and adds little to the run. This is off the clock. */
void driver_measure_gap(driver *self);

/* Whether f now varies on a scale far from the units'. It costs a few evaluations. */
bool driver_has_left_its_units(const driver *self);

/* Whether the method itself ended the attempt, with an answer. */
static inline bool is_own_stop(const wb_run *run) {
    return run->status == WB_CONVERGED || run->status == WB_STALLED ||
           (run->status == WB_UNBOUNDED && !run->is_unbounded);
}

#endif
