/* Picks `a` for each paper and problem, and the form of bisection for each paper's method, and
 * rewrites the end of the campaign file. It uses seeds that the tables do not. */
#include "bench/report/papers/verdicts.h"
#include "bench/tools/tool.h"
#include "common/text.h"

/* A tie goes to the earlier one. */
static const double candidates[] = {1, 0.01, 100, 1e-4, 1e4, 1e-6};
enum { CANDIDATES = COUNT_OF(candidates), FIRST_SEED = 101 };
static const char MARK[] = "`make tune` writes the rest of this file.\n";

static plan run_published(arena *memory, const char *more) {
    return tool_run(memory, 0,
                    pool_format(memory,
                                "[published]\nseed = %d\nseeds = 11\ngeneric = 0\nat_count = 0\n%s",
                                FIRST_SEED, more));
}

/* The sum, over the rows and seeds, of the digits by which a run trails the best candidate's. */
static size_t best_candidate(const plan *plans, const published_row *row) {
    double score[CANDIDATES] = {0};
    for (size_t k = 0; k < plans[0].runs.count; k++) {
        const planned_run *run = &plans[0].runs.items[k];
        if (strncmp(run->row, row->paper, strlen(row->paper)) != 0 ||
            strcmp(run->problem, row->problem) != 0)
            continue;
        double best = INFINITY;
        for (size_t c = 0; c < CANDIDATES; c++)
            best = lesser(best, run_loss(&plans[c].runs.items[k]));
        for (size_t c = 0; c < CANDIDATES; c++)
            score[c] += wb_log(greater(1, (run_loss(&plans[c].runs.items[k]) - best) /
                                              (1e-6 * greater(1, fabs(best)))));
    }
    size_t winner = 0;
    for (size_t c = 1; c < CANDIDATES; c++)
        winner = score[c] < score[winner] ? c : winner;
    return winner;
}

/* The sections [a PAPER]. This never looks at a published value or a minimum. */
static const char *choose_amplitudes(arena *memory) {
    plan plans[CANDIDATES];
    for (size_t c = 0; c < CANDIDATES; c++)
        plans[c] = run_published(memory, pool_format(memory, "a = %g\n", candidates[c]));
    draft d;
    draft_begin(&d);
    const published_list rows = published_rows(memory);
    for (const published_row *row = rows.items; row < rows.items + rows.count; row++) {
        const bool is_new_paper = row == rows.items || strcmp(row->paper, row[-1].paper) != 0;
        if (is_new_paper)
            fprintf(d.out, "\n[a %s]\n", row->paper);
        if (is_new_paper || row->entry != row[-1].entry)
            fprintf(d.out, "%s = %g\n", row->problem, candidates[best_candidate(plans, row)]);
    }
    return draft_end(&d, memory);
}

static size_t count_reached(const plan *p, const char *group) {
    const judged_list rows = judge_rows(p);
    size_t count = 0;
    for (const judged_row *row = rows.items; row < rows.items + rows.count; row++)
        count += verdict_is_reached(row->verdict) &&
                 strcmp(published_bisection_group(p->memory, row->printed), group) == 0;
    return count;
}

/* A paper's method takes the printed bisection on all its rows, if that reaches more of them. */
static const char *choose_bisections(arena *memory, const char *amplitudes) {
    const published_list rows = published_rows(memory);
    word_list groups = {0};
    const char *all = "", *chosen = "";
    for (size_t k = 0; k < rows.count; k++)
        if (*published_bisection_group(memory, &rows.items[k]))
            word_intern(memory, &groups, published_bisection_group(memory, &rows.items[k]));
    for (size_t k = 0; k < groups.count; k++)
        all = pool_format(memory, "%s %s", all, groups.items[k]);
    const plan ours = run_published(memory, amplitudes),
               printed = run_published(
                   memory, pool_format(memory, "printed_bisection =%s\n%s", all, amplitudes));
    draft d;
    draft_begin(&d);
    for (size_t k = 0; k < groups.count; k++) {
        const size_t by_ours = count_reached(&ours, groups.items[k]),
                     by_printed = count_reached(&printed, groups.items[k]);
        fprintf(d.out,
                "; %s reaches %zu values with our bisection, and %zu with the printed one.\n",
                groups.items[k], by_ours, by_printed);
        if (by_printed > by_ours)
            chosen = pool_format(memory, "%s %s", chosen, groups.items[k]);
    }
    if (*chosen)
        fprintf(d.out, "printed_bisection =%s\n", chosen);
    return draft_end(&d, memory);
}

int main(int count, char **words) {
    arena memory = {0};
    fault why = {"usage: tune CAMPAIGN.ini"};
    char *text = count == 2 ? text_read(&memory, words[1], &why) : NULL;
    if (!text)
        tool_give_up(&why);
    char *mark = strstr(text, MARK);
    if (!mark)
        tool_give_up(&(fault){"the section [published] must end with a comment that ends: `make "
                              "tune` writes the rest of this file."});
    mark[strlen(MARK)] = '\0';
    const char *amplitudes = choose_amplitudes(&memory);
    draft d;
    fprintf(draft_begin(&d), "%s%s%s", text, choose_bisections(&memory, amplitudes), amplitudes);
    if (!file_write_draft(words[1], &d, &why))
        tool_give_up(&why);
    printf("Wrote %s\n", words[1]);
    arena_free(&memory);
    return 0;
}
