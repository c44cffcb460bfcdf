/* The point from which fusion searches, and the descents that may replace it. */
#ifndef WB_FUSION_INCUMBENT_H
#define WB_FUSION_INCUMBENT_H

#include "solvers/fusion/edges/annealer.h"
#include "solvers/fusion/terms/archive.h"
#include "solvers/fusion/terms/graph.h"
#include "solvers/local/local.h"
#include "solvers/polytope/sample.h"

typedef struct term_tools term_tools;

typedef struct fusion {
    wb_run *run;
    polytope *set;
    local_search *local;
    sampler *points;
    double *incumbent, incumbent_f; /* full */
    double *candidate;              /* full */
    double *move;                   /* full; a step from the incumbent, or a move's scratch */
    double *slopes;                 /* a gradient, or a move's scratch */
    double *spare;                  /* a move's scratch */
    bool at_incumbent; /* the local search's gradient and basis belong to `incumbent` */
    bool is_settled;   /* the descent to `incumbent` ran to its end */
    drift_guard drift;
    double typical_rise; /* how much higher than the incumbent a move typically lands */
    size_t scanned;      /* variables so far, round and round */
    int64_t failures;    /* rounds in a row that left the incumbent as it was */
    double extra_work;   /* in evaluations, for work that the run does not count */

    int left_out; /* the kind of move that the option `without` names, or 0 */

    /* The sum of the minima that descents from fresh starts have ended at, and their number. */
    double fresh_total, fresh_count;
    int64_t frank_wolfe_runs;
    double frank_wolfe_f; /* the lowest that one of them ended at */
    double *centre;       /* around which they start; NULL until the first */

    double hot;      /* the temperature from which the last walk cooled, or 0 */
    double boldness; /* a factor on the level that walks are heated to */

    /* These are set before the first move. */
    annealer *edges; /* NULL unless f can be priced along the edges of some block */
    bool walks_lead; /* f is a quadratic and all edges are known, so walks do most of the work */
    bool has_quick_oracle; /* they do, and each block has a closed form or is an assignment */
    row_prices *rows;      /* NULL without rows */
    double *ascended;      /* the multipliers at which the last ascent ended */

    /* These are NULL or false without terms. The pointers are set before the first move. */
    term_graph *graph;
    term_tools *tools;
    archive *past;  /* only if terms link variables */
    uint32_t *part; /* scratch for n */
    bool is_large;  /* too many variables to finish every descent */
} fusion;

/* All work so far, in evaluations. */
double fusion_work(const fusion *s);

static inline bool fusion_goes_on(const fusion *s) {
    return s->run->status == WB_RUNNING;
}

/* How far above the incumbent a descent from a fresh start usually ends; 0 if that is no margin. */
double fusion_usual_height(const fusion *s);

/* Whether f fell by a margin that matters. */
bool fusion_is_gain(const fusion *s, double before, double after);

/* A brief descent stops once it is under the incumbent, or has no hope of getting there. A long one
 * does too, but only after half as much work as all before it. A stationary point needs none. */
typedef enum descent_length {
    DESCENT_FULL,
    DESCENT_LONG,
    DESCENT_BRIEF,
    DESCENT_NONE
} descent_length;

/* Descends from `candidate`, and moves the incumbent there if the result is no higher. With
 * `merges`, the incumbent also takes any independent part that is lower. Returns f where the
 * descent ended, or INFINITY if it could not start. */
double fusion_visit(fusion *s, descent_length length, bool merges);

/* Puts the local search back at the incumbent. */
void fusion_return(fusion *s);

/* Takes up the descent from the incumbent again. */
void fusion_resume(fusion *s, descent_length length);

/* Gives the incumbent the independent parts in which the feasible x, of value f, is lower. */
void fusion_merge(fusion *s, const double *x, double f);

#endif
