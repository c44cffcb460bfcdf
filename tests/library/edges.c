/* Walks along the edges of random polytopes, and what fusion finds with them. */
#include "solvers/fusion/edges/tabu.h"
#include "solvers/fusion/moves/kinds.h"
#include "tests/support/shapes.h"
#include "testsuite/compiled/quadratic.h"
#include "testsuite/problems/drawn/drawn.h"

static shape_block *const blocks_with_edges[] = {add_simplex,        add_knapsack, add_assignment,
                                                 add_transportation, add_network,  add_box};

/* A quadratic over the shape, from a square matrix of which the upper triangle counts. */
static wb_problem *quadratic_on(const shape *s, const double *linear, const double *square) {
    instance *model = NEW(&test_memory, instance, 1);
    size_t *row = NEW(&test_memory, size_t, s->n * s->n),
           *column = NEW(&test_memory, size_t, s->n * s->n), count = 0;
    double *value = NEW(&test_memory, double, s->n * s->n);
    for (size_t i = 0; i < s->n; i++)
        for (size_t j = i; j < s->n; j++) {
            row[count] = i;
            column[count] = j;
            value[count] = square[i * s->n + j];
            count += value[count] != 0;
        }
    model->problem = *shape_problem(s);
    quadratic_attach(&(quadratic_form){0, linear, count, row, column, value}, model);
    keep_for_test(&model->memory);
    return &model->problem;
}

static wb_problem *random_quadratic_on(shape *s, double density) {
    double *linear = NEW(&test_memory, double, s->n),
           *square = NEW(&test_memory, double, s->n * s->n);
    random_gaussians(&s->random, s->n, linear);
    for (size_t k = 0; k < s->n * s->n; k++)
        square[k] = random_uniform(&s->random) < density ? random_gaussian(&s->random) : 0;
    return quadratic_on(s, linear, square);
}

/* So that it is priced by its terms. */
static void hide_hessian(wb_problem *p) {
    p->hessian = NULL;
    p->hessian_count = 0;
    p->is_quadratic = false;
}

typedef void walk_check(wb_run *run, annealer *a);
static walk_check *current_check;
static int walks_checked;

static wb_status check_once(void *state, wb_run *run) {
    (void)state;
    annealer *a =
        annealer_create(run, local_constant_hessian(local_create(run)), graph_create(run));
    if (a) {
        annealer_start(a, run->x, run->f, NULL);
        current_check(run, a);
        walks_checked++;
    }
    return WB_STALLED;
}

static void check_walk(const wb_problem *p, shape *s, walk_check *check) {
    const wb_method method = {.size = sizeof method,
                              .name = "check",
                              .options = local_method.options,
                              .iterate = check_once};
    wb_result result = {.size = sizeof result};
    current_check = check;
    assert_int_equal(wb_solve(p, &method, NULL, s->x, &result), WB_OK);
    EXPECT(result.status == WB_STALLED, "%s", result.message);
}

static int walks_that_rose;

static void check_books(wb_run *run, annealer *a) {
    const walker *w = &a->at;
    bool has_risen = false;
    for (int pass = 12; pass >= -2; pass--) {
        const double before = w->f;
        annealer_pass(a, greater(0, pass));
        assert_true(pass > 0 || w->f <= before + 1e-9);
        assert_true(wb_run_feasible(run, w->x) && wb_run_feasible(run, w->lowest));
        assert_close(w->f, wb_run_value(run, w->x), 1e-8);
        assert_close(w->lowest_f, wb_run_value(run, w->lowest), 1e-8);
        has_risen |= w->f > before;
    }
    walks_that_rose += has_risen;
}

TEST(a_walk_stays_feasible_and_keeps_count_of_f) {
    enum { CASES = 360, KINDS_OF_BLOCK = COUNT_OF(blocks_with_edges) };
    walks_checked = walks_that_rose = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        shape *s = shape_create(seed);
        blocks_with_edges[seed % KINDS_OF_BLOCK](s);
        blocks_with_edges[seed / KINDS_OF_BLOCK % KINDS_OF_BLOCK](s);
        if (seed % 5 < 3)
            shape_disguise(s);
        wb_problem *p = random_quadratic_on(s, seed % 7 < 3 ? 0.03 : 0.6);
        if (seed % 11 < 3)
            hide_hessian(p);
        check_walk(p, s, check_books);
    }
    assert_true(walks_checked > 0.95 * CASES && walks_that_rose > 0.9 * CASES);
}

static void check_reaches_the_best_vertex(wb_run *run, annealer *a) {
    for (int pass = 0; pass < 300; pass++)
        annealer_pass(a, 0);
    double *vertex = NEW(&test_memory, double, run->set.n);
    assert_true(wb_run_vertex(run, a->at.g, 1, vertex));
    assert_close(a->at.f, wb_run_value(run, vertex), 1e-9);
}

