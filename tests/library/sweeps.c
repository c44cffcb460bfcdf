/* The parts of fusion that work on terms, each on random graphs with random rows. */
#include "solvers/fusion/terms/blocks.h"
#include "solvers/fusion/terms/forest.h"
#include "solvers/fusion/terms/merge.h"
#include "solvers/fusion/terms/sweep.h"
#include "tests/support/graphs.h"

enum { N = 40, GRAPHS = 30 };

typedef void run_check(wb_run *run, double *x);
static run_check *current_check;

static wb_status check_once(void *state, wb_run *run) {
    (void)state;
    current_check(run, copy_of(run->set.n, run->x));
    return WB_STALLED;
}

/* Calls `check` inside a run on each of many random problems, with a feasible x. */
static void for_random_graphs(graph_kind kind, size_t rows, run_check *check) {
    const wb_method method = {.size = sizeof method, .name = "check", .iterate = check_once};
    current_check = check;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        graph_problem *p = random_graph_problem(kind, N, rows, seed);
        wb_result result = {.size = sizeof result};
        const wb_settings settings = {.size = sizeof settings, .seed = seed};
        assert_int_equal(wb_solve(&p->problem, &method, &settings, p->x, &result), WB_OK);
        EXPECT(result.status == WB_STALLED, "seed %d: %s", (int)seed, result.message);
    }
}

static void check_is_tree(const forest *f) {
    const wb_problem *p = f->graph->problem;
    size_t position[N] = {0};
    for (size_t k = 0; k < f->size; k++) {
        position[f->members[k].variable] = k;
        assert_true(k == 0 || f->members[k].parent < k);
    }
    for (size_t g = 0; g < p->group_count; g++)
        for (size_t t = 0; t < p->groups[g]->count; t++) {
            size_t inside[WB_MAX_ARITY], count = 0;
            for (size_t k = 0; k < p->groups[g]->arity; k++)
                if (forest_has(f, term_variable(p->groups[g], t, k)))
                    inside[count++] = position[term_variable(p->groups[g], t, k)];
            assert_true(count <= 2);
            assert_true(count < 2 || f->members[inside[0]].parent == inside[1] ||
                        f->members[inside[1]].parent == inside[0]);
        }
}

static void check_deal(wb_run *run, double *x) {
    (void)x;
    forest *f = forest_create(graph_create(run));
    int times[N] = {0};
    size_t largest = 0;
    forest_reset(f);
    for (size_t root = 0; root < N; root++) {
        const size_t size = forest_grow(f, root, LARGEST_TREE);
        largest = size > largest ? size : largest;
        check_is_tree(f);
        for (size_t k = 0; k < size; k++)
            times[f->members[k].variable]++;
    }
    for (size_t j = 0; j < N; j++)
        assert_int_equal(times[j], run->set.lower[j] < run->set.upper[j]);
    assert_true(largest > 2);
}

TEST(each_free_variable_is_dealt_into_one_tree) {
    for_random_graphs(GRAPH_RIPPLED, 0, check_deal);
}

static void check_sweeps(wb_run *run, double *x) {
    sweeper *w = sweeper_create(graph_create(run));
    double f = run->f;
    for (size_t k = 0; k < 6; k++) {
        const sweep_plan plan = {.visits = N,
                                 .values = k == 0 ? 50 : 3 + 2 * k,
                                 .finest = 0.01,
                                 .hubs = (hub_rule)(k % 3)};
        sweep(w, &plan, x);
        const double after = wb_run_value(run, x);
        assert_true(after <= f + 1e-9 && wb_run_feasible(run, x));
        f = after;
    }
    assert_true(f < run->f);
}

TEST(a_cold_sweep_never_raises_f) {
    for_random_graphs(GRAPH_RIPPLED, 0, check_sweeps);
    for_random_graphs(GRAPH_UNDER_OUTER, 0, check_sweeps);
}

static void check_hops(wb_run *run, double *x) {
    block_search *b = blocks_create(graph_create(run));
    double f = run->f, gradient[N];
    uint32_t part[N];
    for (size_t largest = 1; largest <= LARGEST_BLOCK; largest *= 2) {
        blocks_hop(b, largest, NULL, part, gradient, x);
        const double after = wb_run_value(run, x);
        assert_true(after <= f + 1e-9 && wb_run_feasible(run, x));
        f = after;
    }
    assert_true(f < run->f);
}

TEST(hops_never_raise_f) {
    for_random_graphs(GRAPH_RIPPLED, 0, check_hops);
}

static size_t mixtures;

static void check_merge(wb_run *run, double *x) {
    double other[N], change[N], out[N];
    uint32_t part[N];
    for (size_t j = 0; j < N; j++) {
        const bool is_in_row = polytope_column(&run->set, j).count > 0;
        other[j] = is_in_row || wb_run_uniform(run) < 0.3 ? x[j] + wb_run_uniform(run) : x[j];
    }
    assert_true(wb_run_project(run, other, other));
    const double promised = merge_points(graph_create(run), x, other, part, change, out);
    assert_true(promised <= 0 && wb_run_feasible(run, out));
    assert_close(wb_run_value(run, out), run->f + promised, 1e-12);
    mixtures += run->f + promised < lesser(run->f, wb_run_value(run, other)) - 0.01;
}

TEST(a_merge_is_feasible_and_gains_what_it_promises) {
    for_random_graphs(GRAPH_RIPPLED, 2, check_merge);
    assert_true(mixtures > GRAPHS / 4);
}

static void check_prices(wb_run *run, double *x) {
    row_prices *prices = prices_create(&run->set, &run->memory);
    for (size_t i = 0; i < run->set.m; i++) {
        prices->multiplier[i] = random_gaussian(&run->random);
        prices->stiffness[i] = random_scale(&run->random, 0.1, 10);
    }
    prices_start(prices, x);
    for (size_t j = 0; j < N; j++) {
        const double h = 1e-7, values[] = {x[j], x[j] + h, x[j] + random_gaussian(&run->random)};
        double cost[] = {0, 0, 0};
        prices_charge(prices, j, 3, values, cost);
        assert_close(cost[0], 0, 1e-12);
        assert_close(cost[1] / h, prices_slope(prices, j), 1e-4);
        assert_close(cost[2], prices_move(prices, j, values[2] - x[j]), 1e-10);
    }
    prices_ascend(prices);
    for (size_t i = 0; i < run->set.m; i++) {
        assert_true(isfinite(run->set.upper[N + i]) || prices->multiplier[i] < 1e-12);
        assert_true(isfinite(run->set.lower[N + i]) || prices->multiplier[i] > -1e-12);
    }
}

TEST(prices_agree_with_their_slopes_and_keep_their_signs) {
    for_random_graphs(GRAPH_RIPPLED, 12, check_prices);
}

GROUP(sweeps, CASE(each_free_variable_is_dealt_into_one_tree), CASE(a_cold_sweep_never_raises_f),
      CASE(hops_never_raise_f), CASE(a_merge_is_feasible_and_gains_what_it_promises),
      CASE(prices_agree_with_their_slopes_and_keep_their_signs))
