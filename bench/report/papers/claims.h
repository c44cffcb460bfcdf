/* What the papers claim, and what our runs say about it. */
#ifndef WB_CLAIMS_H
#define WB_CLAIMS_H

#include "bench/report/papers/verdicts.h"

enum { LARGEST_N = 9000 }; /* in any of the papers */

/* The first three compare paired runs; the others compare runs with the minimum. */
typedef enum claim_test {
    ENDS_LOWER,
    BEATS_RESTARTS,
    ARRIVES_SOONER,
    REACHES_MINIMUM,
    REACHES_IN_COUNT,
    MISSES_MINIMUM
} claim_test;

typedef struct claim {
    const char *paper, *solver;
    claim_test test;
    const char *numbers; /* of the paper's problems that it covers; NULL for all */
    int64_t n;           /* the size that it covers; 0 for all */
    const char *name;    /* short, and unique within the paper */
    const char *statement, *source;
} claim;

/* Whether the claim is about every one of its rows, so that a single miss refutes it. */
bool claim_is_universal(const claim *c);

/* How a row, or one run or pair of runs, bears on a claim. A tie at the minimum left no room. */
typedef enum bearing { SUPPORTS, TIES_AT_MINIMUM, TIES, OPPOSES, BEARINGS } bearing;
extern const char *const bearing_names[BEARINGS];

typedef struct row_evidence {
    const judged_row *row;
    double own, other; /* the method's median, and its rival's or the minimum */
    bearing bearing;   /* that of most pairs, or of the median */
    size_t runs[BEARINGS];
} row_evidence;

typedef enum claim_verdict { HOLDS, IN_PART, NOT_SHOWN, FAILS } claim_verdict;
extern const char *const claim_verdict_names[];

/* One claim under one reading. */
typedef struct finding {
    const claim *claim;
    const char *reading;
    LIST_OF(row_evidence) evidence;
    size_t rows[BEARINGS], runs[BEARINGS];
    double p, adjusted_p; /* of the sign test; NaN unless the runs are paired */
    claim_verdict verdict;
} finding;
typedef LIST_OF(finding) finding_list;

static inline bool is_paired(claim_test test) {
    return test <= ARRIVES_SOONER;
}

size_t count_bearings(const size_t counts[BEARINGS]);

/* From the finding's counts and adjusted p. */
claim_verdict judge_claim(const finding *found);

/* Leaves out each row that lacks the runs for a claim, or has one without an answer. */
finding_list test_claims(const report *r, const judged_list *rows);

#endif