TEST(cold_walks_solve_linear_programs_so_no_edge_is_missing) {
    enum { CASES = 150, KINDS_WITH_ROWS = COUNT_OF(blocks_with_edges) - 1 };
    walks_checked = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        shape *s = shape_create(seed);
        blocks_with_edges[seed % KINDS_WITH_ROWS](s);
        check_walk(random_quadratic_on(s, 0), s, check_reaches_the_best_vertex);
    }
    assert_true(walks_checked > 0.95 * CASES);
}

TEST(couplings_hold_the_matrix_with_or_without_a_table) {
    enum { SIZE = 40 };
    for (uint64_t seed = 0; seed < 20; seed++) {
        random_stream random = seeded(seed);
        double square[SIZE][SIZE] = {{0}};
        symmetric a;
        couplings c;
        assert_true(symmetric_init(&a, SIZE - 1, 20 * seed, &test_memory));
        for (size_t e = 0; e < a.pairs; e++) {
            const size_t i = random_below(&random, a.size),
                         j = (i + 1 + random_below(&random, a.size - 1)) % a.size;
            a.row[e] = (int32_t)i;
            a.column[e] = (int32_t)j;
            a.value[e] = (double)random_below(&random, 5) - 2;
            square[j][i] = square[i][j] += a.value[e];
        }
        assert_true(couplings_init(&c, &a, SIZE, false, random.vector, &test_memory));
        assert_int_equal(c.table != NULL, seed >= 5);
        for (size_t i = 0; i < SIZE; i++) {
            double row[SIZE] = {0};
            couplings_add_row(&c, i, 1, row);
            for (size_t j = 0; j < SIZE; j++)
                assert_true(row[j] == square[i][j] && couplings_entry(&c, i, j) == row[j] &&
                            couplings_search(&c, i, j) == row[j] && c.least <= row[j] &&
                            row[j] <= c.most);
        }
    }
}

TEST(the_tabu_search_keeps_equal_weights_on_a_clique) {
    enum { SIZE = 60 };
    random_stream random = seeded(1);
    symmetric apart;
    tabu_search s = {0};
    assert_true(symmetric_init(&apart, SIZE, 500, &test_memory));
    fill_numbers(SIZE, 1, apart.diagonal);
    const size_t *cells = draw_permutation(&test_memory, &random, (size_t)SIZE * SIZE);
    for (size_t e = 0; e < apart.pairs; cells++) {
        apart.row[e] = (int32_t)(*cells / SIZE);
        apart.column[e] = (int32_t)(*cells % SIZE);
        apart.value[e] = 2;
        e += apart.row[e] > apart.column[e];
    }
    assert_true(simplex_point_init(&s.at, SIZE, &test_memory) &&
                couplings_init(&s.at.q, &apart, SIZE, true, random.vector, &test_memory) &&
                tabu_init(&s, &test_memory));
    tabu_note_costs(&s);
    simplex_set_weight(&s.at, 0, 1);
    for (int round = 0; round < 200; round++) {
        tabu_draw_style(&s, &random);
        tabu_kick(&s, &random);
        tabu_descend(&s, &random);
        const double count = (double)s.at.count;
        assert_close(simplex_value(s.at.sums), 1 / (2 * count), 1e-9);
        for (size_t k = 0; k < s.at.count; k++)
            assert_close(s.at.y[s.at.members[k]] / s.at.sums.weight, 1 / count, 1e-9);
    }
}

static void check_reaches(const wb_problem *p, double *x, uint64_t seed, int64_t budget,
                          double minimum) {
    const wb_settings settings = {
        .seed = seed, .max_evals = budget, .has_target = true, .target = minimum + 1e-7};
    const wb_result result = solve_with(p, "fusion", settings, x);
    EXPECT(result.status == WB_TARGET, "seed %d: %.12g, not %.12g", (int)seed, result.f, minimum);
}

/* Puts items in places, so that f is 0 at the hidden assignment and more at any other. The concave
 * penalty makes every assignment a local minimum, as in the usual continuous form. */
TEST(a_hidden_assignment_is_found) {
    enum { SIDE = 15, CELLS = SIDE * SIDE, PENALTY = 300 };
    for (uint64_t seed = 0; seed < 3; seed++) {
        shape *s = shape_create(seed);
        double *linear = NEW(&test_memory, double, CELLS),
               *square = NEW(&test_memory, double, (size_t)CELLS *CELLS), length[SIDE][SIDE];
        const size_t *place = draw_permutation(&test_memory, &s->random, SIDE);
        for (size_t k = 0; k < CELLS; k++)
            length[k / SIDE][k % SIDE] = length[k % SIDE][k / SIDE] =
                (double)random_below(&s->random, 4);
        s->n = CELLS;
        s->m = (size_t)2 * SIDE;
        fill_numbers(s->m, 1, s->row_lower);
        fill_numbers(s->m, 1, s->row_upper);
        for (size_t a = 0; a < CELLS; a++) {
            s->entry[a / SIDE][a] = s->entry[SIDE + a % SIDE][a] = s->upper[a] = 1;
            s->x[a] = 1.0 / SIDE;
            linear[a] = PENALTY;
            square[a * CELLS + a] = -PENALTY;
            for (size_t b = a + 1; b < CELLS; b++)
                square[a * CELLS + b] =
                    length[place[a / SIDE]][place[b / SIDE]] != length[a % SIDE][b % SIDE];
        }
        check_reaches(quadratic_on(s, linear, square), s->x, seed, 20000, 0);
    }
}

