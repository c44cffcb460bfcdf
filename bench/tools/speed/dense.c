/* A dense quadratic with 3 million entries: reading it from a QPS file, and products with it. */
#include "bench/tools/speed/speed.h"
#include "common/files.h"
#include "common/numerals.h"
#include "solvers/ground/clock.h"
#include "solvers/sparse/symmetric.h"

#include <unistd.h>

enum { DENSE_N = 2450, TURNS = 5 };

/* On a simplex, with entries of 17 digits. */
static void write_dense(const char *path) {
    random_stream random;
    random_seed(&random, &kernels_scalar, 1);
    draft d;
    FILE *out = draft_begin(&d);
    fputs("NAME\nROWS\n N f\n E r\nCOLUMNS\n", out);
    for (int j = 0; j < DENSE_N; j++)
        fprintf(out, " x%d r 1\n", j);
    fputs("RHS\n b r 1\nQUADOBJ\n", out);
    for (int i = 0; i < DENSE_N; i++)
        for (int j = i; j < DENSE_N; j++)
            fprintf(out, " x%d x%d %s\n", i, j, rounded_numeral(random_gaussian(&random), 17).text);
    fputs("ENDATA\n", out);
    fault why;
    if (!file_write_draft(path, &d, &why))
        tool_give_up(&why);
}

/* The median of whole campaigns of one run, each of which reads the file to check it and again to
 * solve it. */
static double seconds_of_campaign(const char *path, const char *limit) {
    double seconds[TURNS];
    for (size_t turn = 0; turn < TURNS; turn++) {
        arena scratch = {0};
        const double started = clock_seconds();
        tool_run(&scratch, 1,
                 pool_format(&scratch,
                             "problems = %s\nsolvers = fusion\nstart = random\nseed = 1\n%s\n",
                             path, limit));
        seconds[turn] = clock_seconds() - started;
        arena_free(&scratch);
    }
    return quantile((number_list){seconds, TURNS}, 0.5);
}

static double seconds_of_product(const symmetric *a, double *x) {
    double best = INFINITY;
    for (size_t turn = 0; turn < TURNS; turn++) {
        const double started = clock_seconds();
        symmetric_times(a, x, x + a->size);
        best = lesser(best, clock_seconds() - started);
    }
    return best;
}

static double gain_of_vector_products(arena *memory) {
    symmetric a;
    fault why;
    const kernels *vector = kernels_select(why.text);
    if (!vector)
        tool_give_up(&why);
    if (!symmetric_init(&a, DENSE_N, (size_t)DENSE_N * (DENSE_N - 1) / 2, memory))
        out_of_memory();
    for (int32_t i = 0, e = 0; i < DENSE_N; i++)
        for (int32_t j = i + 1; j < DENSE_N; j++, e++) {
            a.row[e] = j;
            a.column[e] = i;
        }
    double *x = NEW(memory, double, (size_t)2 * DENSE_N);
    fill_numbers(DENSE_N, 1, x);
    fill_numbers(a.pairs, 1, a.value);
    const double by_pairs = seconds_of_product(&a, x);
    if (!symmetric_find_stretches(&a, vector, memory))
        out_of_memory();
    return by_pairs / seconds_of_product(&a, x);
}

SPEED_PART(dense, 34) {
    const char *path =
        pool_format(memory, "%s/wolfebench-%d-dense.qps", temporary_folder(), (int)getpid());
    write_dense(path);
    const double to_start = seconds_of_campaign(path, "max_evals = 1"),
                 to_minimum = seconds_of_campaign(path, "max_iter = 1");
    remove(path);
    printf("To the first evaluation: %.2f s. Target 1 s: %s\n", to_start,
           met_or_missed(to_start <= 1));
    printf("To the end of fusion's first descent: %.2f s\n", to_minimum);
    printf("A product by the vector kernels is %.1f times as fast as pair by pair\n",
           gain_of_vector_products(memory));
}
