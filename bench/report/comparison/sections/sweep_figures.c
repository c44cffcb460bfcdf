/* A sweep's mean ranks against its options. */
#include "bench/report/comparison/sections/sections.h"

#include <stdlib.h>

/* Numbers in rising order, and choices in the campaign's. */
static word_list values_of(arena *memory, const option_sweep *sweep, const char *option) {
    word_list values = {0};
    for (size_t k = 0; k < sweep->settings.count; k++) {
        const char *value = pairs_find(&sweep->settings.items[k].options, option);
        if (word_position(&values, value) < values.count)
            continue;
        APPEND(memory, values, value);
        size_t place = values.count - 1;
        for (; place > 0 && strtod(values.items[place - 1], NULL) > strtod(value, NULL); place--)
            values.items[place] = values.items[place - 1];
        values.items[place] = value;
    }
    return values;
}

/* The best setting with those values of the first one or two options, or NULL. */
static const sweep_setting *best_at(const option_sweep *sweep, const char *x, const char *y) {
    const sweep_setting *best = NULL;
    for (size_t k = 0; k < sweep->settings.count; k++) {
        const sweep_setting *own = &sweep->settings.items[k];
        if (strcmp(pairs_find(&own->options, sweep->varied.items[0]), x) == 0 &&
            (!y || strcmp(pairs_find(&own->options, sweep->varied.items[1]), y) == 0) &&
            (!best || own->mean_rank[ALL_SEEDS] < best->mean_rank[ALL_SEEDS]))
            best = own;
    }
    return best;
}

static void draw_curve(report *r, const option_sweep *sweep, const char *name) {
    const word_list xs = values_of(r->memory, sweep, sweep->varied.items[0]);
    figure f;
    figure_begin(&f, name, "curve", report_width(r, report_has_single_panels(r) ? 5 : 7), 3.3);
    APPEND(r->memory, f.panels, "rank");
    APPEND(r->memory, f.panels, "success");
    figure_block(&f, "position; mean rank, then success, on all, choosing and held-out seeds");
    for (size_t k = 0; k < xs.count; k++) {
        const sweep_setting *own = best_at(sweep, xs.items[k], NULL);
        if (own)
            FIGURE_ROW(&f, (double)k + 1, own->mean_rank[ALL_SEEDS], own->mean_rank[CHOOSING],
                       own->mean_rank[HELD_OUT], own->success[ALL_SEEDS], own->success[CHOOSING],
                       own->success[HELD_OUT]);
    }
    figure_texts(&f, "xs", &xs);
    figure_text(&f, "x_label", sweep->varied.items[0]);
    figure_number(&f, "x_letters", (double)longest_word(&xs));
    report_figure(r, &f,
                  pool_format(r->memory,
                              "The mean rank and the success rate of %s against %s, whose values "
                              "are evenly spaced.",
                              sweep->method, sweep->varied.items[0]));
}

static void draw_heat_map(report *r, const option_sweep *sweep, const char *name) {
    const word_list xs = values_of(r->memory, sweep, sweep->varied.items[0]),
                    ys = values_of(r->memory, sweep, sweep->varied.items[1]);
    figure f;
    figure_begin(&f, name, "heat_map", report_width(r, clip(2.4 + 0.9 * (double)xs.count, 5.5, 12)),
                 clip(1 + 0.6 * (double)ys.count, 2.8, 12));
    extent ranks = NO_EXTENT;
    figure_block(&f, "position on each axis, mean rank, success, whether it is the best");
    for (size_t i = 0; i < xs.count; i++)
        for (size_t j = 0; j < ys.count; j++) {
            const sweep_setting *own = best_at(sweep, xs.items[i], ys.items[j]);
            if (!own)
                continue;
            FIGURE_ROW(&f, (double)i + 1, (double)j + 1, own->mean_rank[ALL_SEEDS],
                       own->success[ALL_SEEDS], sweep_place(sweep, own, ALL_SEEDS) == 1);
            extent_add(&ranks, own->mean_rank[ALL_SEEDS]);
        }
    figure_texts(&f, "xs", &xs);
    figure_texts(&f, "ys", &ys);
    figure_text(&f, "x_label", sweep->varied.items[0]);
    figure_text(&f, "y_label", sweep->varied.items[1]);
    figure_number(&f, "x_letters", (double)longest_word(&xs));
    figure_range(&f, "rank", ranks, false);
    report_figure(r, &f,
                  pool_format(r->memory,
                              "The mean rank of each setting of %s on all the seeds, with its "
                              "success rate under it. The best has a frame.%s",
                              sweep->method,
                              sweep->varied.count > 2
                                  ? " Each cell shows its best setting of the remaining options."
                                  : ""));
}

void draw_sweep(report *r, const option_sweep *sweep, const char *name) {
    (sweep->varied.count == 1 ? draw_curve : draw_heat_map)(r, sweep, name);
}
