/* The sections of the report on the papers, in the order of the page. */
#ifndef WB_PAPERS_SECTIONS_H
#define WB_PAPERS_SECTIONS_H

#include "bench/report/papers/claims.h"
#include "bench/report/papers/parts.h"
#include "bench/report/papers/tally.h"

/* The conclusion, one table and the figure of the verdicts. The first two are printed too. */
void report_opening(report *r, const judged_list *rows, const finding_list *findings);

/* Whether the large sizes had a lower cap or fewer seeds than the others. */
bool is_short_form(const judged_list *rows);

void report_claims(report *r, const finding_list *findings);
void report_verdict_counts(report *r, const judged_list *rows);
void report_causes(report *r, const judged_list *rows);
void report_paper_protocol(report *r, const judged_list *rows);
void report_rows(report *r, const judged_list *rows);
void report_paper_tables(report *r, const judged_list *rows);
void report_iterate_figures(report *r, const judged_list *rows);
void report_ladder_figures(report *r, const judged_list *rows);
void report_problems(report *r, const judged_list *rows);

#endif
