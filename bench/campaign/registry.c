#include "bench/campaign/registry.h"

#include "common/child.h"
#include "common/text.h"
#include "solvers/descent/steps/steps.h"
#include "solvers/driver/catalogue.h"
#include "solvers/ground/spelling.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

enum { LOAD_SECONDS = 20, LONGEST_NAME = 100 };

static const struct peer {
    const char *solver;
    const char *module; /* NULL for one in Python */
    const char *package, *python_package;
} peers[] = {{"ip", "wolfebench-ipopt.so", "coinor-libipopt-dev", NULL},
             {"nlopt-lbfgs", "wolfebench-nlopt.so", "libnlopt-dev", NULL},
             {"nlopt-slsqp", "wolfebench-nlopt.so", "libnlopt-dev", NULL},
             {"nlopt-mlsl", "wolfebench-nlopt.so", "libnlopt-dev", NULL},
             {"scipy-de", NULL, "python3-scipy", "scipy"},
             {"scipy-annealing", NULL, "python3-scipy", "scipy"},
             {"scipy-basinhopping", NULL, "python3-scipy", "scipy"},
             {"cmaes", NULL, "python3-cmaes", "cmaes"}};

void registry_init(registry *known, arena *memory) {
    *known = (registry){.memory = memory, .problems = sources_built_in(memory)};
    for (size_t k = 0; wb_method_at(k); k++)
        APPEND(
            memory, known->solvers,
            (solver_entry){.name = wb_method_at(k)->name, .method = wb_method_at(k), .code = ""});
    for (size_t k = 0; k < COUNT_OF(peers); k++)
        APPEND(memory, known->solvers, (solver_entry){.name = peers[k].solver, .code = ""});
}

registry *registry_scope(registry *known, const char *name) {
    arena *memory = known->memory;
    const size_t place = word_intern(memory, &known->scope_names, name);
    if (place < known->scopes.count)
        return known->scopes.items[place];
    registry *scope = NEW(memory, registry, 1);
    *scope = (registry){.memory = memory, .inherited = known->plugins.count};
    for (size_t k = 0; k < known->solvers.count; k++)
        APPEND(memory, scope->solvers, known->solvers.items[k]);
    for (size_t k = 0; k < known->problems.count; k++)
        APPEND(memory, scope->problems, source_keep(memory, *known->problems.items[k]));
    for (size_t k = 0; k < known->plugins.count; k++)
        APPEND(memory, scope->plugins, known->plugins.items[k]);
    APPEND(memory, known->scopes, scope);
    return scope;
}

static size_t solver_position(const registry *known, const char *name) {
    size_t k = 0;
    while (k < known->solvers.count && strcasecmp(known->solvers.items[k].name, name) != 0)
        k++;
    return k;
}

bool registry_has_solver(const registry *known, const char *name) {
    return solver_position(known, name) < known->solvers.count;
}

static const wb_plugin *open_plugin(const char *path, fault *why) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const wb_plugin *plugin = library ? dlsym(library, "wb_plugin_exports") : NULL;
    if (!library)
        fault_set(why, "%s", dlerror());
    else if (!plugin)
        fault_set(why, "it does not define wb_plugin_exports");
    else if (plugin->version < 1 || plugin->version > WB_PLUGIN_VERSION)
        fault_set(why,
                  "it was built for plug-in interface version %u, but this program has version %d; "
                  "rebuild it against this wolfebench.h",
                  (unsigned)plugin->version, WB_PLUGIN_VERSION);
    else
        return plugin;
    return NULL;
}

static bool check_name(registry *known, const char *name, bool is_taken, fault *why) {
    if (!*name || strlen(name) > LONGEST_NAME ||
        strcmp(text_printable(known->memory, name), name) != 0)
        return fail(why, "a name must be 1 to %d bytes of printable UTF-8", LONGEST_NAME);
    if (name[0] == ' ' || path_ends_with(name, " "))
        return fail(why, "the name '%s' begins or ends with a blank", name);
    return !is_taken || fail(why, "the name '%s' is already taken", name);
}

/* A plug-in may use a name that release 1.0.0 left free, and then takes that solver's place. */
static bool gives_way(const solver_entry *solver) {
    if (solver->method == wb_method_find("bpcg"))
        return true;
    for (size_t k = 0; k < COUNT_OF(peers); k++)
        if (!peers[k].module && solver->name == peers[k].solver)
            return !solver->method && !solver->absence;
    return false;
}

