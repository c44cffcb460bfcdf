/* The papers' results as printed. */
#ifndef WB_PUBLISHED_H
#define WB_PUBLISHED_H

#include "common/pool.h"
#include "testsuite/problems/catalogue.h"

/* The groups of a reproduction's runs. */
#define READING_PRINTED "printed"
#define READING_SYMMETRIC "symmetric"
#define READING_GENERIC "generic"
#define READING_FUSION "fusion"

typedef struct published_row {
    const char *label; /* identifies the row in stored runs */
    const char *paper, *table, *number, *problem, *constraints, *solver;
    const char *f_text, *iterations, *evaluations, *cpu_seconds, *k_sto; /* empty if not printed */
    int64_t n;
    double f;
    const test_problem *entry;
    bool has_two_readings; /* the paper prints no start */
} published_row;
typedef LIST_OF(published_row) published_list;

published_list published_rows(arena *memory);

#endif
