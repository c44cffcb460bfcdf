/* The sections of a comparison's report, and what they share. */
#ifndef WB_COMPARISON_SECTIONS_H
#define WB_COMPARISON_SECTIONS_H

#include "bench/report/comparison/goal.h"
#include "bench/report/comparison/standings.h"
#include "bench/report/comparison/sweep.h"

/* Only so many cases get figures of their own, which are folded away if they would fill the page.
 */
enum { MOST_CASES_DRAWN = 40, MOST_UNFOLDED = 6 };

/* In inches, as `fitted` takes it for the larger type of a heading. */
#define HEADING_MARGIN 0.7

/* The two sentences, and the warnings that limit them. */
void report_conclusions(report *r, const standings *s, const contest_costs *costs,
                        const sweep_list *sweeps);
void report_successes(report *r, const standings *s);
void report_ranks(report *r, const standings *s);
void report_wins(report *r, const standings *s);
void report_sweeps(report *r, const standings *s, const sweep_list *sweeps);
void report_values(report *r, const standings *s);
void report_box_plots(report *r, const standings *s);
void report_sizes(report *r, const standings *s);
void report_running_times(report *r, const standings *s, const contest_costs *costs);
void report_profiles(report *r, const standings *s, const contest_costs *costs);
void report_convergence(report *r, const standings *s);
void report_histories(report *r, const standings *s);
void report_protocol(report *r, const standings *s);

/* On standard output. */
void print_values(const report *r, const standings *s);
/* A curve for one option, and a heat map for more. */
void draw_sweep(report *r, const option_sweep *sweep, const char *name);

/* ---- curves.c ---- */

typedef struct curve_panel {
    const curves *curves; /* of each solver that is shown */
    quantity axis;
    const contest_case *goal; /* if set, the values are losses, and their distance to it is drawn */
    const run_sample *runs;   /* by solver; if set, a curve goes on until these ended */
} curve_panel;

/* Adds a block for each solver that is shown, and widens the two ranges to hold them. */
void add_curves(figure *f, const standings *s, const curve_panel *p, extent *positions,
                extent *values);
bool shows_quartiles(const standings *s);
/* Sets the figure's `time_label`, and returns what its caption must add if languages differ. */
const char *label_time_axis(arena *memory, figure *f, const standings *s, const contest_case *own);

/* ---- shared.c ---- */

/* Adds the cells of the columns problem and n. */
void add_case_cells(sheet *table, const contest_case *own);
/* Shown as a percentage. */
void add_share_cell(sheet *table, double share);
/* An empty table with the problems as rows and the solvers as columns. */
sheet sheet_by_solver(const report *r, const contest *c, const char *name);

/* The text, with its middle left out if it has more letters than that. */
const char *abridged(arena *memory, const char *text, size_t letters);
/* The same for a line of a figure, less so many inches. Only a given width limits it. */
const char *fitted(const report *r, const char *text, double inches_taken);
/* The names of the solvers that the figures show. */
word_list shown_names(const report *r, const standings *s);
/* Begins a figure whose key names those solvers under plots of that height. A single panel has a
 * height of its own. */
void begin_keyed_figure(report *r, figure *f, const standings *s, const char *name,
                        const char *plot, double height);
/* Adds the names to the figure's panels, without the last one if it shows times that cannot be
 * compared. Returns how many were added. */
size_t add_timed_panels(arena *memory, figure *f, const standings *s, const char *prefix,
                        const char *const *names, size_t count);
/* The caption, and that some solvers are not shown if that is so. */
const char *caption_of_shown(arena *memory, const standings *s, const char *caption);
/* A part of a file name that owes nothing dangerous to the text, or to the problem's name. */
const char *slug_of(arena *memory, const char *text);
const char *case_slug(arena *memory, const contest_case *own);
/* Such as "convergence-03-rastrigin-n30". */
const char *case_figure_name(arena *memory, const char *kind, const contest *c,
                             const contest_case *own);
size_t longest_word(const word_list *words);

/* "1 problem" or "2 problems". */
const char *counted(arena *memory, size_t count, const char *noun);
/* "a", "a and b" or "a, b and c"; past `most`, "a, b and 5 more". */
const char *enumerated(arena *memory, const word_list *words, size_t most);
/* Such as "94%". Only all is 100% and only none is 0%. */
const char *percent(arena *memory, double share);
/* Such as "20000 evaluations or 2 seconds". */
const char *budget_words(arena *memory, const planned_run *run);

#endif
