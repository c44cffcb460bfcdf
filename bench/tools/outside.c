/* Checks a folder of problem files that its optima.tsv lists, one collection to a sub-folder.
 * Files in refuse/ must be refused for the cause in their note; the others must be solved. */
#include "bench/tools/tool.h"
#include "common/csv.h"
#include "common/files.h"

#include <unistd.h>

static const double TOLERANCE = 1e-5;

typedef struct tally {
    double files, feasible, with_optimum, solved;
} tally;

typedef struct audit {
    arena memory;
    csv_table table;
    word_list collections;
    tally *tallies;
    size_t refused, to_refuse, faults;
} audit;

static void complain(audit *a, const char *file, const char *text) {
    printf("FAULT %s: %s\n", file, text);
    a->faults++;
}

static void check_refusal(audit *a, const char *file, const char *note) {
    static const char *const causes[][2] = {{"nonlinear", "nonlinear"},
                                            {"discrete", "integer"},
                                            {"integer", "integer"},
                                            {"complementarity", "complementarity"},
                                            {"SC bound", "semi-continuous"},
                                            {"SI bound", "semi-continuous"},
                                            {"SOS", "SOS"},
                                            {"CSECTION", "cone"}};
    problem_source source;
    fault why;
    a->to_refuse++;
    if (source_from_file(&a->memory, file, &source, &why)) {
        complain(a, file, "it was not refused");
        return;
    }
    const char *cause =
        strncmp(why.text, file, strlen(file)) == 0 ? why.text + strlen(file) : why.text;
    bool is_right = true;
    for (size_t k = 0; k < COUNT_OF(causes); k++)
        is_right &= !strstr(note, causes[k][0]) || strstr(cause, causes[k][1]);
    if (!is_right)
        complain(a, file,
                 pool_format(&a->memory, "expected '%s', but the message is: %s", note, why.text));
    a->refused += is_right;
}

/* Returns whether the run gave a feasible point or a verdict that the table does not contradict. */
static bool check_answer(audit *a, const planned_run *run, double optimum, bool is_proven) {
    const outcome *o = &run->result;
    const char *what =
        pool_format(&a->memory, "%s: %s, f %.10g, violation %.2g, listed %.10g", run->solver,
                    wb_status_name(o->status), o->f, o->violation, optimum);
    const bool has_no_minimum = o->status == WB_UNBOUNDED || o->status == WB_INFEASIBLE;
    const bool is_answer = has_no_minimum ? isnan(optimum) : !isnan(o->f) && o->violation < 1e-6;
    const bool is_better = run_loss(run) < in_sense(run->maximises != 0, optimum) -
                                               TOLERANCE * greater(1, fabs(optimum));
    if (!is_answer || (is_better && is_proven))
        complain(a, run->problem, what);
    else if (is_better || has_no_minimum)
        printf("note  %s: %s%s\n", run->problem, what,
               is_better ? ": better than the best known" : "");
    return is_answer;
}

static void check_runs(audit *a, size_t row, const planned_run *sprgb, const planned_run *fusion) {
    tally *t = &a->tallies[word_intern(&a->memory, &a->collections,
                                       path_folder(&a->memory, sprgb->problem))];
    const bool is_proven = strcmp(csv_cell(&a->table, row, "status"), "optimal") == 0;
    double optimum = NAN;
    fault why;
    if (!csv_number(&a->table, row, "optimum", &optimum, &why))
        tool_give_up(&why);
    t->files++;
    t->feasible += check_answer(a, sprgb, optimum, is_proven);
    check_answer(a, fusion, optimum, is_proven);
    t->with_optimum += !isnan(optimum);
    t->solved += run_reaches(fusion, optimum, TOLERANCE);
    if (!isnan(optimum) && !run_reaches(fusion, optimum, TOLERANCE))
        printf("short %s: fusion %.10g, listed %.10g\n", fusion->problem, fusion->result.f,
               optimum);
}

static void print_tallies(audit *a) {
    sheet table = {.memory = &a->memory};
    sheet_columns(&table, "", "collection", "files", "sprgb answers", "with optimum",
                  "fusion reaches", "percent", NULL);
    for (size_t k = 0; k < a->collections.count; k++) {
        const tally *t = &a->tallies[k];
        const double numbers[] = {t->files, t->feasible, t->with_optimum, t->solved,
                                  floor(100 * t->solved / t->with_optimum)};
        sheet_text(&table, a->collections.items[k]);
        for (size_t c = 0; c < COUNT_OF(numbers); c++)
            sheet_number(&table, numbers[c], 10);
    }
    putchar('\n');
    sheet_print_plain(&table, stdout);
    printf("\n%zu of %zu refused for the right cause; %zu faults\n", a->refused, a->to_refuse,
           a->faults);
}

int main(int count, char **words) {
    audit a = {0};
    fault why = {"usage: outside FOLDER, where FOLDER holds optima.tsv"};
    if (count != 2 || chdir(words[1]) != 0 ||
        !csv_read(&a.memory, "optima.tsv", (const char *[]){"file", "optimum", NULL}, &a.table,
                  &why))
        tool_give_up(&why);
    a.tallies = NEW(&a.memory, tally, a.table.rows.count);
    word_list seen = {0};
    LIST_OF(size_t) solvable = {0};
    const char *files = "";
    for (size_t row = 0; row < a.table.rows.count; row++) {
        const char *file = csv_cell(&a.table, row, "file");
        const size_t before = seen.count;
        problem_source source;
        if (word_intern(&a.memory, &seen, file) < before)
            continue;
        if (strncmp(file, "refuse/", 7) == 0) {
            check_refusal(&a, file, csv_cell(&a.table, row, "note"));
        } else if (!source_from_file(&a.memory, file, &source, &why)) {
            complain(&a, file, why.text);
        } else {
            APPEND(&a.memory, solvable, row);
            files = pool_format(&a.memory, "%sproblems = %s\n", files, file);
        }
    }
    const plan p =
        tool_run(&a.memory, 0,
                 pool_format(&a.memory,
                             "[campaign]\nseeds = 1\n%s[sprgb]\nsolvers = sprgb\nmax_iter = 300\n"
                             "[fusion]\nsolvers = fusion\nstart = random\nmax_time = 2\n",
                             files));
    for (size_t k = 0; k < solvable.count; k++)
        check_runs(&a, solvable.items[k], &p.runs.items[k], &p.runs.items[solvable.count + k]);
    print_tallies(&a);
    arena_free(&a.memory);
    return a.faults > 0;
}
