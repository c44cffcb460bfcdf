/* The program's commands, and their arguments. */
#ifndef WB_COMMAND_H
#define WB_COMMAND_H

#include "bench/gather/collection.h"
#include "bench/runner/runner.h"

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

typedef struct flag {
    const char *name;  /* with its dashes; NULL ends a list */
    const char *value; /* what the help calls its value, or NULL if it takes none */
    const char *key;   /* the campaign key that it sets, or NULL */
    const char *help;
} flag;

typedef struct given_flag {
    const flag *which;
    const char *value;
} given_flag;

typedef struct invocation {
    arena memory;
    registry known;
    word_list operands;
    LIST_OF(given_flag) flags;
    fault why; /* printed if the command sets it and does not return EXIT_DONE */
} invocation;

typedef struct command {
    const char *name, *operands, *summary, *example;
    size_t least_operands, most_operands;
    const flag *flags;
    int (*run)(invocation *call);
} command;

extern const command list_command, show_command, eval_command, solve_command, run_command,
    report_command, compare_command, check_command;

/* wolfebench STUB -AMPL, and the other ways to call an AMPL solver. These begin with a flag of that
 * protocol, or with the stub of an existing .nl file. */
bool is_ampl_word(invocation *call, const char *word);
int ampl_run(invocation *call, int count, char *const *words);

// clang-format off
#define PLUGIN_FLAG {"--plugin", "FILE", NULL, "add the solvers and problems of a .py, .m or .so file; may be repeated"}
#define JOBS_FLAG {"-j", "N", NULL, "runs at a time (default: all cores)"}
#define SIZE_FLAG {"-n", "N", "n", "size of a problem that has no fixed one (default 900)"}
#define JSON_FLAG {"--json", NULL, NULL, "print one JSON object"}
#define SHARD_FLAG {"--shard", "K/N", NULL, "do only share K of N; join the folders with report"}
#define BUDGET_FLAGS \
    {"--max-iter", "N", "max_iter", "stop after N iterations"}, \
    {"--max-evals", "N", "max_evals", "stop after N evaluations of f and of its gradient together"}, \
    {"--max-oracle-calls", "N", "max_oracle_calls", "stop after N calls of the linear oracle"}, \
    {"--max-time", "SECONDS", "max_time", "stop after this long; values then depend on the machine"}
#define LIMIT_FLAGS \
    {"--timeout", "SECONDS", "timeout", "kill a run after this long"}, \
    {"--max-memory", "MB", "max_memory", "kill a run that holds more memory (default 4096)"}
#define STYLE_FLAGS \
    {"--figure-width", "INCHES", "figure_width", "set the figures and tables for a line this wide, such as 3.3"}, \
    {"--single-panels", NULL, "single_panels", "draw each panel as a figure of its own; a width under 5.5 implies it"}, \
    {"--label", "NAME", "label", "the LaTeX labels are tab:NAME:TABLE (default: the folder's name)"}
// clang-format on

/* Reads the arguments after the command's name, and loads the plug-ins among them. */
bool invocation_parse(invocation *call, const command *which, int count, char *const *arguments);
void command_print_help(const command *which, FILE *out);

/* The last value given, "" for a flag that takes none, or NULL if it is absent. */
const char *flag_value(const invocation *call, const char *name);

/* Sets a key of the section [campaign] to a single name. */
void campaign_set(invocation *call, campaign *c, const char *key, const char *value);
/* Adds the flags that stand for campaign keys to the section [campaign]. */
void campaign_take_flags(invocation *call, campaign *c);

/* plan_campaign, leaving no message behind from look-ups that failed on the way. */
bool plan_quietly(invocation *call, const campaign *c, plan *p);
/* The same for a campaign that may have the key `against`, whose runs are then read into `stored`.
 * Otherwise its name is left NULL. */
bool plan_against(invocation *call, campaign *c, collection *stored, plan *p);
/* Plans one run of the first operand. */
bool plan_single_run(invocation *call, const char *solver, plan *p);

/* The command as a shell takes it, without the flags that only say where the runs are done. */
const char *spell_command(invocation *call, const command *which);

bool read_jobs(invocation *call, runner_options *options);

/* Names the runs that gave no answer on standard error. Returns whether all gave one. */
bool all_runs_answered(const plan *p);

#endif
