/* Iterated local search: a move leaves the home point, the local method descends, and a lower
 * result becomes the new home. */
#ifndef WB_FUSION_H
#define WB_FUSION_H

#include "solvers/fusion/sweep.h"
#include "solvers/local/local.h"
#include "solvers/polytope/sample.h"

typedef struct fusion fusion;

/* Sets the n entries of `landing` to a new start. Returns false if it found none. A move may use
 * the local search's basis, and its `d` and `trial` vectors. */
typedef bool move_rule(fusion *s);

enum { MOVE_KINDS = 6 };

struct fusion {
    wb_run *run;
    polytope *set;
    local_search *local;
    sweeper *sweeps;
    sampler *points;
    double *home, home_f; /* full */
    double *landing;      /* full */
    bool at_home;         /* the local search's gradient and basis belong to `home` */
    bool is_descending;   /* the local search has not finished */
    int64_t failures;     /* rounds in a row that left home as it was */
    double spent[MOVE_KINDS];
    double extra_work; /* in evaluations, for work that the run does not count */
    double patience, work_at_gain, best_at_gain;
    size_t sweep_values;
    int64_t sweep_misses;
};

extern const wb_method fusion_method;

move_rule move_by_sweep, move_all, move_block, move_along_line, move_to_vertex, move_anywhere;

#endif
