#include "bench/runner/store.h"

#include "bench/runner/records.h"
#include "common/child.h"
#include "common/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { KEY_LENGTH = 32 };
static const char LOCK_FILE[] = ".wolfebench-lock";
static const char *const run_folders[] = {"runs", "points", "traces", "histories"};

static bool is_key(const char *text) {
    return strspn(text, "0123456789abcdef") == KEY_LENGTH;
}

static json_t *read_json(const char *path) {
    return json_load_file(path, 0, NULL);
}

static json_int_t format_of(const json_t *object) {
    return json_integer_value(json_object_get(object, "format"));
}

static bool check_format(const json_t *object, const char *path, fault *why) {
    return format_of(object) <= STORE_FORMAT ||
           fail(why, "%s has format version %lld, but this release reads up to %d", path,
                format_of(object), STORE_FORMAT);
}

static bool check_ownership(arena *scratch, const char *folder, fault *why) {
    static const char *const ours[] = {"runs.csv", "report.html", "provenance.json", "plan.json"};
    const char *path = path_join(scratch, folder, "plan.json");
    json_t *stored = read_json(path);
    const bool is_readable = check_format(stored, path, why);
    const bool is_ours = json_object_get(stored, "fingerprint") ||
                         file_exists(path_join(scratch, folder, LOCK_FILE));
    json_decref(stored);
    for (size_t k = 0; k < COUNT_OF(ours) && !is_ours; k++)
        if (file_exists(path_join(scratch, folder, ours[k])))
            return fail(
                why, "%s holds a %s that Wolfebench did not write; choose another folder with -o",
                folder, ours[k]);
    return is_readable;
}

static bool lock_folder(const char *path, fault *why) {
    const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0)
        return fail(why, "cannot write %s: %s", path, strerror(errno));
    child_withhold(lock);
    /* Some network file systems cannot lock. Whole-file renames still keep the runs intact. */
    if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        fputs("wolfebench: waiting for another command that uses this folder\n", stderr);
        flock(lock, LOCK_EX);
    }
    return true;
}

/* What a killed command left half-written. */
static void remove_partial_files(const char *folder) {
    DIR *listing = opendir(folder);
    for (const struct dirent *entry = listing ? readdir(listing) : NULL; entry;
         entry = readdir(listing))
        if (is_key(entry->d_name) && path_ends_with(entry->d_name, ".partial"))
            unlinkat(dirfd(listing), entry->d_name, 0);
    if (listing)
        closedir(listing);
}

bool store_open(const char *folder, fault *why) {
    arena scratch = {0};
    bool done = folder_create(folder, why) && check_ownership(&scratch, folder, why) &&
                lock_folder(path_join(&scratch, folder, LOCK_FILE), why);
    for (size_t k = 0; k < COUNT_OF(run_folders) && done; k++) {
        const char *path = path_join(&scratch, folder, run_folders[k]);
        done = folder_create(path, why);
        remove_partial_files(path);
    }
    arena_free(&scratch);
    return done;
}

run_files store_files(arena *memory, const char *folder, const planned_run *run) {
    return (run_files){
        pool_format(memory, "%s/points/%s.txt", folder, run->key),
        pool_format(memory, "%s/traces/%s.csv", folder, run->key),
        run->has_history ? pool_format(memory, "%s/histories/%s.csv", folder, run->key) : NULL,
        true};
}

static const char *record_path(arena *memory, const char *folder, const planned_run *run) {
    return pool_format(memory, "%s/runs/%s.json", folder, run->key);
}

static bool has_size(const char *path, int64_t size) {
    struct stat status;
    return size == 0 || (stat(path, &status) == 0 && status.st_size == size);
}

bool store_load(const char *folder, planned_run *run) {
    arena scratch = {0};
    const run_files files = store_files(&scratch, folder, run);
    json_t *record = read_json(record_path(&scratch, folder, run));
    const char *key = json_string_value(json_object_get(record, "key"));
    const bool is_whole = format_of(record) == STORE_FORMAT && key && strcmp(key, run->key) == 0 &&
                          record_from_json(&scratch, record, OUTCOME_FIELDS, run) &&
                          run->result.status != WB_INTERRUPTED &&
                          has_size(files.point, run->result.point_bytes) &&
                          has_size(files.trace, run->result.trace_bytes) &&
                          (!files.history || has_size(files.history, run->result.history_bytes));
    if (run->source ? run->source->path != NULL : !isnan(run->listed_optimum))
        run->result.optimum = run->listed_optimum;
    json_decref(record);
    arena_free(&scratch);
    return is_whole;
}

bool store_save(const char *folder, const planned_run *run, fault *why) {
    arena scratch = {0};
    draft d;
    fputc('{', draft_begin(&d));
    record_print_members(d.out, run, PLAN_FIELDS | OUTCOME_FIELDS);
    fprintf(d.out, ", \"format\": %d}\n", STORE_FORMAT);
    const bool done = file_write_draft(record_path(&scratch, folder, run), &d, why);
    arena_free(&scratch);
    return done;
}

