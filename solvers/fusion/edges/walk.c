/* A step t along the direction d changes a quadratic f by t g . d + t^2 d'H d / 2, and its gradient
 * by t H d. A sparse d needs only a few entries of H for the first, and a few rows for the second.
 */
#include "solvers/fusion/edges/walk.h"

enum { STRIPS_PER_POOL = 4096, WORK_BETWEEN_CHARGES = 1 << 18, SHORT_EXCHANGE = 4 };

/* A gain under this share of the temperature is not worth updating the gradient for. */
static const double LEAST_GAIN = 1e-2;

bool walk_init(walker *w) {
    double **const vectors[] = {&w->x, &w->g, &w->lowest, &w->scratch};
    for (size_t k = 0; k < COUNT_OF(vectors); k++)
        *vectors[k] = ARENA_NEW(&w->run->memory, double, w->run->set.full);
    if (w->graph) {
        w->terms = w->graph->index;
        w->terms.problem = &w->run->given;
    }
    return !w->run->memory.failed;
}

void walk_start(walker *w, const double *x, double f) {
    const polytope *set = &w->run->set;
    copy_numbers(set->n, x, w->x);
    polytope_fill_slacks(set, w->x);
    if (w->hessian)
        wb_run_gradient(w->run, x, w->g);
    else
        graph_weigh(w->graph, x);
    w->f = f;
    w->lowest_f = INFINITY;
}

/* The run counts terms by itself. Entries are charged as the share of a quadratic that they are. */
bool walk_charge(walker *w) {
    if (!w->hessian) {
        w->work_charged = w->work;
        return run_may_spend(w->run, 0, 0);
    }
    const size_t entries = w->run->set.n + w->hessian->start[w->hessian->size] / 2;
    const double per_entry = (double)w->run->terms_in_f / (double)entries;
    const size_t terms = (size_t)ceil(per_entry * (double)(w->work - w->work_charged));
    w->work_charged = w->work;
    return run_spend_terms(w->run, terms);
}

bool walk_goes_on(walker *w) {
    return w->work - w->work_charged < WORK_BETWEEN_CHARGES ? w->run->status == WB_RUNNING
                                                            : walk_charge(w);
}

const double *walk_draw_strip(walker *w) {
    wb_run *run = w->run;
    const size_t pool = fewer(THRESHOLD_POOL, THRESHOLD_STRIP + 16 * run->set.n);
    if (w->strips++ % STRIPS_PER_POOL == 0) {
        for (size_t k = 0; k < pool; k++)
            w->exponentials[k] = 1 - random_uniform(&run->random);
        run->vector->log(pool, w->exponentials, w->exponentials);
        run->vector->scale(pool, -1, w->exponentials, w->exponentials);
    }
    return w->exponentials + random_below(&run->random, pool - THRESHOLD_STRIP);
}

void walk_keep_if_lowest(walker *w) {
    if (!(w->f < w->lowest_f))
        return;
    copy_numbers(w->run->set.n, w->x, w->lowest);
    w->lowest_f = w->f;
    w->work_at_lowest = w->work;
}

/* The copies never cost more than the steps between them. */
static void keep_before_rise(walker *w, double change) {
    if (change > 0 && w->work - w->work_at_lowest >= w->run->set.n)
        walk_keep_if_lowest(w);
}

/* Where that step takes variable j. What rounding leaves of the way to a bound is dropped. */
static double landing(const walker *w, size_t j, double step) {
    const double value = w->x[j] + step, bound = step > 0 ? w->upper[j] : w->lower[j];
    const double rounding = 4 * DBL_EPSILON * (fabs(w->x[j]) + fabs(step));
    return (step > 0 ? bound - value : value - bound) <= rounding ? bound : value;
}

/* Charges the run for moving these variables. False if it cannot pay. */
static bool pay_for_terms(walker *w, size_t count, const int32_t *variable) {
    size_t terms = 0;
    for (size_t k = 0; k < count; k++)
        if ((size_t)variable[k] < w->run->set.n)
            terms += 2 * graph_places(w->graph, (size_t)variable[k]);
    w->work += terms;
    return run_spend_terms(w->run, terms);
}

/* Moves variable j, and returns the change of the terms that hold it. */
static double move_in_terms(walker *w, size_t j, double value) {
    const bool is_slack = j >= w->run->set.n;
    const double before = is_slack ? 0 : incidence_part(&w->terms, j, w->x, w->graph->weights);
    w->x[j] = value;
    return is_slack ? 0 : incidence_part(&w->terms, j, w->x, w->graph->weights) - before;
}

double walk_price(walker *w, size_t j, double step) {
    if (w->hessian)
        return walk_parabola(w, j, step);
    if (!pay_for_terms(w, 1, &(int32_t){(int32_t)j}))
        return INFINITY;
    const double x = w->x[j], change = move_in_terms(w, j, landing(w, j, step));
    w->x[j] = x;
    return change;
}