static bool add_solver(registry *known, solver_entry solver, fault *why) {
    wb_method *method = NEW(known->memory, wb_method, 1);
    if (method_adopt(method, solver.method, why->text) != WB_OK)
        return false;
    const size_t place = solver_position(known, method->name);
    const bool is_new = place == known->solvers.count;
    if (!check_name(known, method->name, !is_new && !gives_way(&known->solvers.items[place]), why))
        return false;
    solver.name = method->name;
    solver.method = solver.absence ? NULL : method;
    if (is_new)
        APPEND(known->memory, known->solvers, solver);
    else
        known->solvers.items[place] = solver;
    return true;
}

/* The problems of the set frank-wolfe give way, for the same reason. */
static bool add_problem(registry *known, problem_source source, fault *why) {
    problem_source *namesake = source_named(&known->problems, source.name);
    if (!check_name(known, source.name, namesake && !(namesake->entry && namesake->entry->draw),
                    why))
        return false;
    if (namesake)
        *namesake = source;
    else
        APPEND(known->memory, known->problems, source_keep(known->memory, source));
    return true;
}

static solver_entry script_entry(const script_exports *exports, const exported_solver *solver) {
    return (solver_entry){.name = solver->method.name,
                          .method = &solver->method,
                          .code = exports->digest,
                          .absence = solver->absence,
                          .script = exports->source,
                          .start_seconds = exports->start_seconds};
}

static bool load_script(registry *known, language spoken, const char *path, const char *digest,
                        script_exports *exports, fault *why) {
    if (!script_load(known->memory, spoken, path, exports, why))
        return false;
    APPEND(
        known->memory, known->plugins,
        (loaded_plugin){path, digest, language_name(spoken), exports->versions, exports->helpers});
    return true;
}

static bool add_script(registry *known, language spoken, const char *path, const char *digest,
                       fault *why) {
    script_exports exports;
    bool is_added = load_script(known, spoken, path, digest, &exports, why);
    for (size_t k = 0; is_added && k < exports.solvers.count; k++)
        is_added = add_solver(known, script_entry(&exports, &exports.solvers.items[k]), why);
    for (size_t k = 0; is_added && k < exports.problems.count; k++)
        is_added = add_problem(known, exports.problems.items[k], why);
    return is_added;
}

static bool add_exports(registry *known, const wb_plugin *plugin, const char *digest, fault *why) {
    for (const wb_method *const *given = plugin->methods; given && *given; given++)
        if (!add_solver(known, (solver_entry){.method = *given, .code = digest}, why))
            return false;
    for (const wb_problem_entry *const *given = plugin->problems; given && *given; given++) {
        wb_problem_entry *entry = NEW(known->memory, wb_problem_entry, 1);
        if (!adopt_struct(entry, sizeof *entry, *given, SIZE_THROUGH(wb_problem_entry, minimum)))
            return fail(why, "a problem's size field must be sizeof(wb_problem_entry)");
        if (!entry->name || !entry->build || entry->default_n == 0)
            return fail(why, "a problem needs a name, a default_n and a build function");
        if (!add_problem(known, source_from_plugin(known->memory, entry, digest), why))
            return false;
    }
    return true;
}

typedef struct rehearsal {
    registry *known;
    const char *path;
    fault why;
} rehearsal;

static void rehearse_loading(void *data) {
    rehearsal *r = data;
    const wb_plugin *plugin = open_plugin(r->path, &r->why);
    if (plugin)
        add_exports(r->known, plugin, "", &r->why);
}

/* What a plug-in prints while it loads must not mix with results. */
static const wb_plugin *open_aside(const char *path, fault *why) {
    fflush(stdout);
    const int results = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    const wb_plugin *plugin = open_plugin(path, why);
    fflush(stdout);
    dup2(results, STDOUT_FILENO);
    close(results);
    return plugin;
}

