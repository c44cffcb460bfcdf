#include "bench/report/comparison/sections/sections.h"
#include "common/files.h"

#include <ctype.h>

void add_case_cells(sheet *table, const contest_case *own) {
    sheet_text(table, own->name);
    sheet_number(table, (double)own->first->n, 10);
}

void add_share_cell(sheet *table, double share) {
    sheet_number(table, share, 2);
    sheet_last(table)->shown = percent(table->memory, share);
}

sheet sheet_by_solver(const report *r, const contest *c, const char *name) {
    sheet table = {.memory = r->memory, .name = name, .keys = 2};
    sheet_columns(&table, "", "problem", "n", NULL);
    for (size_t k = 0; k < c->solvers.count; k++) {
        sheet_columns(&table, "", "value", NULL);
        table.columns.items[table.keys + k].title = c->solvers.items[k];
    }
    return table;
}

const char *abridged(arena *memory, const char *text, size_t letters) {
    if (strlen(text) <= letters)
        return text;
    size_t head = letters / 3;
    const char *tail = text + strlen(text) - (letters - 1 - head);
    while ((text[head] & 0xC0) == 0x80)
        head--;
    while ((*tail & 0xC0) == 0x80)
        tail++;
    return pool_format(memory, "%.*s\u2026%s", (int)head, text, tail);
}

const char *fitted(const report *r, const char *text, double inches_taken) {
    const double width = r->p->style.width, letter = 0.072;
    return width > 0
               ? abridged(r->memory, text, (size_t)greater(12, (width - inches_taken) / letter))
               : text;
}

word_list shown_names(const report *r, const standings *s) {
    word_list names = {0};
    for (size_t k = 0; k < s->shown.count; k++)
        APPEND(r->memory, names, fitted(r, s->c->solvers.items[s->shown.items[k]], 0.9));
    return names;
}

size_t longest_word(const word_list *words) {
    size_t longest = 0;
    for (size_t k = 0; k < words->count; k++)
        longest = strlen(words->items[k]) > longest ? strlen(words->items[k]) : longest;
    return longest;
}

void begin_keyed_figure(report *r, figure *f, const standings *s, const char *name,
                        const char *plot, double height) {
    /* In inches; and in letters, an entry's sample with the space around it. */
    const double width = report_width(r, report_has_single_panels(r) ? 5 : 7),
                 row_height = r->p->style.width > 0 ? 0.15 : 0.19, letter = 7.0 / 76,
                 sample_letters = 8;
    const word_list names = shown_names(r, s);
    const double columns =
        greater(1, floor(width / letter / ((double)longest_word(&names) + sample_letters)));
    const double rows = ceil((double)names.count / columns);
    height = report_has_single_panels(r) ? clip(0.8 * width, 2.5, 3.5) : height;
    figure_begin(f, name, plot, width, height + row_height * rows);
    figure_texts(f, "solvers", &names);
    figure_number(f, "key_rows", rows);
    figure_number(f, "is_one_column", columns == 1);
    figure_number(f, "key_height", row_height * rows);
}

size_t add_timed_panels(arena *memory, figure *f, const standings *s, const char *prefix,
                        const char *const *names, size_t count) {
    count -= !s->has_times;
    for (size_t k = 0; k < count; k++)
        APPEND(memory, f->panels, pool_format(memory, "%s%s", prefix, names[k]));
    figure_number(f, "across", (double)count);
    return count;
}

const char *caption_of_shown(arena *memory, const standings *s, const char *caption) {
    if (s->shown.count == s->c->solvers.count)
        return caption;
    return pool_format(memory, "%s Only the best %zu of the %zu solvers are shown.", caption,
                       s->shown.count, s->c->solvers.count);
}

const char *slug_of(arena *memory, const char *text) {
    enum { LONGEST_SLUG = 40 };
    char *slug = pool_format(memory, "%.*s", LONGEST_SLUG, text);
    for (char *at = slug; *at; at++)
        *at = isalnum((unsigned char)*at) ? *at : '-';
    return slug;
}

const char *case_slug(arena *memory, const contest_case *own) {
    return slug_of(memory, path_name(own->first->problem));
}

const char *case_figure_name(arena *memory, const char *kind, const contest *c,
                             const contest_case *own) {
    return pool_format(memory, "%s-%02zu-%s-n%lld", kind, (size_t)(own - c->cases.items) + 1,
                       case_slug(memory, own), (long long)own->first->n);
}

const char *counted(arena *memory, size_t count, const char *noun) {
    return pool_format(memory, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *enumerated(arena *memory, const word_list *words, size_t most) {
    const size_t named = fewer(words->count, most);
    draft d;
    FILE *out = draft_begin(&d);
    for (size_t k = 0; k < named; k++)
        fprintf(out, "%s%s", k == 0 ? "" : k + 1 == words->count ? " and " : ", ", words->items[k]);
    if (named < words->count)
        fprintf(out, " and %zu more", words->count - named);
    return draft_end(&d, memory);
}

const char *percent(arena *memory, double share) {
    if (isnan(share))
        return "";
    if (share > 0 && share < 1 && (share < 0.01 || share > 0.99))
        return pool_format(memory, "%.1f%%", clip(100 * share, 0.1, 99.9));
    return pool_format(memory, "%.0f%%", 100 * share);
}

const char *budget_words(arena *memory, const planned_run *run) {
    const char *limits[] = {
        run->max_evals > 0 ? counted(memory, (size_t)run->max_evals, "evaluation") : NULL,
        run->max_iter ? counted(memory, run->max_iter > 0 ? (size_t)run->max_iter : 0, "iteration")
                      : NULL,
        run->max_oracle_calls > 0 ? counted(memory, (size_t)run->max_oracle_calls, "oracle call")
                                  : NULL,
        run->max_time > 0 ? pool_format(memory, "%g s", run->max_time) : NULL};
    const char *words = NULL;
    for (size_t k = 0; k < COUNT_OF(limits); k++)
        if (limits[k])
            words = words ? pool_format(memory, "%s or %s", words, limits[k]) : limits[k];
    return words ? words : "each solver's own cap on iterations";
}