/* The entries of d'H d off the diagonal, for an exchange too long to look each one up. */
static double long_cross_terms(walker *w, const exchange *e) {
    const couplings *h = w->hessian;
    double total = 0;
    for (size_t a = 0; a < e->count; a++) {
        const size_t j = (size_t)e->variable[a], entries = couplings_in_row(h, j);
        double sum = 0;
        if (entries > a)
            for (size_t b = 0; b < a; b++)
                sum += e->rate[b] * couplings_entry(h, j, (size_t)e->variable[b]);
        else
            for (size_t k = h->start[j]; k < h->start[j + 1]; k++)
                sum += h->value[k] * w->scratch[h->column[k]];
        w->work += fewer(entries, a);
        w->scratch[j] = e->rate[a];
        total += e->rate[a] * sum;
    }
    for (size_t a = 0; a < e->count; a++)
        w->scratch[e->variable[a]] = 0;
    return 2 * total;
}

static double cross_terms(walker *w, const exchange *e) {
    if (e->count > SHORT_EXCHANGE)
        return long_cross_terms(w, e);
    double total = 0;
    for (size_t a = 1; a < e->count; a++)
        for (size_t b = 0; b < a; b++)
            total += e->rate[a] * e->rate[b] *
                     couplings_entry(w->hessian, (size_t)e->variable[a], (size_t)e->variable[b]);
    w->work += e->count * (e->count - 1) / 2;
    return 2 * total;
}

/* A lower bound on them, which spares most searches in a sparse Hessian. */
static double least_cross_terms(const couplings *h, const exchange *e) {
    double rising = 0, falling = 0, squares = 0;
    for (size_t k = 0; k < e->count; k++) {
        rising += greater(0, e->rate[k]);
        falling += greater(0, -e->rate[k]);
        squares += e->rate[k] * e->rate[k];
    }
    return h->least * (rising * rising + falling * falling - squares) -
           2 * h->most * rising * falling;
}

static double try_on_quadratic(walker *w, const exchange *e, double room, double threshold) {
    double slope = 0, bend = 0;
    for (size_t k = 0; k < e->count; k++) {
        slope += e->rate[k] * w->g[e->variable[k]];
        bend += e->rate[k] * e->rate[k] * w->hessian->diagonal[e->variable[k]];
    }
    if (!w->hessian->table && slope >= 0 &&
        room * (slope + room * (bend + least_cross_terms(w->hessian, e)) / 2) > threshold)
        return 0;
    bend += cross_terms(w, e);
    const double best = slope < 0 && bend > 0 ? lesser(room, -slope / bend) : 0;
    const double at_best = best * (slope + best * bend / 2),
                 at_end = room * (slope + room * bend / 2);
    const bool goes_to_end = at_end - at_best <= threshold;
    if (!goes_to_end && !(at_best < -LEAST_GAIN * w->temperature))
        return 0;
    const double t = goes_to_end ? room : best, change = goes_to_end ? at_end : at_best;
    keep_before_rise(w, change);
    for (size_t k = 0; k < e->count; k++)
        walk_move(w, (size_t)e->variable[k], landing(w, (size_t)e->variable[k], t * e->rate[k]));
    return t;
}

/* The terms do not tell whether the edge is concave, so a part of it is tried as often as all. */
static double try_on_terms(walker *w, const exchange *e, double room, double threshold) {
    if (!pay_for_terms(w, e->count, e->variable))
        return 0;
    const double t = room * lesser(1, 2 * random_uniform(&w->run->random));
    double change = 0;
    for (size_t k = 0; k < e->count; k++) {
        const size_t j = (size_t)e->variable[k];
        w->scratch[j] = w->x[j];
        change += move_in_terms(w, j, landing(w, j, t * e->rate[k]));
    }
    for (size_t k = 0; k < e->count; k++) {
        w->x[e->variable[k]] = w->scratch[e->variable[k]];
        w->scratch[e->variable[k]] = 0;
    }
    if (!(isfinite(change) && change < threshold))
        return 0;
    keep_before_rise(w, change);
    for (size_t k = 0; k < e->count; k++)
        w->x[e->variable[k]] = landing(w, (size_t)e->variable[k], t * e->rate[k]);
    w->f += change;
    return t;
}

double walk_try(walker *w, const exchange *e, double room) {
    const double threshold = walk_threshold(w);
    w->work += e->count;
    if (isinf(room))
        return 0;
    return w->hessian ? try_on_quadratic(w, e, room, threshold)
                      : try_on_terms(w, e, room, threshold);
}

bool walk_would_go(walker *w, const exchange *e, double length) {
    if (!w->hessian)
        return random_below(&w->run->random, 2);
    double slope = 0;
    for (size_t k = 0; k < e->count; k++)
        slope += e->rate[k] * w->g[e->variable[k]];
    return slope < 0 || slope * length < walk_threshold(w);
}
