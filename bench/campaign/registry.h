/* Finds solvers and problems by name: built in, in the peer modules, or in users' plug-ins. */
#ifndef WB_REGISTRY_H
#define WB_REGISTRY_H

#include "bench/external/exports.h"
#include "testsuite/source_lookup.h"

typedef struct solver_entry {
    const char *name;
    const wb_method *method;     /* NULL for a peer that is not installed */
    const char *code;            /* a digest of its plug-in's code, or empty */
    const char *absence;         /* why `method` is NULL */
    const struct script *script; /* that holds it, or NULL */
    double start_seconds;        /* that its script may need before a run begins */
} solver_entry;

typedef struct loaded_plugin {
    const char *path, *digest;       /* of its own file; NULL for the global peers */
    const char *language, *versions; /* empty for a shared library */
    helper_list helpers;
} loaded_plugin;

typedef struct registry {
    arena *memory;
    LIST_OF(solver_entry) solvers;
    source_list problems;
    LIST_OF(loaded_plugin) plugins;
    size_t inherited; /* the first plug-ins, which a scope has from its parent */
    word_list scope_names;
    LIST_OF(struct registry *) scopes;
} registry;

void registry_init(registry *known, arena *memory);
/* A copy, the same for each name, into which further plug-ins can be loaded. */
registry *registry_scope(registry *known, const char *name);
/* A shared library, a Python or MATLAB file, or a program that speaks docs/protocol.md. */
bool registry_load_plugin(registry *known, const char *path, fault *why);

/* Loads the solver's module if it is a peer. */
const solver_entry *registry_solver_at(registry *known, size_t index);
bool registry_has_solver(const registry *known, const char *name);
/* These return NULL, with the nearest name in the message, for an unknown one. */
const solver_entry *registry_solver(registry *known, const char *name, fault *why);
problem_source *registry_problem(registry *known, const char *name, fault *why);

/* Whether it is the base's choice of a step rule, in a variant that has a rule of its own. */
bool is_replaced_option(const wb_method *method, const wb_option *option);

#endif
