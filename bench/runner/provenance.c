#include "bench/runner/provenance.h"

#include "bench/build_info.h"
#include "bench/runner/store.h"
#include "common/text.h"
#include "solvers/polytope/lp.h"

#include <SuiteSparse_config.h>
#include <gsl/gsl_version.h>
#include <sleef.h>
#include <unistd.h>

static const char *processor_name(arena *memory) {
    fault unused;
    char *rest = text_read(memory, "/proc/cpuinfo", &unused);
    for (char *line = rest ? text_next_line(&rest) : NULL; line; line = text_next_line(&rest))
        if (strncmp(line, "model name", 10) == 0 && strchr(line, ':'))
            return text_trim(strchr(line, ':') + 1);
    return "unknown";
}

/* A digest, so that the folder does not give the computer's name away. */
static const char *host_digest(arena *memory) {
    enum { DIGITS = 8 };
    char name[256] = "";
    gethostname(name, sizeof name - 1);
    return pool_copy(memory, digest_of(memory, name, strlen(name)), DIGITS);
}

static json_t *add_interpreters(const registry *known, json_t *list) {
    for (size_t k = known->inherited; k < known->plugins.count; k++) {
        const loaded_plugin *own = &known->plugins.items[k];
        if (*own->language)
            json_array_append_new(
                list, json_pack("{s:o, s:s, s:o}", "plugin",
                                json_text(own->path ? path_name(own->path) : "the global peers"),
                                "language", own->language, "versions", json_text(own->versions)));
    }
    for (size_t k = 0; k < known->scopes.count; k++)
        add_interpreters(known->scopes.items[k], list);
    return list;
}

solver_roster provenance_roster(arena *memory, const json_t *record) {
    const json_t *solvers = json_object_get(record, "solvers");
    solver_roster roster = {0};
    for (size_t k = 0; k < json_array_size(solvers); k++) {
        const json_t *own = json_array_get(solvers, k);
        APPEND(memory, roster,
               (roster_entry){json_text_at(memory, own, "name"),
                              json_text_at(memory, own, "method"),
                              json_text_at(memory, own, "options")});
    }
    return roster;
}

json_t *roster_to_json(const solver_roster *roster) {
    json_t *solvers = json_array();
    for (size_t k = 0; k < roster->count; k++) {
        const roster_entry *s = &roster->items[k];
        json_array_append_new(solvers,
                              json_pack("{s:o, s:o, s:o}", "name", json_text(s->name), "method",
                                        json_text(s->method), "options", json_text(s->options)));
    }
    return solvers;
}

json_t *provenance_of(const plan *p) {
#ifdef __clang__
    const char *compiler = __VERSION__;
#else
    const char *compiler = "gcc " __VERSION__;
#endif
    arena *memory = p->memory;
    fault unused;
    const kernels *vector = kernels_select(unused.text);
    json_t *modules = json_object();
    for (size_t k = 0; k < p->runs.count; k++)
        if (*p->runs.items[k].method.code)
            json_object_set_new(modules, p->runs.items[k].method.name,
                                json_string(p->runs.items[k].method.code));
    json_t *libraries =
        json_pack("{s:s, s:s, s:s, s:s}", "glpk", lp_library_version(), "gsl", gsl_version, "sleef",
                  pool_format(memory, "%d.%d.%d", SLEEF_VERSION_MAJOR, SLEEF_VERSION_MINOR,
                              SLEEF_VERSION_PATCHLEVEL),
                  "suitesparse",
                  pool_format(memory, "%d.%d.%d", SUITESPARSE_MAIN_VERSION, SUITESPARSE_SUB_VERSION,
                              SUITESPARSE_SUBSUB_VERSION));
    return json_pack(
        "{s:i, s:s, s:s, s:s, s:s, s:o, s:s, s:s, s:o, s:o, s:o, s:s, s:o, s:o, s:o}", "format",
        STORE_FORMAT, "version", wb_version(), "commit", build_commit, "code_digest", build_digest,
        "compiler", compiler, "cpu", json_text(processor_name(memory)), "host", host_digest(memory),
        "simd", vector ? vector->name : "unknown", "libraries", libraries, "solver_modules",
        modules, "interpreters", add_interpreters(p->known, json_array()), "shard",
        pool_format(memory, "%lld/%lld", (long long)p->shard, (long long)p->shards), "campaign",
        json_text(p->text), "command", json_text(p->command ? p->command : ""), "solvers",
        roster_to_json(&p->roster));
}

json_t *provenance_load(const char *folder) {
    arena scratch = {0};
    json_t *record = json_load_file(path_join(&scratch, folder, "provenance.json"), 0, NULL);
    arena_free(&scratch);
    return record;
}

const char *provenance_machine(arena *memory, const json_t *record) {
    const char *processor = json_text_at(memory, record, "cpu"),
               *host = json_text_at(memory, record, "host");
    /* It must fit an outcome. */
    return pool_format(memory, *host ? "%.56s (%.8s)" : "%.56s%s",
                       *processor ? processor : "an unknown processor", host);
}

/* A cluster resumes a campaign on any of its nodes, so only the processor counts here. */
bool provenance_save(const char *folder, json_t *record, fault *why) {
    arena scratch = {0};
    json_t *before = provenance_load(folder);
    bool done = !before ||
                json_equal(json_object_get(before, "cpu"), json_object_get(record, "cpu")) ||
                store_mark_machine(folder, provenance_machine(&scratch, before), why);
    if (done) {
        draft d;
        json_print(draft_begin(&d), json_incref(record), true);
        done = file_write_draft(path_join(&scratch, folder, "provenance.json"), &d, why);
    }
    json_decref(before);
    json_decref(record);
    arena_free(&scratch);
    return done;
}
