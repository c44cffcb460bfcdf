/* For each case, the best point's distance to the goal against cost and against time. */
#include "bench/report/comparison/sections/sections.h"

static void draw_case(report *r, const standings *s, size_t index) {
    const contest_case *own = &s->c->cases.items[index];
    arena scratch = {0};
    curves *all = NEW(&scratch, curves, s->shown.count);
    for (size_t k = 0; k < s->shown.count; k++)
        all[k] = sample_curves(r, &scratch, &own->by_solver[s->shown.items[k]]);
    extent costs = NO_EXTENT, seconds = NO_EXTENT, distances = NO_EXTENT;
    figure f;
    begin_keyed_figure(r, &f, s, case_figure_name(r->memory, "convergence", s->c, own),
                       "convergence", 3.4);
    add_curves(&f, s, &(curve_panel){all, COST, own, own->by_solver}, &costs, &distances);
    add_timed_panels(r->memory, &f, s, "", (const char *[]){"cost", "time"}, 2);
    if (s->has_times)
        add_curves(&f, s, &(curve_panel){all, SECONDS, own, own->by_solver}, &seconds, &distances);
    figure_range(&f, "cost", costs, true);
    figure_range(&f, "seconds", seconds, true);
    figure_range(&f, "distance", distances, true);
    figure_text(&f, "heading", fitted(r, case_title(r->memory, own), HEADING_MARGIN));
    figure_text(&f, "y_label", case_distance_label(own));
    figure_number(&f, "has_bands", shows_quartiles(s));
    const char *caption = pool_format(
        r->memory,
        "%s: the median%s over the seeds. A mark shows where a solver's last run ended. Distances "
        "stop at 1e-12 relative.%s",
        case_title(r->memory, own), shows_quartiles(s) ? " and the quartiles" : "",
        label_time_axis(r->memory, &f, s, own));
    report_figure(r, &f, caption_of_shown(r->memory, s, caption));
    arena_free(&scratch);
}

void report_convergence(report *r, const standings *s) {
    const size_t cases = s->c->cases.count, drawn = fewer(cases, MOST_CASES_DRAWN);
    if (drawn < cases)
        report_paragraph(r, pool_format(r->memory,
                                        "Only the first %zu of %zu problems are drawn; traces/ has "
                                        "the data of all.",
                                        drawn, cases));
    report_begin_fold(r, "The distance to the goal as the runs go on, for each problem",
                      drawn <= MOST_UNFOLDED);
    for (size_t k = 0; k < drawn; k++)
        if (isfinite(s->c->cases.items[k].goal))
            draw_case(r, s, k);
    report_end_fold(r);
}
