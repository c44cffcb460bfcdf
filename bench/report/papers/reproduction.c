/* The report on the papers' results. */
#include "bench/report/papers/reproduction.h"

#include "bench/report/papers/sections.h"
#include "common/files.h"

static void introduce(report *r) {
    report_heading(r, "What was run");
    report_paragraph(
        r, "Three papers minimise a non-convex function under linear constraints. Each takes a "
           "plain descent method and adds random perturbation: after every step it tries some "
           "random points nearby (k_sto of them) and keeps the best. Wolfebench is our own "
           "implementation of these methods, written from the papers' text without the authors' "
           "code. It departs from them in the line search and in how it treats infeasible points, "
           "as the section \"Protocol\" lists. This page asks whether the "
           "papers' claims hold in our runs, and whether we reach each value that they print.");
    report_list(
        r,
        TEXTS("sprgb-2018 perturbs the reduced gradient method RGB into SPRGB. A. El Mouatasim, "
              "Implementation of reduced gradient with bisection algorithms for non-convex "
              "optimization problem via stochastic perturbation, Numerical Algorithms 78(1) "
              "(2018) 41-62.",
              "spfw-2020 perturbs the Frank-Wolfe method FW into SPFW. A. El Mouatasim and A. "
              "Ettahiri, Stochastic perturbation of Frank-Wolfe method for nonconvex programming "
              "problems, accepted 15 March 2020 (our copy does not name the journal).",
              "rpcgb-2023 perturbs CGB, which is Frank-Wolfe with a bisection line search, into "
              "RPCGB. A. Ettahiri and A. El Mouatasim, RPCGB method for large-scale global "
              "optimization problems, Axioms 12(6) (2023) 603, doi:10.3390/axioms12060603."));
    report_paragraph(
        r, "A row is one entry of a paper's tables: one method on one problem with n variables, "
           "and its published value. For most "
           "large problems the papers print no starting point, and the outcome depends on it. So "
           "each result here names its reading of the paper:");
    report_list(
        r,
        TEXTS("Printed: the paper gives the start. These are the small problems, and servomotor.",
              "Symmetric: the paper gives no start, so all coordinates start equal and one "
              "random number perturbs them all. We infer this from the published numbers; the "
              "papers do not say it. It makes a large problem nearly one-dimensional. Since it is "
              "inferred from those numbers, agreement with them is not independent evidence.",
              "Generic: the same rows from a random start, with an independent random number for "
              "each coordinate. The papers' theory assumes such perturbations, and this is what "
              "a user with a new problem would meet."));
}

void report_reproduction(report *r) {
    const judged_list rows = judge_rows(r->p);
    const finding_list findings = test_claims(r, &rows);
    fprintf(r->page.out, "<style>\n%s</style>\n", embedded_text("plots/papers.css"));
    report_opening(r, &rows, &findings);
    introduce(r);
    report_claims(r, &findings);
    report_verdict_counts(r, &rows);
    report_causes(r, &rows);
    report_paper_protocol(r, &rows);
    report_rows(r, &rows);
    report_paper_tables(r, &rows);
    report_heading(r, "Figures");
    report_iterate_figures(r, &rows);
    report_ladder_figures(r, &rows);
    report_problems(r, &rows);
}
