/* The papers' results as printed. */
#ifndef WB_PUBLISHED_H
#define WB_PUBLISHED_H

#include "common/pool.h"
#include "testsuite/problems/catalogue.h"

/* How a row's start and draws are read. The runs of fusion form a group of their own. */
#define READING_PRINTED "printed"
#define READING_SYMMETRIC "symmetric"
#define READING_GENERIC "generic"
#define READING_FUSION "fusion"

/* Why a run is made. The last three are for the claims, and belong to a perturbed method's row. */
typedef enum run_purpose {
    FOR_VERDICT, /* the row's method, to our iteration cap */
    FOR_COUNT,   /* the same, to the published count */
    FOR_PLAIN,   /* its plain form, to the same cap */
    FOR_BUDGET,  /* the row's method, on a budget of evaluations */
    FOR_CONTROL, /* its plain form with random restarts, on the same budget */
    PURPOSES
} run_purpose;

typedef struct published_row {
    const char *label; /* identifies the row in stored runs */
    const char *paper, *table, *number, *problem, *constraints, *solver;
    const char *f_text, *iterations, *evaluations, *cpu_seconds, *k_sto; /* empty if not printed */
    int64_t n, count; /* count is `iterations` as a number */
    double f;
    const test_problem *entry;
    bool has_two_readings; /* the paper prints no start */
} published_row;
typedef LIST_OF(published_row) published_list;

published_list published_rows(arena *memory);

/* Whether two rows are for the same paper, problem and size. */
bool published_share_line(const published_row *a, const published_row *b);

/* The row's method without its perturbation; NULL if it has none. */
const char *published_plain_form(const published_row *row);

/* The paper and the plain method, such as "sprgb-2018/rgb", or "" unless that uses bisection. The
 * rows of one such group share their line search. */
const char *published_bisection_group(arena *memory, const published_row *row);

/* The group of stored runs, such as "generic" or "generic/control". */
const char *published_group(arena *memory, const char *reading, run_purpose purpose);

#endif
