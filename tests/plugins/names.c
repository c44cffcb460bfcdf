/* A solver and a problem whose names mean something to shells, HTML, LaTeX and spreadsheets. */
#include <wolfebench.h>

static double square(void *data, const double *x) {
    (void)data;
    return x[0] * x[0];
}

static bool build(size_t n, wb_problem *problem) {
    *problem = (wb_problem){.size = sizeof *problem, .n = n, .objective = square};
    return true;
}

static const wb_method method = {
    .size = sizeof method, .name = "=`touch ran`\"<b>_50%'", .base = "cgb"};
static const wb_problem_entry entry = {
    .size = sizeof entry, .name = "<touch ran`touch ran`&\\x_{", .default_n = 1, .build = build};

WB_API const wb_plugin wb_plugin_exports = {WB_PLUGIN_VERSION,
                                            (const wb_method *const[]){&method, NULL},
                                            (const wb_problem_entry *const[]){&entry, NULL}};
