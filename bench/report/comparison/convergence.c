/* For each case, the distance to its goal against cost and against time. */
#include "bench/report/comparison/contest.h"
#include "common/files.h"

#include <ctype.h>

enum { MOST_FIGURES = 40, POSITIONS = 80, LONGEST_SLUG = 40 };

/* A file name that owes nothing dangerous to the problem's name. */
static const char *figure_name(arena *memory, const contest_case *own, size_t number) {
    char *slug = pool_format(memory, "%.*s", LONGEST_SLUG, path_name(own->first->problem));
    for (char *at = slug; *at; at++)
        *at = isalnum((unsigned char)*at) ? *at : '-';
    return pool_format(memory, "convergence-%02zu-%s-n%lld", number, slug,
                       (long long)own->first->n);
}

static double distance(const contest_case *own, double loss) {
    return isnan(loss) ? NAN : greater(loss - own->goal, 1e-12 * greater(1, fabs(own->goal)));
}

static void add_axis(figure *f, const contest *c, const contest_case *own, const curves *all,
                     quantity axis, extent *distances) {
    extent range = NO_EXTENT;
    for (size_t s = 0; s < c->solvers.count; s++) {
        extent_add(&range, greater(curves_extent(&all[s], axis).low, 1e-6));
        extent_add(&range, sample_quantile(&own->by_solver[s], axis, 1));
    }
    for (size_t s = 0; s < c->solvers.count; s++) {
        figure_block(f, axis == COST ? "cost; quartiles of the distance"
                                     : "seconds; quartiles of the distance");
        for (int k = 0; k <= POSITIONS && all[s].traces.count > 0; k++) {
            double row[4] = {range.low * pow(range.high / range.low, (double)k / POSITIONS) *
                             (1 + 1e-3)};
            for (int q = 1; q <= 3; q++) {
                row[q] = distance(own, curves_quantile(&all[s], axis, row[0], q / 4.0));
                extent_add(distances, row[q]);
            }
            figure_row(f, COUNT_OF(row), row);
        }
    }
    figure_range(f, axis == COST ? "cost" : "seconds", range, true);
}

static void draw_case(report *r, const contest *c, size_t index) {
    const contest_case *own = &c->cases.items[index];
    arena scratch = {0};
    curves *all = NEW(&scratch, curves, c->solvers.count);
    word_list titles = {0};
    for (size_t s = 0; s < c->solvers.count; s++) {
        all[s] = sample_curves(r, &scratch, &own->by_solver[s]);
        APPEND(&scratch, titles, all[s].traces.count ? c->solvers.items[s] : "");
    }
    extent distances = NO_EXTENT;
    figure f;
    figure_begin(&f, figure_name(r->memory, own, index + 1), "convergence", 9,
                 4 + 0.1 * (double)c->solvers.count);
    add_axis(&f, c, own, all, COST, &distances);
    add_axis(&f, c, own, all, SECONDS, &distances);
    const char *heading =
        pool_format(r->memory, "%s, n = %lld", own->name, (long long)own->first->n);
    figure_texts(&f, "solvers", &titles);
    figure_text(&f, "heading", heading);
    figure_text(&f, "y_label",
                own->goal_is_known ? "distance to the optimum" : "distance to the best run");
    figure_range(&f, "distance", distances, true);
    report_figure(
        r, &f,
        pool_format(r->memory,
                    "%s: median and quartiles over the seeds. Distances stop at 1e-12 relative.",
                    heading));
    arena_free(&scratch);
}

void report_convergence(report *r, const contest *c) {
    if (c->cases.count > MOST_FIGURES)
        report_paragraph(
            r,
            pool_format(r->memory,
                        "Only the first %d of %zu problems are drawn; traces/ has the data of all.",
                        MOST_FIGURES, c->cases.count));
    for (size_t k = 0; k < fewer(c->cases.count, MOST_FIGURES); k++)
        if (isfinite(c->cases.items[k].goal))
            draw_case(r, c, k);
}
