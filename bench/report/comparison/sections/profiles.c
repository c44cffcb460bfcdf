/* Performance profiles (Dolan and More) and data profiles (More and Wild). Each case and seed is
 * one problem, solved once f0 - f >= (1 - tau) (f0 - the best f of any solver). */
#include "bench/report/comparison/sections/sections.h"

typedef struct profile_data {
    size_t problems;
    number_list *ratios[TAUS], *budgets[TAUS]; /* by solver; solved problems only */
    sheet costs;
} profile_data;

static void add_problem(const contest *c, const contest_case *own, int64_t seed,
                        const contest_costs *costs, profile_data *data) {
    arena *memory = data->costs.memory;
    for (size_t t = 0; t < TAUS; t++) {
        double least = INFINITY;
        for (size_t s = 0; s < c->solvers.count; s++)
            least = lesser(least, costs_of(costs, case_run(own, s, seed)).to_tau[t]);
        for (size_t s = 0; s < c->solvers.count; s++) {
            const double cost = costs_of(costs, case_run(own, s, seed)).to_tau[t];
            add_case_cells(&data->costs, own);
            sheet_measure(&data->costs, (double)seed, 17);
            sheet_text(&data->costs, c->solvers.items[s]);
            sheet_measure(&data->costs, profile_taus[t], 3);
            sheet_measure(&data->costs, isinf(cost) ? NAN : cost, 17);
            if (isinf(cost))
                continue;
            APPEND(memory, data->ratios[t][s], cost / least);
            APPEND(memory, data->budgets[t][s], cost / (double)(own->first->n + 1));
        }
    }
    data->problems++;
}

static void add_steps(figure *f, const number_list *sorted, size_t problems, extent range) {
    FIGURE_ROW(f, range.low, 0);
    for (size_t k = 0; k < sorted->count; k++)
        if (k + 1 == sorted->count || sorted->items[k + 1] != sorted->items[k])
            FIGURE_ROW(f, sorted->items[k], (double)(k + 1) / (double)problems);
    FIGURE_ROW(f, range.high, (double)sorted->count / (double)problems);
}

static void draw_profile(report *r, const standings *s, size_t problems,
                         number_list *const series[TAUS], bool is_data) {
    extent range = NO_EXTENT;
    for (size_t t = 0; t < TAUS; t++)
        for (size_t k = 0; k < s->shown.count; k++) {
            extent_add(&range, quantile(series[t][s->shown.items[k]], 0));
            extent_add(&range, 2 * sorted_quantile(series[t][s->shown.items[k]], 1));
        }
    figure f;
    begin_keyed_figure(r, &f, s, is_data ? "data-profile" : "performance-profile", "profile", 3.4);
    for (size_t t = 0; t < TAUS; t++)
        for (size_t k = 0; k < s->shown.count; k++) {
            figure_block(&f, pool_format(r->memory, "tau %g, solver %zu: position, share solved",
                                         profile_taus[t], k + 1));
            add_steps(&f, &series[t][s->shown.items[k]], problems, range);
        }
    for (size_t t = 0; t < TAUS; t++)
        APPEND(r->memory, f.panels, pool_format(r->memory, "tau-1e%.0f", log10(profile_taus[t])));
    figure_text(&f, "taus", pool_format(r->memory, "%g %g", profile_taus[0], profile_taus[1]));
    figure_text(&f, "x_label", is_data ? "cost / (n + 1)" : "cost / least cost of any solver");
    figure_range(&f, "x", range, true);
    const char *caption =
        is_data
            ? "Data profiles (Mor\u00e9 and Wild): the share of problems solved within a budget."
            : "Performance profiles (Dolan and Mor\u00e9): the share of problems solved within a "
              "factor of the cheapest solver.";
    report_figure(r, &f, caption_of_shown(r->memory, s, caption));
}

void report_profiles(report *r, const standings *s, const contest_costs *costs) {
    const contest *c = s->c;
    arena scratch = {0};
    profile_data data = {.costs = {.memory = &scratch, .name = "profiles"}};
    sheet_columns(&data.costs, "", "problem", "n", "seed", "solver", "tau", "cost", NULL);
    for (size_t t = 0; t < TAUS; t++) {
        data.ratios[t] = NEW(&scratch, number_list, c->solvers.count);
        data.budgets[t] = NEW(&scratch, number_list, c->solvers.count);
    }
    for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++)
        for (size_t k = 0; k < own->seeds.count; k++)
            add_problem(c, own, own->seeds.items[k]->seed, costs, &data);
    report_paragraph(
        r, "Each problem and seed counts once. It is solved when the solver has covered all but "
           "the share tau of the way from the start's value to the best value of any solver. A "
           "skipped or failed run is unsolved.");
    report_save_csv(r, &data.costs);
    draw_profile(r, s, data.problems, data.ratios, false);
    draw_profile(r, s, data.problems, data.budgets, true);
    arena_free(&scratch);
}
