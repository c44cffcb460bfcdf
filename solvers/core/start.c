/* From the user's start to a feasible point where f is finite. */
#include "solvers/core/run.h"
#include "solvers/polytope/nearest.h"
#include "solvers/polytope/sample.h"

#include <stdio.h>

enum { FINITE_ATTEMPTS = 400 };

static bool make_feasible(wb_run *run) {
    const wb_problem *p = &run->given;
    if (polytope_contains(&run->set, run->x))
        return true;
    const double violation = wb_violation(p, run->x);
    const lp_outcome outcome = polytope_move_inside(&run->set, run->x);
    if (outcome == LP_INFEASIBLE)
        wb_run_stop(run, WB_INFEASIBLE, "no point satisfies the bounds and rows");
    else if (outcome != LP_OPTIMAL)
        wb_run_stop(run, WB_FAILED, "the linear program for a feasible start failed");
    else
        snprintf(run->message, sizeof run->message,
                 "start moved to the nearest feasible point (its violation was %.3g)", violation);
    return outcome == LP_OPTIMAL;
}

/* Tries points between the start and random feasible ones: near at first, then on all scales. */
static void find_finite_value(wb_run *run) {
    const size_t n = run->given.n;
    double *trial = ARENA_NEW(&run->memory, double, n);
    sampler *points = sampler_create(&run->set, run->vertices, &run->random, &run->memory);
    if (run->memory.failed)
        return;
    for (int attempt = 0; attempt < FINITE_ATTEMPTS && run->status == WB_RUNNING; attempt++) {
        const bool early = attempt < FINITE_ATTEMPTS / 10;
        sampler_draw(points, run->x, early ? SAMPLE_RADIUS : random_scale(&run->random, 0.01, 1e6),
                     trial);
        if (attempt < 8 || (attempt % 4 == 0 && !early))
            run->vector->blend(n, run->x, random_scale(&run->random, 1e-3, 0.3), trial, trial);
        run->f = polytope_contains(&run->set, trial) ? wb_run_value(run, trial) : INFINITY;
        if (isfinite(run->f)) {
            copy_numbers(n, trial, run->x);
            snprintf(run->message, sizeof run->message,
                     "start moved to a feasible point where f is finite");
            return;
        }
    }
    run->status = WB_RUNNING;
    wb_run_stop(run, WB_NOT_FINITE, "f is not finite at the start or at any feasible point tried");
}

void run_prepare_start(wb_run *run) {
    if (!make_feasible(run))
        return;
    run->f = wb_run_value(run, run->x);
    if (!isfinite(run->f))
        find_finite_value(run);
    if (!isfinite(run->f))
        return;
    run->horizon = greater(
        1e15, 1e3 * greater(run->set.largest_side, run->vector->largest(run->given.n, run->x)));
    run->drift = (drift_guard){run->vector->largest(run->given.n, run->x), run->f};
    run_announce(run);
}
