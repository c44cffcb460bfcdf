/* What provenance.json says of the folder's runs. */
#ifndef WB_REPORT_PROVENANCE_H
#define WB_REPORT_PROVENANCE_H

#include "bench/report/page.h"

/* Empty for a folder of release 1.0.0. */
solver_roster report_roster(const report *r);

/* Those that made the plan's runs. */
word_list report_machines(const report *r);

/* The solvers whose runs were made by more than one version of their code. */
word_list report_mixed_solvers(const report *r);

/* Puts the versions, the machines, the command and the campaign on the page. */
void report_provenance(report *r);

#endif
