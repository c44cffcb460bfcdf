/* The four panels that rpcgb-2023 draws for each of its problems. */
#include "bench/report/papers/sections.h"

enum { SCATTER_SIZE = 900, GRID = 121, MOST_STEPS = 400 };
static const char *const solvers[] = {"cgb", "rpcgb"};

/* Both readings in the plane; at large n only the symmetric one, whose scale is the paper's. */
static void add_scatter(report *r, figure *f, arena *memory, const char *problem, int64_t n,
                        extent plane[2]) {
    for (size_t s = 0; s < COUNT_OF(solvers); s++)
        for (int generic = 0; generic < 2; generic++) {
            const char *reading = generic ? READING_GENERIC : READING_SYMMETRIC;
            run_sample runs = runs_of(r->p, reading, problem, n, solvers[s]);
            runs.count = generic && n > 2 ? 0 : runs.count;
            const curves c = sample_curves(r, memory, &runs);
            figure_block(f, pool_format(memory, "%s, %s: x1, x2", solvers[s], reading));
            for (const trace *points = c.traces.items;
                 points && points < c.traces.items + c.traces.count; points++)
                for (size_t k = 0; k < points->count; k++) {
                    /* An iterate is the last gain of its iteration. */
                    if (k + 1 < points->count &&
                        points->items[k + 1].iteration == points->items[k].iteration)
                        continue;
                    FIGURE_ROW(f, points->items[k].x1, points->items[k].x2);
                    extent_add(&plane[0], points->items[k].x1);
                    extent_add(&plane[1], points->items[k].x2);
                }
        }
}

static void add_surface(figure *f, const test_problem *entry, extent plane[2]) {
    instance model;
    catalogue_build(entry, 0, 2, 0, &kernels_scalar, &model);
    for (size_t j = 0; j < 2; j++) {
        extent_add(&plane[j], model.problem.lower[j]);
        extent_add(&plane[j], isfinite(model.problem.upper[j]) ? model.problem.upper[j] : 10);
    }
    figure_block(f, "the objective on a grid: x1, x2, f");
    for (int a = 0; a < GRID; a++) {
        for (int b = 0; b < GRID; b++) {
            const double x[] = {plane[0].low + (plane[0].high - plane[0].low) * a / (GRID - 1),
                                plane[1].low + (plane[1].high - plane[1].low) * b / (GRID - 1)};
            FIGURE_ROW(f, x[0], x[1], problem_value(&model.problem, model.vector, x));
        }
        if (a + 1 < GRID)
            fputc('\n', f->data.out);
    }
    instance_free(&model);
}

static void add_descent(report *r, figure *f, arena *memory, const judged_row *row,
                        extent *distances, extent *iterations) {
    const curves ours = sample_curves(r, memory, &row->ours[FOR_VERDICT]);
    const double count = (double)row->printed->count;
    const double last =
        clip(greater(curves_extent(&ours, ITERATIONS).high, count) + 1, 5, MOST_STEPS);
    extent values = NO_EXTENT;
    figure_block(f, pool_format(memory, "%s: iteration; quartiles of f; quartiles of the distance",
                                row->printed->solver));
    const double end = sample_quantile(&row->ours[FOR_VERDICT], ITERATIONS, 1);
    for (int k = 0; k <= MOST_STEPS && k <= end; k++) {
        const double q[] = {curves_quantile(&ours, ITERATIONS, k, 0.25),
                            curves_quantile(&ours, ITERATIONS, k, 0.5),
                            curves_quantile(&ours, ITERATIONS, k, 0.75)};
        FIGURE_ROW(f, (double)k, q[0], q[1], q[2], row_distance(row, q[0]), row_distance(row, q[1]),
                   row_distance(row, q[2]));
        for (size_t i = 0; i < COUNT_OF(q); i++) {
            extent_add(&values, q[i]);
            extent_add(distances, row_distance(row, q[i]));
        }
    }
    extent_add(&values, row->printed->f);
    extent_add(iterations, last);
    figure_range(f, row->printed->solver, values, false);
    figure_number(f, pool_format(memory, "%s_last", row->printed->solver), last);
    figure_number(f, pool_format(memory, "%s_count", row->printed->solver), count);
    figure_number(f, pool_format(memory, "%s_published", row->printed->solver), row->printed->f);
}

/* `largest` is the problem's last cgb row; its rpcgb row follows. */
static void draw_problem(report *r, const judged_row *largest) {
    const published_row *printed = largest->printed;
    const bool in_plane = runs_of(r->p, READING_SYMMETRIC, printed->problem, 2, "cgb").count > 0;
    const int64_t scatter_n = in_plane ? 2 : printed->n < SCATTER_SIZE ? printed->n : SCATTER_SIZE;
    extent plane[] = {NO_EXTENT, NO_EXTENT}, distances = NO_EXTENT, iterations = NO_EXTENT;
    arena scratch = {0};
    figure f;
    figure_begin(&f, pool_format(r->memory, "rpcgb-2023-figure%s", printed->number), "iterates", 9,
                 7);
    for (size_t s = 0; s < COUNT_OF(solvers); s++)
        add_descent(r, &f, &scratch, largest + s, &distances, &iterations);
    add_scatter(r, &f, &scratch, printed->problem, scatter_n, plane);
    if (in_plane)
        add_surface(&f, printed->entry, plane);
    figure_text(&f, "problem", printed->problem);
    figure_text(&f, "distance_label", row_distance_label(largest));
    figure_number(&f, "n", (double)printed->n);
    figure_number(&f, "scatter_n", (double)scatter_n);
    figure_number(&f, "last", iterations.high);
    figure_range(&f, "x1", plane[0], false);
    figure_range(&f, "x2", plane[1], false);
    const bool is_logarithmic = distances.high > 3 * distances.low;
    figure_number(&f, "is_distance_logarithmic", is_logarithmic);
    figure_range(&f, "distance", distances, is_logarithmic);
    report_figure(
        r, &f,
        pool_format(
            r->memory,
            "Figure %s of rpcgb-2023, %s, from our runs. (a) The iterates of all "
            "seeds. (b) to (d) Median and quartiles over the "
            "seeds under the symmetric reading, which is an inference, up to the last gain. A "
            "curve ends where its runs ended. Each "
            "vertical line marks the published iteration count, and "
            "the cross is the published result. Panel (d) has the quartiles as thin lines, and "
            "draws any distance under 1e-12 max(1, "
            "|minimum|) at that floor.",
            printed->number, printed->problem));
    arena_free(&scratch);
}

void report_iterate_figures(report *r, const judged_list *rows) {
    for (size_t k = 0; k + 1 < rows->count; k++) {
        const published_row *printed = rows->items[k].printed;
        const bool is_last =
            k + 2 == rows->count || rows->items[k + 2].printed->entry != printed->entry;
        if (strcmp(printed->paper, "rpcgb-2023") == 0 && strcmp(printed->solver, solvers[0]) == 0 &&
            is_last)
            draw_problem(r, &rows->items[k]);
    }
}
