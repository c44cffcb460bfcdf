/* The parts of make speed. Each prints its measurements beside their targets. */
#ifndef WB_SPEED_H
#define WB_SPEED_H

#include "bench/tools/tool.h"

enum { LARGE_N = 9000 };

typedef void speed_part(arena *memory);

/* Parts join the list before main starts, and run by rising `turn`. */
typedef struct speed_entry {
    const char *name;
    speed_part *measure;
    int turn;
    struct speed_entry *next;
} speed_entry;
void speed_join(speed_entry *part);
#define SPEED_PART(name, turn)                                                                     \
    static speed_part measure_##name;                                                              \
    __attribute__((constructor)) static void join_##name(void) {                                   \
        static speed_entry part = {#name, measure_##name, turn, NULL};                             \
        speed_join(&part);                                                                         \
    }                                                                                              \
    static void measure_##name(arena *memory)

/* Builds a ladder with a random start in x. */
void build_ladder(const char *name, size_t n, instance *model, double **x);

/* Writes a planted model to a temporary file, which the caller removes. Sets its `minimum`. */
const char *write_planted_model(arena *memory, const char *name, size_t n, int seed,
                                double *minimum);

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
