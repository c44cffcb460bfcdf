#include "solvers/descent/steps/steps.h"

enum { MOST_HALVINGS = 60 };

/* 2 / (k + 2), with k from 0. It is halved while f is undefined there, as at a vertex that makes a
 * logarithm's argument 0. */
static void step_open_loop(stepper *s, line *l) {
    (void)s;
    const double k = (double)(l->run->iterations - l->run->start_iteration);
    double t = lesser(2 / (k + 2), l->longest);
    for (int halving = 0; halving < MOST_HALVINGS && l->run->status == WB_RUNNING;
         halving++, t /= 2)
        if (line_take(l, t))
            return;
}

stepper *stepper_create(wb_run *run) {
    static step_rule *const rules[] = {
        step_by_bisection, step_exactly,  step_by_armijo,  step_open_loop,
        step_short,        step_adaptive, step_by_secants, step_by_printed_bisection};
    /* A variant may have given either name to an option of its own. */
    const double choice = wb_run_option(run, "step"), smoothness = wb_run_option(run, "L");
    const size_t last = COUNT_OF(rules) - 1;
    stepper *s = ARENA_NEW(&run->memory, stepper, 1);
    if (s)
        *s = (stepper){.rule = rules[(size_t)clip(choice, 0, (double)last)],
                       .gradient = ARENA_NEW(&run->memory, double, run->set.n),
                       .smoothness = greater(smoothness, 0),
                       .is_smoothness_given = smoothness > 0,
                       .lowest_f = INFINITY,
                       .lowest_slope = INFINITY};
    return run->memory.failed ? NULL : s;
}
