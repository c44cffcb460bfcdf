#include "bench/report/report.h"

#include "bench/report/escape.h"
#include "bench/runner/store.h"
#include "common/files.h"

void report_heading(report *r, const char *text) {
    const long anchor = ftell(r->contents.out);
    fprintf(r->contents.out, "<a href=\"#part-%ld\">%s</a>\n", anchor, text);
    fprintf(r->page.out, "<h2 id=\"part-%ld\">%s</h2>\n", anchor, text);
}

void report_paragraph(report *r, const char *text) {
    fputs("<p>", r->page.out);
    print_markup(r->page.out, text);
    fputs("</p>\n", r->page.out);
}

static void save(report *r, const char *path, draft *d) {
    fault later;
    r->failed |= !file_write_draft(path, d, r->failed ? &later : r->why);
}

void report_save_sheet(report *r, const sheet *table) {
    draft d;
    sheet_print_csv(table, draft_begin(&d));
    save(r, pool_format(r->memory, "%s/tables/%s.csv", r->folder, table->name), &d);
    if (!table->caption)
        return;
    sheet_print_latex(table, draft_begin(&d));
    save(r, pool_format(r->memory, "%s/tables/%s.tex", r->folder, table->name), &d);
}

void report_show_sheet(report *r, const sheet *table) {
    if (table->caption)
        report_paragraph(r, table->caption);
    sheet_print_html(table, r->page.out);
}

/* As an image, since the ids inside gnuplot's SVGs would clash on one page. */
static void print_as_data(FILE *out, bytes svg) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    fputs("data:image/svg+xml;base64,", out);
    for (size_t at = 0; at < svg.length; at += 3) {
        const size_t count = fewer(3, svg.length - at);
        uint32_t bits = 0;
        for (size_t k = 0; k < 3; k++)
            bits = bits << 8 | (k < count ? (unsigned char)svg.data[at + k] : 0);
        for (size_t k = 0; k < 4; k++)
            fputc(k <= count ? digits[bits >> (18 - 6 * k) & 63] : '=', out);
    }
}

void report_figure(report *r, figure *f, const char *caption) {
    const char *folder = path_join(r->memory, r->folder, "figures");
    fault later, *why = r->failed ? &later : r->why;
    const drawing result = figure_finish(f, folder, why);
    arena scratch = {0};
    bytes svg;
    r->lacks_gnuplot |= result == NO_GNUPLOT;
    r->failed |= result == NOT_DRAWN;
    if (result == DRAWN &&
        file_read(&scratch, pool_format(&scratch, "%s/%s.svg", folder, f->name), &svg, why)) {
        fprintf(r->page.out, "<figure><img alt=\"%s\" src=\"", f->name);
        print_as_data(r->page.out, svg);
        fputs("\"><figcaption>", r->page.out);
        print_markup(r->page.out, caption);
        fprintf(r->page.out, " <code>figures/%s.pdf</code></figcaption></figure>\n", f->name);
    }
    arena_free(&scratch);
}

trace report_trace(const report *r, arena *memory, const planned_run *run) {
    if (!run->is_done || isnan(run->result.f))
        return (trace){0};
    return trace_read(memory, store_files(memory, r->folder, run).trace);
}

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
        if ((run->is_done && !isnan(run->result.f)) || repeats)
            continue;
        listed = run;
        sheet_text(&table, run->problem);
        sheet_number(&table, (double)run->n, 10);
        sheet_text(&table, run->solver);
        sheet_number(&table, (double)run->seed, 17);
        sheet_text(&table, run->is_done ? wb_status_name(run->result.status) : "missing");
        sheet_text(&table, run->is_done ? run->result.message : "");
    }
    if (!listed)
        return;
    report_heading(r, "Runs without an answer");
    report_paragraph(r, "Later seeds with the same message are left out; runs.csv has them all.");
    report_show_sheet(r, &table);
}

static void write_page(report *r) {
    draft whole;
    FILE *out = draft_begin(&whole);
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta "
          "name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>Wolfebench: ",
          out);
    print_markup(out, r->p->name);
    fprintf(out, "</title>\n<style>\n%s</style></head><body>\n<h1>Wolfebench: ",
            embedded_text("plots/report.css"));
    print_markup(out, r->p->name);
    fprintf(out, "</h1>\n<nav>%s</nav>\n", draft_end(&r->contents, r->memory));
    fputs(draft_end(&r->page, r->memory), out);
    fputs("<footer>runs.csv holds every run, and provenance.json the code, machine and "
          "campaign.</footer>\n</body></html>\n",
          out);
    save(r, path_join(r->memory, r->folder, "report.html"), &whole);
}

bool write_report(const char *folder, const plan *p, fault *why) {
    report r = {.memory = p->memory, .p = p, .folder = folder, .why = why};
    if (!folder_create(path_join(r.memory, folder, "tables"), why) ||
        !folder_create(path_join(r.memory, folder, "figures"), why))
        return false;
    draft_begin(&r.page);
    draft_begin(&r.contents);
    if (p->is_reproduction)
        report_reproduction(&r);
    else
        report_comparison(&r);
    list_troubles(&r);
    write_page(&r);
    if (r.lacks_gnuplot)
        fputs("wolfebench: gnuplot is not installed, so figures/ holds only scripts and data "
              "(apt-get install gnuplot-nox)\n",
              stderr);
    if (!r.failed)
        printf("\nReport: %s\nBeside it: runs.csv, tables/ and figures/\n",
               path_join(r.memory, folder, "report.html"));
    return !r.failed;
}
