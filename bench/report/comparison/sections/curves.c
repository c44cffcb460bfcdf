/* The panels of the convergence and history figures: a curve for each solver, over its seeds. */
#include "bench/report/comparison/sections/sections.h"

enum { POSITIONS = 121, QUARTILES = 3 };
/* More bands of quartiles than this would hide each other. */
enum { MOST_BANDS = 5 };
/* So that the last position includes the last point, whose time a trace rounds to four digits. */
static const double JUST_AFTER = 1.001;
/* Where a logarithmic axis begins at the latest. */
static const double FIRST_COUNT = 1, FIRST_SECONDS = 1e-6;

bool shows_quartiles(const standings *s) {
    return s->shown.count <= MOST_BANDS;
}

static void add_curve(figure *f, const curve_panel *p, const curves *own, extent span,
                      extent *values) {
    double positions[POSITIONS], shares[QUARTILES] = {0.25, 0.5, 0.75},
                                 found[POSITIONS * QUARTILES];
    for (size_t at = 0; at < POSITIONS; at++) {
        const double place = span.low * pow(span.high / span.low, (double)at / (POSITIONS - 1));
        positions[at] = p->axis == SECONDS ? JUST_AFTER * place : round(place);
    }
    curves_quantiles(own, p->axis, (number_list){positions, POSITIONS},
                     (number_list){shares, QUARTILES}, found);
    for (size_t at = 0; at < POSITIONS; at++) {
        const bool is_last = at + 1 == POSITIONS;
        if (!is_last && positions[at] == positions[at + 1])
            continue;
        double *quartiles = found + at * QUARTILES;
        for (size_t q = 0; q < QUARTILES; q++) {
            quartiles[q] = p->goal ? case_distance(p->goal, quartiles[q]) : quartiles[q];
            extent_add(values, quartiles[q]);
        }
        FIGURE_ROW(f, positions[at], quartiles[0], quartiles[1], quartiles[2],
                   is_last ? quartiles[1] : NAN);
    }
}

void add_curves(figure *f, const standings *s, const curve_panel *p, extent *positions,
                extent *values) {
    static const char *const axes[] = {[ITERATIONS] = "iteration",
                                       [COST] = "cost",
                                       [ORACLE_CALLS] = "oracle calls",
                                       [SECONDS] = "seconds"};
    for (size_t k = 0; k < s->shown.count; k++) {
        char comment[100];
        snprintf(comment, sizeof comment,
                 "%s; three quartiles; the median again where the runs end", axes[p->axis]);
        figure_block(f, comment);
        extent span = curves_extent(&p->curves[k], p->axis);
        span.low = greater(span.low, p->axis == SECONDS ? FIRST_SECONDS : FIRST_COUNT);
        if (p->runs)
            extent_add(&span, sample_quantile(&p->runs[s->shown.items[k]], p->axis, 1));
        if (p->curves[k].traces.count == 0 || !(span.low <= span.high))
            continue;
        add_curve(f, p, &p->curves[k], span, values);
        extent_add(positions, span.low);
        extent_add(positions, span.high);
    }
}

/* Those of the solvers that are shown, where the built-in ones and plug-ins in C count as C. */
static word_list languages_shown(arena *memory, const standings *s, const contest_case *own) {
    word_list languages = {0};
    for (size_t k = 0; k < s->shown.count; k++) {
        const run_sample *runs = &own->by_solver[s->shown.items[k]];
        if (case_is_taken_by(own, s->shown.items[k]))
            word_intern(memory, &languages,
                        *runs->items[0]->language ? runs->items[0]->language : "C");
    }
    return languages;
}

const char *label_time_axis(arena *memory, figure *f, const standings *s, const contest_case *own) {
    const word_list languages = languages_shown(memory, s, own);
    figure_text(f, "time_label", languages.count > 1 ? "seconds (languages differ)" : "seconds");
    if (languages.count < 2 || !s->has_times)
        return "";
    return pool_format(memory,
                       " The times compare solvers in %s. A script pays for its interpreter and "
                       "for a message at each request, but not for starting.",
                       enumerated(memory, &languages, languages.count));
}
