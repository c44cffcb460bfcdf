/* For each case with histories: the gap, the distance to the goal and the logged numbers of the
 * current iterate, against iterations, oracle calls and time. */
#include "bench/report/comparison/sections/sections.h"
#include "bench/runner/history.h"
#include "bench/runner/store.h"

/* Values that span this factor, and are all positive, get a logarithmic axis. */
static const double WIDE_SPAN = 100;

typedef LIST_OF(history_table) history_list;

typedef struct case_histories {
    report *r;
    const standings *s;
    const contest_case *own;
    arena *memory;
    history_list *by_shown; /* in the order of the solvers that are shown */
    word_list logged;       /* by any of them */
} case_histories;

/* One row of a figure. `name` is that of a logged column, or else NULL. */
typedef struct series {
    history_column column;
    const char *name, *label;
    const char *prefix; /* of its panels' names */
} series;

static case_histories read_case(report *r, const standings *s, const contest_case *own,
                                arena *memory) {
    case_histories h = {r, s, own, memory, NEW(memory, history_list, s->shown.count), {0}};
    for (size_t k = 0; k < s->shown.count; k++) {
        const run_sample *runs = &own->by_solver[s->shown.items[k]];
        for (size_t i = 0; i < runs->count; i++) {
            const planned_run *run = runs->items[i];
            if (!run->has_history || isinf(run_loss(run)))
                continue;
            const history_table table =
                history_read(memory, store_files(memory, r->folder, run).history);
            APPEND(memory, h.by_shown[k], table);
            for (size_t name = 0; name < table.logged.count; name++)
                word_intern(memory, &h.logged, table.logged.items[name]);
        }
    }
    return h;
}

/* The rows in which the series has a value. A gap has the floor of the distances. */
static trace trace_of(const case_histories *h, const history_table *table, series what) {
    const size_t place = what.name ? word_position(&table->logged, what.name) : 0;
    trace points = {0};
    if (what.name && place == table->logged.count)
        return points;
    for (size_t k = 0; k < table->rows.count; k++) {
        const double *cell = table->rows.items[k].cell, value = cell[what.column + place];
        const double floor =
            what.column == HISTORY_GAP ? case_distance(h->own, h->own->goal) : -INFINITY;
        if (isfinite(value))
            APPEND(h->memory, points,
                   (trace_point){.iteration = cell[HISTORY_ITERATION],
                                 .oracle_calls = cell[HISTORY_ORACLE_CALLS],
                                 .seconds = cell[HISTORY_SECONDS],
                                 .f = greater(value, floor)});
    }
    return points;
}

static curves *curves_of(const case_histories *h, series what) {
    curves *all = NEW(h->memory, curves, h->s->shown.count);
    for (size_t k = 0; k < h->s->shown.count; k++) {
        all[k].maximises = what.column == HISTORY_F && h->own->first->maximises;
        for (size_t i = 0; i < h->by_shown[k].count; i++) {
            const trace points = trace_of(h, &h->by_shown[k].items[i], what);
            if (points.count > 0)
                APPEND(h->memory, all[k].traces, points);
        }
    }
    return all;
}

static void draw(const case_histories *h, const char *name, const series *rows, size_t count,
                 const char *caption) {
    static const quantity axes[] = {ITERATIONS, ORACLE_CALLS, SECONDS};
    arena *memory = h->r->memory;
    extent positions[] = {NO_EXTENT, NO_EXTENT, NO_EXTENT};
    word_list labels = {0};
    figure f;
    begin_keyed_figure(h->r, &f, h->s, name, "history", 1.1 + 2.1 * (double)count);
    for (size_t row = 0; row < count; row++) {
        const curves *all = curves_of(h, rows[row]);
        const contest_case *goal = rows[row].column == HISTORY_F ? h->own : NULL;
        extent values = NO_EXTENT;
        const size_t across = add_timed_panels(
            memory, &f, h->s, rows[row].prefix,
            (const char *[]){"iterations", "oracle-calls", "time"}, COUNT_OF(axes));
        for (size_t k = 0; k < across; k++)
            add_curves(&f, h->s, &(curve_panel){all, axes[k], goal, NULL}, &positions[k], &values);
        const bool is_logarithmic =
            !rows[row].name || (values.low > 0 && values.high >= WIDE_SPAN * values.low);
        figure_range(&f, pool_format(memory, "y%zu", row), values, is_logarithmic);
        figure_number(&f, pool_format(memory, "y%zu_is_logarithmic", row), is_logarithmic);
        APPEND(memory, labels, rows[row].label);
    }
    for (size_t k = 0; k < COUNT_OF(axes); k++)
        figure_range(&f, pool_format(memory, "x%zu", k), positions[k], true);
    figure_texts(&f, "y_labels", &labels);
    figure_text(&f, "heading", fitted(h->r, case_title(memory, h->own), HEADING_MARGIN));
    figure_number(&f, "has_bands", shows_quartiles(h->s));
    caption =
        pool_format(memory, "%s: %s, as the median%s over the seeds.%s", case_title(memory, h->own),
                    caption, shows_quartiles(h->s) ? " and the quartiles" : "",
                    label_time_axis(memory, &f, h->s, h->own));
    report_figure(h->r, &f, caption_of_shown(memory, h->s, caption));
}

static void draw_case(report *r, const standings *s, const contest_case *own) {
    arena scratch = {0};
    const case_histories h = read_case(r, s, own, &scratch);
    const series measured[] = {{HISTORY_GAP, NULL, "Frank-Wolfe gap", "gap-"},
                               {HISTORY_F, NULL, case_distance_label(own), "distance-"}};
    draw(&h, case_figure_name(r->memory, "history", s->c, own), measured, COUNT_OF(measured),
         "the current iterate's gap and distance to the goal");
    for (size_t k = 0; k < fewer(h.logged.count, MOST_LOGGED); k++) {
        const char *name = h.logged.items[k];
        draw(&h,
             pool_format(r->memory, "%s-%zu-%s", case_figure_name(r->memory, "logged", s->c, own),
                         k + 1, slug_of(r->memory, name)),
             &(series){FIRST_LOGGED, name, fitted(r, name, 1.5), ""}, 1,
             pool_format(r->memory, "the number that is logged as %s", name));
    }
    arena_free(&scratch);
}

static bool has_history(const contest *c, const contest_case *own) {
    for (size_t solver = 0; solver < c->solvers.count; solver++)
        for (size_t k = 0; k < own->by_solver[solver].count; k++)
            if (own->by_solver[solver].items[k]->has_history)
                return isfinite(own->goal);
    return false;
}

void report_histories(report *r, const standings *s) {
    LIST_OF(const contest_case *) cases = {0};
    for (size_t k = 0; k < s->c->cases.count && cases.count < MOST_CASES_DRAWN; k++)
        if (has_history(s->c, &s->c->cases.items[k]))
            APPEND(r->memory, cases, &s->c->cases.items[k]);
    if (cases.count == 0)
        return;
    report_heading(r, "History");
    report_paragraph(r,
                     "These figures follow the current iterate, so a curve may rise. A mark shows "
                     "where a solver's last run ended. Gaps and distances stop at 1e-12 relative. "
                     "An infinite gap is not drawn, and a solver that never calls the oracle has "
                     "no curve against its calls. The folder histories/ has the data.");
    report_begin_fold(r,
                      "The gap, the distance to the goal and the logged numbers, for each problem",
                      cases.count <= MOST_UNFOLDED);
    for (size_t k = 0; k < cases.count; k++)
        draw_case(r, s, cases.items[k]);
    report_end_fold(r);
}
