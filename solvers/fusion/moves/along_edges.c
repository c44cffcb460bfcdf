/* Anneals a walk along the edges. Temperatures mean nothing from one problem to the next, but
 * levels of f do: a search does best at about the level where a plain descent gets stuck. So the
 * walk is heated until f is there, and then cooled. */
#include "solvers/fusion/moves/moves.h"

/* The level lies above the incumbent by a random multiple of the usual minimum's height. */
static const double LEAST_LEVEL = 0.5, MOST_LEVEL = 2.5;
/* Until descents have ended at different values, that height is guessed from the typical rise. */
static const double GUESSED_HEIGHT = 0.1;
/* The temperature lies between these shares of the level's height. Any hotter, and a few steps
 * would overshoot it. */
static const double COLDEST = 1e-9, HOTTEST = 0.25;
/* Heating multiplies the temperature by e in 1 / HEATING of the time that cooling takes, and f is
 * averaged over the last 1 / AVERAGING of that. Cooling is linear, to the share COLD. */
static const double HEATING = 60, AVERAGING = 10, COLD = 0.2;
/* Cooling takes a share of all work so far, so anneals grow longer without knowing the budget. The
 * share is greater where more variables are in motion, since a small system gains more from many
 * short anneals. Their number is about the height of the level, in units of its temperature. */
static const double LEAST_SHARE = 0.02, MOST_SHARE = 0.5, SHARE_PER_VARIABLE = 0.0025,
                    LEAST_WORK = 10;
/* What a row charges for one variable's crossing its range, in units of the temperature. */
static const double SOFTEST_ROWS = 0.2, STIFFEST_ROWS = 3;

/* What the calls for single terms cost, in units of the terms themselves. */
enum { CALL_WORK = 3 };

/* Offers the run the walk's lowest point, if that is a gain on the `best` so far. */
static void make_pass(fusion *s, double temperature, double *best) {
    const walker *w = &s->edges->at;
    const size_t work = w->work;
    annealer_pass(s->edges, temperature);
    s->extra_work +=
        w->hessian ? 0 : CALL_WORK * (double)(w->work - work) / (double)s->run->terms_in_f;
    if (w->prices) {
        price_next_pass(s, 1);
    } else if (fusion_is_gain(s, *best, w->lowest_f)) {
        copy_numbers(s->set->n, w->lowest, s->candidate);
        offer_candidate(s);
        *best = w->lowest_f;
    }
}

/* Makes passes that are only warm enough to cross plateaus, until they gain next to nothing. Sets
 * `candidate` to where they end, unless the walk has been under the incumbent. */
static bool quench(fusion *s, double best) {
    enum { MOST_PASSES = 50, IDLE_PASSES = 3 };
    static const double WARMTH = 1e-6, NEXT_TO_NOTHING = 1e-3;
    const walker *w = &s->edges->at;
    double most_gain = 0;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < IDLE_PASSES && fusion_goes_on(s);
         pass++) {
        const double before = w->f;
        make_pass(s, WARMTH * most_gain, &best);
        most_gain = greater(most_gain, before - w->f);
        idle = before - w->f > NEXT_TO_NOTHING * most_gain ? 0 : idle + 1;
    }
    copy_numbers(s->set->n, best < s->incumbent_f ? w->lowest : w->x, s->candidate);
    return (!w->prices && polytope_contains(s->set, s->candidate)) || repair_rows(s);
}

bool quench_candidate(fusion *s, double f) {
    annealer_start(s->edges, s->candidate, f, NULL);
    return quench(s, s->incumbent_f);
}

/* Returns the temperature at which f is that much above the incumbent. */
static double heat(fusion *s, double temperature, double height, double length, double *best) {
    static const double SLOWEST = 1e-4, FASTEST = 0.3;
    const walker *w = &s->edges->at;
    for (double mean = 0; mean < height && temperature < HOTTEST * height && fusion_goes_on(s);) {
        const double work = fusion_work(s);
        make_pass(s, temperature, best);
        const double growth = clip(HEATING * (fusion_work(s) - work) / length, SLOWEST, FASTEST);
        mean += (w->f - s->incumbent_f - mean) * lesser(1, AVERAGING * growth);
        temperature *= 1 + growth;
        if (w->prices)
            s->set->vector->scale(s->set->m, 1 + growth, w->prices->stiffness,
                                  w->prices->stiffness);
    }
    return temperature;
}

/* The usual minimum is only a guide. A level from which cooling won back little was too high, and
 * one from which the walk came straight back was too low. Other outcomes fade the correction. */
static void learn_boldness(fusion *s, double height) {
    static const double LITTLE_WON = 0.7, BACK = 0.03, LEAST = 0.01, MOST = 8;
    const walker *w = &s->edges->at;
    const double end = (w->f - s->incumbent_f) / height,
                 lowest = w->prices ? end : (w->lowest_f - s->incumbent_f) / height;
    const double factor = lowest > LITTLE_WON ? 0.7
                          : fabs(lowest) < BACK && fabs(end) < BACK
                              ? 1.1
                              : wb_exp(-wb_log(s->boldness) / 16);
    s->boldness = clip(factor * s->boldness, LEAST, MOST);
}

bool move_along_edges(fusion *s) {
    random_stream *random = &s->run->random;
    const double known = fusion_usual_height(s),
                 usual_height = known > 0 ? known : GUESSED_HEIGHT * s->typical_rise;
    const double height =
        usual_height * s->boldness * random_scale(random, LEAST_LEVEL, MOST_LEVEL);
    const double in_motion = s->hot > 0 ? usual_height / s->hot : 0;
    const double length = greater(
        LEAST_WORK, fusion_work(s) * clip(SHARE_PER_VARIABLE * in_motion, LEAST_SHARE, MOST_SHARE));
    const double first = clip(s->hot > 0 ? s->hot : usual_height / (double)s->set->n,
                              COLDEST * height, HOTTEST * height) /
                         2;
    row_prices *prices =
        s->edges->breaks_rows
            ? price_single_moves(s, first * random_scale(random, SOFTEST_ROWS, STIFFEST_ROWS))
            : NULL;
    double best = s->incumbent_f;
    annealer_start(s->edges, s->incumbent, s->incumbent_f, prices);
    s->hot = heat(s, first, height, length, &best);
    /* Unless heating found a gain, only what the walk finds from here on says anything. */
    if (best == s->incumbent_f)
        s->edges->at.lowest_f = INFINITY;
    const double begun = fusion_work(s);
    while (fusion_work(s) < begun + length && fusion_goes_on(s))
        make_pass(s, s->hot * (1 - (1 - COLD) * (fusion_work(s) - begun) / length), &best);
    const bool has_point = quench(s, best);
    learn_boldness(s, height);
    return has_point;
}
