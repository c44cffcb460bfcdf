/* The problems that a block names. */
#include "bench/campaign/plan.h"
#include "common/csv.h"
#include "common/text.h"
#include "testsuite/files/readers.h"

#include <dirent.h>
#include <glob.h>
#include <stdlib.h>
#include <strings.h>

enum { DEEPEST_FOLDER = 8 };

static bool is_one_problem(const void *context, const char *name) {
    const planner *w = context;
    for (size_t k = 0; k < w->known->problems.count; k++)
        if (strcasecmp(w->known->problems.items[k]->name, name) == 0)
            return true;
    size_t paper = 0;
    return catalogue_find(name, &paper) || text_same_key(name, "fixed") ||
           text_same_key(name, "ladders") || text_same_key(name, "frank-wolfe") ||
           campaign_has_file(w->c, name) || (strpbrk(name, "*?") && !strpbrk(name, " \t,;"));
}

static bool is_in_set(const problem_source *source, const char *set) {
    const bool is_drawn = source->entry && source->entry->draw;
    return text_same_key(set, is_drawn ? "frank-wolfe" : "all") ||
           (!is_drawn && text_same_key(set, source_is_fixed(source) ? "fixed" : "ladders"));
}

static bool add_set(const planner *w, const char *name, problem_list *problems) {
    const size_t before = problems->count;
    /* A plug-in's problem may have had this name before the set did. */
    const bool is_taken =
        text_same_key(name, "frank-wolfe") && source_named(&w->known->problems, name);
    for (size_t k = 0; k < w->known->problems.count && !w->c->is_single_run && !is_taken; k++)
        if (is_in_set(w->known->problems.items[k], name))
            APPEND(w->p->memory, *problems,
                   (chosen_problem){w->known->problems.items[k], name, true});
    return problems->count > before;
}

/* A file is shown by its path from the campaign's folder, so that results do not depend on where
 * the command was typed. */
static bool add_named(const planner *w, const char *path, problem_list *problems) {
    problem_source *source = registry_problem(w->known, path, w->why);
    if (!source)
        return false;
    const char *inside = path_inside(path, w->c->folder);
    if (source->path)
        source->name = text_printable(w->p->memory, inside ? inside : path);
    if (source->remarks && *source->remarks)
        fprintf(stderr, "wolfebench: note: %s: %s\n", path, source->remarks);
    APPEND(w->p->memory, *problems, (chosen_problem){source, path, false});
    return true;
}

/* An output folder among the problems holds copies of them. */
static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.' && strcmp(entry->d_name, SAVED_FILES) != 0;
}

static bool add_folder(const planner *w, const char *folder, int depth, problem_list *problems) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_visible, alphasort);
    bool done = count >= 0 || fail(w->why, "cannot read the folder %s", folder);
    for (int k = 0; k < count; k++) {
        const char *path = pool_format(w->p->memory, "%s%s%s", folder,
                                       path_ends_with(folder, "/") ? "" : "/", entries[k]->d_name);
        if (done && folder_exists(path))
            done = depth == DEEPEST_FOLDER || add_folder(w, path, depth + 1, problems);
        else if (done && is_problem_file(path))
            done = add_named(w, path, problems);
        free(entries[k]);
    }
    free(entries);
    return done;
}

static bool add_pattern(const planner *w, const char *pattern, problem_list *problems) {
    glob_t found = {0};
    bool done = true;
    if (glob(path_join(w->p->memory, w->c->folder, pattern), 0, NULL, &found) != 0)
        glob(pattern, 0, NULL, &found);
    for (size_t k = 0; k < found.gl_pathc && done; k++)
        if (is_problem_file(found.gl_pathv[k]) &&
            (!strstr(found.gl_pathv[k], "/" SAVED_FILES "/") ||
             strstr(path_join(w->p->memory, w->c->folder, pattern), SAVED_FILES)))
            done = add_named(w, pool_format(w->p->memory, "%s", found.gl_pathv[k]), problems);
    globfree(&found);
    return done;
}

