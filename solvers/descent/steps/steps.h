/* The step rules. To add one, write a step_rule, and append it to STEP_RULE_NAMES and to the table
 * in steps.c. */
#ifndef WB_STEPS_H
#define WB_STEPS_H

#include "solvers/descent/steps/line.h"

#define STEP_RULE_NAMES "bisection|brent|armijo|open-loop|short|adaptive|secant|printed-bisection"

typedef struct stepper stepper;

/* Sets l->best_t and l->best_f. It leaves the first at 0 if it finds no step. */
typedef void step_rule(stepper *s, line *l);

/* A rule, and what the rules remember from one step to the next. */
struct stepper {
    step_rule *rule;
    double *gradient; /* n numbers of scratch */
    double
        smoothness; /* the estimate of L, the gradient's Lipschitz constant; 0 before the first */
    bool is_smoothness_given;
    double last_root;              /* of the slope, where the secant method starts next */
    int blended_gradients;         /* in a row */
    double lowest_f, lowest_slope; /* in size, so far */
    int steps_without_progress;    /* in either */
};

/* From the run's options `step` and `L`. NULL if memory ran out. */
stepper *stepper_create(wb_run *run);

/* These see only values, and keep the lowest, so f never rises. */
step_rule step_by_bisection, step_by_brent, step_by_armijo;
/* This takes the middle of its last interval, even if f rises there. */
step_rule step_by_printed_bisection;
/* These bound f by a parabola of curvature L. */
step_rule step_short, step_adaptive;
/* These look for the root of the slope. The second is exact on a quadratic, and else Brent's. */
step_rule step_by_secants, step_exactly;

/* Brent's method on [0, end]. `f_end` is the value at `end`. */
void line_brent(line *l, double end, double f_end);

#endif
