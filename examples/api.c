/* Solves a problem from your own program: the largest box of length plus girth 72.
 *   cc api.c $(pkg-config --cflags --libs wolfebench) -o api */
#include <wolfebench.h>

#include <stdio.h>

static double objective(void *data, const double *x) {
    (void)data;
    return -x[0] * x[1] * x[2];
}

int main(void) {
    const wb_problem problem = {.size = sizeof problem,
                                .n = 3,
                                .lower = (double[]){0, 0, 0},
                                .m = 1, /* x0 + 2 x1 + 2 x2 <= 72 */
                                .row_start = (size_t[]){0, 3},
                                .column = (size_t[]){0, 1, 2},
                                .value = (double[]){1, 2, 2},
                                .row_upper = (double[]){72},
                                .objective = objective};
    const wb_settings settings = {.size = sizeof settings, .seed = 1, .max_evals = 10000};
    wb_result result = {.size = sizeof result};
    double x[] = {1, 1, 1};
    if (wb_solve(&problem, wb_method_find("fusion"), &settings, x, &result) != WB_OK) {
        fprintf(stderr, "%s\n", result.message);
        return 1;
    }
    printf("%s: f = %g at (%g, %g, %g)\n", wb_status_name(result.status), result.f, x[0], x[1],
           x[2]);
    return 0;
}
