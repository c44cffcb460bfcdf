/* Traces and histories, packed by columns as JSON. Counts stay exact. A value keeps four digits of
 * its distance from the run's final value f, and the start's keeps all. Times and coordinates are
 * left out, and a history keeps the iterations that have two significant digits, and its last. */
#ifndef WB_COLUMNS_H
#define WB_COLUMNS_H

#include "bench/runner/history.h"
#include "bench/runner/trace.h"

#include <jansson.h>

json_t *pack_trace(const trace *points, double f);
trace unpack_trace(arena *memory, const json_t *columns, double f);

json_t *pack_history(const history_table *table, double f);
history_table unpack_history(arena *memory, const json_t *columns, double f);

#endif
