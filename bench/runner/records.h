/* Planned runs and outcomes as JSON and as CSV rows, from one table of fields. */
#ifndef WB_RECORDS_H
#define WB_RECORDS_H

#include "bench/campaign/plan.h"

#include <jansson.h>

enum { PLAN_FIELDS = 1, OUTCOME_FIELDS = 2, SOLVE_FIELDS = 4, CSV_FIELDS = 8 };

/* The members of a JSON object, without its braces. */
void record_print_members(FILE *out, const planned_run *run, unsigned which);
/* Returns false if a field is missing or of the wrong type. */
bool record_from_json(arena *memory, const json_t *object, unsigned which, planned_run *run);

/* With `run` NULL, the header. */
void record_print_csv(FILE *out, const planned_run *run);
/* One field a line, for people. */
void record_print_plain(FILE *out, const planned_run *run);

/* null for a number that is not finite; invalid UTF-8 is replaced. */
json_t *json_number_or_null(double value);
json_t *json_text(const char *text);
/* Empty if the key holds no text. */
const char *json_text_at(arena *memory, const json_t *object, const char *key);
/* On one line. */
const char *json_as_text(arena *memory, const json_t *value);
/* Prints the value and a line end, and frees it. */
void json_print(FILE *out, json_t *value, bool indented);

#endif