bool store_copy(const char *from, const char *to, const planned_run *run, fault *why) {
    arena scratch = {0};
    const run_files source = store_files(&scratch, from, run),
                    target = store_files(&scratch, to, run);
    const bool done =
        (run->result.point_bytes == 0 || file_copy(source.point, target.point, why)) &&
        (run->result.trace_bytes == 0 || file_copy(source.trace, target.trace, why)) &&
        (!source.history || run->result.history_bytes == 0 ||
         file_copy(source.history, target.history, why)) &&
        store_save(to, run, why);
    arena_free(&scratch);
    return done;
}

bool store_mark_machine(const char *folder, const char *machine, fault *why) {
    bool done = true;
    arena scratch = {0};
    DIR *listing = opendir(path_join(&scratch, folder, "runs"));
    for (const struct dirent *entry = listing ? readdir(listing) : NULL; entry && done;
         entry = readdir(listing)) {
        const char *path = pool_format(&scratch, "%s/runs/%s", folder, entry->d_name);
        json_t *record = is_key(entry->d_name) ? read_json(path) : NULL;
        if (record && !*json_text_at(&scratch, record, "machine")) {
            draft d;
            json_object_set_new(record, "machine", json_text(machine));
            json_print(draft_begin(&d), json_incref(record), false);
            done = file_write_draft(path, &d, why);
        }
        json_decref(record);
    }
    if (listing)
        closedir(listing);
    arena_free(&scratch);
    return done;
}

/* The runs are printed one by one, since a tree of them all would take ten times the memory. */
bool store_write_plan(const char *folder, const plan *p, fault *why) {
    json_t *head =
        json_pack("{s:i, s:s, s:o, s:b, s:f, s:o, s:f, s:b, s:I, s:I}", "format", STORE_FORMAT,
                  "fingerprint", plan_fingerprint(p), "name", json_text(p->name), "reproduction",
                  p->is_reproduction, "tolerance", p->tolerance, "label", json_text(p->style.label),
                  "figure_width", p->style.width, "single_panels", p->style.has_single_panels != 0,
                  "shard", (json_int_t)p->shard, "shards", (json_int_t)p->shards);
    draft d;
    fputc('{', draft_begin(&d));
    json_dumpf(head, d.out, JSON_EMBED);
    json_decref(head);
    fputs(", \"runs\": [", d.out);
    for (size_t k = 0; k < p->runs.count; k++) {
        fputs(k > 0 ? ", {" : "{", d.out);
        record_print_members(d.out, &p->runs.items[k], PLAN_FIELDS);
        fputc('}', d.out);
    }
    fputs("]}\n", d.out);
    return file_write_draft(path_join(p->memory, folder, "plan.json"), &d, why);
}

static bool unpack_plan(json_t *object, plan *p) {
    json_t *runs = NULL;
    json_int_t shard = 0, shards = 0;
    int is_reproduction = 0;
    const char *name = NULL;
    if (json_unpack(object, "{s:s, s:b, s:F, s:I, s:I, s:o}", "name", &name, "reproduction",
                    &is_reproduction, "tolerance", &p->tolerance, "shard", &shard, "shards",
                    &shards, "runs", &runs) != 0)
        return false;
    p->name = pool_copy(p->memory, name, strlen(name));
    p->is_reproduction = is_reproduction != 0;
    p->style = (page_style){json_text_at(p->memory, object, "label"),
                            json_number_value(json_object_get(object, "figure_width")),
                            json_is_true(json_object_get(object, "single_panels"))};
    p->shard = shard;
    p->shards = shards;
    for (size_t k = 0; k < json_array_size(runs); k++) {
        planned_run run = {0};
        if (!record_from_json(p->memory, json_array_get(runs, k), PLAN_FIELDS, &run) ||
            !is_key(run.key) || run.key[KEY_LENGTH] || run.rank < 0)
            return false;
        APPEND(p->memory, p->runs, run);
    }
    return p->runs.count > 0 && shards >= 1 && shards <= MAX_SHARDS;
}

bool store_read_plan(arena *memory, const char *folder, plan *p, fault *why) {
    const char *path = path_join(memory, folder, "plan.json");
    *p = (plan){.memory = memory};
    if (!file_exists(path))
        return fail(why, "%s is not an output folder: it has no plan.json", folder);
    json_t *object = read_json(path);
    const bool done = check_format(object, path, why) &&
                      (unpack_plan(object, p) ||
                       fail(why, "%s is damaged; run the campaign again to restore it", path));
    json_decref(object);
    return done;
}

bool store_write_table(const char *folder, const plan *p, fault *why) {
    draft d;
    record_print_csv(draft_begin(&d), NULL);
    for (size_t k = 0; k < p->runs.count; k++)
        if (plan_shard_of(&p->runs.items[k], p->shards) == p->shard)
            record_print_csv(d.out, &p->runs.items[k]);
    return file_write_draft(path_join(p->memory, folder, "runs.csv"), &d, why);
}
