#include "bench/gather/collection.h"

#include "bench/gather/columns.h"
#include "bench/runner/provenance.h"
#include "bench/runner/store.h"
#include "common/files.h"

static void take_provenance(collection *c, json_t *record) {
    arena *memory = c->p.memory;
    c->machine = provenance_machine(memory, record);
    c->record = json_as_text(memory, record);
    c->p.roster = provenance_roster(memory, record);
    c->p.text = json_text_at(memory, record, "campaign");
    json_decref(record);
}

bool collection_read(arena *memory, const char *folder, collection *c, fault *why) {
    *c = (collection){.name = folder, .folder = folder};
    if (!store_read_plan(memory, folder, &c->p, why))
        return false;
    for (planned_run *run = c->p.runs.items; run < c->p.runs.items + c->p.runs.count; run++)
        run->is_done = store_load(folder, run);
    take_provenance(c, provenance_load(folder));
    return true;
}

collection collection_of_plan(const plan *p, const char *folder) {
    collection c = {.name = folder, .folder = folder, .p = *p};
    take_provenance(&c, provenance_of(p));
    return c;
}

void collection_rename(collection *c, const char *solver, const char *name) {
    APPEND(c->p.memory, c->old_names, solver);
    APPEND(c->p.memory, c->new_names, name);
    for (size_t k = 0; k < c->p.roster.count; k++)
        if (strcmp(c->p.roster.items[k].name, solver) == 0)
            c->p.roster.items[k].name = name;
    for (size_t k = 0; k < c->p.runs.count; k++)
        if (strcmp(c->p.runs.items[k].solver, solver) == 0)
            c->p.runs.items[k].solver = name;
}

const char *collection_solver_name(const collection *c, const char *solver) {
    const size_t place = word_position(&c->old_names, solver);
    return place < c->old_names.count ? c->new_names.items[place] : solver;
}

trace collection_trace(arena *memory, const collection *c, size_t run) {
    const planned_run *own = &c->p.runs.items[run];
    if (c->folder)
        return trace_read(memory, store_files(memory, c->folder, own).trace);
    json_t *line = json_loads(c->packed.items[run], 0, NULL);
    const trace points = unpack_trace(memory, json_object_get(line, "trace"), own->result.f);
    json_decref(line);
    return points;
}

static bool unpack_run(const char *text, const char *folder, planned_run *record, fault *why) {
    arena scratch = {0};
    json_t *line = json_loads(text, 0, NULL);
    outcome *result = &record->result;
    const run_files files = store_files(&scratch, folder, record);
    const trace points = unpack_trace(&scratch, json_object_get(line, "trace"), result->f);
    const history_table table =
        unpack_history(&scratch, json_object_get(line, "history"), result->f);
    json_decref(line);
    bool done = true;
    draft d;
    if (points.count > 0) {
        trace_print(draft_begin(&d), &points);
        result->trace_bytes = ftell(d.out);
        done = file_overwrite_draft(files.trace, &d, why);
    }
    if (done && files.history && table.rows.count > 0) {
        history_print(draft_begin(&d), &table);
        result->history_bytes = ftell(d.out);
        done = file_overwrite_draft(files.history, &d, why);
    }
    arena_free(&scratch);
    return done && store_save(folder, record, why);
}

bool collection_copy(const collection *c, size_t run, const char *folder, planned_run *record,
                     fault *why) {
    if (!c->folder)
        return unpack_run(c->packed.items[run], folder, record, why);
    return is_same_file(c->folder, folder) || store_copy(c->folder, folder, record, why);
}
