/* The local method on quadratic programs. */
#include "solvers/ground/numbers.h"
#include "tests/support/programs.h"

static wb_result solve_from_zero(const planted_program *p, const char *method, wb_settings limits) {
    return solve_with(&p->problem, method, limits, NEW(&test_memory, double, p->problem.n));
}

static void check_minimum(const planted_program *p, int64_t most_iterations, double tolerance,
                          uint64_t seed) {
    const wb_result r = solve_from_zero(p, "local", (wb_settings){.max_iter = most_iterations});
    const bool is_solved = r.status == WB_CONVERGED && fabs(r.f - 1) <= tolerance;
    EXPECT(is_solved, "seed %d: %s at 1 %+g", (int)seed, wb_status_name(r.status), r.f - 1);
}

TEST(convex_programs_take_a_few_steps) {
    for (uint64_t seed = 0; seed < 200; seed++)
        check_minimum(random_program(seed, 5 + seed % 61, seed % 47), 5, 1e-9, seed);
}

/* The interior method has no gain there against which to measure its error. */
TEST(fusion_stops_at_once_if_a_convex_program_starts_at_its_minimum) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        random_stream random = seeded(seed);
        const size_t n = 2 + seed % 7;
        planted_program *p = program_create(n, 2 * n);
        size_t *all = NEW(&test_memory, size_t, n);
        double *row = NEW(&test_memory, double, n), *x = NEW(&test_memory, double, n);
        for (size_t j = 0; j < n; j++) {
            all[j] = j;
            row[j] = 1;
            p->lower[j] = 0;
            p->best[j] = j == 0 || random_below(&random, 3) == 0 ? 2 : 0;
            p->slope[j] = p->best[j] == 0 && seed % 4 == 0 ? 1 : 0;
            x[j] = p->best[j] + (seed % 3 == 0 && p->best[j] > 0 ? 1e-11 : 0);
            program_add_square(p, random_scale(&random, 1, 10), 1, &j, (double[]){1});
        }
        program_add_row(p, n, all, row, 0, 0, 0);
        const wb_result r = solve_with(&p->problem, "fusion", (wb_settings){.max_evals = 2000}, x);
        EXPECT(r.status == WB_CONVERGED && r.evaluations < 50 && fabs(r.f - 1) < 1e-12,
               "seed %d: %s", (int)seed, wb_status_name(r.status));
    }
}

TEST(convex_programs_are_also_solved_without_the_hessian) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        planted_program *p = random_program(seed, 5 + seed % 13, seed % 11);
        p->problem.hessian = NULL;
        p->problem.hessian_count = 0;
        p->problem.is_quadratic = false;
        if (seed % 2)
            p->problem.gradient = NULL;
        check_minimum(p, 5000, 1e-8, seed);
    }
}

TEST(a_hessian_that_would_fill_the_factors_is_left_to_an_iteration) {
    check_minimum(random_program(4, 3000, 0), 5, 1e-7, 4);
    check_minimum(random_program(9, 2000, 400), 5, 1e-7, 9);
}

/* A Hessian that may vary leaves the interior step waiting until the face has often changed. */
TEST(a_face_that_keeps_changing_calls_for_the_interior_step) {
    planted_program *p = random_program(3, 600, 400);
    p->problem.is_quadratic = false;
    check_minimum(p, 200, 1e-8, 3);
}

/* The multipliers of a long straight stretch grow with the square of its length, so a point that
 * only used the rows' tolerance would lie far under the minimum. */
TEST(a_fit_by_a_convex_sequence_is_exact) {
    const size_t n = 3000;
    planted_program *p = program_create(n, 3 * n);
    for (size_t j = 0; j < n; j++)
        program_add_square(p, 1, 1, &j, (double[]){1});
    for (size_t j = 1; j + 1 < n; j++)
        program_add_row(p, 3, (size_t[]){j - 1, j, j + 1}, (double[]){1, -2, 1}, 0, INFINITY,
                        1e5 * (1 - wb_cos(2 * M_PI * (double)j / (double)(n - 1))));
    double *x = NEW(&test_memory, double, n);
    for (size_t j = 0; j < n; j++)
        x[j] = (double)(j * j) * 0x1p-20;
    const wb_result result = solve_with(&p->problem, "local", (wb_settings){.max_iter = 5}, x);
    assert_int_equal(result.status, WB_CONVERGED);
    assert_close(result.f, 1, 1e-6);
}

