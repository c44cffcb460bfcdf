/* provenance.json: what produced a folder's results. In a folder that holds runs from elsewhere,
 * `origins` lists such a record for each source, with the solvers that it supplied. */
#ifndef WB_PROVENANCE_H
#define WB_PROVENANCE_H

#include "bench/runner/records.h"

/* The caller frees these. The second is NULL if the file is missing or damaged. */
json_t *provenance_of(const plan *p);
json_t *provenance_load(const char *folder);

/* Frees the record. Runs that the folder holds from another processor are marked as such. */
bool provenance_save(const char *folder, json_t *record, fault *why);

/* The processor, and a digest that tells computers apart. */
const char *provenance_machine(arena *memory, const json_t *record);

/* Empty for a folder of release 1.0.0. */
solver_roster provenance_roster(arena *memory, const json_t *record);
json_t *roster_to_json(const solver_roster *roster);

#endif
