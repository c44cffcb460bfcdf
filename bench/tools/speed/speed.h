/* The parts of make speed. Each prints its measurements beside their targets. */
#ifndef WB_SPEED_H
#define WB_SPEED_H

#include "bench/tools/tool.h"

enum { LARGE_N = 9000 };

typedef void speed_part(arena *memory);
speed_part measure_kernels, measure_share, measure_scaling, measure_million, measure_tables,
    measure_fusion, measure_peers;

/* Builds a ladder with a random start in x. */
void build_ladder(const char *name, size_t n, instance *model, double **x);

/* The trigonometric ladders as plain loops over libm. */
typedef struct plain_objective {
    const char *problem;
    double (*value)(size_t n, const double *x);
} plain_objective;
extern const plain_objective plain_objectives[];

static inline const char *met_or_missed(bool is_met) {
    return is_met ? "met" : "MISSED";
}

#endif
