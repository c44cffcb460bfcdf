/* The claims as tables and a figure. */
#include "bench/report/papers/sections.h"

#include "common/numerals.h"

/* The problems that have a row of that bearing, after an opening; empty if there are none. */
static const char *name_problems(arena *memory, const finding *found, bearing which,
                                 const char *opening) {
    word_list names = {0};
    const char *text = "";
    for (size_t k = 0; k < found->evidence.count; k++)
        if (found->evidence.items[k].bearing == which)
            word_intern(memory, &names, found->evidence.items[k].row->printed->problem);
    for (size_t k = 0; k < names.count; k++)
        text = pool_format(memory, "%s%s%s%s", text, k ? ", " : opening, names.items[k],
                           k + 1 < names.count ? "" : ".");
    return text;
}

/* Where our median is as low as the paper's own value, the miss is not our code's doing. */
static const char *shared_misses(arena *memory, const finding *found) {
    size_t shared = 0;
    for (size_t k = 0; k < found->evidence.count; k++) {
        const row_evidence *e = &found->evidence.items[k];
        shared += e->bearing == OPPOSES &&
                  e->own <= e->row->printed->f + printed_tolerance(e->row->printed->f_text);
    }
    return shared == 0
               ? ""
               : pool_format(
                     memory,
                     " On %zu of the %zu rows missed, the published value is no lower than ours.",
                     shared, found->rows[OPPOSES]);
}

static const char *evidence_on_minimum(arena *memory, const finding *found) {
    const bool misses = found->claim->test == MISSES_MINIMUM;
    const bool is_refuted = claim_is_universal(found->claim) && found->rows[OPPOSES] > 0;
    return pool_format(
        memory, "%s%s on %zu of %zu rows, and in %zu of %zu runs.%s%s",
        is_refuted ? "Refuted in our runs, since it is a claim about every case. " : "",
        misses ? "Missed" : "Reached", found->rows[SUPPORTS], count_bearings(found->rows),
        found->runs[SUPPORTS], count_bearings(found->runs),
        name_problems(memory, found, OPPOSES, misses ? " Reached: " : " Missed: "),
        misses ? "" : shared_misses(memory, found));
}

static const char *evidence_of(arena *memory, const finding *found) {
    const size_t *rows = found->rows, *runs = found->runs;
    if (!is_paired(found->claim->test))
        return evidence_on_minimum(memory, found);
    draft d;
    fprintf(draft_begin(&d), "Wins %zu and loses %zu of %zu rows", rows[SUPPORTS], rows[OPPOSES],
            count_bearings(rows));
    if (rows[TIES_AT_MINIMUM] > 0)
        fprintf(d.out, "; on %zu both reach the minimum", rows[TIES_AT_MINIMUM]);
    const bool is_tiny = found->adjusted_p < 0.001;
    fprintf(d.out, ". Wins %zu and loses %zu of %zu paired runs (p %s %s).%s%s", runs[SUPPORTS],
            runs[OPPOSES], count_bearings(runs), is_tiny ? "<" : "=",
            rounded_numeral(is_tiny ? 0.001 : found->adjusted_p, 2).text,
            name_problems(memory, found, SUPPORTS, " Rows won: "),
            name_problems(memory, found, OPPOSES, " Rows lost: "));
    return draft_end(&d, memory);
}

static void add_bearings(sheet *table, const size_t counts[BEARINGS]) {
    for (bearing b = SUPPORTS; b < BEARINGS; b++)
        sheet_number(table, (double)counts[b], 10);
}

static void save_findings(report *r, const finding_list *findings) {
    sheet table = {.memory = r->memory, .name = "claims"};
    sheet_columns(&table, "", "paper", "claim", "reading", "evidence", "verdict", "name", "source",
                  NULL);
    for (int k = 0; k < 2; k++)
        for (bearing b = SUPPORTS; b < BEARINGS; b++)
            sheet_columns(&table, k ? "runs" : "rows", bearing_names[b], NULL);
    sheet_columns(&table, "", "p", "p_holm", NULL);
    for (size_t k = 0; k < findings->count; k++) {
        const finding *found = &findings->items[k];
        const claim *c = found->claim;
        sheet_texts(&table,
                    TEXTS(c->paper, c->statement, found->reading, evidence_of(r->memory, found),
                          claim_verdict_names[found->verdict], c->name, c->source));
        add_bearings(&table, found->rows);
        add_bearings(&table, found->runs);
        sheet_measure(&table, found->p, 3);
        sheet_measure(&table, found->adjusted_p, 3);
    }
    report_save_csv(r, &table);
}

static void show_findings(report *r, const finding_list *findings) {
    sheet table = {.memory = r->memory};
    sheet_columns(&table, "", "paper", "name", "claim", "reading", "verdict", "evidence", NULL);
    for (size_t k = 0; k < findings->count; k++) {
        const finding *found = &findings->items[k];
        const claim *c = found->claim;
        const bool is_new = k == 0 || found[-1].claim != c;
        sheet_texts(&table,
                    TEXTS(is_new ? c->paper : "", is_new ? c->name : "",
                          is_new ? pool_format(r->memory, "%s (%s)", c->statement, c->source) : "",
                          found->reading, claim_verdict_names[found->verdict],
                          evidence_of(r->memory, found)));
    }
    fputs("<div class=\"claims\">", r->page.out);
    report_show_sheet(r, &table);
    fputs("</div>\n", r->page.out);
}

