/* Value and time against n, for each table of a problem of any size. */
#include "bench/report/papers/sections.h"

#include <stdlib.h>

typedef struct ladder {
    const judged_row *first, *end;
    extent sizes, values, distances, seconds;
} ladder;

static void add_point(figure *f, ladder *l, const judged_row *row, double value, double seconds) {
    /* A published value under the minimum has no distance to show. */
    const bool is_below = value == row->printed->f && row->verdict == BELOW_OPTIMUM;
    const double distance = is_below ? NAN : row_distance(row, value);
    FIGURE_ROW(f, (double)row->printed->n, value, distance, seconds);
    extent_add(&l->sizes, (double)row->printed->n);
    extent_add(&l->distances, distance);
    extent_add(&l->seconds, seconds);
}

static void add_median(figure *f, ladder *l, const judged_row *row, const run_sample *runs,
                       bool sets_scale) {
    const double value = sample_quantile(runs, VALUE, 0.5);
    add_point(f, l, row, value, sample_quantile(runs, SECONDS, 0.5));
    if (sets_scale)
        extent_add(&l->values, value);
}

static void add_solver(arena *memory, figure *f, ladder *l, const char *solver) {
    static const char *const series[] = {"published", "ours", "generic"};
    for (size_t k = 0; k < COUNT_OF(series); k++) {
        figure_block(f, pool_format(memory, "%s, %s: n, f, distance, seconds", solver, series[k]));
        for (const judged_row *row = l->first; row < l->end; row++) {
            const published_row *printed = row->printed;
            if (strcmp(printed->solver, solver) != 0)
                continue;
            if (k == 0)
                add_point(f, l, row, printed->f,
                          *printed->cpu_seconds ? strtod(printed->cpu_seconds, NULL) : NAN);
            else
                add_median(f, l, row, k == 1 ? &row->ours[FOR_VERDICT] : &row->generic[FOR_VERDICT],
                           k == 1);
            extent_add(&l->values, printed->f);
        }
    }
}

static void draw_ladder(report *r, ladder *l) {
    const published_row *printed = l->first->printed;
    word_list solvers = {0};
    for (const judged_row *row = l->first; row < l->end; row++)
        word_intern(r->memory, &solvers, row->printed->solver);
    figure f;
    figure_begin(&f, pool_format(r->memory, "%s-%s", printed->paper, printed->problem), "ladder",
                 11, 4.2);
    figure_block(&f, "n, the minimum");
    for (const judged_row *row = l->first; row < l->end; row += solvers.count) {
        FIGURE_ROW(&f, (double)row->printed->n, row->optimum);
        extent_add(&l->values, row->optimum);
    }
    figure_block(&f, "fusion: n, f, distance, seconds");
    for (const judged_row *row = l->first; row < l->end; row += solvers.count)
        add_median(&f, l, row, &row->fusion, true);
    for (size_t k = 0; k < solvers.count; k++)
        add_solver(r->memory, &f, l, solvers.items[k]);
    figure_text(&f, "heading",
                pool_format(r->memory, "%s, table %s of %s", printed->problem, printed->table,
                            printed->paper));
    figure_text(&f, "distance_label", row_distance_label(l->first));
    figure_texts(&f, "solvers", &solvers);
    figure_number(&f, "has_minimum", !isnan(l->first->optimum));
    figure_number(&f, "has_fusion", l->first->fusion.count > 0);
    figure_number(&f, "has_generic", l->first->generic[FOR_VERDICT].count > 0);
    figure_range(&f, "n", l->sizes, true);
    /* On a linear axis, values of 1e12 would put all the others on the floor. */
    const bool is_compressed = l->values.low >= 0 && l->values.high > 1e6;
    figure_number(&f, "is_compressed", is_compressed);
    figure_range(&f, "value", l->values, false);
    figure_range(&f, "distance", l->distances, true);
    figure_range(&f, "seconds", l->seconds, true);
    report_figure(r, &f,
                  pool_format(r->memory,
                              "%s in %s: published points and our medians.%s The second panel "
                              "leaves out published values under the minimum, and draws any "
                              "distance under 1e-12 max(1, |minimum|) at that floor. Published "
                              "times are from other machines, and our iteration cap varies by row.",
                              printed->problem, printed->paper,
                              printed->has_two_readings
                                  ? " The first panel leaves out the generic reading."
                                  : ""));
}

void report_ladder_figures(report *r, const judged_list *rows) {
    const judged_row *end = rows->items + rows->count;
    for (const judged_row *row = rows->items; row < end;) {
        ladder l = {row, row, NO_EXTENT, NO_EXTENT, NO_EXTENT, NO_EXTENT};
        while (l.end < end && l.end->printed->entry == row->printed->entry &&
               strcmp(l.end->printed->paper, row->printed->paper) == 0)
            l.end++;
        if (row->printed->entry->n == 0)
            draw_ladder(r, &l);
        row = l.end;
    }
}
