#include "bench/report/page.h"

#include "bench/report/escape.h"
#include "bench/runner/store.h"
#include "common/files.h"

#include <ctype.h>
#include <stdlib.h>

/* Several sections read the same traces, so the first ones read are kept, up to this size. */
enum { MOST_CACHED_BYTES = 64 << 20 };
struct trace_cache {
    trace *by_run;
    size_t bytes;
};

/* In inches. */
static const double LEAST_WIDTH_FOR_PANELS = 5.5;

bool report_begin(report *r, const char *folder, const plan *p, fault *why) {
    *r = (report){.memory = p->memory, .p = p, .folder = folder, .why = why};
    if (!outputs_open(&r->files, r->memory, folder, why))
        return false;
    r->traces = NEW(r->memory, struct trace_cache, 1);
    r->traces->by_run = NEW(r->memory, trace, p->runs.count);
    draft_begin(&r->page);
    draft_begin(&r->contents);
    return true;
}

static void print_between(FILE *out, const char *opening, const char *text, const char *closing) {
    fputs(opening, out);
    print_markup(out, text);
    fprintf(out, "%s\n", closing);
}

void report_heading(report *r, const char *text) {
    const long anchor = ftell(r->contents.out);
    print_between(r->contents.out, pool_format(r->memory, "<a href=\"#part-%ld\">", anchor), text,
                  "</a>");
    print_between(r->page.out, pool_format(r->memory, "<h2 id=\"part-%ld\">", anchor), text,
                  "</h2>");
}

void report_subheading(report *r, const char *text) {
    print_between(r->page.out, "<h3>", text, "</h3>");
}

void report_paragraph(report *r, const char *text) {
    print_between(r->page.out, "<p>", text, "</p>");
}

void report_conclusion(report *r, const char *text) {
    print_between(r->page.out, "<p class=\"conclusion\">", text, "</p>");
}

void report_warning(report *r, const char *text) {
    print_between(r->page.out, "<p class=\"warning\">", text, "</p>");
}

void report_aloud(report *r, void (*put)(report *, const char *), const char *text) {
    put(r, text);
    printf("\n%s\n", text);
}

void report_list(report *r, const word_list *items) {
    fputs("<ul>\n", r->page.out);
    for (size_t k = 0; k < items->count; k++)
        print_between(r->page.out, "<li>", items->items[k], "</li>");
    fputs("</ul>\n", r->page.out);
}

void report_verbatim(report *r, const char *text) {
    print_between(r->page.out, "<pre>", text, "</pre>");
}

void report_begin_fold(report *r, const char *summary, bool is_open) {
    print_between(r->page.out, is_open ? "<details open><summary>" : "<details><summary>", summary,
                  "</summary>");
}

void report_end_fold(report *r) {
    fputs("</details>\n", r->page.out);
}

/* Takes the outcome of a step, and keeps the cause of the first one that failed. */
static bool succeeded(report *r, bool done, const fault *cause) {
    if (!done && !r->failed)
        *r->why = *cause;
    r->failed |= !done;
    return done;
}

static bool claim(report *r, const char *name) {
    fault cause;
    return succeeded(r, outputs_claim(&r->files, name, &cause), &cause);
}

static void save(report *r, const char *name, draft *d) {
    fault cause;
    succeeded(r, file_write_draft(path_join(r->memory, r->folder, name), d, &cause), &cause);
}

static void save_sheet(report *r, const sheet *table, const char *ending,
                       void (*print)(const sheet *, FILE *)) {
    const char *name = pool_format(r->memory, "tables/%s.%s", table->name, ending);
    if (!claim(r, name))
        return;
    draft d;
    print(table, draft_begin(&d));
    save(r, name, &d);
}

void report_save_csv(report *r, const sheet *table) {
    save_sheet(r, table, "csv", sheet_print_csv);
}

/* Only of what LaTeX takes in a label. */
static const char *label_prefix(const report *r) {
    char *whole = realpath(r->folder, NULL),
         *prefix = pool_format(r->memory, "%s",
                               *r->p->style.label ? r->p->style.label
                                                  : path_name(whole ? whole : r->folder));
    free(whole);
    const char *digest = digest_of(r->memory, prefix, strlen(prefix));
    bool is_ascii = true;
    for (char *at = prefix; *at; at++) {
        is_ascii &= isascii(*at) != 0;
        *at = isalnum((unsigned char)*at) || *at == '.' ? *at : '-';
    }
    return is_ascii ? prefix : pool_format(r->memory, "%s%.4s", prefix, digest);
}

void report_save_latex(report *r, const sheet *table) {
    enum { MOST_ROWS = 2000 };
    sheet printed = *table;
    printed.label_prefix = label_prefix(r);
    printed.line_inches = r->p->style.width;
    if (printed.cells.count > MOST_ROWS * printed.columns.count) {
        printed.cells.count = MOST_ROWS * printed.columns.count;
        printed.caption = pool_format(r->memory, "%s Only the first %d rows are printed.",
                                      table->caption, MOST_ROWS);
    }
    save_sheet(r, &printed, "tex", sheet_print_latex);
}

