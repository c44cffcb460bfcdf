#include "bench/gather/join.h"

#include "bench/campaign/grid.h"
#include "bench/runner/provenance.h"
#include "bench/runner/store.h"
#include "common/name_index.h"
#include "common/numerals.h"

/* Two values at the start may differ by this share, and two checksums by the second, which another
 * processor's rounding explains. */
static const double SAME_START = 1e-9, SAME_CHECKSUM = 1e-6;

/* The first run of each name, as its place in the joined plan. */
typedef struct first_runs {
    name_index names;
    LIST_OF(size_t) places;
} first_runs;

typedef struct joiner {
    joined *j;
    arena *memory;
    first_runs files, rules, trials, conditions, starts, runs;
    fault *why;
} joiner;

static size_t find_first(const first_runs *index, const char *name) {
    const size_t k = name_find(&index->names, name);
    return k < index->places.count ? index->places.items[k] : NO_NAME;
}

static void note_first(const joiner *w, first_runs *index, const char *name, size_t place) {
    if (name_intern(w->memory, &index->names, name) == index->places.count)
        APPEND(w->memory, index->places, place);
}

static const char *file_of_rule(arena *memory, const char *key, const char *rule,
                                const char *digest) {
    return is_named_rule(rule) ? ""
                               : pool_format(memory, " (%s: %s)", key, *digest ? digest : rule);
}

static const char *rules_of(arena *memory, const planned_run *run) {
    return pool_format(memory, "%s%s%s", limits_of(memory, run),
                       file_of_rule(memory, "start", run->start, run->start_digest),
                       file_of_rule(memory, "shift", run->shift, run->shift_digest));
}

static const char *trial_of(arena *memory, const planned_run *run) {
    return pool_format(memory, "%s, n = %lld, seed %lld", run->problem, (long long)run->n,
                       (long long)run->seed);
}

const char *conditions_of(arena *memory, const planned_run *run) {
    return pool_format(memory, "%s\n%s", trial_of(memory, run), rules_of(memory, run));
}

bool have_same_result(const planned_run *a, const planned_run *b) {
    const outcome *x = &a->result, *y = &b->result;
    return (x->f == y->f || (isnan(x->f) && x->status == y->status)) &&
           x->evaluations == y->evaluations && x->gradients == y->gradients;
}

bool is_same_solver(arena *memory, const roster_entry *a, const roster_entry *b) {
    const pair_list first = pairs_split(memory, a->options),
                    second = pairs_split(memory, b->options);
    for (size_t k = 0; k < first.count; k++) {
        const char *own = first.items[k].value, *other = pairs_find(&second, first.items[k].key);
        /* Release 1.1.0 listed the base's step for a variant that has its own. */
        if (own && other && strcmp(own, other) != 0 && strcmp(own, "own") != 0 &&
            strcmp(other, "own") != 0)
            return false;
    }
    return strcmp(a->method, b->method) == 0;
}

static const planned_run *run_at(run_source source) {
    return &source.from->p.runs.items[source.run];
}

static const char *machine_of(run_source source) {
    return *run_at(source)->result.machine ? run_at(source)->result.machine : source.from->machine;
}

static const char *describe(const joiner *w, run_source source, const char *detail) {
    return pool_format(w->memory, "%s on %s in %s (%s)", run_at(source)->solver,
                       trial_of(w->memory, run_at(source)), source.from->name, detail);
}

static bool refuse(const joiner *w, const char *cause, size_t earlier, const char *its,
                   run_source later, const char *own) {
    return fail(w->why, "these two runs %s:\n  %s\n  %s", cause,
                describe(w, w->j->sources.items[earlier], its), describe(w, later, own));
}

/* A file is one problem under any name, and a name is one file. */
static const char *problem_name(const joiner *w, const planned_run *run) {
    const size_t first =
        *run->problem_digest ? find_first(&w->files, run->problem_digest) : NO_NAME;
    return first == NO_NAME ? run->problem : w->j->whole.runs.items[first].problem;
}

static planned_run renamed(const joiner *w, run_source source) {
    planned_run run = *run_at(source);
    run.problem = problem_name(w, &run);
    return run;
}

/* A collection may hold a trial under several conditions, and then one must be shared. */
static bool check_conditions(const joiner *w, const collection *c) {
    name_index shared = {0};
    for (int pass = 0; pass < 2; pass++)
        for (run_source own = {c, 0}; own.run < c->p.runs.count; own.run++) {
            const planned_run run = renamed(w, own);
            const char *trial = trial_of(w->memory, &run);
            const size_t first = find_first(&w->trials, trial);
            if (first == NO_NAME || name_find(&shared, trial) != NO_NAME)
                continue;
            if (pass == 1)
                return refuse(w, "had different limits or starts", first,
                              rules_of(w->memory, &w->j->whole.runs.items[first]), own,
                              rules_of(w->memory, &run));
            if (find_first(&w->conditions, conditions_of(w->memory, &run)) != NO_NAME)
                name_add(w->memory, &shared, trial);
        }
    return true;
}

