/* An output folder's stored runs. A record is written last and whole, so a run is either stored
 * with its point, trace and history or not at all. */
#ifndef WB_STORE_H
#define WB_STORE_H

#include "bench/runner/execute.h"

enum { STORE_FORMAT = 1 };

/* Creates the folder, and locks it until the program ends; a second command waits. */
bool store_open(const char *folder, fault *why);

run_files store_files(arena *memory, const char *folder, const planned_run *run);

/* Sets the run's outcome if the folder holds it whole, and it was not interrupted. */
bool store_load(const char *folder, planned_run *run);
bool store_save(const char *folder, const planned_run *run, fault *why);
/* Copies a run that store_load found in `from`. */
bool store_copy(const char *from, const char *to, const planned_run *run, fault *why);

/* Names that machine in every record that names none. */
bool store_mark_machine(const char *folder, const char *machine, fault *why);

/* plan.json. */
bool store_write_plan(const char *folder, const plan *p, fault *why);
bool store_read_plan(arena *memory, const char *folder, plan *p, fault *why);

/* runs.csv, for the plan's shard. */
bool store_write_table(const char *folder, const plan *p, fault *why);

#endif
