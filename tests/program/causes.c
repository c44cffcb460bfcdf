/* The computations that data/causes.csv reports. */
#include "bench/report/papers/verdicts.h"
#include "tests/support/models.h"

static const published_row *row_labelled(const char *label) {
    const published_list rows = published_rows(&test_memory);
    size_t k = 0;
    while (k + 1 < rows.count && strcmp(rows.items[k].label, label) != 0)
        k++;
    assert_string_equal(rows.items[k].label, label);
    return &rows.items[k];
}

static started_problem *at_printed_start(const char *name, size_t n) {
    started_problem *p = start_problem(name, n, 0);
    copy_numbers(p->model.problem.n, p->model.start, p->x);
    return p;
}

/* The least f of neumaier3 over the points whose coordinates are equal but for k at each end. */
static double level_bound(int64_t n, int64_t k) {
    int64_t f = n;
    for (int64_t i = 0; i <= k; i++)
        f -= (n - 2 * i) * (n - 2 * i);
    return (double)f;
}

TEST(neumaier3_needs_96_or_97_steps_from_a_level_start) {
    static const int sizes[] = {500, 900, 2000, 4000, 6000, 9000};
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        const published_row *row = row_labelled(TEXT("rpcgb-2023:1/%d/rpcgb", sizes[k]));
        assert_true(level_bound(row->n, 95) > row->f && level_bound(row->n, 97) <= row->f);
        started_problem *p = start_problem("neumaier3", (size_t)row->n, 0);
        fill_numbers((size_t)row->n, 0, p->x);
        const wb_settings settings = {.options = "a=100,draw=shared", .max_iter = row->count};
        assert_true(solve_with(&p->model.problem, "rpcgb", settings, p->x).f >=
                    level_bound(row->n, row->count));
        for (int64_t j = row->count; j < row->n - row->count; j++)
            assert_close(p->x[j], p->x[row->count], 1e-12);
    }
    assert_close(level_bound(500, 9), -2.41e6, 1e-3);
    assert_close(level_bound(9000, 13), -1.13e9, 1e-3);
}

/* Slacks that equal x double the sum inside the logarithm. */
static double with_slacks_in_the_sum(void *data, const double *x) {
    const wb_problem *hs112 = data;
    return hs112->objective(hs112->data, x) - M_LN2 * kernels_scalar.sum(hs112->n, x);
}

TEST(hs112_with_its_slacks_in_the_sum_gives_the_published_solution) {
    static const double printed[] = {0.0644, 0.1777, 0.7320, 0.0020, 0.4833,
                                     0.0008, 0.0306, 0.0288, 0.0466, 0.115};
    started_problem *p = at_printed_start("hs112", 10);
    wb_problem altered = p->model.problem;
    altered.data = &p->model.problem;
    altered.objective = with_slacks_in_the_sum;
    altered.gradient = NULL;
    assert_close(solve_with(&altered, "local", (wb_settings){0}, p->x).f, -48.9110, 2e-6);
    for (size_t j = 0; j < COUNT_OF(printed); j++)
        assert_close(p->x[j], printed[j], 0.004);
}

TEST(slightly_infeasible_points_of_cosine_chain_reach_the_published_values) {
    static const int sizes[] = {900, 2000, 4000};
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        const published_row *row = row_labelled(TEXT("rpcgb-2023:6/%d/rpcgb", sizes[k]));
        const size_t n = (size_t)row->n;
        started_problem *p = start_problem("cosine-chain", n, 0);
        double *g = NEW(&test_memory, double, n);
        row->entry->minimiser_at(n, p->x);
        p->model.problem.gradient(p->model.problem.data, p->x, g);
        kernels_scalar.add_scaled(n, p->x, -1e-3, g, p->x);
        assert_true(wb_violation(&p->model.problem, p->x) < 4e-4);
        assert_true(problem_value(&p->model.problem, p->model.vector, p->x) < row->f);
    }
}

enum { ELEMENTS = 7 };

/* The paper's formula. It gives no step, so we take its one stated tolerance. */
static void coarse_differences(void *data, const double *x, double *g) {
    static const double h = 1e-4, offsets[] = {1, -1, 2, -2}, weights[] = {8, -8, -1, 1};
    const instance *model = data;
    double point[ELEMENTS];
    for (size_t j = 0; j < ELEMENTS; j++) {
        copy_numbers(ELEMENTS, x, point);
        g[j] = 0;
        for (size_t k = 0; k < COUNT_OF(offsets); k++) {
            point[j] = x[j] + offsets[k] * h;
            g[j] += weights[k] * model->problem.objective(data, point) / (12 * h);
        }
    }
}

TEST(the_printed_bisection_passes_the_kinks_of_antenna) {
    static const char *const labels[] = {"sprgb-2018:10/7/cgb", "sprgb-2018:11/7/cgb"};
    for (size_t k = 0; k < COUNT_OF(labels); k++) {
        const published_row *row = row_labelled(labels[k]);
        started_problem *p = at_printed_start(row->problem, ELEMENTS);
        p->model.problem.gradient = coarse_differences;
        const wb_settings settings = {.options = "step=printed-bisection", .max_iter = row->count};
        const wb_result result = solve_with(&p->model.problem, "cgb", settings, p->x);
        EXPECT(result.f <= row->f + printed_tolerance(row->f_text), "%s: %g", row->label, result.f);
    }
}

TEST(smaller_trials_reach_the_published_value_of_antenna) {
    const published_row *row = row_labelled("sprgb-2018:10/7/sprgb");
    started_problem *p = at_printed_start("antenna", 7);
    const wb_settings settings = {.options = "k_sto=100,a=1e-6,gradient=fd"};
    assert_close(solve_with(&p->model.problem, "sprgb", settings, p->x).f, row->f,
                 printed_tolerance(row->f_text));
}

TEST(cgb_ends_at_a_local_minimum_of_hs44_tight_from_0_but_seldom_from_elsewhere) {
    started_problem *p = at_printed_start("hs44-tight", 4);
    assert_close(solve_with(&p->model.problem, "cgb", (wb_settings){0}, p->x).f, -10, 1e-12);
    int reached = 0;
    for (int64_t seed = 1; seed <= 100; seed++) {
        p = start_problem("hs44-tight", 4, seed);
        reached += solve_with(&p->model.problem, "cgb", (wb_settings){0}, p->x).f < -12.999;
    }
    assert_in_range(reached, 60, 85);
}

TEST(sprgb_is_far_from_the_minimum_of_servomotor_after_20000_iterations) {
    started_problem *p = at_printed_start("servomotor", 300);
    assert_true(problem_value(&p->model.problem, p->model.vector, p->x) > 1e12);
    const wb_settings settings = {.options = "k_sto=1", .max_iter = 20000};
    assert_true(solve_with(&p->model.problem, "sprgb", settings, p->x).f > 100);
}

GROUP(causes, CASE(neumaier3_needs_96_or_97_steps_from_a_level_start),
      CASE(hs112_with_its_slacks_in_the_sum_gives_the_published_solution),
      CASE(slightly_infeasible_points_of_cosine_chain_reach_the_published_values),
      CASE(the_printed_bisection_passes_the_kinks_of_antenna),
      CASE(smaller_trials_reach_the_published_value_of_antenna),
      CASE(cgb_ends_at_a_local_minimum_of_hs44_tight_from_0_but_seldom_from_elsewhere),
      CASE(sprgb_is_far_from_the_minimum_of_servomotor_after_20000_iterations))
