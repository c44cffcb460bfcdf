/* Box plots of the final values, several cases to a figure. */
#include "bench/report/comparison/sections/sections.h"

enum { PANELS_A_ROW = 3, MOST_ROWS = 4, MOST_BOXES_DOWN = 36 };
/* A margin of success that is further under all the runs would only squeeze their boxes. */
static const double FARTHEST_MARGIN = 100;

static void add_panel(figure *f, const standings *s, const contest_case *own, size_t panel) {
    static const double shares[] = {0, 0.25, 0.5, 0.75, 1};
    const double margin = own->success - own->goal;
    arena scratch = {0};
    extent range = NO_EXTENT;
    figure_block(f, "solver; least, quartiles and greatest of the distance; margin of success");
    for (size_t k = 0; k < s->shown.count; k++) {
        const run_sample *runs = &own->by_solver[s->shown.items[k]];
        number_list distances = {0};
        for (size_t i = 0; i < runs->count; i++)
            if (isfinite(run_loss(runs->items[i])))
                APPEND(&scratch, distances, case_distance(own, run_loss(runs->items[i])));
        sort_numbers(distances);
        double row[2 + COUNT_OF(shares)] = {(double)k + 1};
        for (size_t q = 0; q < COUNT_OF(shares); q++) {
            row[q + 1] = sorted_quantile(distances, shares[q]);
            extent_add(&range, row[q + 1]);
        }
        row[COUNT_OF(row) - 1] = margin;
        figure_row(f, COUNT_OF(row), row);
    }
    if (range.low < FARTHEST_MARGIN * margin)
        extent_add(&range, margin);
    figure_range(f, pool_format(&scratch, "x%zu", panel + 1), range, true);
    arena_free(&scratch);
}

/* In a column, each name stands above its box. */
static void draw_boxes(report *r, const standings *s, const index_list *cases, size_t number) {
    const bool is_narrow = report_is_narrow(r);
    word_list names = shown_names(r, s);
    for (size_t k = 0; k < names.count && !is_narrow; k++)
        names.items[k] = fitted(r, names.items[k], report_width(r, 0) * 2 / 3);
    const double columns = (double)fewer(cases->count, PANELS_A_ROW),
                 rows = ceil((double)cases->count / columns),
                 names_width = is_narrow ? 0.3 : 0.2 + 0.075 * (double)longest_word(&names),
                 width = report_width(r, names_width + (columns > 1 ? 6.6 : 5));
    const size_t title_letters = (size_t)clip((width - names_width) / columns / 0.07, 12, 50);
    word_list titles = {0};
    figure f;
    figure_begin(&f, pool_format(r->memory, "box-plots-%02zu", number), "boxes", width,
                 0.3 + rows * (0.7 + (is_narrow ? 0.3 : 0.2) * (double)(names.count + !is_narrow)));
    for (size_t k = 0; k < cases->count; k++) {
        const contest_case *own = &s->c->cases.items[cases->items[k]];
        add_panel(&f, s, own, k);
        APPEND(r->memory, titles, abridged(r->memory, case_title(r->memory, own), title_letters));
    }
    figure_texts(&f, "solvers", &names);
    figure_texts(&f, "titles", &titles);
    figure_number(&f, "panel_rows", rows);
    figure_number(&f, "panel_columns", columns);
    figure_number(&f, "names_width", names_width);
    report_figure(r, &f,
                  caption_of_shown(r->memory, s,
                                   "Box plots of the final values, as distances to the goal. A box "
                                   "spans the quartiles with a bar at the median, and its whiskers "
                                   "reach the best and the worst run that has an answer. Runs left "
                                   "of the dashed line are successes. Distances stop at 1e-12 "
                                   "relative."));
}

void report_box_plots(report *r, const standings *s) {
    const size_t drawn = fewer(s->c->cases.count, MOST_CASES_DRAWN),
                 panels = report_has_single_panels(r)
                              ? 1
                              : PANELS_A_ROW * fewer(MOST_ROWS, MOST_BOXES_DOWN / s->shown.count);
    report_subheading(r, "Box plots");
    if (drawn < s->c->cases.count)
        report_paragraph(r,
                         pool_format(r->memory, "Only the first %zu problems are drawn.", drawn));
    for (size_t next = 0, number = 1; next < drawn; number++) {
        index_list cases = {0};
        for (; next < drawn && cases.count < panels; next++)
            if (isfinite(s->c->cases.items[next].goal) && !s->c->cases.items[next].is_unbounded)
                APPEND(r->memory, cases, next);
        if (cases.count > 0)
            draw_boxes(r, s, &cases, number);
    }
}
