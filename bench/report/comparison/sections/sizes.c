/* Ladders: value and time against n, for each problem that was run at several sizes. */
#include "bench/report/comparison/sections/sections.h"

/* The budget may grow with n from one section to the next. */
static bool is_same_ladder(const planned_run *a, const planned_run *b) {
    return strcmp(a->problem, b->problem) == 0 && strcmp(a->start, b->start) == 0 &&
           strcmp(a->shift, b->shift) == 0;
}

/* Takes the unused cases of the ladder that begins at `first`, one for each n, smallest first. */
static index_list take_rungs(arena *memory, const contest *c, size_t first, bool *is_used) {
    const contest_case *cases = c->cases.items;
    index_list rungs = {0};
    for (size_t k = first; k < c->cases.count; k++) {
        bool is_wanted = !is_used[k] && is_same_ladder(cases[first].first, cases[k].first);
        for (size_t i = 0; i < rungs.count; i++)
            is_wanted &= cases[rungs.items[i]].first->n != cases[k].first->n;
        if (!is_wanted)
            continue;
        is_used[k] = true;
        APPEND(memory, rungs, k);
        size_t place = rungs.count - 1;
        for (; place > 0 && cases[rungs.items[place - 1]].first->n > cases[k].first->n; place--)
            rungs.items[place] = rungs.items[place - 1];
        rungs.items[place] = k;
    }
    return rungs;
}

static void draw_ladder(report *r, const standings *s, const index_list *rungs, size_t number) {
    enum { SIZE, MEDIAN, DISTANCE, TIME, AXES };
    static const char *const axis_names[AXES] = {"n", "value", "distance", "seconds"};
    const contest_case *first = &s->c->cases.items[rungs->items[0]];
    extent ranges[AXES] = {NO_EXTENT, NO_EXTENT, NO_EXTENT, NO_EXTENT};
    word_list sizes = {0};
    figure f;
    begin_keyed_figure(
        r, &f, s, pool_format(r->memory, "ladder-%02zu-%s", number, case_slug(r->memory, first)),
        "sizes", 3.1);
    for (size_t k = 0; k < s->shown.count; k++) {
        figure_block(&f, "n; the medians of f, of its distance to the goal, and of the seconds");
        for (size_t i = 0; i < rungs->count; i++) {
            const contest_case *own = &s->c->cases.items[rungs->items[i]];
            const run_sample *runs = &own->by_solver[s->shown.items[k]];
            const double loss = sample_quantile(runs, VALUE, 0.5);
            const double row[AXES] = {
                (double)own->first->n, in_sense(own->first->maximises != 0, loss),
                case_distance(own, loss), s->has_times ? sample_quantile(runs, SECONDS, 0.5) : NAN};
            for (size_t axis = 0; axis < AXES; axis++)
                extent_add(&ranges[axis], row[axis]);
            figure_row(&f, AXES, row);
            if (k == 0)
                APPEND(r->memory, sizes, pool_format(r->memory, "%.0f", row[SIZE]));
        }
    }
    for (size_t axis = 0; axis < AXES; axis++)
        figure_range(&f, axis_names[axis], ranges[axis], axis != MEDIAN);
    add_timed_panels(r->memory, &f, s, "", (const char *[]){"value", "distance", "time"}, 3);
    figure_texts(&f, "sizes", &sizes);
    figure_text(&f, "heading", fitted(r, first->first->problem, HEADING_MARGIN));
    const char *caption =
        pool_format(r->memory,
                    "%s: the medians over the seeds against the number of "
                    "variables. Distances stop at 1e-12 relative.%s",
                    first->first->problem, label_time_axis(r->memory, &f, s, first));
    report_figure(r, &f, caption_of_shown(r->memory, s, caption));
}

void report_sizes(report *r, const standings *s) {
    bool *is_used = NEW(r->memory, bool, s->c->cases.count);
    size_t drawn = 0;
    for (size_t k = 0; k < s->c->cases.count && drawn < MOST_CASES_DRAWN; k++) {
        const index_list rungs =
            is_used[k] ? (index_list){0} : take_rungs(r->memory, s->c, k, is_used);
        if (rungs.count < 2)
            continue;
        if (drawn == 0)
            report_heading(r, "Ladders");
        draw_ladder(r, s, &rungs, ++drawn);
    }
}
