/* A problem as a plug-in: Styblinski and Tang's function in [-5, 5]^n, stated term by term so that
 * fusion can use its structure.
 *   cc -shared -fPIC $(pkg-config --cflags wolfebench) problem.c -o problem.so
 *   wolfebench solve styblinski-tang -n 1000 --plugin problem.so */
#include <wolfebench.h>

#include <stdlib.h>

static void terms(void *data, size_t first, size_t stride, size_t count, const double *u,
                  const double *v, double *out) {
    (void)data, (void)first, (void)stride, (void)v;
    for (size_t i = 0; i < count; i++)
        out[i] = ((u[i] * u[i] - 16) * u[i] + 5) * u[i] / 2;
}

static void gradient(void *data, const double *x, double *g) {
    const wb_problem *problem = data;
    for (size_t j = 0; j < problem->n; j++)
        g[j] = (2 * x[j] * x[j] - 16) * x[j] + 2.5;
}

static bool build(size_t n, wb_problem *problem) {
    double *bounds = malloc(2 * n * sizeof *bounds);
    if (!bounds)
        return false;
    for (size_t j = 0; j < 2 * n; j++)
        bounds[j] = j < n ? -5 : 5;
    *problem = (wb_problem){.size = sizeof *problem,
                            .n = n,
                            .lower = bounds,
                            .upper = bounds + n,
                            .data = problem,
                            .gradient = gradient,
                            .term_span = 1,
                            .terms = terms};
    return true;
}

static double minimum(size_t n) {
    return -39.16616570377141 * (double)n;
}

static const wb_problem_entry entry = {.size = sizeof entry,
                                       .name = "styblinski-tang",
                                       .summary = "sum (x^4 - 16 x^2 + 5 x) / 2, |x| <= 5",
                                       .default_n = 100,
                                       .least_n = 1,
                                       .most_n = WB_MAX_VARIABLES,
                                       .build = build,
                                       .minimum = minimum};

WB_API const wb_plugin wb_plugin_exports = {WB_PLUGIN_VERSION, NULL,
                                            (const wb_problem_entry *const[]){&entry, NULL}};
