#include "bench/campaign/plan.h"
#include "common/text.h"

#include <dirent.h>
#include <sys/stat.h>

enum { DIGITS_OF_PLACE = 8, DEEPEST_FOLDER = 64 };
static const char MARK[] =
    "; Wolfebench wrote this file, and `wolfebench run` repeats the folder's runs from it.\n";
static const char SEAL[] = "; The digest of the lines above: ";
/* The second is taken where the user has a file of the first name. */
static const char *const NAMES[] = {"campaign.ini", "campaign.saved.ini"};

const char *saved_problem_place(arena *memory, const char *name) {
    const char *place = ".";
    char *rest = NULL;
    for (char *part = strtok_r(pool_format(memory, "%s", text_printable(memory, name)), "/", &rest);
         part; part = strtok_r(NULL, "/", &rest)) {
        for (char *quote = strchr(part, '"'); quote; quote = strchr(quote, '"'))
            *quote = '\'';
        if (strcmp(part, "..") != 0 && strcmp(part, ".") != 0)
            place = path_join(memory, place, part);
    }
    return place;
}

const char *saved_place(arena *memory, const char *digest, const char *path) {
    return saved_problem_place(
        memory, pool_format(memory, "%.*s/%s", DIGITS_OF_PLACE, digest, path_name(path)));
}

static void print_setting(FILE *out, const char *key, const char *value) {
    const bool needs_quotes = !strchr(value, '"') &&
                              (strpbrk(value, ";#") || *value == ' ' || path_ends_with(value, " "));
    fprintf(out, needs_quotes ? "%s = \"%s\"\n" : "%s = %s\n", key, value);
}

static void print_settings(arena *memory, FILE *out, const block *b) {
    for (size_t k = 0; k < b->settings.count; k++)
        print_setting(out, b->settings.items[k].key,
                      text_printable(memory, b->settings.items[k].value));
}

static void print_campaign(arena *memory, FILE *out, const saved_campaign *saved) {
    const campaign *c = &saved->settings;
    fputs(MARK, out);
    if (saved->lacks_files)
        fputs("; Some sections come from an earlier release, which kept no plug-ins or other "
              "files.\n",
              out);
    fprintf(out, "[campaign]\nformat = %d\nfolder = " SAVED_FILES "\n", CAMPAIGN_FORMAT);
    print_setting(out, "name", c->name);
    print_settings(memory, out, &c->defaults);
    for (const block *b = c->blocks.items; b && b < c->blocks.items + c->blocks.count; b++) {
        fprintf(out, "\n[%s]\n", text_same_key(b->name, "campaign") ? "runs" : b->name);
        print_settings(memory, out, b);
    }
    fputc('\n', out);
}

/* The folder's campaign file of ours, or NULL. */
static const char *find_saved(arena *memory, const char *folder) {
    for (size_t k = 0; k < COUNT_OF(NAMES); k++) {
        const char *path = path_join(memory, folder, NAMES[k]);
        fault unused;
        const char *text = text_read(memory, path, &unused);
        if (text && strncmp(text, MARK, strlen(MARK)) == 0)
            return path;
    }
    return NULL;
}

/* Where ours is or may go, or NULL. */
static const char *place_for_saved(arena *memory, const char *folder) {
    const char *path = find_saved(memory, folder);
    for (size_t k = 0; !path && k < COUNT_OF(NAMES); k++)
        if (!file_exists(path_join(memory, folder, NAMES[k])))
            path = path_join(memory, folder, NAMES[k]);
    return path;
}

static bool copy_files(arena *memory, const helper_list *files, const char *folder, fault *why) {
    for (size_t k = 0; k < files->count; k++) {
        const char *original = files->items[k].path,
                   *copy =
                       pool_format(memory, "%s/" SAVED_FILES "/%s", folder, files->items[k].place);
        fault unused;
        const char *held = file_digest(memory, copy, &unused),
                   *wanted = held ? file_digest(memory, original, &unused) : NULL;
        if (wanted && strcmp(held, wanted) == 0)
            continue;
        if ((wanted && !file_set_aside(copy, why)) || !file_copy(original, copy, why))
            return false;
    }
    return true;
}

static const char *sealed(arena *memory, const char *text, size_t length) {
    return pool_format(memory, "%.*s%s%s\n", (int)length, text, SEAL,
                       digest_of(memory, text, length));
}

static bool write_text(arena *memory, const char *path, const char *text, fault *why) {
    bytes old;
    fault unused;
    if (file_read(memory, path, &old, &unused) && strcmp(old.data, text) != 0) {
        const char *seal = strstr(old.data, SEAL);
        if ((!seal || strcmp(old.data, sealed(memory, old.data, (size_t)(seal - old.data))) != 0) &&
            !file_set_aside(path, why))
            return false;
    }
    return file_write(path, text, strlen(text), why);
}

