/* One run, in this process. */
#ifndef WB_EXECUTE_H
#define WB_EXECUTE_H

#include "bench/campaign/plan.h"
#include "bench/runner/trace.h"

typedef struct run_files {
    const char *point, *trace; /* each may be NULL */
} run_files;

/* Always fills `result`. Returns false if a file could not be written. */
bool execute_run(const planned_run *run, run_files files, outcome *result, fault *why);

/* The same for a problem that is already built, leaving the point in x. */
void execute_on(const planned_run *run, instance *model, double *x, outcome *result, trace *points);

outcome outcome_without_answer(wb_status status, const char *message);

#endif
