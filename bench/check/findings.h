/* How a plan's results differ from a baseline. */
#ifndef WB_FINDINGS_H
#define WB_FINDINGS_H

#include "bench/check/baseline.h"

/* The chance that a statistical check fails although nothing has got worse. */
#define FALSE_ALARMS 0.01

typedef struct check_rules {
    double tolerance;      /* of a value, relative above 1 */
    double cost_tolerance; /* the share by which a cost may rise; INFINITY lets any pass */
    bool is_exact, is_statistical;
} check_rules;

typedef enum change {
    UNCHANGED,
    ROUNDING,
    BY_CHANCE,
    IMPROVED,
    WORSENED,
    OTHER_LIMITS,
    NOT_RUN,
    NOT_IN_BASELINE,
    CHANGES
} change;

/* Of one run; or in a statistical check, of one solver and problem, which its first run names. */
typedef struct finding {
    const baseline_row *before; /* either may be NULL */
    const planned_run *now;
    change kind;
    const char *effect;    /* in place of the two values, or NULL */
    const char *cost_rise; /* in words, or NULL */
    bool is_pool;          /* it is of all that solver's problems together */
    bool is_too_costly, fails;
} finding;
typedef LIST_OF(finding) finding_list;

/* Run by run. */
finding_list baseline_compare(const baseline *rows, const plan *p, check_rules rules);
/* Each solver and problem over its seeds. */
finding_list baseline_test(const baseline *rows, const plan *p, check_rules rules);
/* Whether each of those tests could fail the check at all. The plan need not have been run. */
bool baseline_has_power(const baseline *rows, const plan *p, check_rules rules, fault *why);

/* The counts that may rise. The first is evaluations plus gradients. */
enum { COSTS = 3 };
double cost_of(const baseline_row *row, size_t which);
/* Adds to the finding's words if the count has risen. */
void note_cost(arena *memory, finding *f, size_t which, double before, double now);

bool are_equal_within(double a, double b, double tolerance);

bool findings_pass(const finding_list *findings);
/* Lists the changes and counts them. */
void findings_print(arena *memory, const finding_list *findings, check_rules rules, FILE *out);
bool findings_write_junit(const finding_list *findings, check_rules rules, const char *path,
                          fault *why);

#endif
