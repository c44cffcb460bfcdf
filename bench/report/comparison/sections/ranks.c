/* Mean ranks, Friedman's test, and the critical-difference diagram (Demsar, 2006). */
#include "bench/report/comparison/sections/sections.h"

static const char *how_ranked(arena *memory, const standings *s) {
    const size_t left_out = s->c->cases.count - s->ranked_cases;
    const char *text =
        s->ranked_cases == 1
            ? pool_format(memory,
                          "Mean ranks of the final values over %s of one problem; 1 is best.",
                          counted(memory, s->test.blocks, "seed"))
            : pool_format(memory, "Mean ranks of the median values over %s; 1 is best.",
                          counted(memory, s->test.blocks, "problem"));
    return left_out == 0 ? text
                         : pool_format(memory, "%s Left out: %s that some solver does not take.",
                                       text, counted(memory, left_out, "problem"));
}

static const char *test_words(arena *memory, const standings *s) {
    return pool_format(
        memory,
        "Friedman's test gives \u03c7\u00b2 = %.4g with %s of freedom, and p = %.2g. "
        "The adjusted p compares a solver with the first, with Holm's correction "
        "over all the pairs. %s",
        s->test.statistic, counted(memory, s->test.count - 1, "degree"), s->test.p,
        s->test.blocks < LEAST_BLOCKS
            ? pool_format(memory,
                          "With fewer than %d %s these p-values are rough, and no "
                          "difference is called significant.",
                          LEAST_BLOCKS, standings_block_name(s))
            : "A difference is significant if both are under 0.05.");
}

static void add_verdict(sheet *table, const standings *s, size_t a, size_t b) {
    const bool is_tested = a != b && !isnan(s->of[a].mean_rank);
    sheet_number(table, is_tested ? standings_p(s, a, b) : NAN, 2);
    sheet_text(table, !is_tested ? "" : standings_differ(s, a, b) ? "yes" : "no");
}

static sheet rank_sheet(const report *r, const standings *s) {
    sheet table = {.memory = r->memory, .name = "ranks"};
    table.caption = s->test.count
                        ? how_ranked(r->memory, s)
                        : "There are no ranks, since no problem was run by all the solvers.";
    table.legend = s->test.count ? test_words(r->memory, s) : NULL;
    sheet_columns(&table, "", "solver", "mean_rank", "problems", "p_holm", "significant", NULL);
    sheet_title(&table, "mean_rank", "mean rank");
    sheet_title(&table, "p_holm", "adjusted p");
    sheet_title(&table, "significant", "significantly behind");
    for (size_t place = 0; place < s->c->solvers.count; place++) {
        const size_t solver = s->order[place];
        const double rank = s->of[solver].mean_rank;
        sheet_text(&table, s->c->solvers.items[solver]);
        sheet_fixed(&table, rank, 2);
        sheet_last(&table)->is_bold = rank == s->of[s->order[0]].mean_rank;
        sheet_number(&table, isnan(rank) ? 0 : (double)s->ranked_cases, 10);
        add_verdict(&table, s, solver, s->order[0]);
    }
    return table;
}

static void save_tests(report *r, const standings *s) {
    sheet whole = {.memory = r->memory, .name = "friedman"},
          pairs = {.memory = r->memory, .name = "post-hoc"};
    sheet_columns(&whole, "", "blocks_are", "blocks", "solvers", "statistic", "p",
                  "critical_difference", NULL);
    sheet_text(&whole, standings_block_name(s));
    const double numbers[] = {(double)s->test.blocks, (double)s->test.count, s->test.statistic,
                              s->test.p, s->pairs.critical_difference};
    for (size_t k = 0; k < COUNT_OF(numbers); k++)
        sheet_number(&whole, numbers[k], 10);
    sheet_columns(&pairs, "", "solver", "against", "rank_difference", "p_holm", "significant",
                  NULL);
    for (size_t i = 0; i < (s->test.count <= MOST_PAIRED ? s->test.count : 1); i++)
        for (size_t j = i + 1; j < s->test.count; j++) {
            sheet_text(&pairs, s->c->solvers.items[s->order[j]]);
            sheet_text(&pairs, s->c->solvers.items[s->order[i]]);
            sheet_number(&pairs, s->of[s->order[j]].mean_rank - s->of[s->order[i]].mean_rank, 3);
            add_verdict(&pairs, s, s->order[j], s->order[i]);
        }
    report_save_csv(r, &whole);
    report_save_csv(r, &pairs);
}

