#include "tests/support/graphs.h"

#include "solvers/problem/terms.h"

typedef struct weighted_group {
    wb_term_group group;
    size_t *variables;
    double *weights;
} weighted_group;

/* Of the sum u of the arguments, w (cos 3u + u^2 / 10), which is undefined for u over 8. */
static void waves(void *data, size_t first, size_t stride, size_t count,
                  const double *const *arguments, double *out) {
    const weighted_group *g = data;
    for (size_t i = 0; i < count; i++) {
        double u = 0;
        for (size_t k = 0; k < g->group.arity; k++)
            u += arguments[k][i];
        out[i] = u > 8 ? NAN : g->weights[first + i * stride] * (wb_cos(3 * u) + u * u / 10);
    }
}

/* w x y, or w x^2 for one argument. */
static void products(void *data, size_t first, size_t stride, size_t count,
                     const double *const *arguments, double *out) {
    const weighted_group *g = data;
    for (size_t i = 0; i < count; i++)
        out[i] =
            g->weights[first + i * stride] * arguments[0][i] * arguments[g->group.arity - 1][i];
}

static void multiples(void *data, size_t first, size_t stride, size_t count,
                      const double *const *arguments, double *out) {
    const weighted_group *g = data;
    for (size_t i = 0; i < count; i++)
        out[i] = g->weights[first + i * stride] * arguments[0][i];
}

static double bent_outer(void *data, const double *sums, double *slopes) {
    (void)data;
    if (slopes) {
        slopes[0] = 1;
        slopes[1] = 2 * (sums[1] - 30);
    }
    return sums[0] + (sums[1] - 30) * (sums[1] - 30);
}

static void hessian_of_products(void *data, const double *x, double *values) {
    (void)x;
    const wb_problem *p = data;
    for (size_t k = 0; k < p->group_count; k++) {
        const weighted_group *g = p->groups[k]->data;
        for (size_t t = 0; t < g->group.count && g->group.values == products; t++)
            *values++ = g->weights[t] * (g->group.arity == 1 ? 2 : 1);
    }
}

static void gradient_of_quadratic(void *data, const double *x, double *slopes) {
    const wb_problem *p = data;
    fill_numbers(p->n, 0, slopes);
    for (size_t k = 0; k < p->group_count; k++) {
        const weighted_group *g = p->groups[k]->data;
        const bool is_linear = g->group.values == multiples;
        for (size_t t = 0; t < g->group.count; t++) {
            const size_t a = term_variable(&g->group, t, 0);
            const size_t b = term_variable(&g->group, t, g->group.arity - 1);
            slopes[a] += g->weights[t] * (is_linear ? 1 : x[b]);
            slopes[b] += is_linear ? 0 : g->weights[t] * x[a];
        }
    }
}

static void declare_quadratic(wb_problem *p) {
    size_t *row = NEW(&test_memory, size_t, problem_term_count(p));
    size_t *column = NEW(&test_memory, size_t, problem_term_count(p));
    for (size_t k = 0; k < p->group_count; k++) {
        const wb_term_group *g = p->groups[k];
        for (size_t t = 0; t < g->count && g->values == products; t++) {
            const size_t a = term_variable(g, t, 0), b = term_variable(g, t, g->arity - 1);
            column[p->hessian_count] = fewer(a, b);
            row[p->hessian_count++] = a + b - fewer(a, b);
        }
    }
    p->hessian_row = row;
    p->hessian_column = column;
    p->gradient = gradient_of_quadratic;
    p->hessian = hessian_of_products;
    p->is_quadratic = true;
}

static weighted_group *add_group(graph_problem *p, size_t count, size_t arity) {
    weighted_group *g = NEW(&test_memory, weighted_group, 1);
    g->variables = NEW(&test_memory, size_t, count * arity);
    g->weights = NEW(&test_memory, double, count);
    g->group = (wb_term_group){.size = sizeof g->group,
                               .count = count,
                               .arity = arity,
                               .variables = g->variables,
                               .data = g};
    const wb_term_group **groups =
        NEW(&test_memory, const wb_term_group *, p->problem.group_count + 1);
    for (size_t k = 0; k < p->problem.group_count; k++)
        groups[k] = p->problem.groups[k];
    groups[p->problem.group_count++] = &g->group;
    p->problem.groups = groups;
    return g;
}

