/* What became of a run. */
#ifndef WB_OUTCOME_H
#define WB_OUTCOME_H

#include "wolfebench.h"

/* The oracle calls or driver's calls of a run that was killed, or that an earlier release stored.
 */
enum { UNKNOWN_COUNT = -1 };

/* Plain data, so that a child process can fill it in. Values are in the problem's own sense. */
typedef struct outcome {
    wb_status status;
    double f, violation, optimum, optimality, gap; /* NaN where there is none */
    double set_checksum; /* of a plug-in's bounds and rows, which no file vouches for; or NaN */
    int64_t iterations, evaluations, gradients, restarts, oracle_calls, driver_calls;
    int64_t offered_no_point;
    double seconds, cpu_seconds, peak_megabytes;
    int64_t point_bytes, trace_bytes, history_bytes; /* of the files beside the record */
    double seconds_off_clock; /* so far; the command reads it while the run goes on */
    char machine[72]; /* that made the run, if the folder's provenance names another; else empty */
    char message[2 * WB_MESSAGE_SIZE];
} outcome;

outcome outcome_without_answer(wb_status status, const char *message);

#endif