bool saved_write(const char *folder, const saved_campaign *saved, const char *source, fault *why) {
    arena scratch = {0};
    bool done = copy_files(&scratch, &saved->files, folder, why);
    const char *path = place_for_saved(&scratch, folder);
    if (done && path && !(source && is_same_file(source, path))) {
        draft d;
        print_campaign(&scratch, draft_begin(&d), saved);
        const char *text = draft_end(&d, &scratch);
        done = write_text(&scratch, path, sealed(&scratch, text, strlen(text)), why);
    }
    arena_free(&scratch);
    return done;
}

/* Links are not followed, since they could lead to any file of the machine. */
static void list_files(arena *memory, const char *path, const char *place, int depth,
                       helper_list *files) {
    struct stat status;
    if (lstat(path, &status) != 0 || depth > DEEPEST_FOLDER)
        return;
    if (S_ISREG(status.st_mode))
        APPEND(memory, *files, (helper_file){path, place});
    DIR *listing = S_ISDIR(status.st_mode) ? opendir(path) : NULL;
    for (const struct dirent *entry = listing ? readdir(listing) : NULL; entry;
         entry = readdir(listing)) {
        const char *name = pool_format(memory, "%s", entry->d_name);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            list_files(memory, path_join(memory, path, name), path_join(memory, place, name),
                       depth + 1, files);
    }
    if (listing)
        closedir(listing);
}

bool saved_copy(const char *from, const char *to, fault *why) {
    arena scratch = {0};
    helper_list files = {0};
    list_files(&scratch, path_join(&scratch, from, SAVED_FILES), ".", 0, &files);
    const char *original = find_saved(&scratch, from), *copy = place_for_saved(&scratch, to),
               *text = original ? text_read(&scratch, original, why) : NULL;
    const bool done = copy_files(&scratch, &files, to, why) &&
                      (!text || !copy || write_text(&scratch, copy, text, why));
    arena_free(&scratch);
    return done;
}

/* The block, with the defaults that it takes. */
static block flattened(arena *memory, const campaign *c, const block *b, const char *name) {
    block flat = {.name = name};
    for (size_t k = 0; k < c->defaults.settings.count; k++) {
        const setting *s = &c->defaults.settings.items[k];
        const setting *in_force = is_list_key(s->key) ? campaign_find(c, &c->defaults, s->key) : s;
        if (text_same_key(s->key, "plugins") ||
            (is_run_key(s->key) && campaign_find(c, b, s->key) == in_force))
            APPEND(memory, flat.settings, *s);
    }
    for (size_t k = 0; b != &c->defaults && k < b->settings.count; k++)
        APPEND(memory, flat.settings, b->settings.items[k]);
    return flat;
}

/* A file that an earlier folder has under another name takes that name, as its runs do. */
static void name_problems(arena *memory, saved_campaign *saved, const campaign *c,
                          size_t first_block) {
    const word_list earlier = saved->problem_digests;
    for (size_t b = first_block; b < saved->settings.blocks.count; b++)
        for (size_t k = 0; k < saved->settings.blocks.items[b].settings.count; k++) {
            setting *s = &saved->settings.blocks.items[b].settings.items[k];
            fault unused;
            const char *digest =
                text_same_key(s->key, "problems")
                    ? file_digest(memory, path_join(memory, c->folder, s->value), &unused)
                    : NULL;
            if (!digest)
                continue;
            if (word_position(&earlier, digest) < earlier.count)
                s->value = saved->problem_places.items[word_position(&earlier, digest)];
            APPEND(memory, saved->problem_digests, digest);
            APPEND(memory, saved->problem_places, s->value);
        }
}

bool saved_add_folder(arena *memory, saved_campaign *saved, const char *folder, const char *text,
                      fault *why) {
    const char *path = find_saved(memory, folder);
    campaign c;
    if (path ? !campaign_read(memory, path, &c, why)
             : !campaign_parse(memory, pool_format(memory, "%s", text), folder, &c, why))
        return false;
    saved->lacks_files |= !path;
    list_files(memory, path_join(memory, folder, SAVED_FILES), ".", 0, &saved->files);
    campaign *whole = &saved->settings;
    const size_t first_block = whole->blocks.count;
    if (campaign_find(&c, &c.defaults, "against") &&
        !campaign_find(whole, &whole->defaults, "against"))
        block_set(memory, &whole->defaults, "against", ".");
    for (size_t k = 0; k < c.blocks.count; k++)
        APPEND(memory, whole->blocks,
               flattened(memory, &c, &c.blocks.items[k], c.blocks.items[k].name));
    if (c.blocks.count == 0 && c.defaults.settings.count > 0)
        APPEND(memory, whole->blocks, flattened(memory, &c, &c.defaults, "campaign"));
    name_problems(memory, saved, &c, first_block);
    return true;
}
