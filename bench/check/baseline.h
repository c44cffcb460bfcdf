/* A baseline: the stored values and costs of a campaign's runs. */
#ifndef WB_BASELINE_H
#define WB_BASELINE_H

#include "bench/campaign/plan.h"

enum { BASELINE_FORMAT = 1 };

typedef struct baseline_row {
    const char *problem, *solver, *group, *status; /* the last two may be empty */
    const char *limits, *version;                  /* empty in a baseline of release 1.0.0 */
    const char *arithmetic;                        /* empty before release 1.2.0 */
    int64_t n, seed;
    double f;
    double evaluations, gradients, oracle_calls; /* NaN where they were not recorded */
} baseline_row;
typedef LIST_OF(baseline_row) baseline;

bool baseline_read(arena *memory, const char *path, baseline *rows, fault *why);
bool baseline_write(const char *path, const plan *p, fault *why);

baseline_row baseline_row_of(arena *memory, const planned_run *run);
baseline baseline_of(const plan *p);

/* Whether a run may end that way and have no f. */
bool status_excuses_value(const char *status);

/* The processor family and the libraries that decide the last bits of this program's values. */
const char *arithmetic_name(arena *memory);

#endif
