/* Joins collections whose runs can be compared. A trial is a problem with its size and seed. */
#ifndef WB_JOIN_H
#define WB_JOIN_H

#include "bench/gather/collection.h"

typedef struct run_source {
    const collection *from;
    size_t run;
} run_source;

typedef struct joined {
    plan whole; /* with the first collection's name, tolerance, style and saved campaign */
    LIST_OF(run_source) sources; /* by run */
    const collection *parts;
    size_t count;
} joined;

/* Identical runs count once. It fails, naming two runs, if a trial had other limits or another
 * start in one collection than in another, or if one name stands for different solvers or results.
 */
bool join_collections(const collection *parts, size_t count, joined *j, fault *why);

/* Copies the runs into an open store, and writes plan.json and provenance.json there. */
bool joined_write(joined *j, const char *folder, fault *why);

/* Equal for two runs of one trial with the same limits, start and shift. */
const char *conditions_of(arena *memory, const planned_run *run);

bool have_same_result(const planned_run *a, const planned_run *b);

/* Whether both are one method, with the same value in each option that both know. */
bool is_same_solver(arena *memory, const roster_entry *a, const roster_entry *b);

#endif