/* Each item takes one of several colours, and pays for each neighbour that has the same. No two
 * neighbours share their hidden colour. */
TEST(a_hidden_colouring_is_found) {
    enum { ITEMS = 64, COLOURS = 4, CELLS = ITEMS * COLOURS, EDGES_DRAWN = 450 };
    for (uint64_t seed = 0; seed < 3; seed++) {
        shape *s = shape_create(seed);
        double *square = NEW(&test_memory, double, (size_t)CELLS *CELLS);
        s->n = CELLS;
        s->m = ITEMS;
        for (size_t a = 0; a < CELLS; a++) {
            s->entry[a / COLOURS][a] = s->row_lower[a / COLOURS] = s->row_upper[a / COLOURS] = 1;
            s->upper[a] = INFINITY;
            s->x[a] = 1.0 / COLOURS;
        }
        for (int edge = 0; edge < EDGES_DRAWN; edge++) {
            const size_t i = random_below(&s->random, ITEMS), j = random_below(&s->random, ITEMS);
            for (size_t c = 0;
                 c < COLOURS && random_mix(seed, i) % COLOURS != random_mix(seed, j) % COLOURS; c++)
                square[(i * COLOURS + c) * CELLS + j * COLOURS + c] =
                    square[(j * COLOURS + c) * CELLS + i * COLOURS + c] = 1;
        }
        check_reaches(quadratic_on(s, NEW(&test_memory, double, CELLS), square), s->x, seed, 30000,
                      0);
    }
}

TEST(the_planted_clique_and_matching_are_found) {
    const char *const names[] = {"planted-clique", "graph-matching"};
    for (size_t k = 0; k < 2 * COUNT_OF(names); k++) {
        started_problem *p = start_problem(names[k / 2], 900, 1 + (int64_t)k);
        check_reaches(&p->model.problem, p->x, k, 10000, catalogue_minimum(p->model.entry, 900));
    }
}

/* No edge ends, so a walk takes no step and evaluates nothing. It must still use up its share. */
TEST(a_run_ends_where_every_edge_is_a_ray) {
    shape *s = shape_create(1);
    const double square[] = {1, 0, 0, 0, 2, 0, 0, 0, 3};
    s->n = 3;
    s->m = 1;
    fill_numbers(s->n, -INFINITY, s->lower);
    fill_numbers(s->n, INFINITY, s->upper);
    fill_numbers(s->n, 1, s->entry[0]);
    wb_problem *p = quadratic_on(s, (double[]){1, 1, 1}, square);
    hide_hessian(p);
    const wb_result result = solve_with(p, "fusion", (wb_settings){.options = "stall=20000"}, s->x);
    assert_int_equal(result.status, WB_STALLED);
    assert_close(result.f, 0, 1e-9);
}

/* A move that is left out must be the one that the option names. */
TEST(each_kind_of_move_has_its_name) {
    static const char *const names[KINDS] = {
        [RESUME] = "none", [SWEEP] = "sweep",     [EDGES] = "edges", [ASCENT] = "ascent",
        [KICK] = "kick",   [LINE] = "line",       [SCAN] = "scan",   [HOPS] = "hops",
        [HUBS] = "hubs",   [RESTART] = "restart", [TREND] = "trend"};
    const char *all = names[0];
    for (size_t kind = 1; kind < KINDS; kind++)
        all = TEXT("%s|%s", all, names[kind]);
    assert_string_equal(all, WITHOUT_CHOICES);
    double f[3];
    const char *const options[] = {"", "without=hubs", "without=sweep"};
    for (size_t k = 0; k < COUNT_OF(options); k++) {
        started_problem *p = start_problem("cosine-wave", 300, 1);
        f[k] = solve_with(&p->model.problem, "fusion",
                          (wb_settings){.options = options[k], .max_evals = 2000}, p->x)
                   .f;
    }
    assert_true(f[1] == f[0] && f[2] > f[0] + 1);
}

GROUP(edges, CASE(a_walk_stays_feasible_and_keeps_count_of_f),
      CASE(cold_walks_solve_linear_programs_so_no_edge_is_missing),
      CASE(couplings_hold_the_matrix_with_or_without_a_table),
      CASE(the_tabu_search_keeps_equal_weights_on_a_clique), CASE(a_hidden_assignment_is_found),
      CASE(a_hidden_colouring_is_found), CASE(the_planted_clique_and_matching_are_found),
      CASE(a_run_ends_where_every_edge_is_a_ray), CASE(each_kind_of_move_has_its_name))
