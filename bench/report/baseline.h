/* Stored objective values, and how a plan's differ from them. */
#ifndef WB_BASELINE_H
#define WB_BASELINE_H

#include "bench/campaign/plan.h"

enum { BASELINE_FORMAT = 1 };

typedef struct baseline_row {
    const char *problem, *solver, *group, *status; /* the last two may be empty */
    const char *limits, *version;                  /* empty in a baseline of release 1.0.0 */
    int64_t n, seed;
    double f;
} baseline_row;
typedef LIST_OF(baseline_row) baseline;

bool baseline_read(arena *memory, const char *path, baseline *rows, fault *why);
bool baseline_write(const char *path, const plan *p, fault *why);

/* Whether a run may end that way and have no f. */
bool status_excuses_value(const char *status);

typedef enum change {
    UNCHANGED,
    ROUNDING,
    IMPROVED,
    WORSENED,
    OTHER_LIMITS,
    NOT_RUN,
    NOT_IN_BASELINE,
    CHANGES
} change;

typedef struct finding {
    const baseline_row *before; /* either may be NULL */
    const planned_run *now;
    change kind;
    bool fails;
} finding;
typedef LIST_OF(finding) finding_list;

finding_list baseline_compare(const baseline *rows, const plan *p, double tolerance, bool is_exact);

/* Lists the changes and counts them. Returns whether the check passes. */
bool findings_print(arena *memory, const finding_list *findings, FILE *out);
bool findings_write_junit(const finding_list *findings, const char *path, fault *why);

#endif