static void draw_findings(report *r, const finding_list *findings) {
    word_list labels = {0};
    bar_list bars = {0};
    for (bearing b = SUPPORTS; b < BEARINGS; b++)
        APPEND(r->memory, labels, bearing_names[b]);
    for (size_t k = 0; k < findings->count; k++) {
        const finding *found = &findings->items[k];
        const claim *c = found->claim;
        APPEND(r->memory, bars,
               (bar){pool_format(r->memory, "%s: %s, %s", c->paper, c->name, found->reading),
                     found->rows});
    }
    report_bars(r, &(bar_chart){"claims", "rows", "#0072B2 #BBDDEE #CCCCCC #E69F00", labels, bars},
                "The rows that speak for and against each claim, by its name in the table.");
}

static void list_evidence(report *r, const finding_list *findings) {
    sheet table = {.memory = r->memory, .name = "claim-rows"};
    sheet_columns(&table, "", "paper", "claim", "reading", "problem", "n", "median",
                  "compared_with", "bearing", NULL);
    for (bearing b = SUPPORTS; b < BEARINGS; b++)
        sheet_columns(&table, "runs", bearing_names[b], NULL);
    sheet_title(&table, "bearing", "counts as");
    sheet_title(&table, "compared_with", "rival's median, or the minimum");
    for (size_t i = 0; i < findings->count; i++) {
        const finding *found = &findings->items[i];
        for (size_t k = 0; k < found->evidence.count; k++) {
            const row_evidence *e = &found->evidence.items[k];
            sheet_texts(&table, TEXTS(found->claim->paper, found->claim->name, found->reading,
                                      e->row->printed->problem));
            sheet_number(&table, (double)e->row->printed->n, 10);
            sheet_number(&table, e->own, 7);
            sheet_number(&table, e->other, 7);
            sheet_text(&table, bearing_names[e->bearing]);
            add_bearings(&table, e->runs);
        }
    }
    report_save_csv(r, &table);
    report_begin_fold(r, "The evidence, row by row (tables/claim-rows.csv)", false);
    report_paragraph(r, "The medians are final values, but iterations for the claim \"sooner\", "
                        "where inf means never.");
    report_show_sheet(r, &table);
    report_end_fold(r);
}

static void explain_tests(report *r) {
    report_subheading(r, "How the claims are tested");
    report_list(
        r, TEXTS("Perturbed against plain: both get the same start and the same iteration cap. As "
                 "in the papers, the perturbed method spends more evaluations.",
                 "The control asks whether those evaluations are better spent on restarts. Both "
                 "sides get the same start and the same number of evaluations, and use them all. "
                 "Whenever the plain method stops, it starts again from a random feasible point.",
                 "Runs with the same seed form a pair, which ties if its values agree to 1e-4 "
                 "relative (absolute under 1). A row is won or lost if most of its pairs are. p is "
                 "from a two-sided sign test on all pairs that differ, with Holm's adjustment over "
                 "the comparisons.",
                 "A comparison is not-shown if p is 0.05 or more, and fails if the rival is "
                 "significantly better. Otherwise it holds if the method wins most of the rows "
                 "that are not tied at the minimum, and is in-part if it wins fewer.",
                 "A row reaches the minimum if its median over the seeds does, to the same "
                 "tolerance. Such a claim holds if it is true on every row, is in-part if it is "
                 "true on some, and fails if on none. A claim about every case that is only "
                 "in-part is thereby refuted. The minimum of epistatic-michalewicz is "
                 "unknown, but a run has certainly missed it if another run found a lower feasible "
                 "point. Six small problems have only a best known minimum."));
    report_subheading(r, "What these tests cannot show");
    report_list(
        r, TEXTS("They test our code, with our tuning. A miss may be ours and not the method's.",
                 "p pools seeds and sizes, so it may rest on a single problem. The evidence names "
                 "the problems won and lost. It says nothing of problems in general.",
                 "Many runs on large problems are still improving at our cap. A miss means not "
                 "within that cap, which is never under the paper's own iteration count.",
                 "Restarts are never symmetric, so the symmetric reading favours the perturbed "
                 "method in the control. The generic reading changes both the start and the random "
                 "numbers, so it does not tell which of the two matters.",
                 "We do not test the convergence theorems, which concern infinitely many "
                 "iterations, the papers' times, or the remarks of rpcgb-2023 on its scatter plots "
                 "and on more trials."));
}

void report_claims(report *r, const finding_list *findings) {
    save_findings(r, findings);
    if (findings->count == 0)
        return;
    report_heading(r, "The papers' claims");
    report_paragraph(r, "Each claim is put in our words, and judged on our runs alone under every "
                        "reading that its rows have. "
                        "tables/claims.csv holds the same table.");
    show_findings(r, findings);
    draw_findings(r, findings);
    explain_tests(r);
    list_evidence(r, findings);
}
