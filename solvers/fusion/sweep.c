#include "solvers/fusion/sweep.h"

#include "solvers/polytope/sample.h"

/* A chain is cut into pieces, whose neighbours stay put, so that memory does not grow with n. */
enum { PIECE = 1024, COUPLED_PIECE = 16, MOST = SWEEP_MOST_VALUES };

struct sweeper {
    wb_run *run;
    double scale[MOST];
    double *values;  /* of one piece */
    uint8_t *source; /* for each value, the best one of the variable before */
    double *u, *v, *table;
    double imbalance; /* how far the sweep has changed the single row */
};

sweeper *sweeper_create(wb_run *run) {
    arena *memory = &run->memory;
    sweeper *w = ARENA_NEW(memory, sweeper, 1);
    if (!w)
        return NULL;
    w->run = run;
    w->values = ARENA_NEW(memory, double, (size_t)PIECE *MOST);
    w->source = ARENA_NEW(memory, uint8_t, (size_t)PIECE * MOST);
    double **const squares[] = {&w->u, &w->v, &w->table};
    for (size_t k = 0; k < COUNT_OF(squares); k++)
        *squares[k] = ARENA_NEW(memory, double, (size_t)MOST *MOST);
    return w;
}

double search_width(const polytope *set, size_t j, double x) {
    const double width = set->upper[j] - set->lower[j];
    return isfinite(width) ? width : 2 * greater(SAMPLE_RADIUS, fabs(x));
}

/* A step that overshoots is mirrored at the bound, since clipping would repeat one value. */
static void draw_values(sweeper *w, size_t count, size_t j, double x, double *values) {
    const polytope *set = &w->run->set;
    const double lower = set->lower[j], upper = set->upper[j], width = search_width(set, j, x);
    random_gaussians(&w->run->random, count, values);
    values[0] = x;
    values[1] = clip(x + width * values[1], lower, upper);
    for (size_t k = 2; k < count; k++) {
        double value = x + width * w->scale[k] * values[k];
        value = greater(value, 2 * lower - value);
        values[k] = greater(lesser(value, 2 * upper - value), lower);
    }
}

static size_t least_of(size_t count, const double *cost) {
    size_t best = 0;
    for (size_t k = 1; k < count; k++)
        best = cost[k] < cost[best] ? k : best;
    return best;
}

static void charge(const sweeper *w, const sweep_plan *plan, size_t j, const double *values,
                   double *cost) {
    if (plan->price)
        w->run->vector->add_scaled(plan->values, cost, -plan->price[j], values, cost);
    if (plan->stiffness > 0)
        for (size_t k = 0; k < plan->values; k++) {
            const double change = w->run->set.single_row[j] * (values[k] - values[0]);
            cost[k] += plan->stiffness * change * (w->imbalance + change / 2);
        }
}

static void choose(sweeper *w, const sweep_plan *plan, size_t j, double value, double *x) {
    if (plan->stiffness > 0)
        w->imbalance += w->run->set.single_row[j] * (value - x[j]);
    x[j] = value;
}

static void sweep_separable(sweeper *w, const sweep_plan *plan, double *x) {
    const wb_problem *p = &w->run->counted;
    for (size_t j = plan->begin; j < plan->end && w->run->status == WB_RUNNING; j++) {
        draw_values(w, plan->values, j, x[j], w->values);
        p->terms(p->data, j, 0, plan->values, w->values, w->values, w->table);
        charge(w, plan, j, w->values, w->table);
        choose(w, plan, j, w->values[least_of(plan->values, w->table)], x);
    }
}

/* Fills the table with term j for every pair of values. */
static void tabulate(sweeper *w, size_t j, size_t rows, const double *left, size_t columns,
                     const double *right) {
    const wb_problem *p = &w->run->counted;
    w->run->vector->pair_up(rows, columns, left, right, w->u, w->v);
    p->terms(p->data, j, 0, rows * columns, w->u, w->v, w->table);
}

static void sweep_piece(sweeper *w, const sweep_plan *plan, size_t begin, size_t end, double *x) {
    const kernels *vector = w->run->vector;
    const size_t count = plan->values;
    const double none = 0;
    double cost[MOST] = {0}, next[MOST], from[MOST];
    double *values = w->values;
    draw_values(w, count, begin, x[begin], values);
    if (begin > 0) {
        tabulate(w, begin - 1, 1, x + begin - 1, count, values);
        copy_numbers(count, w->table, cost);
    }
    charge(w, plan, begin, values, cost);
    for (size_t j = begin + 1; j < end; j++, values += count) {
        if (w->run->status != WB_RUNNING)
            return;
        draw_values(w, count, j, x[j], values + count);
        tabulate(w, j - 1, count, values, count, values + count);
        vector->min_plus(count, count, cost, w->table, next, from);
        for (size_t k = 0; k < count; k++) {
            w->source[(j - begin) * count + k] = (uint8_t)from[k];
            cost[k] = next[k];
        }
        charge(w, plan, j, values + count, cost);
    }
    tabulate(w, end - 1, count, values, 1, end < w->run->set.n ? x + end : &none);
    vector->add_scaled(count, cost, 1, w->table, cost);
    size_t choice = least_of(count, cost);
    if (!isfinite(cost[choice]))
        return;
    for (size_t j = end; j-- > begin;) {
        choose(w, plan, j, w->values[(j - begin) * count + choice], x);
        choice = w->source[(j - begin) * count + choice];
    }
}

void sweep(sweeper *w, const sweep_plan *plan, double *x) {
    random_stream *random = &w->run->random;
    const double span = wb_log(plan->finest), offset = random_uniform(random);
    for (size_t k = 2; k < plan->values; k++)
        w->scale[k] = wb_exp(span * ((double)k - 2 + offset) / (double)(plan->values - 2));
    w->imbalance = 0;
    if (w->run->given.term_span == 1) {
        sweep_separable(w, plan, x);
        return;
    }
    const size_t piece = plan->stiffness > 0 ? COUPLED_PIECE : PIECE;
    size_t length = plan->end - plan->begin > piece ? 1 + random_below(random, piece) : piece;
    for (size_t begin = plan->begin; begin < plan->end; begin += length, length = piece)
        sweep_piece(w, plan, begin, fewer(begin + length, plan->end), x);
}
