/* What each of fusion's moves buys: every problem is solved with all of them, and without each in
 * turn. The goal is the median that other seeds reach on half the budget. Budgets count
 * evaluations, so the table is the same on every machine. OUTSIDE=folder measures on the problem
 * files of that folder instead, under a time limit. */
#include "bench/tools/models/planted.h"
#include "bench/tools/speed/speed.h"
#include "common/csv.h"
#include "common/files.h"

#include <stdlib.h>

enum { PILOT_SEEDS = 3, FIRST_PILOT_SEED = 1001 };
static const double PILOT_SHARE = 0.5;
/* A goal is met to this share of its size, or of the smallest size if it is near 0. */
static const double TOLERANCE = 1e-6, SMALLEST_SIZE = 1e-2;

typedef struct problem_set {
    const char *name;
    const char *solver; /* with a separator for one more option */
    int seeds;
    double evaluations, seconds; /* the limit; one of them is 0 */
} problem_set;

/* Of one variant on one set. A run that misses its goal counts with all that it has spent. */
typedef struct score {
    double runs, misses, log_cost;
} score;

typedef struct ablation {
    arena *memory;
    word_list variants; /* the choices of `without`, of which the first leaves nothing out */
    sheet table;
    LIST_OF(score) scores; /* set by set */
} ablation;

static double slack_at(double goal) {
    return TOLERANCE * greater(SMALLEST_SIZE, fabs(goal));
}

/* The lines of a campaign that stop each run at that share of the limit, or at the goal. */
static const char *stops_of(arena *memory, const problem_set *set, double share, double goal,
                            bool maximises) {
    const char *limit = set->seconds > 0
                            ? pool_format(memory, "max_time = %g\n", share * set->seconds)
                            : pool_format(memory, "max_evals = %.0f\n", share * set->evaluations);
    return isfinite(goal) ? pool_format(memory, "%starget = %.17g\n", limit,
                                        goal + in_sense(maximises, slack_at(goal)))
                          : limit;
}

/* The pilots' median, or the known `minimum` if they reach that. It is not finite for a problem
 * that is solved without any move, or has no answer. */
static double find_goal(arena *memory, const problem_set *set, const char *problem, double minimum,
                        bool *maximises) {
    const plan p = tool_run_quietly(
        memory, 0,
        pool_format(memory, "%sstart = random\nsolvers = %swithout=none\nseed = %d\nseeds = %d\n%s",
                    problem, set->solver, FIRST_PILOT_SEED, PILOT_SEEDS,
                    stops_of(memory, set, PILOT_SHARE, minimum, false)));
    const run_sample pilots = all_runs(&p);
    const double reached = sample_quantile(&pilots, VALUE, 0.5);
    *maximises = pilots.items[0]->maximises != 0;
    if (pilots.items[0]->result.status == WB_CONVERGED)
        return NAN;
    return reached <= minimum + slack_at(minimum) ? minimum : in_sense(*maximises, reached);
}

static void add_run(ablation *a, const planned_run *run) {
    static const char option[] = "without=";
    const char *named = strstr(run->options, option);
    const size_t variant = named ? word_position(&a->variants, named + strlen(option)) : 0;
    score *own = &a->scores.items[a->scores.count - a->variants.count + variant];
    own->runs++;
    own->misses += run->result.status != WB_TARGET;
    own->log_cost += log((double)(run->result.evaluations + run->result.gradients));
}

/* `problem` is lines of a campaign. */
static void add_problem(ablation *a, const problem_set *set, const char *problem, double minimum) {
    arena scratch = {0};
    bool maximises = false;
    const double goal = find_goal(&scratch, set, problem, minimum, &maximises);
    if (isfinite(goal)) {
        draft d;
        fprintf(draft_begin(&d), "%sstart = random\nseeds = %d\n%s", problem, set->seeds,
                stops_of(&scratch, set, 1, goal, maximises));
        for (size_t v = 0; v < a->variants.count; v++)
            fprintf(d.out, "solvers = %swithout=%s\n", set->solver, a->variants.items[v]);
        const plan p = tool_run_quietly(&scratch, 0, draft_end(&d, &scratch));
        for (size_t k = 0; k < p.runs.count; k++)
            add_run(a, &p.runs.items[k]);
    }
    arena_free(&scratch);
}

static void begin_set(ablation *a, const problem_set *set) {
    sheet_columns(&a->table, set->name, "misses", "cost", NULL);
    for (size_t v = 0; v < a->variants.count; v++)
        APPEND(a->memory, a->scores, (score){0});
}

