/* A variant as a plug-in: rpcgb, but each trial moves only a few variables. The direction, the
 * step rule, the repair of infeasible trials and the options all come from rpcgb.
 *   cc -shared -fPIC $(pkg-config --cflags wolfebench) perturbation.c -o perturbation.so
 *   wolfebench compare rpcgb sparse-rpcgb --plugin perturbation.so --problems ladders -n 30 */
#include <wolfebench.h>

/* `move` arrives zeroed. Drawing only from the run's stream keeps results repeatable. */
static void perturb(void *state, wb_run *run, const double *x, double xi, double *move) {
    (void)state, (void)x;
    const size_t n = wb_run_problem(run)->n;
    const int count = (int)wb_run_option(run, "variables");
    for (int k = 0; k < count; k++) {
        double z = 0;
        wb_run_gaussians(run, 1, &z);
        move[(size_t)(wb_run_uniform(run) * (double)n)] = xi * z;
    }
}

static const wb_option options[] = {
    {"variables", "1", "integer", 1, 1000, "how many variables a trial moves"}, {0}};

static const wb_method method = {.size = sizeof method,
                                 .name = "sparse-rpcgb",
                                 .summary = "rpcgb with trials that move few variables",
                                 .options = options,
                                 .base = "rpcgb",
                                 .perturb = perturb};

WB_API const wb_plugin wb_plugin_exports = {WB_PLUGIN_VERSION,
                                            (const wb_method *const[]){&method, NULL}, NULL};
