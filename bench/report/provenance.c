#include "bench/report/provenance.h"

#include "bench/runner/provenance.h"

static const char *text_at(const report *r, const json_t *object, const char *key) {
    return json_text_at(r->memory, object, key);
}

solver_roster report_roster(const report *r) {
    json_t *record = provenance_load(r->folder);
    const solver_roster roster = provenance_roster(r->memory, record);
    json_decref(record);
    return roster;
}

word_list report_machines(const report *r) {
    json_t *record = provenance_load(r->folder);
    const char *own = provenance_machine(r->memory, record);
    json_decref(record);
    word_list machines = {0};
    for (const planned_run *run = r->p->runs.items; run < r->p->runs.items + r->p->runs.count;
         run++)
        if (run->is_done)
            word_intern(r->memory, &machines, *run->result.machine ? run->result.machine : own);
    return machines;
}

word_list report_mixed_solvers(const report *r) {
    json_t *record = provenance_load(r->folder);
    const json_t *origins = json_object_get(record, "origins");
    word_list names = {0}, codes = {0}, mixed = {0};
    for (size_t k = 0; k < json_array_size(origins); k++) {
        const json_t *origin = json_array_get(origins, k);
        const solver_roster roster = provenance_roster(r->memory, origin);
        for (const roster_entry *s = roster.items; s && s < roster.items + roster.count; s++) {
            const char *code =
                pool_format(r->memory, "%s %s", text_at(r, origin, "code_digest"),
                            text_at(r, json_object_get(origin, "solver_modules"), s->method));
            const size_t place = word_intern(r->memory, &names, s->name);
            if (place >= codes.count)
                APPEND(r->memory, codes, code);
            else if (strcmp(codes.items[place], code) != 0)
                word_intern(r->memory, &mixed, s->name);
        }
    }
    json_decref(record);
    return mixed;
}

static const char *join_members(const report *r, json_t *object) {
    const char *text = "";
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        text = pool_format(r->memory, "%s%s%s %s", text, *text ? ", " : "",
                           json_object_iter_key(at), text_at(r, object, json_object_iter_key(at)));
    return text;
}

/* Adds the sentences that are new. */
static void state_versions(const report *r, const json_t *record, word_list *sentences) {
    const char *modules = join_members(r, json_object_get(record, "solver_modules")),
               *source = text_at(r, record, "source");
    word_intern(
        r->memory, sentences,
        pool_format(r->memory,
                    "The runs%s%s were made by Wolfebench %s (commit %s), built by %s with the "
                    "libraries %s. The processor was %s, with the %s kernels.",
                    *source ? " from " : "", source, text_at(r, record, "version"),
                    text_at(r, record, "commit"), text_at(r, record, "compiler"),
                    join_members(r, json_object_get(record, "libraries")),
                    text_at(r, record, "cpu"), text_at(r, record, "simd")));
    const json_t *interpreters = json_object_get(record, "interpreters");
    for (size_t k = 0; k < json_array_size(interpreters); k++) {
        const json_t *own = json_array_get(interpreters, k);
        if (*text_at(r, own, "versions"))
            word_intern(r->memory, sentences,
                        pool_format(r->memory, "The versions for %s, in %s, were: %s.",
                                    text_at(r, own, "plugin"), text_at(r, own, "language"),
                                    text_at(r, own, "versions")));
    }
    if (*modules)
        word_intern(r->memory, sentences,
                    pool_format(r->memory,
                                "The files of the plug-ins and peers had these digests: %s.",
                                modules));
}

static void state_command(report *r, const json_t *record) {
    const char *command = text_at(r, record, "command");
    if (*command) {
        report_paragraph(r, "This command repeats the runs:");
        report_verbatim(r, command);
    }
    report_begin_fold(r, "The campaign", !*command);
    report_verbatim(r, text_at(r, record, "campaign"));
    report_end_fold(r);
}

void report_provenance(report *r) {
    json_t *record = provenance_load(r->folder);
    if (!record) {
        report_paragraph(r, "The versions and the command are unknown, since provenance.json is "
                            "missing or damaged.");
        return;
    }
    const json_t *origins = json_object_get(record, "origins");
    word_list sentences = {0};
    if (!origins)
        state_versions(r, record, &sentences);
    for (size_t k = 0; k < json_array_size(origins); k++)
        state_versions(r, json_array_get(origins, k), &sentences);
    for (size_t k = 0; k < sentences.count; k++)
        report_paragraph(r, sentences.items[k]);
    state_command(r, record);
    json_decref(record);
}
