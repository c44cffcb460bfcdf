/* Descends along the least convex combination of nearby gradients; run/bundle.c has the
 * subproblem. */
#include "solvers/local/kinks.h"

#include "solvers/run/noise.h"

/* At a smooth minimum, the slope that is left is under this share of the mean of f and its scale.
 */
static const double SMOOTH_ENOUGH = 1e-6;
/* The steps aim for these shares of |f| and of its scale, well within the driver's test. */
static const double OF_VALUE = 2e-8, OF_SCALE = 1e-11;
/* After so many steps for each variable BFGS has its turn again, since it follows curves better. */
enum { STEPS_PER_VARIABLE = 12, SPARE_STEPS = 20 };

static double promised_gain(const local_search *s) {
    double gain = 0;
    for (size_t j = 0; j < s->set->full; j++)
        if (polytope_can_descend(s->set, j, s->z[j], s->reduced[j]))
            gain += fabs(s->reduced[j]) * size_of(s, j);
    return gain;
}

static int64_t steps_in_turn(const local_search *s) {
    return SPARE_STEPS + STEPS_PER_VARIABLE * (int64_t)s->set->n;
}

bool kink_test_is_due(local_search *s) {
    return ++s->smooth_steps % steps_in_turn(s) == 0 && s->run->by_differences;
}

bool kink_steps_begin(local_search *s, bool has_ended) {
    wb_run *run = s->run;
    const double scale = run->scales.length ? run->scales.change : greater(1, fabs(s->f));
    if (run->given.is_quadratic || !bundle_is_affordable(s->set))
        return false;
    const double small = SMOOTH_ENOUGH * sqrt(scale * clip(fabs(s->f), OF_SCALE * scale, scale));
    if (!(has_ended && promised_gain(s) > small) &&
        !(run->by_differences && kink_is_near(run, s->z, s->f, scale)))
        return false;
    s->cuts = s->cuts ? s->cuts : bundle_create(run);
    if (!s->cuts)
        return false;
    s->kink_tolerance = OF_VALUE * lesser(fabs(s->f), scale) + OF_SCALE * (scale + fabs(s->f)) +
                        NOISE_MARGIN / 4 * run->scales.noise;
    bundle_restart(s->cuts, s->z, s->f, (bundle_terms){scale, s->kink_tolerance, 1});
    s->kink_steps_left = steps_in_turn(s);
    return true;
}

bool kink_step(local_search *s) {
    const bundle_view *centre = bundle_state(s->cuts);
    const bool goes_on = bundle_step(s->cuts);
    copy_numbers(s->set->n, centre->x, s->trial);
    s->trial_f = centre->f;
    run_offer(s->run, centre->x, centre->f);
    s->kink_steps_left = goes_on ? s->kink_steps_left - 1 : 0;
    return s->kink_steps_left > 0;
}
