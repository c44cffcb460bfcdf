#include "bench/report/report.h"

#include "bench/gather/archive.h"
#include "bench/report/comparison/comparison.h"
#include "bench/report/papers/reproduction.h"
#include "bench/report/provenance.h"
#include "common/files.h"

static void list_troubles(report *r) {
    sheet table = {.memory = r->memory};
    sheet_columns(&table, "", "problem", "n", "solver", "seed", "status", "message", NULL);
    const planned_run *listed = NULL;
    for (const planned_run *run = r->p->runs.items; run < r->p->runs.items + r->p->runs.count;
         run++) {
        const bool repeats = listed && listed->n == run->n &&
                             strcmp(listed->problem, run->problem) == 0 &&
                             strcmp(listed->solver, run->solver) == 0 &&
                             strcmp(listed->result.message, run->result.message) == 0;
        if (!run->is_done || !isnan(run->result.f) || repeats)
            continue;
        listed = run;
        sheet_text(&table, run->problem);
        sheet_number(&table, (double)run->n, 10);
        sheet_text(&table, run->solver);
        sheet_number(&table, (double)run->seed, 17);
        sheet_text(&table, wb_status_name(run->result.status));
        sheet_text(&table, run->result.message);
    }
    if (!listed)
        return;
    report_heading(r, "Runs without an answer");
    report_paragraph(r, "Later seeds with the same message are left out; runs.csv has them all.");
    report_show_sheet(r, &table);
}

static void warn_of_missing_runs(report *r) {
    size_t missing = 0;
    for (size_t k = 0; k < r->p->runs.count; k++)
        missing += !r->p->runs.items[k].is_done;
    if (missing > 0)
        report_aloud(
            r, report_warning,
            pool_format(r->memory,
                        "This campaign is unfinished: %zu of its %zu runs are missing, and "
                        "a missing run is not a failure. %sRun the campaign again to "
                        "finish it.",
                        missing, r->p->runs.count,
                        r->p->is_reproduction
                            ? ""
                            : "This report counts only the problems and seeds that every "
                              "solver has finished. "));
}

static void warn_of_origins(report *r) {
    const word_list machines = report_machines(r), mixed = report_mixed_solvers(r);
    r->has_times = machines.count < 2 && word_position(&machines, ARCHIVE_NAME) == machines.count;
    if (!r->has_times && r->p->is_reproduction)
        report_aloud(r, report_warning,
                     "The runs were made on different machines, so their times cannot be compared "
                     "with each other.");
    for (size_t k = 0; k < mixed.count; k++)
        report_aloud(
            r, report_warning,
            pool_format(r->memory,
                        "The runs of %s come from more than one version of its code or packages. "
                        "If those behave differently, give them labels of their own.",
                        mixed.items[k]));
}

bool write_report(const char *folder, const plan *p, fault *why) {
    report r;
    if (!report_begin(&r, folder, p, why))
        return false;
    warn_of_missing_runs(&r);
    warn_of_origins(&r);
    if (p->is_reproduction)
        report_reproduction(&r);
    else
        report_comparison(&r);
    list_troubles(&r);
    report_write_page(&r);
    if (r.lacks_gnuplot)
        fputs("wolfebench: gnuplot is not installed, so figures/ holds only scripts and data "
              "(apt-get install gnuplot-nox)\n",
              stderr);
    if (!r.failed)
        printf("\nReport: %s\nBeside it: runs.csv, tables/ and figures/\n",
               path_join(r.memory, folder, "report.html"));
    /* So that later messages on standard error do not land inside a line. */
    fflush(stdout);
    return !r.failed;
}
