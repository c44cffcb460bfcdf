/* fusion on models that it knows only as .nl files, with shuffled and shifted variables. */
#include "bench/tools/models/planted.h"
#include "bench/tools/speed/speed.h"
#include "common/files.h"
#include "solvers/ground/clock.h"

#include <stdlib.h>
#include <unistd.h>

enum { MODEL_N = 8100, SEEDS = 3, FIRST_SEED = 101, SECONDS_EACH = 10, MOST_GROWTH = 13 };

/* Enough for the first descent and at least one whole sweep. */
enum { EVALUATIONS_OF_A_SWEEP = 600 };

const char *write_planted_model(arena *memory, const char *name, size_t n, int seed,
                                double *minimum) {
    const char *path =
        pool_format(memory, "%s/wolfebench-%d-%s.nl", temporary_folder(), (int)getpid(), name);
    fault why;
    if (!planted_write(name, n, (uint64_t)seed, path, minimum, NULL, &why))
        tool_give_up(&why);
    return path;
}

static outcome solve_file(const char *path, int seed, const char *limits) {
    arena scratch = {0};
    const plan p = tool_run(
        &scratch, 1,
        pool_format(&scratch, "problems = %s\nsolvers = fusion\nstart = random\nseed = %d\n%s",
                    path, seed, limits));
    const outcome result = p.runs.items[0].result;
    arena_free(&scratch);
    return result;
}

static void add_times(sheet *table, const char *name) {
    int reached = 0;
    sheet_text(table, name);
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        double minimum = 0;
        const char *path = write_planted_model(table->memory, name, MODEL_N, seed, &minimum);
        const double goal = minimum + (minimum == 0 ? 1e-4 : 1e-6 * fabs(minimum));
        const outcome result = solve_file(
            path, seed,
            pool_format(table->memory, "max_time = %d\ntarget = %.17g\n", SECONDS_EACH, goal));
        remove(path);
        const bool has_reached = result.f <= goal && result.violation < 1e-6;
        reached += has_reached;
        sheet_text(table, has_reached
                              ? pool_format(table->memory, "%.2f s", result.seconds)
                              : pool_format(table->memory, "%.3g over", result.f - minimum));
    }
    sheet_text(table, pool_format(table->memory, "%d s: %s", SECONDS_EACH,
                                  met_or_missed(reached == SEEDS)));
}

SPEED_PART(structured, 52) {
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "to the minimum, n = 8100", "seed 1", "seed 2", "seed 3", "target",
                  NULL);
    for (size_t k = 0; planted_name(k); k++)
        add_times(&table, planted_name(k));
    sheet_print_plain(&table, stdout);
}

typedef struct effort {
    double seconds, megabytes;
} effort;

static effort read_and_sweep(arena *memory, const char *name, size_t n) {
    double minimum = 0;
    const char *path = write_planted_model(memory, name, n, FIRST_SEED, &minimum);
    const double started = clock_seconds();
    const outcome result = solve_file(
        path, FIRST_SEED, pool_format(memory, "max_evals = %d\n", EVALUATIONS_OF_A_SWEEP));
    const double seconds = clock_seconds() - started;
    remove(path);
    return (effort){seconds, result.peak_megabytes};
}

SPEED_PART(sweep_scaling, 32) {
    sheet table = {.memory = memory};
    sheet_columns(&table, "", "read, compile and sweep", "s at 8100", "s at 81000", "time ratio",
                  "memory ratio", "target", NULL);
    for (size_t k = 0; planted_name(k); k++) {
        const effort small = read_and_sweep(memory, planted_name(k), MODEL_N);
        const effort large = read_and_sweep(memory, planted_name(k), 10 * MODEL_N);
        const double longer = large.seconds / small.seconds;
        const double larger = large.megabytes / small.megabytes;
        sheet_text(&table, planted_name(k));
        sheet_measure(&table, small.seconds, 2);
        sheet_measure(&table, large.seconds, 2);
        sheet_measure(&table, longer, 3);
        sheet_measure(&table, larger, 3);
        sheet_text(&table, pool_format(memory, "%d: %s", MOST_GROWTH,
                                       met_or_missed(greater(longer, larger) <= MOST_GROWTH)));
    }
    sheet_print_plain(&table, stdout);
}
