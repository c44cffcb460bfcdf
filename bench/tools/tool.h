/* Shared by the programs behind make speed, tune, outside and archive. They end on any error. */
#ifndef WB_TOOL_H
#define WB_TOOL_H

#include "bench/report/sample.h"

_Noreturn void tool_give_up(const fault *why);

/* Plans a campaign that is given as INI text. */
plan tool_plan(arena *memory, const char *text);

/* Runs one without storing it. `jobs` 0 uses all cores. */
plan tool_run(arena *memory, size_t jobs, const char *text);
/* The same without a word of progress. */
plan tool_run_quietly(arena *memory, size_t jobs, const char *text);

run_sample all_runs(const plan *p);

/* Within `tolerance` of the optimum, relative above 1 and absolute under it. */
bool run_reaches(const planned_run *run, double optimum, double tolerance);

#endif
