#include "bench/gather/archive.h"

#include "bench/gather/columns.h"
#include "bench/runner/provenance.h"
#include "bench/runner/store.h"
#include "common/gzip.h"
#include "common/text.h"

#include <dirent.h>
#include <stdlib.h>

const char *const archived_campaigns[] = {"fusion", "frank-wolfe", NULL};

const char *archive_folder(arena *memory) {
    return path_near_program(memory, "share/wolfebench", "archive");
}

static void print_run(FILE *out, const planned_run *run, const char *store) {
    arena scratch = {0};
    const run_files files = store_files(&scratch, store, run);
    const trace points = trace_read(&scratch, files.trace);
    const history_table table =
        files.history ? history_read(&scratch, files.history) : (history_table){0};
    planned_run bare = *run;
    bare.key = "";
    bare.rank = bare.result.point_bytes = bare.result.trace_bytes = bare.result.history_bytes = 0;
    bare.result.seconds = bare.result.cpu_seconds = bare.result.peak_megabytes = NAN;
    fputc('{', out);
    record_print_members(out, &bare, PLAN_FIELDS | OUTCOME_FIELDS);
    json_t *tables = json_pack("{s:o}", "trace", pack_trace(&points, run->result.f));
    if (table.rows.count > 0)
        json_object_set_new(tables, "history", pack_history(&table, run->result.f));
    fputs(", ", out);
    json_dumpf(tables, out, JSON_EMBED);
    fputs("}\n", out);
    json_decref(tables);
    arena_free(&scratch);
}

bool archive_write_part(const char *path, const plan *p, const char *store, fault *why) {
    draft d;
    FILE *out = draft_begin(&d);
    json_t *head = provenance_of(p);
    json_object_set_new(head, "archive_format", json_integer(ARCHIVE_FORMAT));
    json_object_del(head, "host");
    json_print(out, head, false);
    for (size_t k = 0; k < p->runs.count; k++)
        print_run(out, &p->runs.items[k], store);
    arena scratch = {0};
    char *text = draft_end(&d, &scratch);
    const bytes packed = gzip_pack(&scratch, (bytes){text, strlen(text)});
    const bool done = file_write(path, packed.data, packed.length, why);
    arena_free(&scratch);
    return done;
}

/* The key is not that of a stored run, which has more in it. */
static bool read_run(collection *c, const char *text) {
    arena *memory = c->p.memory;
    json_t *line = json_loads(text, 0, NULL);
    planned_run run = {.is_done = true};
    const bool is_read = record_from_json(memory, line, PLAN_FIELDS | OUTCOME_FIELDS, &run);
    json_decref(line);
    run.key = digest_of(memory, text, strlen(text));
    APPEND(memory, c->p.runs, run);
    APPEND(memory, c->packed, text);
    return is_read;
}

static bool read_part(collection *c, const char *path, json_t *origins, fault *why) {
    bytes content;
    if (!file_read(c->p.memory, path, &content, why))
        return false;
    const char *line = text_next_line(&content.data);
    json_t *head = json_loads(line ? line : "", 0, NULL);
    const json_int_t format = json_integer_value(json_object_get(head, "archive_format"));
    const solver_roster roster = provenance_roster(c->p.memory, head);
    json_array_append_new(origins, head);
    if (format > ARCHIVE_FORMAT)
        return fail(why, "%s has format version %lld, but this release reads up to %d", path,
                    format, ARCHIVE_FORMAT);
    bool is_sound = roster.count == 1;
    if (is_sound && !roster_find(&c->p.roster, roster.items[0].name))
        APPEND(c->p.memory, c->p.roster, roster.items[0]);
    while (is_sound && (line = text_next_line(&content.data)))
        is_sound = !*line || read_run(c, line);
    return is_sound || fail(why, "%s is damaged", path);
}

static int is_part(const struct dirent *entry) {
    return path_ends_with(entry->d_name, ".jsonl.gz");
}

bool archive_read(arena *memory, const char *folder, collection *c, fault *why) {
    *c = (collection){.name = ARCHIVE_NAME,
                      .machine = ARCHIVE_NAME,
                      .p = {.memory = memory, .shard = 1, .shards = 1}};
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_part, alphasort);
    json_t *origins = json_array(), *record = json_pack("{s:o}", "origins", origins);
    bool done =
        count > 0 ||
        fail(why, ARCHIVE_NAME " is not in %s; `make` and `make install` put it there", folder);
    for (int k = 0; k < count; k++) {
        done = done && read_part(c, path_join(memory, folder, entries[k]->d_name), origins, why);
        free(entries[k]);
    }
    free(entries);
    c->record = json_as_text(memory, record);
    json_decref(record);
    return done;
}