bool registry_load_plugin(registry *known, const char *path, fault *why) {
    const char *digest = file_digest(known->memory, path, why);
    if (!digest)
        return false;
    for (size_t k = 0; k < known->plugins.count; k++)
        if (known->plugins.items[k].digest && strcmp(known->plugins.items[k].digest, digest) == 0)
            return true;
    const language spoken = language_of(path);
    if (spoken != LANGUAGE_NONE)
        return add_script(known, spoken, path, digest, why) || fail_within(why, "plug-in %s", path);
    APPEND(known->memory, known->plugins, (loaded_plugin){path, digest, "", "", {0}});
    rehearsal r = {.known = known,
                   .path = strchr(path, '/') ? path : pool_format(known->memory, "./%s", path)};
    if (!child_call(rehearse_loading, &r, sizeof r, LOAD_SECONDS, why))
        return fail_within(why, "plug-in %s could not be loaded", path);
    const wb_plugin *plugin = open_aside(r.path, why);
    return (plugin && add_exports(known, plugin, digest, why)) ||
           fail_within(why, "plug-in %s", path);
}

static void load_module_peer(registry *known, const struct peer *peer, solver_entry *solver) {
    /* Runs are timed on one core each. */
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    setenv("OMP_NUM_THREADS", "1", 1);
    fault why = {""};
    const char *path = path_near_program(known->memory, "lib/wolfebench", peer->module);
    const char *digest = file_exists(path) ? file_digest(known->memory, path, &why) : NULL;
    const wb_plugin *plugin = digest ? open_plugin(path, &why) : NULL;
    for (const wb_method *const *method = plugin ? plugin->methods : NULL; method && *method;
         method++)
        if (strcmp((*method)->name, solver->name) == 0)
            *solver = (solver_entry){.name = solver->name, .method = *method, .code = digest};
    if (!solver->method)
        solver->absence = pool_format(known->memory,
                                      digest ? "its libraries are missing: install %s%s%s"
                                             : "not installed: install %s and build again%s%s",
                                      peer->package, *why.text ? "; " : "", why.text);
}

/* One interpreter serves them all. */
static void load_python_peers(registry *known) {
    script_exports exports;
    fault why = {""};
    const bool is_loaded = load_script(known, LANGUAGE_PYTHON, NULL, NULL, &exports, &why);
    for (const struct peer *peer = peers; peer < peers + COUNT_OF(peers); peer++) {
        solver_entry *solver = &known->solvers.items[solver_position(known, peer->solver)];
        if (!gives_way(solver))
            continue;
        for (size_t k = 0; is_loaded && k < exports.solvers.count; k++)
            if (strcmp(exports.solvers.items[k].method.name, peer->solver) == 0)
                *solver = script_entry(&exports, &exports.solvers.items[k]);
        if (solver->method && !solver->absence)
            continue;
        solver->method = NULL;
        solver->absence = pool_format(
            known->memory, "not installed: apt install %s, or pip install %s; %s", peer->package,
            peer->python_package, is_loaded ? solver->absence : why.text);
    }
}

static void load_peer(registry *known, solver_entry *solver) {
    const struct peer *peer = peers;
    while (peer + 1 < peers + COUNT_OF(peers) && strcmp(peer->solver, solver->name) != 0)
        peer++;
    if (peer->module)
        load_module_peer(known, peer, solver);
    else
        load_python_peers(known);
}

const solver_entry *registry_solver_at(registry *known, size_t index) {
    solver_entry *solver = &known->solvers.items[index];
    if (!solver->method && !solver->absence)
        load_peer(known, solver);
    return solver;
}

const solver_entry *registry_solver(registry *known, const char *name, fault *why) {
    if (registry_has_solver(known, name))
        return registry_solver_at(known, solver_position(known, name));
    suggestion nearest = {.typed = name};
    for (size_t k = 0; k < known->solvers.count; k++)
        suggestion_consider(&nearest, known->solvers.items[k].name);
    fault_set(why, "unknown solver '%s'; the nearest is '%s' (see: wolfebench list solvers)", name,
              nearest.name);
    return NULL;
}

problem_source *registry_problem(registry *known, const char *name, fault *why) {
    return source_find(known->memory, &known->problems, name, why);
}

bool is_replaced_option(const wb_method *method, const wb_option *option) {
    return method->step && strcmp(option->name, "step") == 0 && option->choices &&
           strcmp(option->choices, STEP_RULE_NAMES) == 0;
}