static bool add_item(const planner *w, const char *item, problem_list *problems) {
    const char *path = campaign_path(w->p->memory, w->c, item);
    const size_t before = problems->count;
    if (add_set(w, item, problems))
        return true;
    if (!is_problem_file(item) && add_named(w, item, problems))
        return true;
    const bool is_pattern = !file_exists(path) && strpbrk(item, "*?[");
    if (w->c->is_single_run || !(is_pattern || folder_exists(path)))
        return is_problem_file(item) && add_named(w, path, problems);
    if (!(is_pattern ? add_pattern(w, item, problems) : add_folder(w, path, 0, problems)))
        return false;
    return problems->count > before || fail(w->why, "'%s' matches no .nl, .qps or .mps file", item);
}

/* 2 if the path ends with the listed one, 1 if only the file names agree, else 0. */
static int likeness(const char *listed, const char *path) {
    const char *file = path_name(path), *dot = strrchr(file, '.');
    const size_t length = strlen(listed), stem = dot ? (size_t)(dot - file) : strlen(file);
    if (strchr(listed, '/') && path_ends_with(path, listed) &&
        (strlen(path) == length || path[strlen(path) - length - 1] == '/'))
        return 2;
    return strcasecmp(path_name(listed), file) == 0 ||
           (length == stem && strncasecmp(listed, file, stem) == 0);
}

static const char *listed_name(const csv_table *table, size_t row) {
    return csv_cell(table, row, *csv_cell(table, row, "file") ? "file" : "problem");
}

/* Such a problem's minimum may depend on its size, seed and shift, which a row does not give. */
static void note_unused_rows(const csv_table *table, const problem_source *source) {
    for (size_t row = 0; row < table->rows.count; row++) {
        const char *listed = listed_name(table, row);
        size_t paper = 0;
        if (strcasecmp(listed, source->name) == 0 ||
            (source->entry && catalogue_find(listed, &paper) == source->entry))
            fprintf(stderr,
                    "wolfebench: note: %s:%zu: the row for %s is not used, since the table is for "
                    "problem files, and %s\n",
                    table->source, table->rows.items[row].line, source->name,
                    source->entry ? "a built-in problem has its own minimum, where one is known"
                                  : "a plug-in gives its problem's minimum itself");
    }
}

static bool look_up_optimum(const planner *w, const csv_table *table, problem_source *source) {
    const char *path = path_without_gz(w->p->memory, source->path);
    int best = 0;
    size_t rival = 0;
    for (size_t row = 0; row < table->rows.count; row++) {
        const int match = likeness(path_without_gz(w->p->memory, listed_name(table, row)), path);
        double optimum = NAN;
        if (!csv_number(table, row, "optimum", &optimum, w->why))
            return false;
        if (match > best || (match > 0 && match == best && isnan(source->file_optimum))) {
            source->file_optimum = optimum;
            best = match;
            rival = 0;
        } else if (match > 0 && match == best && optimum != source->file_optimum &&
                   !isnan(optimum)) {
            rival = table->rows.items[row].line;
        }
    }
    if (best == 0)
        fprintf(stderr, "wolfebench: note: %s has no row for %s\n", table->source, source->name);
    return !rival || fail(w->why, "%s:%zu: a second, different optimum for %s", table->source,
                          rival, source->name);
}

static bool apply_optima(const planner *w, const setting *s, const problem_list *problems) {
    csv_table table;
    const char *path = campaign_path(w->p->memory, w->c, s->value);
    if (!csv_read(w->p->memory, path, (const char *[]){"optimum", "problem", NULL}, &table,
                  w->why) &&
        !csv_read(w->p->memory, path, (const char *[]){"optimum", "file", NULL}, &table, w->why))
        return setting_blame(s, w->why);
    if (table.encoding_note)
        fprintf(stderr, "wolfebench: note: %s\n", table.encoding_note);
    for (size_t k = 0; k < problems->count; k++)
        if (!problems->items[k].source->path)
            note_unused_rows(&table, problems->items[k].source);
        else if (!look_up_optimum(w, &table, problems->items[k].source))
            return false;
    return true;
}

bool plan_choose_problems(const planner *w, const block *b, problem_list *problems) {
    const item_list items = campaign_items(w->p->memory, w->c, b, "problems", is_one_problem, w);
    for (size_t k = 0; k < items.count; k++)
        if (!add_item(w, items.items[k].value, problems))
            return setting_blame(&items.items[k], w->why);
    if (problems->count == 0)
        return fail(w->why, "%s: [%s] names no problems", b->where, b->name);
    const setting *optima = campaign_find(w->c, b, "optima");
    return !optima || apply_optima(w, optima, problems);
}
