#include "bench/report/papers/tally.h"

const tally *count_verdicts(arena *memory, const judged_list *rows, const char *paper,
                            condition under) {
    tally *t = NEW(memory, tally, 1);
    for (size_t k = 0; k < rows->count; k++) {
        const judged_row *row = &rows->items[k];
        const size_t runs = under == AT_CAP || under == PRINTED_ONLY ? row->ours[FOR_VERDICT].count
                            : under == AT_COUNT                      ? row->ours[FOR_COUNT].count
                                                : row->generic[FOR_VERDICT].count;
        const verdict given = under == AT_COUNT       ? row->at_count_verdict
                              : under == GENERIC_ONLY ? row->generic_verdict
                                                      : row->verdict;
        if (runs == 0 || (under == PRINTED_ONLY && row->printed->has_two_readings) ||
            (paper && strcmp(row->printed->paper, paper) != 0))
            continue;
        t->of[given]++;
        t->rows++;
        t->reached += verdict_is_reached(given);
        t->attainable += given != BELOW_OPTIMUM;
    }
    return t;
}

static size_t count_shown(arena *memory, const judged_list *rows) {
    size_t shown = FAILED;
    for (condition under = AT_CAP; under <= GENERIC_ONLY; under++) {
        const tally *all = count_verdicts(memory, rows, NULL, under);
        if (all->of[FAILED] + all->of[SKIPPED] > 0 && shown < MISSING)
            shown = MISSING;
        shown = all->of[MISSING] > 0 ? VERDICTS : shown;
    }
    return shown;
}

tally_list list_tallies(arena *memory, const judged_list *rows) {
    static const char *const conditions[] = {[AT_CAP] = "our cap",
                                             [AT_COUNT] = "published count",
                                             [SYMMETRIC_ONLY] = "symmetric reading",
                                             [GENERIC_ONLY] = "generic reading"};
    tally_list all = {.shown = count_shown(memory, rows)};
    for (size_t k = 0; k < rows->count; k++)
        word_intern(memory, &all.papers, rows->items[k].printed->paper);
    for (size_t k = 0; k <= all.papers.count; k++) {
        const char *paper = k < all.papers.count ? all.papers.items[k] : NULL;
        for (condition under = AT_CAP; under <= (paper ? AT_COUNT : GENERIC_ONLY); under++) {
            const tally *t = count_verdicts(memory, rows, paper, under);
            const char *label = paper ? paper : under <= AT_COUNT ? "all" : "no printed start";
            if (t->rows > 0)
                APPEND(
                    memory, all.lines,
                    (tally_line){label, conditions[under], t, !paper, paper || under > AT_COUNT});
        }
    }
    return all;
}
