#include "bench/gather/against.h"

#include "bench/gather/archive.h"
#include "common/name_index.h"
#include "common/text.h"

bool against_open(arena *memory, const campaign *c, collection *stored, fault *why) {
    const setting *s = campaign_find(c, &c->defaults, "against");
    if (text_same_key(s->value, "reference"))
        return archive_read(memory, archive_folder(memory), stored, why);
    const char *base = c->path ? path_folder(memory, c->path) : ".",
               *beside = path_join(memory, base, s->value),
               *folder = strcmp(s->value, ".") == 0 ? base
                         : folder_exists(beside)    ? beside
                                                    : s->value;
    if (!collection_read(memory, folder, stored, why))
        return fail_within(why, "%s takes the word reference or a folder", s->where);
    return !stored->p.is_reproduction ||
           fail(why, "%s: %s holds a reproduction, whose rows each have a protocol of their own",
                s->where, folder);
}

void against_take_problems(campaign *c, const collection *stored) {
    arena *memory = stored->p.memory;
    word_list names = {0};
    for (size_t k = 0; stored->folder && k < stored->p.runs.count; k++) {
        const planned_run *run = &stored->p.runs.items[k];
        word_intern(memory, &names,
                    *run->problem_digest ? saved_problem_place(memory, run->problem)
                                         : run->problem);
    }
    if (stored->folder)
        c->folder = path_join(memory, stored->folder, SAVED_FILES);
    else
        APPEND(memory, names, "all");
    for (size_t k = 0; k < names.count; k++)
        block_set(memory, &c->defaults, "problems", names.items[k]);
}

static bool is_stored_solver(const void *names, const char *name) {
    return word_position(names, name) < ((const word_list *)names)->count;
}

/* All of them, unless the key `baselines` names some. */
static bool choose_baselines(const campaign *c, const collection *stored, word_list *chosen,
                             fault *why) {
    arena *memory = stored->p.memory;
    word_list names = {0};
    for (size_t k = 0; k < stored->p.runs.count; k++)
        word_intern(memory, &names, stored->p.runs.items[k].solver);
    const item_list items =
        campaign_items(memory, c, &c->defaults, "baselines", is_stored_solver, &names);
    *chosen = items.count > 0 ? (word_list){0} : names;
    for (size_t k = 0; k < items.count; k++) {
        const char *name = items.items[k].value, *list = "";
        for (size_t i = 0; !is_stored_solver(&names, name) && i < names.count; i++)
            list = pool_format(memory, "%s%s%s", list, i ? ", " : "", names.items[i]);
        if (*list)
            return fail(why, "%s: %s has no solver '%s'; it has %s", items.items[k].where,
                        stored->name, name, list);
        word_intern(memory, chosen, name);
    }
    return true;
}

static collection runs_of_trials(const plan *own, const collection *stored,
                                 const word_list *solvers) {
    arena *memory = own->memory;
    name_index wanted = {0}, files = {0};
    word_list file_names = {0}; /* the plan's */
    for (const planned_run *run = own->runs.items; run < own->runs.items + own->runs.count; run++) {
        name_intern(memory, &wanted, conditions_of(memory, run));
        if (*run->problem_digest &&
            name_intern(memory, &files, run->problem_digest) == file_names.count)
            APPEND(memory, file_names, run->problem);
    }
    collection part = {.name = stored->name,
                       .folder = stored->folder,
                       .machine = stored->machine,
                       .record = stored->record,
                       .p.memory = memory};
    for (size_t k = 0; k < stored->p.runs.count; k++) {
        planned_run run = stored->p.runs.items[k];
        const size_t file = name_find(&files, run.problem_digest);
        run.problem = file < file_names.count ? file_names.items[file] : run.problem;
        if (!is_stored_solver(solvers, run.solver) ||
            name_find(&wanted, conditions_of(memory, &run)) == NO_NAME)
            continue;
        APPEND(memory, part.p.runs, run);
        if (!stored->folder)
            APPEND(memory, part.packed, stored->packed.items[k]);
        const roster_entry *entry = roster_find(&stored->p.roster, run.solver);
        if (entry && !roster_find(&part.p.roster, run.solver))
            APPEND(memory, part.p.roster, *entry);
    }
    return part;
}

/* Whether the collection has other runs than the plan's under that solver's name. */
static bool has_namesake(const plan *own, const roster_entry *solver, const collection *part) {
    arena *memory = own->memory;
    const roster_entry *entry = roster_find(&part->p.roster, solver->name);
    name_index conditions = {0};
    LIST_OF(const planned_run *) runs = {0};
    for (const planned_run *run = own->runs.items; run < own->runs.items + own->runs.count; run++)
        if (strcmp(run->solver, solver->name) == 0 &&
            name_intern(memory, &conditions, conditions_of(memory, run)) == runs.count)
            APPEND(memory, runs, run);
    for (size_t k = 0; k < part->p.runs.count; k++) {
        const planned_run *run = &part->p.runs.items[k];
        if (strcmp(run->solver, solver->name) != 0)
            continue;
        const size_t twin = name_find(&conditions, conditions_of(memory, run));
        if ((entry && !is_same_solver(memory, entry, solver)) ||
            (twin < runs.count && run->is_done &&
             !(runs.items[twin]->is_done && have_same_result(runs.items[twin], run))))
            return true;
    }
    return false;
}

bool against_join(const campaign *c, const plan *own, const char *folder, const collection *stored,
                  joined *j, fault *why) {
    arena *memory = own->memory;
    word_list solvers;
    if (!choose_baselines(c, stored, &solvers, why))
        return false;
    collection *parts = NEW(memory, collection, 2);
    parts[0] = collection_of_plan(own, folder);
    parts[1] = runs_of_trials(own, stored, &solvers);
    if (parts[1].p.runs.count == 0)
        return fail(why, "the baselines that are named have no runs on these problems in %s",
                    stored->name);
    for (size_t k = 0; k < parts[1].p.runs.count; k++)
        if (!parts[1].p.runs.items[k].is_done)
            return fail(why,
                        "%s is unfinished: it lacks runs of %s on %s. Finish it, or join its "
                        "shards with report",
                        stored->name, parts[1].p.runs.items[k].solver,
                        parts[1].p.runs.items[k].problem);
    for (const roster_entry *s = own->roster.items; s < own->roster.items + own->roster.count;
         s++) {
        if (!has_namesake(own, s, &parts[1]))
            continue;
        const char *name = pool_format(memory, "%s (stored)", s->name);
        for (int copy = 2; is_stored_solver(&solvers, name) || roster_find(&own->roster, name);
             copy++)
            name = pool_format(memory, "%s (stored %d)", s->name, copy);
        collection_rename(&parts[1], s->name, name);
    }
    return join_collections(parts, 2, j, why);
}
