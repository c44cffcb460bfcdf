/* Performance profiles (Dolan and More) and data profiles (More and Wild). Each case and seed is
 * one problem, solved once f0 - f >= (1 - tau) (f0 - the best f of any solver). */
#include "bench/report/comparison/contest.h"

static const double taus[] = {1e-3, 1e-7};
enum { TAUS = COUNT_OF(taus) };

typedef struct profile_data {
    size_t problems;
    number_list *ratios[TAUS], *budgets[TAUS]; /* by solver; solved problems only */
    sheet costs;
} profile_data;

static double cost_to_reach(const trace *points, bool maximises, double best, double tau) {
    for (size_t k = 0; k < points->count; k++)
        if (in_sense(maximises, points->items[k].f) - best <=
            tau * (in_sense(maximises, points->items[0].f) - best))
            return greater(1, trace_cost(&points->items[k]));
    return INFINITY;
}

static void add_problem(report *r, const contest *c, const contest_case *own, int64_t seed,
                        profile_data *data) {
    arena scratch = {0};
    const size_t solvers = c->solvers.count;
    trace *traces = NEW(&scratch, trace, solvers);
    double *cost = NEW(&scratch, double, solvers), best = INFINITY;
    for (size_t s = 0; s < solvers; s++) {
        const planned_run *run = case_run(own, s, seed);
        traces[s] = run ? report_trace(r, &scratch, run) : (trace){0};
        best = run ? lesser(best, run_loss(run)) : best;
    }
    /* What a run gains on a known optimum by using the rows' tolerance sets no standard. */
    if (own->goal_is_known && best > own->goal - (own->success - own->goal))
        best = greater(best, own->goal);
    for (size_t t = 0; t < TAUS; t++) {
        double least = INFINITY;
        for (size_t s = 0; s < solvers; s++) {
            cost[s] = cost_to_reach(&traces[s], own->first->maximises != 0, best, taus[t]);
            least = lesser(least, cost[s]);
        }
        for (size_t s = 0; s < solvers; s++) {
            sheet_text(&data->costs, own->name);
            sheet_number(&data->costs, (double)own->first->n, 10);
            sheet_number(&data->costs, (double)seed, 17);
            sheet_text(&data->costs, c->solvers.items[s]);
            sheet_number(&data->costs, taus[t], 3);
            sheet_number(&data->costs, isinf(cost[s]) ? NAN : cost[s], 10);
            if (isinf(cost[s]))
                continue;
            APPEND(r->memory, data->ratios[t][s], cost[s] / least);
            APPEND(r->memory, data->budgets[t][s], cost[s] / (double)(own->first->n + 1));
        }
    }
    data->problems++;
    arena_free(&scratch);
}

static void draw_profile(report *r, const contest *c, size_t problems,
                         number_list *const series[TAUS], bool is_data) {
    extent range = NO_EXTENT;
    for (size_t t = 0; t < TAUS; t++)
        for (size_t s = 0; s < c->solvers.count; s++) {
            extent_add(&range, quantile(series[t][s], 0));
            extent_add(&range, 2 * quantile(series[t][s], 1));
        }
    figure f;
    figure_begin(&f, is_data ? "data-profile" : "performance-profile", "profile", 9,
                 4 + 0.1 * (double)c->solvers.count);
    for (size_t t = 0; t < TAUS; t++)
        for (size_t s = 0; s < c->solvers.count; s++) {
            const number_list *sorted = &series[t][s];
            figure_block(&f, pool_format(r->memory, "tau %g, solver %zu: position, share solved",
                                         taus[t], s + 1));
            FIGURE_ROW(&f, range.low, 0);
            for (size_t k = 0; k < sorted->count; k++)
                FIGURE_ROW(&f, sorted->items[k], (double)(k + 1) / (double)problems);
            FIGURE_ROW(&f, range.high, (double)sorted->count / (double)problems);
        }
    figure_texts(&f, "solvers", &c->solvers);
    figure_text(&f, "taus", pool_format(r->memory, "%g %g", taus[0], taus[1]));
    figure_text(&f, "x_label", is_data ? "cost / (n + 1)" : "cost / least cost of any solver");
    figure_range(&f, "x", range, true);
    report_figure(
        r, &f,
        is_data
            ? "Data profiles (Mor\u00e9 and Wild): the share of problems solved within a budget."
            : "Performance profiles (Dolan and Mor\u00e9): the share of problems solved within a "
              "factor of the cheapest solver.");
}

static bool is_new_seed(const contest_case *own, size_t solver, int64_t seed) {
    for (size_t earlier = 0; earlier < solver; earlier++)
        if (case_run(own, earlier, seed))
            return false;
    return true;
}

void report_profiles(report *r, const contest *c) {
    profile_data data = {.costs = {.memory = r->memory, .name = "profiles"}};
    sheet_columns(&data.costs, "", "problem", "n", "seed", "solver", "tau", "cost", NULL);
    for (size_t t = 0; t < TAUS; t++) {
        data.ratios[t] = NEW(r->memory, number_list, c->solvers.count);
        data.budgets[t] = NEW(r->memory, number_list, c->solvers.count);
    }
    for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++)
        for (size_t s = 0; s < c->solvers.count; s++)
            for (size_t k = 0; k < own->by_solver[s].count; k++)
                if (is_new_seed(own, s, own->by_solver[s].items[k]->seed))
                    add_problem(r, c, own, own->by_solver[s].items[k]->seed, &data);
    report_paragraph(
        r, "Each problem and seed counts once. It is solved when the solver has covered all but "
           "the share tau of the way from the "
           "start's value to the best value of any solver. A skipped or failed run is unsolved.");
    report_save_sheet(r, &data.costs);
    draw_profile(r, c, data.problems, data.ratios, false);
    draw_profile(r, c, data.problems, data.budgets, true);
}
