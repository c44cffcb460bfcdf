#include "testsuite/starts.h"

#include "common/files.h"
#include "solvers/checks/scaling.h"
#include "solvers/run/phase_one.h"
#include "testsuite/problems/catalogue.h"

static const double LEVEL_REACH = 5;

uint64_t stream_seed(int64_t seed, const char *problem, size_t n, stream_role role) {
    return random_mix(random_mix(random_mix((uint64_t)seed, hash_of(problem)), n), (uint64_t)role);
}

void start_level(const instance *self, uint64_t seed, double *x) {
    const wb_problem *p = &self->problem;
    random_stream random;
    random_seed(&random, self->vector, seed);
    const double level = random_between(&random, clip(-LEVEL_REACH, p->lower[0], p->upper[0]),
                                        clip(LEVEL_REACH, p->lower[0], p->upper[0]));
    fill_numbers(p->n, level, x);
    if (self->entry && self->entry->shape_level)
        self->entry->shape_level(p->n, x);
    if (self->entry && self->entry->complete)
        self->entry->complete(p->n, x);
}

static void draw_feasible(const instance *self, const wb_problem *p, uint64_t seed, double *x) {
    wb_run run;
    if (!run_open_bare(&run, p, self->vector, self->deadline))
        out_of_memory();
    random_seed(&run.random, self->vector, seed);
    fill_numbers(p->n, 0, x);
    scaling_refine_polytope(&run, x);
    start_source *source = start_source_create(&run.set, run.vertices, &run.random, &run.memory);
    if (!source)
        out_of_memory();
    start_source_draw(source, x);
    run_close(&run);
}

void start_random(const instance *self, uint64_t seed, double *x) {
    if (self->entry && self->entry->draw_start) {
        random_stream random;
        random_seed(&random, self->vector, seed);
        self->entry->draw_start(self, &random, x);
        return;
    }
    wb_problem drawn = self->problem;
    const bool rows_follow = self->entry && self->entry->complete;
    if (rows_follow)
        drawn.m = 0;
    draw_feasible(self, &drawn, seed, x);
    if (rows_follow)
        self->entry->complete(drawn.n, x);
}

void shift_random(const instance *self, uint64_t seed, double *shift) {
    arena memory = {0};
    wb_problem half = self->problem;
    double *lower = NEW(&memory, double, half.n), *upper = NEW(&memory, double, half.n);
    self->vector->scale(half.n, 0.5, half.lower, lower);
    self->vector->scale(half.n, 0.5, half.upper, upper);
    half.lower = lower;
    half.upper = upper;
    draw_feasible(self, &half, seed, shift);
    arena_free(&memory);
}