/* The papers' problems of fixed size if n is 0, and otherwise their ladders or the drawn problems.
 */
static void add_built_in(ablation *a, const problem_set *set, size_t n, bool are_drawn) {
    begin_set(a, set);
    for (size_t k = 0; catalogue_at(k); k++) {
        const test_problem *entry = catalogue_at(k);
        if ((entry->n == 0) != (n > 0) || (entry->draw != NULL) != are_drawn)
            continue;
        add_problem(a, set,
                    pool_format(a->memory, "problems = %s\nn = %zu\nshift = random\n", entry->name,
                                n ? n : entry->n),
                    catalogue_minimum(entry, n ? n : entry->n));
    }
}

static void add_model(ablation *a, const problem_set *set, const char *name, size_t n) {
    double minimum = 0;
    const char *path = write_planted_model(a->memory, name, n, 1, &minimum);
    add_problem(a, set, pool_format(a->memory, "problems = %s\n", path), minimum);
    remove(path);
}

/* A hub starts in the wrong valley only on some seeds, so the second set has more of them. */
static void add_planted(ablation *a) {
    const problem_set large = {"structured", "fusion:", 2, 100000, 0},
                      special = {"hub, stretched", "fusion:", 8, 200000, 0};
    begin_set(a, &large);
    for (size_t k = 0; planted_name(k); k++)
        add_model(a, &large, planted_name(k), 8100);
    begin_set(a, &special);
    add_model(a, &special, "wave-hub", 900);
    add_model(a, &special, "ripple-stretched", 300);
}

static void add_folder(ablation *a, const problem_set *set, const char *folder) {
    csv_table files;
    fault why;
    if (!csv_read(a->memory, path_join(a->memory, folder, "optima.tsv"),
                  (const char *[]){"file", NULL}, &files, &why))
        tool_give_up(&why);
    begin_set(a, set);
    for (size_t row = 0; row < files.rows.count; row++) {
        const char *path = path_join(a->memory, folder, csv_cell(&files, row, "file"));
        problem_source source;
        if (source_from_file(a->memory, path, &source, &why))
            add_problem(a, set, pool_format(a->memory, "problems = %s\n", path), NAN);
    }
}

static word_list choices_of_without(arena *memory) {
    const wb_option *option = wb_method_find("fusion")->options;
    while (strcmp(option->name, "without") != 0)
        option++;
    word_list choices = {0};
    char *rest = NULL;
    for (const char *word = strtok_r(pool_format(memory, "%s", option->choices), "|", &rest); word;
         word = strtok_r(NULL, "|", &rest))
        APPEND(memory, choices, word);
    return choices;
}

static void print_scores(ablation *a) {
    const size_t count = a->variants.count;
    for (size_t v = 0; v < count; v++) {
        sheet_text(&a->table, a->variants.items[v]);
        for (const score *whole = a->scores.items; whole < a->scores.items + a->scores.count;
             whole += count) {
            sheet_text(&a->table,
                       pool_format(a->memory, "%.0f/%.0f", whole[v].misses, whole[v].runs));
            sheet_fixed(&a->table, exp((whole[v].log_cost - whole->log_cost) / whole->runs), 2);
        }
    }
    sheet_print_plain(&a->table, stdout);
    puts("The cost is the geometric mean of the evaluations, over that with all moves.");
}

SPEED_PART(moves, 56) {
    ablation a = {.memory = memory, .variants = choices_of_without(memory), .table.memory = memory};
    const char *folder = getenv("OUTSIDE");
    sheet_columns(&a.table, "", "without", NULL);
    if (folder && *folder) {
        add_folder(&a, &(problem_set){"files", "fusion:", 3, 0, 0.4}, folder);
    } else {
        add_built_in(&a, &(problem_set){"fixed", "fusion:", 20, 20000, 0}, 0, false);
        add_built_in(&a, &(problem_set){"no terms", "fusion:terms=off,", 8, 40000, 0}, 30, false);
        add_built_in(&a, &(problem_set){"n = 90", "fusion:", 8, 100000, 0}, 90, false);
        add_built_in(&a, &(problem_set){"n = 9000", "fusion:", 2, 20000, 0}, LARGE_N, false);
        add_built_in(&a, &(problem_set){"frank-wolfe", "fusion:", 4, 8000, 0}, 1600, true);
        add_planted(&a);
    }
    print_scores(&a);
}
