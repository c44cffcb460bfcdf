/* Final values: the medians with a column for each solver, and the details with a row for each. */
#include "bench/report/comparison/sections/sections.h"
#include "common/numerals.h"

enum { FEWEST_DIGITS = 4, MOST_DIGITS = 10, DETAIL_DIGITS = 7 };

/* In the problem's own sense, and NaN if there is none. */
static double shown_value(const contest_case *c, double loss) {
    return isinf(loss) ? NAN : in_sense(c->first->maximises != 0, loss);
}

static const char *note_on(const contest_case *c, const run_sample *runs) {
    if (sample_is_skipped(runs))
        return "skipped";
    for (size_t k = 0; k < runs->count; k++) {
        const wb_status status = runs->items[k]->result.status;
        if (status == WB_UNBOUNDED && !c->is_unbounded)
            return c->goal_is_known ? "says unbounded, against the stated optimum"
                                    : "says unbounded, but another run is better";
        if (isinf(run_loss(runs->items[k])) || status == WB_UNBOUNDED)
            return wb_status_name(status);
    }
    return case_is_beaten_by(c, sample_quantile(runs, VALUE, 0)) ? "beats the stated optimum" : "";
}

static void add_details(sheet *table, const standings *s, size_t index, size_t solver,
                        bool in_full) {
    const contest_case *own = &s->c->cases.items[index];
    const run_sample *runs = &own->by_solver[solver];
    const bool maximises = own->first->maximises != 0;
    const double shares[] = {0.5, maximises ? 0.75 : 0.25, maximises ? 0.25 : 0.75};
    add_case_cells(table, own);
    sheet_text(table, s->c->solvers.items[solver]);
    for (size_t k = 0; k < COUNT_OF(shares); k++)
        sheet_number(table, shown_value(own, sample_quantile(runs, VALUE, shares[k])),
                     DETAIL_DIGITS);
    sheet_number(
        table,
        sample_is_skipped(runs) ? NAN : (double)case_successes(own, solver) / (double)runs->count,
        2);
    duel_add_cells(table, &s->of[solver].against_first.duels[index]);
    if (in_full) {
        sheet_number(table, shown_value(own, own->goal), DETAIL_DIGITS);
        sheet_text(table, own->goal_is_known ? "optimum" : "best run");
        sheet_number(table, (double)runs->count, 10);
        sheet_number(table, sample_quantile(runs, COST, 0.5), 10);
        sheet_measure(table, s->has_times ? sample_quantile(runs, SECONDS, 0.5) : NAN, 2);
    }
    sheet_text(table, note_on(own, runs));
    if (in_full)
        sheet_measure(table, own->success - own->goal, 3);
}

static sheet detail_sheet(const report *r, const standings *s, bool in_full) {
    const contest *c = s->c;
    sheet table = {.memory = r->memory, .name = "comparison", .keys = 3};
    table.caption = "Final values over the seeds, in detail.";
    table.legend = pool_format(r->memory,
                               "Success is the share of runs that end within the margin of the "
                               "goal. Result, p and effect are against %s. Cost and seconds are "
                               "medians.",
                               c->solvers.items[0]);
    sheet_columns(&table, "", "problem", "n", "solver", "median", "q1", "q3", "success", NULL);
    duel_add_columns(&table);
    if (in_full)
        sheet_columns(&table, "", "goal", "goal_is", "runs", "cost", "seconds", NULL);
    sheet_columns(&table, "", "note", in_full ? "margin" : NULL, NULL);
    sheet_title(&table, "q1", "lower quartile");
    sheet_title(&table, "q3", "upper quartile");
    sheet_title(&table, "goal_is", "the goal is");
    for (size_t k = 0; k < c->cases.count; k++)
        for (size_t solver = 0; solver < c->solvers.count; solver++)
            if (c->cases.items[k].by_solver[solver].count > 0)
                add_details(&table, s, k, solver, in_full);
    return table;
}

void print_values(const report *r, const standings *s) {
    const sheet brief = detail_sheet(r, s, false);
    sheet_print_plain(&brief, stdout);
}

