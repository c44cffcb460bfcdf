/* Tables, figures and report.html, from stored runs alone. */
#ifndef WB_REPORT_H
#define WB_REPORT_H

#include "bench/campaign/plan.h"
#include "bench/report/figure.h"
#include "bench/report/sheet.h"
#include "bench/runner/trace.h"

/* Also prints a summary. The plan's runs carry their outcomes. */
bool write_report(const char *folder, const plan *p, fault *why);

/* A report being written. The first failure is kept, and later steps carry on. */
typedef struct report {
    arena *memory;
    const plan *p;
    const char *folder;
    draft page, contents;
    bool failed, lacks_gnuplot;
    fault *why;
} report;

void report_heading(report *r, const char *text);
void report_paragraph(report *r, const char *text);
/* Into tables/ as CSV and LaTeX. */
void report_save_sheet(report *r, const sheet *table);
/* On the page. */
void report_show_sheet(report *r, const sheet *table);
/* Finishes the figure and puts it on the page. */
void report_figure(report *r, figure *f, const char *caption);

trace report_trace(const report *r, arena *memory, const planned_run *run);

void report_reproduction(report *r);
void report_comparison(report *r);

#endif
