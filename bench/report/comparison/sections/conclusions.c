/* What the page opens with: who leads, how sure that is, and what the reader must know about it. */
#include "bench/report/comparison/sections/sections.h"
#include "testsuite/problems/catalogue.h"

enum { MOST_NAMED = 3 };

static const char *conditions(arena *memory, const contest *c, size_t cases) {
    word_list budgets = {0};
    for (size_t k = 0; k < c->cases.count; k++)
        word_intern(memory, &budgets, budget_words(memory, c->cases.items[k].first));
    return pool_format(memory, "On %s%s, with %s", counted(memory, cases, "problem"),
                       cases < c->cases.count ? " that all the solvers take" : "",
                       budgets.count == 1 ? budgets.items[0] : "the budgets of their sections");
}

static const char *success_words(arena *memory, size_t successes, size_t runs) {
    return pool_format(memory, "%zu of %s (%s)", successes, counted(memory, runs, "run"),
                       percent(memory, (double)successes / (double)runs));
}

static const char *who_leads(arena *memory, const standings *s) {
    const word_list *names = &s->c->solvers;
    const solver_standing *first = &s->of[s->order[0]], *second = &s->of[s->order[1]];
    word_list leaders = {0};
    for (size_t k = 0; k < s->test.count && s->of[s->order[k]].mean_rank == first->mean_rank; k++)
        APPEND(memory, leaders, names->items[s->order[k]]);
    const char *place =
        leaders.count == 1
            ? pool_format(memory, "%s ranks first of %zu solvers and", names->items[s->order[0]],
                          s->test.count)
            : pool_format(memory, "%s share the first rank; %s",
                          enumerated(memory, &leaders, MOST_NAMED), names->items[s->order[0]]);
    return pool_format(memory, "%s, %s reaches the goal in %s, against %s for %s%s.",
                       conditions(memory, s->c, s->ranked_cases), place,
                       success_words(memory, first->ranked_successes, first->ranked_runs),
                       success_words(memory, second->ranked_successes, second->ranked_runs),
                       names->items[s->order[1]], leaders.count == 1 ? ", which comes next" : "");
}

static const char *ranks_verdict(arena *memory, const standings *s) {
    word_list close = {0};
    for (size_t k = 1; k < s->test.count; k++)
        if (!standings_differ(s, s->order[0], s->order[k]))
            APPEND(memory, close, s->c->solvers.items[s->order[k]]);
    if (s->test.blocks < LEAST_BLOCKS)
        return pool_format(memory, "There are too few %s to test the ranks",
                           standings_block_name(s));
    if (close.count + 1 == s->test.count)
        return "The lead in rank is not significant at the 5% level";
    if (close.count == 0)
        return pool_format(memory, "The lead in rank is significant at the 5%% level%s",
                           s->test.count > 2 ? " over every other solver" : "");
    return pool_format(memory,
                       "The lead in rank is significant at the 5%% level over %zu of the %zu "
                       "others, but not over %s",
                       s->test.count - 1 - close.count, s->test.count - 1,
                       enumerated(memory, &close, MOST_NAMED));
}

static const char *how_sure(arena *memory, const standings *s) {
    const match m = match_play(memory, s->c, s->order[0], s->order[1]);
    if (!m.has_power && s->test.blocks < LEAST_BLOCKS)
        return "There are too few problems and seeds for any difference to be significant.";
    if (!m.has_power)
        return pool_format(memory, "%s, and the seeds are too few to test single problems.",
                           ranks_verdict(memory, s));
    return pool_format(memory,
                       "%s; tested problem by problem, %s beats %s on %zu, ties on %zu and loses "
                       "on %zu.",
                       ranks_verdict(memory, s), s->c->solvers.items[s->order[0]],
                       s->c->solvers.items[s->order[1]], m.counts[WIN], m.counts[TIE],
                       m.counts[LOSS]);
}

static const char *conclusion(arena *memory, const standings *s) {
    const solver_standing *first = &s->of[s->order[0]];
    if (s->test.count > 0)
        return pool_format(memory, "%s %s", who_leads(memory, s), how_sure(memory, s));
    if (first->runs == 0)
        return "No solver takes any of these problems. The file runs.csv gives the reasons.";
    const bool is_alone = s->c->solvers.count == 1 || s->of[s->order[1]].runs == 0;
    return pool_format(
        memory, "%s, %s reaches the goal in %s. %s", conditions(memory, s->c, s->c->cases.count),
        s->c->solvers.items[s->order[0]], success_words(memory, first->successes, first->runs),
        is_alone ? "No other solver ran, so nothing is compared."
                 : "The solvers are not ranked, since no problem and seed was run "
                   "by all of them.");
}

/* The comparison hinges on the budget if a solver's early misses would make up at least half of
 * its distance to the best rate of success. */
