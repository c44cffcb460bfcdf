/* The writer of report.html, tables/ and figures/. The sections call it; it calls none of them. */
#ifndef WB_PAGE_H
#define WB_PAGE_H

#include "bench/campaign/plan.h"
#include "bench/report/figure.h"
#include "bench/report/outputs.h"
#include "bench/report/sheet.h"
#include "bench/runner/trace.h"

/* Where a figure goes on the page, once it is drawn. */
typedef struct figure_place {
    size_t offset;
    const char *name, *caption;
    double width; /* in inches */
} figure_place;

/* A report being written. The first failure is kept, and later steps carry on. A section may write
 * HTML of its own to `page.out`, with print_markup for any text. */
typedef struct report {
    arena *memory;
    const plan *p;
    const char *folder;
    draft page, contents;
    outputs files;
    LIST_OF(figure_place) figures;
    struct trace_cache *traces;
    bool has_times; /* that can be compared */
    bool failed, lacks_gnuplot;
    fault *why;
} report;

/* Clears the folder of the previous report. `r` must not move until report_write_page. */
bool report_begin(report *r, const char *folder, const plan *p, fault *why);

/* A heading is listed at the top of the page; a subheading is not. */
void report_heading(report *r, const char *text);
void report_subheading(report *r, const char *text);
void report_paragraph(report *r, const char *text);
/* Paragraphs that stand out: what the reader should take away, and what limits it. */
void report_conclusion(report *r, const char *text);
void report_warning(report *r, const char *text);
/* Puts the text on the page in one of those three ways, and on standard output too. */
void report_aloud(report *r, void (*put)(report *, const char *), const char *text);
void report_list(report *r, const word_list *items);
/* In a fixed-width font, with its line breaks. */
void report_verbatim(report *r, const char *text);
/* What stands between these two folds away behind the summary. */
void report_begin_fold(report *r, const char *summary, bool is_open);
void report_end_fold(report *r);

/* Into tables/. The last writes CSV, and LaTeX too if the sheet has a caption. */
void report_save_csv(report *r, const sheet *table);
void report_save_latex(report *r, const sheet *table);
void report_save_sheet(report *r, const sheet *table);
/* On the page, with its caption and legend. */
void report_show_sheet(report *r, const sheet *table);
/* The width of a figure in inches, and whether it is that of a column. */
double report_width(const report *r, double usual);
bool report_is_narrow(const report *r);
bool report_has_single_panels(const report *r);
/* Ends the figure, and keeps a place on the page for it, or for each of its panels. */
void report_figure(report *r, figure *f, const char *caption);

/* Not to be changed, since it may be shared. It lasts at least as long as `memory`. */
trace report_trace(const report *r, arena *memory, const planned_run *run);

/* Draws the figures, and joins them and what the sections wrote into report.html. */
void report_write_page(report *r);

#endif