static bool check_roster(const joiner *w, const collection *c) {
    solver_roster *roster = &w->j->whole.roster;
    for (const roster_entry *own = c->p.roster.items;
         own && own < c->p.roster.items + c->p.roster.count; own++) {
        const roster_entry *known = roster_find(roster, own->name);
        if (!known) {
            APPEND(w->memory, *roster, *own);
        } else if (!is_same_solver(w->memory, known, own)) {
            const collection *first = w->j->parts;
            while (!roster_find(&first->p.roster, own->name))
                first++;
            return fail(w->why,
                        "the name '%s' stands for two different solvers; give one another label:\n "
                        " %s (%s) in %s\n  %s (%s) in %s",
                        own->name, known->method, known->options, first->name, own->method,
                        own->options, c->name);
        }
    }
    return true;
}

/* The option repair moves an infeasible start elsewhere. */
static bool shows_start(const planned_run *run) {
    return run->is_done && !isnan(run->result.f) && !strcasestr(run->options, "repair");
}

static double value_at_start(run_source source) {
    arena scratch = {0};
    const trace points = collection_trace(&scratch, source.from, source.run);
    const double f = points.count > 0 ? points.items[0].f : NAN;
    arena_free(&scratch);
    return f;
}

/* A rule and a seed give another start if the problem, or the code that draws it, has changed. */
static bool check_start(const joiner *w, size_t first, run_source own) {
    const run_source earlier = w->j->sources.items[first];
    const double checksums[] = {run_at(earlier)->result.set_checksum,
                                run_at(own)->result.set_checksum};
    if (fabs(checksums[0] - checksums[1]) > SAME_CHECKSUM)
        return refuse(w, "had different bounds or rows, so the problem's plug-in has changed",
                      first, pool_format(w->memory, "checksum %.12g", checksums[0]), own,
                      pool_format(w->memory, "checksum %.12g", checksums[1]));
    const double a = value_at_start(earlier), b = value_at_start(own),
                 size = greater(fabs(a), greater(fabs(run_at(earlier)->result.f),
                                                 fabs(run_at(own)->result.f)));
    return !(fabs(a - b) > SAME_START * size) ||
           refuse(w, "began at different values, so the problem or its start differs", first,
                  pool_format(w->memory, "f = %s", exact_numeral(a).text), own,
                  pool_format(w->memory, "f = %s", exact_numeral(b).text));
}

static bool check_run(const joiner *w, const planned_run *run, const char *conditions,
                      run_source own) {
    const size_t namesake = find_first(&w->files, pool_format(w->memory, "\n%s", run->problem)),
                 rival = find_first(&w->conditions, conditions);
    const char *digest = namesake == NO_NAME ? "" : w->j->whole.runs.items[namesake].problem_digest;
    if (*digest && *run->problem_digest && strcmp(digest, run->problem_digest) != 0)
        return refuse(w, "are on different files of one name", namesake, digest, own,
                      run->problem_digest);
    if (rival == NO_NAME || w->j->sources.items[rival].from == own.from)
        return true;
    const char *machine = machine_of(w->j->sources.items[rival]);
    if (run->max_time > 0 && strcmp(machine, machine_of(own)) != 0)
        return refuse(w, "had a time limit on different machines, which is not the same budget",
                      rival, machine, own, machine_of(own));
    const size_t starter = find_first(&w->starts, conditions);
    return starter == NO_NAME || w->j->sources.items[starter].from == own.from ||
           !shows_start(run) || check_start(w, starter, own);
}

/* 0 for a missing run, 1 for one that was lost or skipped, and 2 for a result. */
static int standing_of(const planned_run *run) {
    return !run->is_done                                                          ? 0
           : outcome_is_failure(&run->result) || run->result.status == WB_SKIPPED ? 1
                                                                                  : 2;
}

static const char *result_words(arena *memory, const planned_run *run) {
    return pool_format(memory, "f = %s after %lld evaluations and %lld gradients",
                       isnan(run->result.f) ? "none" : exact_numeral(run->result.f).text,
                       (long long)run->result.evaluations, (long long)run->result.gradients);
}

/* Under a time limit, one and the same run ends differently each time. */
static bool settle_twins(const joiner *w, size_t first, const planned_run *run, run_source own) {
    planned_run *kept = &w->j->whole.runs.items[first];
    if (standing_of(run) > standing_of(kept)) {
        *kept = *run;
        w->j->sources.items[first] = own;
        return true;
    }
    return standing_of(run) < 2 || have_same_result(kept, run) ||
           (run->max_time > 0 && strcmp(kept->key, run->key) == 0) ||
           refuse(w, "have one name but different results; give one solver another label", first,
                  result_words(w->memory, kept), own, result_words(w->memory, run));
}