static void warn_of_unused_budget(report *r, const standings *s) {
    double best = 0;
    for (size_t k = 0; k < s->c->solvers.count; k++)
        best = greater(standing_success_rate(&s->of[k]), best);
    word_list idle = {0};
    for (size_t k = 0; k < s->c->solvers.count; k++) {
        const solver_standing *own = &s->of[s->order[k]];
        const double behind = (best - standing_success_rate(own)) * (double)own->runs;
        if (own->early_misses > 0 && (best == 0 || behind > 0) &&
            2 * (double)own->early_misses >= behind)
            APPEND(r->memory, idle,
                   pool_format(r->memory, "%s (%zu of %s)", s->c->solvers.items[s->order[k]],
                               own->early_misses, counted(r->memory, own->runs, "run")));
    }
    if (idle.count > 0 && s->c->solvers.count > 1)
        report_aloud(r, report_warning,
                     pool_format(r->memory,
                                 "This comparison hinges on unused budget: %s stopped short of the "
                                 "goal with more than half of the budget left. With the option "
                                 "restart=random, a solver spends the rest on further starts.",
                                 enumerated(r->memory, &idle, MOST_NAMED)));
}

static void warn_of_wide_margins(report *r, const contest *c, const contest_costs *costs) {
    word_list easy = {0};
    for (size_t k = 0; k < c->cases.count; k++)
        if (2 * costs->easy_starts[k] > c->cases.items[k].seeds.count)
            APPEND(r->memory, easy, c->cases.items[k].name);
    if (easy.count > 0)
        report_aloud(
            r, report_warning,
            pool_format(r->memory,
                        "On %s, most starts already count as successes, because f varies "
                        "little for its size. Lower the tolerance to tell the solvers apart.",
                        enumerated(r->memory, &easy, MOST_NAMED)));
}

/* Where no shift is on offer, the warning is kept for a comparison that rests on such problems. */
static void warn_of_centred_minima(report *r, const contest *c) {
    word_list centred = {0};
    size_t cases = 0;
    bool can_shift = false;
    for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++) {
        size_t paper = 0;
        const test_problem *entry = catalogue_find(own->first->problem, &paper);
        if (entry && catalogue_is_centred(entry) && strcmp(own->first->shift, "none") == 0) {
            word_intern(r->memory, &centred, own->first->problem);
            can_shift |= entry->can_shift;
            cases++;
        }
    }
    if (can_shift || (cases > 0 && 2 * cases >= c->cases.count))
        report_aloud(
            r, report_warning,
            pool_format(r->memory,
                        "On %s, the minimiser is the centre of the box, where a method can "
                        "land without searching, for example by averaging vertices. %s",
                        enumerated(r->memory, &centred, MOST_NAMED),
                        can_shift ? "Set shift = random, or pass --shift random, to move it."
                                  : "Add other problems before you draw a conclusion."));
}

static void warn_of_missing_points(report *r, const contest *c) {
    word_list silent = {0};
    for (size_t solver = 0; solver < c->solvers.count; solver++) {
        size_t runs = 0;
        for (const contest_case *own = c->cases.items; own < c->cases.items + c->cases.count; own++)
            for (size_t k = 0; k < own->by_solver[solver].count; k++)
                runs += own->by_solver[solver].items[k]->result.offered_no_point != 0;
        if (runs > 0)
            APPEND(r->memory, silent,
                   pool_format(r->memory, "%s (%s)", c->solvers.items[solver],
                               counted(r->memory, runs, "run")));
    }
    if (silent.count > 0)
        report_aloud(r, report_warning,
                     pool_format(r->memory,
                                 "Some runs are scored at their start: %s asked for gradients or "
                                 "vertices but offered no point. A solver offers one by evaluating "
                                 "it, by naming it as in run.next(x), or by returning it.",
                                 enumerated(r->memory, &silent, MOST_NAMED)));
}

void report_conclusions(report *r, const standings *s, const contest_costs *costs,
                        const sweep_list *sweeps) {
    /* This one may void the conclusion, so it comes first. */
    warn_of_centred_minima(r, s->c);
    report_aloud(r, report_conclusion, conclusion(r->memory, s));
    if (!s->has_times)
        report_aloud(
            r, report_paragraph,
            "Not all the runs were timed on one machine, so this report compares no times.");
    warn_of_missing_points(r, s->c);
    warn_of_unused_budget(r, s);
    warn_of_wide_margins(r, s->c, costs);
    for (size_t k = 0; k < sweeps->count; k++)
        if (sweep_has_solver(&sweeps->items[k], s->order[0]))
            report_aloud(
                r, report_warning,
                pool_format(r->memory,
                            "The leader is one of %zu settings of %s, and these same runs "
                            "chose it, which flatters it. The section on sweeps tests such "
                            "a choice on other seeds.",
                            sweeps->items[k].settings.count, sweeps->items[k].method));
}
