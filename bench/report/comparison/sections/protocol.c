/* How the runs were made, in enough detail to repeat them. */
#include "bench/report/comparison/sections/sections.h"
#include "bench/report/provenance.h"
#include "common/numerals.h"

static const char *start_words(arena *memory, const char *rule) {
    static const char *const rules[][2] = {{"random", "a random feasible point"},
                                           {"paper", "the problem's own point"},
                                           {"level", "a point with all coordinates equal"}};
    for (size_t k = 0; k < COUNT_OF(rules); k++)
        if (strcmp(rule, rules[k][0]) == 0)
            return rules[k][1];
    return pool_format(memory, "the point in %s", rule);
}

static const char *shift_words(arena *memory, const char *rule) {
    return strcmp(rule, "none") == 0     ? "is not shifted"
           : strcmp(rule, "random") == 0 ? "is shifted at random for each seed"
                                         : pool_format(memory, "is shifted by %s", rule);
}

static const char *case_rules(arena *memory, const contest_case *own) {
    const planned_run *run = own->first;
    const size_t seeds = own->seeds.count;
    return pool_format(
        memory,
        "%s (from %lld to %lld), with a budget of %s%s%s. Each run starts from %s, and the problem "
        "%s",
        counted(memory, seeds, "seed"), (long long)own->seeds.items[0]->seed,
        (long long)own->seeds.items[seeds - 1]->seed, budget_words(memory, run),
        isnan(run->target) ? "" : " and the target f = ", exact_numeral(run->target).text,
        start_words(memory, run->start), shift_words(memory, run->shift));
}

/* One item for each set of rules, with the cases that follow it. */
static void list_rules(report *r, const contest *c) {
    word_list rules = {0}, items = {0};
    word_list *cases = NEW(r->memory, word_list, c->cases.count);
    for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++) {
        const size_t k = word_intern(r->memory, &rules, case_rules(r->memory, own));
        APPEND(r->memory, cases[k],
               pool_format(r->memory, "%s (n = %lld)", own->name, (long long)own->first->n));
    }
    for (size_t k = 0; k < rules.count; k++)
        APPEND(r->memory, items,
               pool_format(r->memory, "%s. This holds for %s.", rules.items[k],
                           enumerated(r->memory, &cases[k], MOST_CASES_DRAWN)));
    report_list(r, &items);
}

static void list_solvers(report *r) {
    const solver_roster roster = report_roster(r);
    if (roster.count == 0) {
        report_paragraph(r, "This folder does not record the defaults of the solvers' options.");
        return;
    }
    sheet table = {.memory = r->memory,
                   .name = "solvers",
                   .caption = "The solvers, with every option that was in force."};
    sheet_columns(&table, "", "solver", "method", "options", NULL);
    for (size_t k = 0; k < roster.count; k++) {
        sheet_text(&table, roster.items[k].name);
        sheet_text(&table, roster.items[k].method);
        sheet_text(&table, *roster.items[k].options ? roster.items[k].options : "none");
    }
    report_save_sheet(r, &table);
    report_show_sheet(r, &table);
}

void report_protocol(report *r, const standings *s) {
    report_paragraph(
        r,
        pool_format(r->memory,
                    "The report rests on %s. For each problem and seed, all the solvers meet the "
                    "same start, shift and budget. Cost is evaluations of f plus evaluations of "
                    "its gradient, counted by the harness, and a budget of evaluations limits "
                    "that sum.",
                    counted(r->memory, s->c->runs, "run")));
    list_rules(r, s->c);
    report_paragraph(
        r,
        pool_format(r->memory,
                    "A problem's goal is its optimum if that is known, and otherwise the best "
                    "value of any run. A run succeeds if it ends within a margin of the goal, "
                    "which is %g times the goal's size. The size is at least 1 on a built-in "
                    "problem. On any other, a goal of zero takes as its size a thousandth of its "
                    "distance from the starts.",
                    r->p->tolerance));
    list_solvers(r);
    report_provenance(r);
}