static bool add_run(joiner *w, run_source own) {
    plan *whole = &w->j->whole;
    planned_run run = renamed(w, own);
    const char *rules = rules_of(w->memory, &run), *conditions = conditions_of(w->memory, &run),
               *name = pool_format(w->memory, "%s\n%s", conditions, run.solver);
    if (!check_run(w, &run, conditions, own))
        return false;
    /* The report tells cases apart by the paths of their starts and shifts. */
    const size_t alike = find_first(&w->rules, rules), twin = find_first(&w->runs, name),
                 place = twin == NO_NAME ? whole->runs.count : twin;
    run.start = alike == NO_NAME ? run.start : whole->runs.items[alike].start;
    run.shift = alike == NO_NAME ? run.shift : whole->runs.items[alike].shift;
    run.rank = (int64_t)place;
    if (twin != NO_NAME)
        return settle_twins(w, twin, &run, own);
    if (place == MAX_RUNS)
        return fail(w->why, "together there are more than the limit of %d runs", MAX_RUNS);
    APPEND(w->memory, whole->runs, run);
    APPEND(w->memory, w->j->sources, own);
    note_first(w, &w->rules, rules, place);
    note_first(w, &w->runs, name, place);
    return true;
}

/* Only after a collection is in, so that it is compared with the others and not with itself. */
static void index_runs(joiner *w, const collection *c) {
    for (size_t place = 0; place < w->j->whole.runs.count; place++) {
        if (w->j->sources.items[place].from != c)
            continue;
        const planned_run *run = &w->j->whole.runs.items[place];
        const char *conditions = conditions_of(w->memory, run);
        if (*run->problem_digest) {
            note_first(w, &w->files, run->problem_digest, place);
            note_first(w, &w->files, pool_format(w->memory, "\n%s", run->problem), place);
        }
        note_first(w, &w->trials, trial_of(w->memory, run), place);
        note_first(w, &w->conditions, conditions, place);
        if (shows_start(run))
            note_first(w, &w->starts, conditions, place);
    }
}

bool join_collections(const collection *parts, size_t count, joined *j, fault *why) {
    *j = (joined){.whole = parts->p, .parts = parts, .count = count};
    j->whole.runs.items = NULL;
    j->whole.runs.count = 0;
    j->whole.roster = (solver_roster){0};
    j->whole.shard = j->whole.shards = 1;
    joiner w = {.j = j, .memory = parts->p.memory, .why = why};
    for (const collection *c = parts; c < parts + count; c++) {
        if (!check_conditions(&w, c) || !check_roster(&w, c))
            return false;
        for (size_t run = 0; run < c->p.runs.count; run++)
            if (!add_run(&w, (run_source){c, run}))
                return false;
        if (c + 1 < parts + count)
            index_runs(&w, c);
    }
    return true;
}

/* Adds the record, with those of its solvers whose runs were kept. */
static void add_origin(const joined *j, const collection *c, json_t *record, json_t *origins) {
    arena *memory = j->whole.memory;
    word_list names = {0};
    for (size_t k = 0; k < j->sources.count; k++)
        if (j->sources.items[k].from == c)
            word_intern(memory, &names, j->whole.runs.items[k].solver);
    const solver_roster all = provenance_roster(memory, record);
    solver_roster kept = {0};
    for (size_t k = 0; k < all.count; k++) {
        roster_entry own = all.items[k];
        own.name = collection_solver_name(c, own.name);
        if (word_position(&names, own.name) < names.count)
            APPEND(memory, kept, own);
    }
    if (!json_is_object(record) || names.count == 0 || (all.count > 0 && kept.count == 0))
        return;
    json_t *origin = json_deep_copy(record);
    json_object_set_new(origin, "solvers", roster_to_json(&kept));
    if (!json_object_get(origin, "source"))
        json_object_set_new(origin, "source", json_text(c->name));
    json_array_append_new(origins, origin);
}

static json_t *joined_provenance(const joined *j) {
    json_t *origins = json_array(), *whole = json_loads(j->parts->record, 0, NULL);
    for (const collection *c = j->parts; c < j->parts + j->count; c++) {
        json_t *record = json_loads(c->record, 0, NULL), *own = json_object_get(record, "origins");
        if (!own)
            add_origin(j, c, record, origins);
        for (size_t k = 0; k < json_array_size(own); k++)
            add_origin(j, c, json_array_get(own, k), origins);
        json_decref(record);
    }
    whole = whole ? whole : json_pack("{s:i}", "format", STORE_FORMAT);
    json_object_set_new(whole, "origins", origins);
    json_object_set_new(whole, "solvers", roster_to_json(&j->whole.roster));
    json_object_set_new(whole, "campaign", json_text(j->whole.text));
    json_object_set_new(whole, "command", json_text(j->whole.command));
    return whole;
}

bool joined_write(joined *j, const char *folder, fault *why) {
    if (!provenance_save(folder, joined_provenance(j), why))
        return false;
    for (size_t k = 0; k < j->sources.count; k++) {
        const run_source source = j->sources.items[k];
        planned_run *run = &j->whole.runs.items[k];
        const char *machine = machine_of(source);
        snprintf(run->result.machine, sizeof run->result.machine, "%s",
                 strcmp(machine, j->parts->machine) == 0 ? "" : machine);
        if (run->is_done && !collection_copy(source.from, source.run, folder, run, why))
            return false;
    }
    return store_write_plan(folder, &j->whole, why);
}