/* Enough for no other median to look like a best one. */
static int digits_to_show(size_t count, const double *medians, const bool *is_best) {
    double best = -INFINITY, next = INFINITY;
    for (size_t k = 0; k < count; k++)
        if (is_best[k])
            best = greater(medians[k], best);
        else
            next = lesser(medians[k], next);
    /* A whole number of up to seven digits is shorter than its power of ten. */
    const double whole = floor(log10(greater(1, fabs(best)))) + 1;
    int digits = whole > FEWEST_DIGITS && whole <= DETAIL_DIGITS ? (int)whole : FEWEST_DIGITS;
    while (digits < MOST_DIGITS &&
           strcmp(rounded_numeral(best, digits).text, rounded_numeral(next, digits).text) == 0)
        digits++;
    return digits;
}

static void add_medians(sheet *table, const standings *s, size_t index) {
    static const char *const marks[NO_DUEL + 1] = {[WIN] = "+", [LOSS] = "\u2212"};
    const contest_case *own = &s->c->cases.items[index];
    const size_t count = s->c->solvers.count;
    double *medians = NEW(table->memory, double, count),
           *scores = NEW(table->memory, double, count), best = INFINITY;
    bool *is_best = NEW(table->memory, bool, count);
    for (size_t k = 0; k < count; k++) {
        medians[k] = sample_quantile(&own->by_solver[k], VALUE, 0.5);
        scores[k] = case_median_score(own, k);
        best = lesser(scores[k], best);
    }
    for (size_t k = 0; k < count; k++)
        is_best[k] = isfinite(scores[k]) && case_scores_tie(own, scores[k], best);
    const int digits = digits_to_show(count, medians, is_best);
    add_case_cells(table, own);
    for (size_t k = 0; k < count; k++) {
        sheet_number(table, shown_value(own, medians[k]), digits);
        sheet_cell *cell = sheet_last(table);
        if (isinf(medians[k]))
            cell->shown = case_is_taken_by(own, k) ? "no answer" : "skipped";
        else if (own->is_unbounded && is_best[k])
            cell->shown = "unbounded";
        cell->is_bold = is_best[k];
        cell->mark = marks[s->of[k].against_first.duels[index].result];
    }
}

static void begin_total(sheet *table, const char *name) {
    sheet_text(table, name);
    sheet_text(table, "");
}

static void add_totals(sheet *table, const standings *s) {
    const size_t count = s->c->solvers.count;
    sheet_begin_totals(table);
    begin_total(table, "success rate");
    for (size_t k = 0; k < count; k++)
        sheet_text(table, percent(table->memory, standing_success_rate(&s->of[k])));
    begin_total(table, "budget used");
    for (size_t k = 0; k < count; k++)
        sheet_text(table, percent(table->memory, s->of[k].budget_used));
    if (count < 2)
        return;
    begin_total(table, "mean rank");
    for (size_t k = 0; k < count; k++) {
        sheet_fixed(table, s->of[k].mean_rank, 2);
        sheet_last(table)->is_bold = s->of[k].mean_rank == s->of[s->order[0]].mean_rank;
    }
    begin_total(table, "win/tie/loss");
    for (size_t k = 0; k < count; k++)
        sheet_text(table, match_record(table->memory, &s->of[k].against_first));
}

static sheet median_sheet(const report *r, const standings *s) {
    sheet table = sheet_by_solver(r, s->c, "comparison");
    table.caption = "Median final values over the seeds.";
    if (s->c->solvers.count > 1)
        table.legend = pool_format(
            r->memory,
            "The best in each row is bold, and values at a known optimum tie. A raised + or \u2212 "
            "marks a significant win or loss against %s (Wilcoxon's signed-rank test with Holm's "
            "correction, at the 5%% level).",
            s->c->solvers.items[0]);
    for (size_t k = 0; k < s->c->cases.count; k++)
        add_medians(&table, s, k);
    add_totals(&table, s);
    return table;
}

void report_values(report *r, const standings *s) {
    const sheet medians = median_sheet(r, s);
    sheet details = detail_sheet(r, s, true);
    report_save_latex(r, &medians);
    report_show_sheet(r, &medians);
    report_save_csv(r, &details);
    details.name = "details";
    report_save_latex(r, &details);
    report_begin_fold(r, "Quartiles, tests, goals and costs of each solver on each problem", false);
    report_show_sheet(r, &details);
    report_end_fold(r);
}
