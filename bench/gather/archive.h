/* The archive of reference runs. It has one file for each campaign and solver, named
 * CAMPAIGN-NN-SOLVER.jsonl.gz: a line of provenance, and then a line for each run. It holds no
 * times, so refreshing a solver that has not changed alters only the first line. */
#ifndef WB_ARCHIVE_H
#define WB_ARCHIVE_H

#include "bench/gather/collection.h"

enum { ARCHIVE_FORMAT = 1 };
#define ARCHIVE_NAME "the reference archive"

/* The built-in campaigns that it covers; the list ends with NULL. */
extern const char *const archived_campaigns[];

/* Beside the program, or where it is installed. */
const char *archive_folder(arena *memory);

bool archive_read(arena *memory, const char *folder, collection *c, fault *why);

/* Packs a plan of one solver, whose runs the folder `store` holds, into the file at `path`. */
bool archive_write_part(const char *path, const plan *p, const char *store, fault *why);

#endif
