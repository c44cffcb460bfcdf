/* Finished runs from one source: an output folder, or the archive of reference runs. */
#ifndef WB_COLLECTION_H
#define WB_COLLECTION_H

#include "bench/campaign/plan.h"
#include "bench/runner/trace.h"

typedef struct collection {
    const char *name;               /* for messages */
    const char *folder;             /* NULL for the archive */
    const char *machine;            /* of the runs that name none */
    plan p;                         /* with the outcomes and the roster */
    const char *record;             /* its provenance, as JSON text; may be empty */
    word_list packed;               /* in the archive, each run's line */
    word_list old_names, new_names; /* of solvers that were renamed since the record */
} collection;

/* Executes nothing that the folder holds. */
bool collection_read(arena *memory, const char *folder, collection *c, fault *why);
/* Of a plan that is run into the folder by this program. */
collection collection_of_plan(const plan *p, const char *folder);

void collection_rename(collection *c, const char *solver, const char *name);
/* What a solver of the record is called now. */
const char *collection_solver_name(const collection *c, const char *solver);

trace collection_trace(arena *memory, const collection *c, size_t run);

/* Stores that run's files in the folder, and `record` for them. */
bool collection_copy(const collection *c, size_t run, const char *folder, planned_run *record,
                     fault *why);

#endif