/* For each bar, its first and last place: a longest run of solvers that do not differ. */
static index_list find_bars(arena *memory, const standings *s, size_t count) {
    index_list ends = {0};
    for (size_t first = 0, reached = 0; first < count; first++) {
        size_t last = first;
        while (last + 1 < count && !standings_differ(s, s->order[first], s->order[last + 1]))
            last++;
        if (last > first && last > reached) {
            APPEND(memory, ends, first);
            APPEND(memory, ends, last);
            reached = last;
        }
    }
    return ends;
}

static void draw_differences(report *r, const standings *s) {
    const size_t count = fewer(s->test.count, MOST_SHOWN), bars_a_row = 2;
    const index_list ends = find_bars(r->memory, s, count);
    const bool has_difference = s->test.blocks >= LEAST_BLOCKS && s->test.p < SIGNIFICANCE;
    const bool is_narrow = report_is_narrow(r);
    word_list names = {0};
    for (size_t k = 0; k < count; k++)
        APPEND(r->memory, names,
               pool_format(r->memory, "%s (%.2f)",
                           fitted(r, s->c->solvers.items[s->order[k]],
                                  is_narrow ? 1 : report_width(r, 0) * 0.8),
                           s->of[s->order[k]].mean_rank));
    const double bar_rows = (double)ends.count / 2 / (double)bars_a_row,
                 rows = bar_rows + (is_narrow ? (double)count : ceil((double)count / 2)) + 0.5;
    figure f;
    figure_begin(&f, "critical-difference", "ranks",
                 report_width(r, greater(7, 3.8 + 0.176 * (double)longest_word(&names))),
                 0.95 + 0.24 * rows);
    figure_block(&f, "place, mean rank");
    for (size_t k = 0; k < count; k++)
        FIGURE_ROW(&f, (double)k + 1, s->of[s->order[k]].mean_rank);
    figure_block(&f, "bar, the mean ranks at its ends");
    for (size_t k = 0; k < ends.count; k += 2)
        FIGURE_ROW(&f, (double)k / 2 + 1, s->of[s->order[ends.items[k]]].mean_rank,
                   s->of[s->order[ends.items[k + 1]]].mean_rank);
    figure_texts(&f, "solvers", &names);
    figure_number(&f, "letters", (double)longest_word(&names));
    figure_number(&f, "bar_rows", bar_rows);
    figure_number(&f, "rows", rows);
    figure_number(&f, "last_rank",
                  count == s->test.count ? (double)count
                                         : floor(s->of[s->order[count - 1]].mean_rank) + 1);
    figure_number(&f, "difference", has_difference ? s->pairs.critical_difference : 0);
    report_figure(
        r, &f,
        caption_of_shown(r->memory, s,
                         "The critical-difference diagram. A bar joins solvers whose mean "
                         "ranks do not differ significantly, by Friedman's test and Holm's "
                         "procedure at the 5% level."));
}

void report_ranks(report *r, const standings *s) {
    if (s->c->solvers.count < 2)
        return;
    const sheet table = rank_sheet(r, s);
    report_subheading(r, "Ranking");
    report_save_sheet(r, &table);
    report_show_sheet(r, &table);
    if (s->test.count == 0)
        return;
    save_tests(r, s);
    draw_differences(r, s);
}
