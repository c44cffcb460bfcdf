/* One run's child process: its limits, its output, and how it ended. */
#ifndef WB_WORKER_H
#define WB_WORKER_H

#include "bench/runner/execute.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/types.h>

typedef struct worker {
    planned_run *run; /* NULL when idle */
    struct worker_reply *reply;
    pid_t process;
    int output; /* a pipe, or -1 once closed */
    char printed[120];
    size_t printed_bytes;
    double started, checked_at;
    char killed_for[120];
    int wait_status;
    struct rusage usage;
} worker;

/* `mask` is the child's signal mask. */
bool worker_start(worker *w, planned_run *run, run_files files, const sigset_t *mask, fault *why);

/* Takes the child's output and enforces its limits, without waiting. */
bool worker_has_ended(worker *w);

/* Sets the run's outcome and makes the worker idle. False if the child could not write a file. */
bool worker_finish(worker *w, fault *why);

/* Kills the child, if any, and frees the worker. */
void worker_abandon(worker *w);

#endif
