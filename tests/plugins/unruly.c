/* Solvers that misbehave in every way that the harness must survive. */
#include <wolfebench.h>

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { CRASH, HANG, PRINT, EXIT, RETURN_NAN, LEAVE_THE_SET, LIE, HOARD, BEHAVE };

static void hoard(void) {
    for (int megabytes = 0; megabytes < 1000; megabytes++) {
        volatile char *block = malloc(1 << 20);
        for (int at = 0; block && at < 1 << 20; at += 4096)
            block[at] = 1;
    }
}

static wb_status iterate(void *state, wb_run *run) {
    (void)state;
    const double outside[] = {1e9, 1e9};
    switch ((int)wb_run_option(run, "vice")) {
    case CRASH:
        raise(SIGSEGV);
        break;
    case HANG:
        signal(SIGTERM, SIG_IGN);
        for (;;)
            pause();
    case PRINT:
        for (int line = 0; line < 100000; line++)
            puts("noise");
        break;
    case EXIT:
        _exit(0);
    case RETURN_NAN:
        wb_run_accept(run, wb_run_x(run), NAN);
        break;
    case LEAVE_THE_SET:
        wb_run_accept(run, outside, -1e9);
        break;
    case LIE:
        wb_run_accept(run, wb_run_x(run), -1e9);
        break;
    case HOARD:
        hoard();
        break;
    default:
        break;
    }
    return WB_CONVERGED;
}

/* With STRIKE set to a signal's number, sends it to the command that started this run. */
static void *strike(wb_run *run) {
    const char *number = getenv("STRIKE");
    if (number && wb_run_problem(run)->n == 2) {
        kill(getppid(), (int)strtol(number, NULL, 10));
        pause();
    }
    return NULL;
}

/* Half of the longest step; a millionth less if BROKEN is set. */
static double half_step(void *state, wb_run *run, const double *x, const double *d, double longest,
                        double slope) {
    (void)state, (void)run, (void)x, (void)d, (void)slope;
    return longest * (getenv("BROKEN") ? 0.499999 : 0.5);
}

static const wb_option options[] = {{"vice", "behave",
                                     "crash|hang|print|exit|nan|infeasible|lie|hoard|behave", 0, 0,
                                     "what it does"},
                                    {0}};
static const wb_method unruly = {
    .size = sizeof unruly, .name = "unruly", .options = options, .iterate = iterate};
static const wb_method striker = {
    .size = sizeof striker, .name = "striker", .base = "rpcgb", .create = strike};
static const wb_method halver = {
    .size = sizeof halver, .name = "halver", .base = "cgb", .step = half_step};

WB_API const wb_plugin wb_plugin_exports = {
    WB_PLUGIN_VERSION, (const wb_method *const[]){&unruly, &striker, &halver, NULL}, NULL};