/* Laplace's equation inside a square: a triangular basis of it is exponentially ill-conditioned. */
TEST(boundary_control_needs_no_basis) {
    const size_t side = 32, n = side * side;
    random_stream random = seeded(1);
    planted_program *p = program_create(n, 5 * n);
    fill_numbers(n, 1, p->best);
    for (size_t j = 0; j < n; j++) {
        program_add_square(p, 1, 1, &j, (double[]){1});
        if (j > side && j + side < n && j % side > 0 && j % side < side - 1) {
            program_add_row(p, 5, (size_t[]){j, j - 1, j + 1, j - side, j + side},
                            (double[]){4, -1, -1, -1, -1}, 0, 0, random_gaussian(&random));
        } else if (j % 2) {
            p->upper[j] = 1;
            p->slope[j] -= 1;
        }
    }
    check_minimum(p, 5, 1e-9, 1);
}

TEST(only_a_convex_program_ends_the_global_search) {
    planted_program *p = random_program(2, 20, 8);
    const wb_settings limits = {.max_evals = 2000};
    assert_int_equal(solve_from_zero(p, "fusion", limits).status, WB_CONVERGED);
    /* Each variable is convex alone, and 0 is a saddle point. */
    p = program_create(2, 5);
    program_add_square(p, 1, 2, (size_t[]){0, 1}, (double[]){1, 1});
    program_add_square(p, -1e-4, 2, (size_t[]){0, 1}, (double[]){1, -1});
    fill_numbers(2, -1, p->lower);
    fill_numbers(2, 1, p->upper);
    assert_close(solve_from_zero(p, "fusion", limits).f, 1 - 2e-4, 1e-12);
}

TEST(non_convex_programs_end_at_a_stationary_point) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        const size_t n = 200;
        planted_program *p = random_program(1 + 5 * seed, n, 40 * (seed % 4));
        for (size_t j = 0; j < n; j++) {
            program_add_square(p, j % 3 ? 1 : -3, 1, &j, (double[]){1});
            p->lower[j] = greater(p->lower[j], -5);
            p->upper[j] = lesser(p->upper[j], 5);
        }
        const wb_result result = solve_from_zero(p, "local", (wb_settings){0});
        EXPECT(result.status == WB_CONVERGED && result.f < 1, "seed %d: %s at %g", (int)seed,
               wb_status_name(result.status), result.f);
    }
}

TEST(an_unbounded_program_is_not_called_solved) {
    planted_program *p = program_create(3, 6);
    program_add_square(p, 1, 2, (size_t[]){0, 1}, (double[]){1, -1});
    program_add_row(p, 2, (size_t[]){1, 2}, (double[]){1, -1}, 1, 1, 0);
    program_add_row(p, 2, (size_t[]){0, 2}, (double[]){1, 1}, 1, INFINITY, -1e-3);
    assert_int_equal(solve_from_zero(p, "local", (wb_settings){0}).status, WB_UNBOUNDED);
}

GROUP(local_quadratic, CASE(convex_programs_take_a_few_steps),
      CASE(fusion_stops_at_once_if_a_convex_program_starts_at_its_minimum),
      CASE(convex_programs_are_also_solved_without_the_hessian),
      CASE(a_hessian_that_would_fill_the_factors_is_left_to_an_iteration),
      CASE(a_face_that_keeps_changing_calls_for_the_interior_step),
      CASE(a_fit_by_a_convex_sequence_is_exact), CASE(boundary_control_needs_no_basis),
      CASE(only_a_convex_program_ends_the_global_search),
      CASE(non_convex_programs_end_at_a_stationary_point),
      CASE(an_unbounded_program_is_not_called_solved))