void report_save_sheet(report *r, const sheet *table) {
    report_save_csv(r, table);
    if (table->caption)
        report_save_latex(r, table);
}

void report_show_sheet(report *r, const sheet *table) {
    if (table->caption)
        report_paragraph(r, table->caption);
    sheet_print_html(table, r->page.out);
    if (table->legend)
        print_between(r->page.out, "<p class=\"legend\">", table->legend, "</p>");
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
            fputc_unlocked(k <= count ? digits[bits >> (18 - 6 * k) & 63] : '=', out);
    }
}

bool report_has_single_panels(const report *r) {
    return r->p->style.has_single_panels || report_is_narrow(r);
}

bool report_is_narrow(const report *r) {
    return r->p->style.width > 0 && r->p->style.width < LEAST_WIDTH_FOR_PANELS;
}

double report_width(const report *r, double usual) {
    return r->p->style.width > 0 ? r->p->style.width : usual;
}

static void add_figure(report *r, figure_source source, int panel, figure_place place) {
    static const char *const endings[] = {"gp", "dat", "svg", "pdf"};
    for (size_t k = 0; k < COUNT_OF(endings); k++)
        if (!claim(r, pool_format(r->memory, "figures/%s.%s", place.name, endings[k])))
            return;
    fault cause;
    if (succeeded(r,
                  figure_save(source, place.name, panel, path_join(r->memory, r->folder, "figures"),
                              &cause),
                  &cause))
        APPEND(r->memory, r->figures, place);
}

void report_figure(report *r, figure *f, const char *caption) {
    arena scratch = {0};
    figure_number(f, "is_for_print", r->p->style.width > 0);
    figure_number(f, "is_narrow", report_is_narrow(r));
    const figure_source source = figure_end(f, &scratch);
    figure_place place = {(size_t)ftell(r->page.out), pool_format(r->memory, "%s", f->name),
                          pool_format(r->memory, "%s", caption), f->width};
    const size_t panels = report_has_single_panels(r) ? f->panels.count : 0;
    if (panels == 0)
        add_figure(r, source, ALL_PANELS, place);
    for (size_t k = 0; k < panels; k++) {
        place.name = pool_format(r->memory, "%s-%s", f->name, f->panels.items[k]);
        add_figure(r, source, (int)k, place);
    }
    arena_free(&scratch);
}

static void print_figure(FILE *out, const char *folder, const figure_place *place) {
    enum { PIXELS_AN_INCH = 116 }; /* as in plots/style.gp */
    arena scratch = {0};
    bytes svg;
    fault unused;
    if (file_read(&scratch, pool_format(&scratch, "%s/%s.svg", folder, place->name), &svg,
                  &unused)) {
        fprintf(out, "<figure><img alt=\"%s\" width=\"%.0f\" src=\"", place->name,
                PIXELS_AN_INCH * place->width);
        print_as_data(out, svg);
        fputs("\"><figcaption>", out);
        print_markup(out, place->caption);
        fprintf(out, " <code>figures/%s.pdf</code></figcaption></figure>\n", place->name);
    }
    arena_free(&scratch);
}

static void print_with_figures(report *r, FILE *out) {
    const char *folder = path_join(r->memory, r->folder, "figures"),
               *page = draft_end(&r->page, r->memory);
    word_list names = {0};
    for (size_t k = 0; k < r->figures.count; k++)
        APPEND(r->memory, names, r->figures.items[k].name);
    fault cause;
    const drawing result = figures_draw(folder, &names, &cause);
    r->lacks_gnuplot = result == NO_GNUPLOT;
    succeeded(r, result != NOT_DRAWN, &cause);
    size_t printed = 0;
    for (size_t k = 0; k < r->figures.count; k++) {
        printed += fwrite(page + printed, 1, r->figures.items[k].offset - printed, out);
        print_figure(out, folder, &r->figures.items[k]);
    }
    fputs(page + printed, out);
}

trace report_trace(const report *r, arena *memory, const planned_run *run) {
    trace *kept = &r->traces->by_run[run - r->p->runs.items];
    if (!run->is_done || isnan(run->result.f) || kept->count > 0)
        return *kept;
    const trace points = trace_read(memory, store_files(memory, r->folder, run).trace);
    const size_t size = points.count * sizeof *points.items;
    if (size > 0 && r->traces->bytes + size <= MOST_CACHED_BYTES) {
        *kept = (trace){memcpy(NEW(r->memory, trace_point, points.count), points.items, size),
                        points.count};
        r->traces->bytes += size;
    }
    return points;
}

void report_write_page(report *r) {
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
    print_with_figures(r, out);
    fputs("<footer>runs.csv holds every run, and provenance.json the code, machine and "
          "campaign.</footer>\n</body></html>\n",
          out);
    save(r, "report.html", &whole);
    fault cause;
    succeeded(r, outputs_close(&r->files, &cause), &cause);
}