/* `fixed_share` of the variables are fixed at their start. */
static graph_problem *new_box(size_t n, double low, double high, double fixed_share,
                              random_stream *random) {
    graph_problem *p = NEW(&test_memory, graph_problem, 1);
    double *lower = NEW(&test_memory, double, n), *upper = NEW(&test_memory, double, n);
    p->x = NEW(&test_memory, double, n);
    for (size_t j = 0; j < n; j++) {
        p->x[j] = random_between(random, low, (low + 2 * high) / 3);
        const bool is_fixed = random_uniform(random) < fixed_share;
        lower[j] = is_fixed ? p->x[j] : low;
        upper[j] = is_fixed ? p->x[j] : high;
    }
    p->problem = (wb_problem){
        .size = sizeof p->problem, .n = n, .lower = lower, .upper = upper, .data = &p->problem};
    return p;
}

/* Distinct variables, rising from `first` and round. */
static void draw_variables(size_t n, size_t count, size_t first, random_stream *random,
                           size_t *out) {
    for (size_t k = 0; k < count; k++)
        out[k] = k == 0 ? first : (out[k - 1] + 1 + random_below(random, n / count - 1)) % n;
}

static void add_rows(graph_problem *p, size_t m, random_stream *random) {
    enum { LENGTH = 3 };
    const size_t n = p->problem.n;
    size_t *start = NEW(&test_memory, size_t, m + 1),
           *column = NEW(&test_memory, size_t, m * LENGTH);
    double *value = NEW(&test_memory, double, m *LENGTH);
    double *lower = NEW(&test_memory, double, m), *upper = NEW(&test_memory, double, m);
    for (size_t i = 0; i < m; i++) {
        start[i + 1] = start[i] + LENGTH;
        draw_variables(n, LENGTH, random_below(random, n), random, column + start[i]);
        double activity = 0;
        for (size_t k = start[i]; k < start[i + 1]; k++) {
            value[k] = random_between(random, 0.5, 2);
            activity += value[k] * p->x[column[k]];
        }
        lower[i] = activity - (const double[]){0, 1, 0, INFINITY}[i % 4];
        upper[i] = activity + (const double[]){0, 1, INFINITY, 0}[i % 4];
    }
    wb_problem *q = &p->problem;
    q->m = m;
    q->row_start = start;
    q->column = column;
    q->value = value;
    q->row_lower = lower;
    q->row_upper = upper;
}

graph_problem *random_graph_problem(graph_kind kind, size_t n, size_t rows, uint64_t seed) {
    random_stream random = seeded(seed);
    graph_problem *p = new_box(n, -4, 4, 0.1, &random);
    for (size_t arity = 1; arity <= 3; arity++) {
        weighted_group *g = add_group(p, arity < 3 ? n : n / 4, arity);
        g->group.values = waves;
        g->group.sum = kind == GRAPH_UNDER_OUTER && arity == 2;
        const bool has_hub = arity == 2 && seed % 3 == 0;
        for (size_t t = 0; t < g->group.count; t++) {
            const size_t first = has_hub ? 0 : arity == 1 ? t : random_below(&random, n);
            draw_variables(n, arity, first, &random, g->variables + t * arity);
            g->weights[t] = random_between(&random, 0.5, 1);
        }
    }
    if (kind == GRAPH_UNDER_OUTER) {
        p->problem.sum_count = 2;
        p->problem.outer = bent_outer;
    }
    add_rows(p, rows, &random);
    return p;
}

/* An edge of weight w adds w (x + y - 2 x y) to the cut. */
graph_problem *hidden_cut_problem(size_t side, double unit, double offset, uint64_t seed,
                                  double *minimum) {
    random_stream random = seeded(seed);
    const size_t n = side * side;
    graph_problem *p = new_box(n, 0, 1, 0, &random);
    weighted_group *nodes = add_group(p, n, 1), *edges = add_group(p, 2 * n, 2);
    nodes->group.values = multiples;
    nodes->group.variables = NULL;
    edges->group.values = products;
    *minimum = p->problem.constant = offset;
    for (size_t t = 0; t < 2 * n; t++) {
        const size_t a = t / 2, b = t % 2 ? (a + side) % n : a - a % side + (a + 1) % side;
        const double weight = (random_mix(seed, a) ^ random_mix(seed, b)) % 2 ? unit : -unit;
        edges->variables[2 * t] = a;
        edges->variables[2 * t + 1] = b;
        edges->weights[t] = 2 * weight;
        nodes->weights[a] -= weight;
        nodes->weights[b] -= weight;
        *minimum -= greater(weight, 0);
    }
    declare_quadratic(&p->problem);
    return p;
}
