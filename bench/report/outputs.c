#include "bench/report/outputs.h"

#include "common/text.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each line of the list is a digest and a name. UNFINISHED stands for the digest until the report
 * ends, so that the files of an interrupted one are known too. */
static const char LIST[] = ".wolfebench-files", HEADER[] = "format 1\n", UNFINISHED[] = "*";

static bool is_plain_file(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Empty if the file cannot be read. */
static const char *digest_at(arena *memory, const char *path) {
    arena scratch = {0};
    bytes content;
    fault unused;
    const char *digest = is_plain_file(path) && file_read(&scratch, path, &content, &unused)
                             ? digest_of(memory, content.data, content.length)
                             : "";
    arena_free(&scratch);
    return digest;
}

static bool matches(const char *pattern, const char *name) {
    return fnmatch(pattern, name, FNM_PATHNAME) == 0;
}

static void remove_listed(const outputs *own, char *list) {
    for (char *line = text_next_line(&list); line; line = text_next_line(&list)) {
        char *name = strchr(line, ' ');
        if (!name || !(matches(" tables/*", name) || matches(" figures/*", name)))
            continue;
        *name++ = '\0';
        const char *path = path_join(own->memory, own->folder, name);
        if (is_plain_file(path) &&
            (strcmp(line, UNFINISHED) == 0 || strcmp(line, digest_at(own->memory, path)) == 0))
            unlink(path);
    }
}

/* The endings that release 1.0.0 wrote for this name, or NULL if the file is not of that release.
 * It kept no list, but its tables have fixed names and each of its scripts names itself. */
static const char *const *endings_of_release_1(arena *memory, const char *path, const char *name) {
    static const char *const tables[] = {
        "comparison.csv",        "success.csv",          "wins.csv",    "tests.csv",
        "profiles.csv",          "reproduction.csv",     "summary.csv", "spfw-2020-table?.csv",
        "sprgb-2018-table?.csv", "rpcgb-2023-table?.csv"};
    static const char *const table_endings[] = {"csv", "tex", NULL}, *const figure_endings[] = {
                                                                         "gp", "dat", "svg", "pdf",
                                                                         NULL};
    for (size_t k = 0; k < COUNT_OF(tables); k++)
        if (matches(tables[k], name))
            return table_endings;
    const char *opening = pool_format(memory, "# To draw again: gnuplot %s,", name);
    bytes script;
    fault unused;
    return matches("*.gp", name) && is_plain_file(path) &&
                   file_read(memory, path, &script, &unused) &&
                   strncmp(script.data, opening, strlen(opening)) == 0
               ? figure_endings
               : NULL;
}

static void remove_unlisted(const char *folder) {
    arena scratch = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry = listing ? readdir(listing) : NULL; entry;
         entry = readdir(listing)) {
        const char *path = path_join(&scratch, folder, entry->d_name);
        for (const char *const *ending = endings_of_release_1(&scratch, path, entry->d_name);
             ending && *ending; ending++)
            unlink(
                pool_format(&scratch, "%.*s.%s", (int)(strrchr(path, '.') - path), path, *ending));
    }
    if (listing)
        closedir(listing);
    arena_free(&scratch);
}

bool outputs_open(outputs *own, arena *memory, const char *folder, fault *why) {
    static const char *const parts[] = {"tables", "figures"};
    *own = (outputs){.memory = memory, .folder = folder};
    const char *path = path_join(memory, folder, LIST);
    bytes list;
    fault unused;
    const bool has_list = file_read(memory, path, &list, &unused);
    if (has_list)
        remove_listed(own, list.data);
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        if (!folder_create(path_join(memory, folder, parts[k]), why))
            return false;
        if (!has_list && file_exists(path_join(memory, folder, "report.html")))
            remove_unlisted(path_join(memory, folder, parts[k]));
    }
    return file_write(path, HEADER, strlen(HEADER), why);
}

bool outputs_claim(outputs *own, const char *name, fault *why) {
    const char *path = path_join(own->memory, own->folder, name),
               *list = path_join(own->memory, own->folder, LIST);
    if (word_position(&own->names, name) < own->names.count)
        return true;
    /* A link in its place would have the report write elsewhere, and then run what is there. */
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISDIR(status.st_mode) && !file_set_aside(path, why))
        return false;
    APPEND(own->memory, own->names, name);
    FILE *out = fopen(list, "ae");
    if (out)
        fprintf(out, "%s %s\n", UNFINISHED, name);
    return (out && fclose(out) == 0) || fail(why, "cannot write %s: %s", list, strerror(errno));
}

bool outputs_close(const outputs *own, fault *why) {
    draft d;
    fputs(HEADER, draft_begin(&d));
    for (size_t k = 0; k < own->names.count; k++) {
        const char *name = own->names.items[k],
                   *digest = digest_at(own->memory, path_join(own->memory, own->folder, name));
        if (*digest)
            fprintf(d.out, "%s %s\n", digest, name);
    }
    return file_write_draft(path_join(own->memory, own->folder, LIST), &d, why);
}
