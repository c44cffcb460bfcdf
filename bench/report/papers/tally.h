/* How many published values have each verdict. */
#ifndef WB_PAPERS_TALLY_H
#define WB_PAPERS_TALLY_H

#include "bench/report/papers/parts.h"
#include "bench/report/papers/verdicts.h"

/* The last three count at our cap: two of them the rows that ran under both readings, and the last
 * those with a printed start. */
typedef enum condition { AT_CAP, AT_COUNT, SYMMETRIC_ONLY, GENERIC_ONLY, PRINTED_ONLY } condition;

typedef struct tally {
    size_t of[VERDICTS], rows, reached, attainable;
} tally;

/* `paper` NULL counts them all. */
const tally *count_verdicts(arena *memory, const judged_list *rows, const char *paper,
                            condition under);

/* Those for a table or figure, by paper and then for all papers together. */
typedef struct tally_line {
    const char *label, *condition;
    const tally *counts;
    bool is_total, is_drawn;
} tally_line;
typedef struct tally_list {
    LIST_OF(tally_line) lines;
    word_list papers;
    size_t shown; /* the verdicts from here on do not occur */
} tally_list;
tally_list list_tallies(arena *memory, const judged_list *rows);

#endif
