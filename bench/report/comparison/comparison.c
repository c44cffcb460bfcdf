/* The report that compares solvers. */
#include "bench/report/comparison/comparison.h"

#include "bench/report/comparison/sections/sections.h"

void report_comparison(report *r) {
    const contest c = contest_arrange(r);
    if (c.runs == 0) {
        report_aloud(r, report_conclusion,
                     "There is nothing to compare yet, since no problem and seed has been finished "
                     "by all of its solvers.");
        return;
    }
    standings s = standings_of(r->memory, &c);
    s.has_times = r->has_times;
    const contest_costs costs = costs_measure(r, &c);
    const sweep_list sweeps = sweeps_find(r, &c, &costs);
    print_values(r, &s);
    report_conclusions(r, &s, &costs, &sweeps);
    report_heading(r, "Summary");
    report_successes(r, &s);
    report_ranks(r, &s);
    report_wins(r, &s);
    report_sweeps(r, &s, &sweeps);
    report_heading(r, "Values");
    report_values(r, &s);
    report_box_plots(r, &s);
    report_sizes(r, &s);
    report_heading(r, "Running time");
    report_running_times(r, &s, &costs);
    report_heading(r, "Profiles");
    report_profiles(r, &s, &costs);
    report_heading(r, "Convergence");
    report_convergence(r, &s);
    report_histories(r, &s);
    report_heading(r, "Protocol");
    report_protocol(r, &s);
}
