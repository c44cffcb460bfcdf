/* Minimises the mean of f(x + blur z) over Gaussian z, whose gradient is the mean of f z / blur. */
#include "solvers/fusion/terms/trend.h"

#include "solvers/fusion/width.h"

/* A step is the sample's offset times its standardised value, times a rate that falls as GAIN / k
 * for sample k. The mean and the spread remember about MEMORY samples. */
static const double GAIN = 8, FIRST_RATE = 0.1, MOST_DEVIATIONS = 4;
/* At the end the noise fades, which leads each variable to the floor of the ripple that it is in.
 */
static const double FADE = 0.985;
enum { MEMORY = 16, FADING_SAMPLES = 250 };

struct trend_follower {
    term_graph *graph;
    double *mean, *spread; /* of the sum of each variable's terms; spread is a mean deviation */
};

trend_follower *trend_create(term_graph *graph) {
    arena *memory = &graph->run->memory;
    trend_follower *t = ARENA_NEW(memory, trend_follower, 1);
    if (!t)
        return NULL;
    t->graph = graph;
    t->mean = ARENA_NEW(memory, double, graph->problem->n);
    t->spread = ARENA_NEW(memory, double, graph->problem->n);
    return memory->failed ? NULL : t;
}

static void draw_sample(wb_run *run, double blur, const double *x, double *sample) {
    const polytope *set = &run->set;
    random_gaussians(&run->random, set->n, sample);
    for (size_t j = 0; j < set->n; j++)
        sample[j] = mirror(x[j] + blur * search_width(run, j, x[j]) * sample[j], set->lower[j],
                           set->upper[j]);
}

/* `learning` is the weight of this sample in the mean and the spread. */
static void step(trend_follower *t, double rate, double learning, const double *sample,
                 const double *parts, double *x) {
    const polytope *set = &t->graph->run->set;
    for (size_t j = 0; j < set->n; j++) {
        const double deviation = parts[j] - t->mean[j];
        double score = MOST_DEVIATIONS; /* an undefined sample is a very bad one */
        if (isfinite(deviation)) {
            score = t->spread[j] > 0 ? deviation / t->spread[j] : 0;
            t->mean[j] += learning * deviation;
            t->spread[j] += learning < 1 ? learning * (fabs(deviation) - t->spread[j]) : 0;
        }
        score = clip(score, -MOST_DEVIATIONS, MOST_DEVIATIONS);
        x[j] = clip(x[j] - rate * score * (sample[j] - x[j]), set->lower[j], set->upper[j]);
    }
}

void trend_follow(trend_follower *t, size_t samples, double blur, double *sample, double *parts,
                  double *x) {
    wb_run *run = t->graph->run;
    memset(t->mean, 0, run->set.n * sizeof *t->mean);
    memset(t->spread, 0, run->set.n * sizeof *t->spread);
    double fading = 1;
    for (size_t k = 1; k <= samples + FADING_SAMPLES && run->status == WB_RUNNING; k++) {
        fading *= k > samples ? FADE : 1;
        const double rate =
            k < MEMORY ? 0 : lesser(FIRST_RATE, GAIN / (double)k / (fading * fading));
        draw_sample(run, blur * fading, x, sample);
        if (k % MEMORY == 1)
            graph_weigh(t->graph, sample);
        graph_sum_by_variable(t->graph, sample, parts);
        step(t, rate, 1 / (double)fewer(k, MEMORY), sample, parts, x);
    }
}
