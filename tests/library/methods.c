#include "tests/support/models.h"

TEST(without_trials_a_perturbed_method_is_its_plain_one) {
    static const char *const pairs[][2] = {{"fw", "spfw"}, {"cgb", "rpcgb"}, {"rgb", "sprgb"}};
    for (size_t k = 0; catalogue_at(k); k++)
        for (size_t pair = 0; pair < COUNT_OF(pairs); pair++) {
            started_problem *p = start_problem(catalogue_at(k)->name, 12, 1);
            const wb_problem *problem = &p->model.problem;
            double *other = copy_of(problem->n, p->x);
            const wb_result plain =
                solve_with(problem, pairs[pair][0], (wb_settings){.max_iter = 20}, p->x);
            const wb_result perturbed =
                solve_with(problem, pairs[pair][1],
                           (wb_settings){.max_iter = 20, .options = "k_sto=0"}, other);
            assert_memory_equal(p->x, other, problem->n * sizeof *other);
            assert_int_equal(plain.evaluations, perturbed.evaluations);
        }
}

/* Strongly convex on a simplex, with its minimum of 0 inside a face: (0.2, 0.3, 0.5, 0). */
static const char *const FACE_PROBLEM =
    "NAME\nROWS\n N f\n E r\nCOLUMNS\n a f -0.2 r 1\n b f -0.6 r 1\n c f -1.5 r 1\n d f 1 r 1\n"
    "RHS\n b r 1 f -0.485\nQUADOBJ\n a a 1\n b b 2\n c c 3\n d d 1\nENDATA\n";

static double error_after(const char *method, int64_t iterations) {
    fault why;
    const instance *model = parse_mps(FACE_PROBLEM, &why);
    EXPECT(model, "%s", why.text);
    return solve_with(&model->problem, method, (wb_settings){.max_iter = iterations},
                      (double[]){0.1, 0.1, 0.1, 0.7})
        .f;
}

TEST(away_and_pairwise_steps_converge_linearly_where_fw_zigzags) {
    assert_true(error_after("fw", 400) > 1e-4);
    assert_true(error_after("fw", 400) > 0.4 * error_after("fw", 200));
    for (int pairwise = 0; pairwise < 2; pairwise++)
        for (int64_t iterations = 5; iterations <= 60; iterations += 5)
            assert_close(error_after(pairwise ? "pairwise-fw" : "away-fw", iterations), 0,
                         pow(0.6, (double)iterations));
}

TEST(every_step_rule_and_gradient_solves_a_convex_problem) {
    static const char *const options[] = {"step=bisection", "step=brent", "step=armijo",
                                          "gradient=fd", "outside=reject"};
    for (size_t k = 0; k < COUNT_OF(options); k++) {
        started_problem *p = start_problem("hs48", 0, 1);
        assert_close(
            solve_with(&p->model.problem, "sprgb", (wb_settings){.options = options[k]}, p->x).f, 0,
            1e-9);
    }
}

/* On [0, 1] the centre is higher than both quarter points, the case that the papers omit. */
static double two_valleys(void *data, const double *x) {
    (void)data;
    return (x[0] - 0.2) * (x[0] - 0.2) * (x[0] - 0.9) * (x[0] - 0.9);
}

TEST(bisection_ends_when_the_centre_is_highest) {
    const wb_problem problem = {.size = sizeof problem,
                                .n = 1,
                                .lower = (double[]){0},
                                .upper = (double[]){1},
                                .objective = two_valleys};
    double x = 0;
    assert_true(solve_with(&problem, "cgb", (wb_settings){.max_iter = 1}, &x).evaluations < 80);
    assert_close(x, 0.2, 1e-4);
}

TEST(a_trial_costs_one_evaluation) {
    int64_t evaluations[2];
    for (int k = 0; k < 2; k++) {
        started_problem *p = start_problem("cosine-wave", 10, 1);
        evaluations[k] =
            solve_with(&p->model.problem, "rpcgb",
                       (wb_settings){.max_iter = 1, .options = k ? "k_sto=37" : "k_sto=0"}, p->x)
                .evaluations;
    }
    assert_int_equal(evaluations[1] - evaluations[0], 37);
}

static double downhill(void *state, wb_run *run, const double *x, const double *g, double *d) {
    (void)state, (void)x;
    for (size_t j = 0; j < wb_run_problem(run)->n; j++)
        d[j] = -g[j];
    return INFINITY;
}

static double short_step(void *state, wb_run *run, const double *x, const double *d, double longest,
                         double slope) {
    (void)state, (void)run, (void)x, (void)d, (void)slope;
    return lesser(longest, 0.25);
}

TEST(a_variant_replaces_only_the_parts_that_it_names) {
    const wb_method variant = {.size = sizeof variant,
                               .name = "variant",
                               .base = "cgb",
                               .direction = downhill,
                               .step = short_step};
    started_problem *p = start_problem("neumaier3", 3, 1);
    double x[] = {0, 0, 0};
    wb_result result = {.size = sizeof result};
    assert_int_equal(wb_solve(&p->model.problem, &variant,
                              &(wb_settings){.size = sizeof(wb_settings), .max_iter = 1}, x,
                              &result),
                     WB_OK);
    assert_memory_equal(x, ((double[]){0.5, 0.5, 0.5}), sizeof x);
}

static double uphill(void *state, wb_run *run, const double *x, const double *g, double *d) {
    (void)state, (void)x;
    copy_numbers(wb_run_problem(run)->n, g, d);
    return INFINITY;
}

static double open_loop(void *state, wb_run *run, const double *x, const double *d, double longest,
                        double slope) {
    (void)run, (void)x, (void)d, (void)slope;
    return longest * 2 / (2 + (*(double *)state)++);
}

static void *create_counter(wb_run *run) {
    return wb_run_alloc(run, 1, sizeof(double));
}

static wb_result variant_on_bowl(wb_method variant) {
    variant.size = sizeof variant;
    variant.name = "variant";
    variant.base = "fw";
    wb_result result = {.size = sizeof result};
    wb_solve(&start_problem("neumaier3", 3, 1)->model.problem, &variant, NULL, (double[]){1, 2, 3},
             &result);
    return result;
}

TEST(a_variant_is_not_called_converged_when_it_points_uphill) {
    assert_int_equal(variant_on_bowl((wb_method){.direction = uphill}).status, WB_STALLED);
}

TEST(an_open_loop_step_may_raise_f) {
    assert_close(variant_on_bowl((wb_method){.create = create_counter, .step = open_loop}).f, -7,
                 1e-3);
}

TEST(pairwise_steps_end_where_the_two_vertices_coincide) {
    for (uint64_t seed = 0; seed < 12000; seed += 2) {
        started_problem *p = random_polytope(seed, false);
        assert_true(isfinite(
            solve_with(&p->model.problem, "pairwise-fw", (wb_settings){.max_iter = 25}, p->x).f));
    }
}

GROUP(methods, CASE(without_trials_a_perturbed_method_is_its_plain_one),
      CASE(away_and_pairwise_steps_converge_linearly_where_fw_zigzags),
      CASE(every_step_rule_and_gradient_solves_a_convex_problem),
      CASE(bisection_ends_when_the_centre_is_highest), CASE(a_trial_costs_one_evaluation),
      CASE(a_variant_replaces_only_the_parts_that_it_names),
      CASE(a_variant_is_not_called_converged_when_it_points_uphill),
      CASE(an_open_loop_step_may_raise_f), CASE(pairwise_steps_end_where_the_two_vertices_coincide))
