/* The runs that a campaign asks for, in a fixed order, and what became of each. */
#ifndef WB_PLAN_H
#define WB_PLAN_H

#include "bench/campaign/campaign.h"
#include "bench/campaign/outcome.h"
#include "bench/campaign/registry.h"
#include "bench/campaign/saved.h"

enum { MAX_RUNS = 500000, MAX_SOLVERS = 1000, MAX_SHARDS = 100000 };

typedef struct planned_run {
    /* Stored. */
    const char *key;   /* a digest of everything that decides the result */
    const char *group; /* the campaign's section, or the reading of a published row */
    const char *row;   /* the published row's label, or empty */
    const char *problem, *solver, *options, *start, *shift;
    const char *language; /* of the solver, if it runs in a process of its own; else empty */
    /* Of the files that hold them. Empty for what is no file, and before release 1.2.0. */
    const char *problem_digest, *start_digest, *shift_digest;
    int64_t n, seed;
    int64_t max_iter, max_evals, max_oracle_calls; /* as in wb_settings */
    double max_time, target;                       /* target is NaN if there is none */
    double listed_optimum;                         /* from a table of optima, or NaN */
    int64_t maximises, has_history;
    int64_t rank; /* among the distinct runs, longest first */

    /* Only for running. */
    const problem_source *source;
    solver_entry method;
    const char *spelling; /* of the solver, as a campaign file takes it */
    double timeout, max_megabytes, effort;
    int64_t stream; /* 0, unless a benchmark wants other random numbers from the same start */

    bool is_done;
    outcome result;
} planned_run;

/* What a solver's name in the report stands for. */
typedef struct roster_entry {
    const char *name, *method;
    const char *options; /* all of them, defaults included */
} roster_entry;
typedef LIST_OF(roster_entry) solver_roster;

/* NULL if there is none of that name. */
const roster_entry *roster_find(const solver_roster *roster, const char *name);

/* How the report is set for a paper. */
typedef struct page_style {
    const char *label; /* in the LaTeX labels; empty for the folder's name */
    double width;      /* of the line, in inches; 0 for a whole page's */
    int64_t has_single_panels;
} page_style;

typedef struct plan {
    arena *memory;
    const char *name, *text;
    bool is_reproduction;
    double tolerance; /* of success, in a comparison */
    page_style style;
    int64_t shard, shards;
    LIST_OF(planned_run) runs;

    /* Only for provenance.json, from which a report reads them. */
    const char *command;
    solver_roster roster;

    /* Only for running. */
    const registry *known;
    saved_campaign saved;
} plan;

bool plan_campaign(const campaign *c, registry *known, plan *p, fault *why);

/* Equal for two plans of the same runs, in any order. */
const char *plan_fingerprint(const plan *p);

/* From 1 to `shards`. */
int64_t plan_shard_of(const planned_run *run, int64_t shards);

/* The runs by rank, so that equal ones are neighbours. */
planned_run **plan_by_rank(const plan *p);

/* The run's budgets, start and shift in words, as a baseline records them. */
const char *limits_of(arena *memory, const planned_run *run);

/* Sets what the section [campaign] says of the style, and leaves the rest. */
bool plan_read_style(const campaign *c, page_style *style, fault *why);

bool outcome_is_failure(const outcome *result);

/* ---- Shared by the planners of ordinary and of published blocks ---- */

typedef struct planner {
    const campaign *c;
    registry *known;
    plan *p;
    fault *why;
} planner;

/* Sets a run's budgets and limits from the block. */
bool plan_read_limits(const planner *w, const block *b, planned_run *run);
bool plan_read_seeds(const planner *w, const block *b, int64_t *first, int64_t *count);
/* `text` is a name, perhaps with options: "rpcgb:k_sto=50,a=100". */
bool plan_choose_solver(const planner *w, const char *text, planned_run *run);
/* Adds the run for each seed. Its source, solver, n, start, shift and limits are set. */
bool plan_add(const planner *w, planned_run run, int64_t first_seed, int64_t seeds);

bool plan_published(const planner *w, const block *b);

/* The block's solvers, each with its options, as written. */
item_list plan_list_solvers(const planner *w, const block *b);

/* A copy of `base` for each solver and each setting of a sweep. Adds them to the roster. */
typedef LIST_OF(planned_run) solver_list;
bool plan_choose_solvers(const planner *w, const block *b, const planned_run *base,
                         solver_list *solvers);

typedef struct chosen_problem {
    problem_source *source;
    const char *spelling; /* the name or set that chose it, unless it is a file */
    bool from_set;        /* then n is adapted to it, not refused */
} chosen_problem;
typedef LIST_OF(chosen_problem) problem_list;

/* Expands names, sets, files, folders and patterns, and applies the table of optima. */
bool plan_choose_problems(const planner *w, const block *b, problem_list *problems);

/* Whether the key says how a section's runs are made, and so may stand in any section. */
bool is_run_key(const char *key);

/* Adds the block to the plan's saved campaign, and in the end the defaults and plug-ins. */
void plan_save_block(const planner *w, const block *b, const problem_list *problems,
                     const solver_list *solvers);
void plan_save_defaults(const planner *w);

/* Loads those that the section [campaign] names. */
bool plan_load_plugins(const planner *w);
/* Sets a planner that also knows the section's own plug-ins, which no other section sees. */
bool plan_enter_block(const planner *w, const block *b, planner *inner);

#endif
