/* The driver's own look at the start and at the answer. Its calls are not the method's. */
#include "solvers/checks/gradient.h"
#include "solvers/checks/kkt.h"
#include "solvers/checks/unbounded.h"
#include "solvers/driver/driver.h"
#include "solvers/ground/c_locale.h"
#include "solvers/run/vertices.h"

/* Past a time limit, the answer's inspection may take this share of it, and so many seconds. */
static const double GRACE_SHARE = 0.03, GRACE_SECONDS = 0.05;
/* The ratio between f's variation and the units' scale at which they are looked at again. */
static const double DRIFTED = 0x1p26;
/* A search for a pole costs about 100 evaluations, too many to add to a shorter run that claims
 * nothing. */
enum { WORTH_A_SEARCH = 800, MANY_VARIABLES = 1000 };
/* With more rows, linear programs are solved only to check a claim. */
enum { FEW_ROWS = 300 };

static double grace_of(const wb_run *run) {
    return GRACE_SHARE * run->settings.max_time + GRACE_SECONDS;
}

static bool open_inspector(const driver *self, double grace, wb_run *inspector) {
    const bool is_open = run_open_inspector(self->run, grace, inspector);
    inspector->by_differences = !self->run->given.gradient || self->distrusts_gradient;
    inspector->scales = self->units;
    return is_open;
}

static void report_gradient(driver *self, const gradient_fault *fault) {
    self->distrusts_gradient = true;
    if (fault->variable == SIZE_MAX)
        run_remark(self->run,
                   "the gradient is wrong: near the start it gives a slope of %.6g where "
                   "differences of f give %.6g",
                   fault->given, fault->by_differences);
    else
        run_remark(
            self->run,
            "the gradient is wrong: near the start g[%zu] is %.6g, but differences of f give %.6g",
            fault->variable, fault->given, fault->by_differences);
}

void driver_inspect_start(driver *self) {
    wb_run *run = self->run;
    wb_run inspector;
    scaling s;
    gradient_fault fault;
    if (open_inspector(self, 0, &inspector)) {
        if (!run->given.is_well_scaled && scaling_is_affordable(run, run_budget(run)) &&
            scaling_measure(&inspector, run->x, run->f, AT_START, &s))
            driver_adopt_units(self, &inspector);
        if (run->given.gradient && !run->by_differences &&
            gradient_is_wrong(&inspector, run->x, &fault))
            report_gradient(self, &fault);
    }
    run_close(&inspector);
}

bool driver_has_left_its_units(const driver *self) {
    const best_point *best = self->run->best;
    wb_run inspector;
    const double variation =
        open_inspector(self, 0, &inspector) ? scaling_variation(&inspector, best->x, best->f) : 0;
    run_close(&inspector);
    const double ratio = variation / (double)self->run->set.n / self->units.f;
    return isfinite(ratio) && ratio > 0 && (ratio > DRIFTED || ratio < 1 / DRIFTED);
}

static unboundedness seek_unboundedness(const driver *self, wb_run *inspector, const scaling *s,
                                        bool may_solve_programs) {
    const best_point *best = self->run->best;
    unboundedness found =
        self->start ? seek_along_path(inspector, best->x, self->start) : NO_EVIDENCE;
    const bool is_worth_it = self->run->status == WB_RUNNING || is_own_stop(self->run) ||
                             run_cost(self->run) >= WORTH_A_SEARCH;
    if (found != NO_EVIDENCE || !is_worth_it)
        return found;
    found = seek_at_point(inspector, best->x, best->f);
    if (self->optimality <= WB_OPTIMALITY_TOLERANCE)
        return found == FALLS_INTO_CUSP ? NO_EVIDENCE : found;
    return found == NO_EVIDENCE && s && may_solve_programs ? seek_along_slope(inspector, s) : found;
}

static void report_unboundedness(driver *self, unboundedness found) {
    static const char *const reasons[] = {
        [LEVELS_OFF] = "f levels off as x grows, so it may have no minimum there",
        [FALLS_INTO_CUSP] = "f falls steeply into a cusp, or into a pole that no number hits",
        [FALLS_ALONG_RAY] = "f keeps falling as x grows without limit",
        [FALLS_INTO_POLE] = "f falls without limit towards a pole",
        [OVERFLOWS] = "f falls until it overflows"};
    c_snprintf(self->reason, sizeof self->reason, "%s", reasons[found]);
    self->run->is_unbounded = found >= FALLS_ALONG_RAY;
    self->run->status = self->run->is_unbounded ? WB_UNBOUNDED : self->run->status;
}

/* The test means nothing where f does not change, or where f, though larger than anything at the
 * start, is lost in its own variation. NULL if neither is so. */
static const char *why_unresolved(const driver *self, const scaling *s) {
    if (s->is_flat)
        return "f did not change at any point tried around the answer";
    return fabs(s->f) > self->first_size && fabs(s->f) < RESOLUTION * s->variation
               ? "f falls along a valley that is too narrow to check"
               : NULL;
}

static void measure(driver *self, wb_run *inspector, const scaling *s, bool is_thorough) {
    const char *doubt = why_unresolved(self, s);
    if (doubt) {
        c_snprintf(self->reason, sizeof self->reason, "%s", doubt);
        return;
    }
    const bool has_unsure_edges = inspector->has_unsure_edges;
    const kkt_result found =
        kkt_test(inspector, s, &(kkt_aids){self->start, self->suggested, is_thorough});
    if (found.optimality <= WB_OPTIMALITY_TOLERANCE && has_unsure_edges) {
        c_snprintf(self->reason, sizeof self->reason, "%s",
                   "differences inside the rows cannot confirm the point; give a gradient");
        return;
    }
    self->optimality = found.optimality;
    for (size_t i = 0; self->multipliers && !isnan(found.optimality) && i < self->run->set.m; i++)
        self->multipliers[i] = found.multipliers[i] * self->run->set.row_scale[i];
}

static bool inspect(driver *self, wb_run *inspector, bool may_resume) {
    wb_run *run = self->run;
    scaling s;
    const bool is_measured =
        scaling_measure(inspector, run->best->x, run->best->f, self->first_size, &s);
    const bool may_solve_programs = run->set.m <= FEW_ROWS || self->multipliers ||
                                    (is_own_stop(run) && !run->given.is_well_scaled);
    if (is_measured && inspector->by_differences && self->wants_gap && !self->gradient)
        self->gradient = ARENA_NEW(&run->memory, double, run->set.n);
    if (is_measured && self->gradient)
        copy_numbers(run->set.n, s.g, self->gradient);
    if (is_measured)
        measure(self, inspector, &s, may_solve_programs || is_own_stop(run));
    const unboundedness found =
        run->status == WB_TARGET
            ? NO_EVIDENCE
            : seek_unboundedness(self, inspector, is_measured ? &s : NULL, may_solve_programs);
    if (found != NO_EVIDENCE)
        report_unboundedness(self, found);
    if (!may_resume || found != NO_EVIDENCE || !(self->optimality > WB_OPTIMALITY_TOLERANCE) ||
        (run->status != WB_CONVERGED && !driver_has_outdated_units(self, &s)) ||
        !driver_adopt_units(self, inspector))
        return false;
    self->has_fair_units = false;
    return true;
}

/* A run that ends at a limit claims nothing, so it is measured only if that adds little. */
static bool is_worth_measuring(const wb_run *run) {
    if (run->status == WB_RUNNING || is_own_stop(run))
        return true;
    const bool was_brief = run->set.n >= MANY_VARIABLES && run_cost(run) < WORTH_A_SEARCH;
    return !(run->status == WB_TARGET && was_brief) && scaling_is_affordable(run, run_cost(run));
}

bool driver_inspect_answer(driver *self, bool may_resume) {
    const wb_run *run = self->run;
    self->optimality = NAN;
    if (!is_worth_measuring(run))
        return false;
    wb_run inspector;
    const bool is_open = open_inspector(self, grace_of(run), &inspector);
    const bool resumes = is_open && inspect(self, &inspector, may_resume);
    run_close(&inspector);
    return resumes;
}

void driver_measure_gap(driver *self) {
    wb_run *run = self->run;
    const bool needs_differences = !run->given.gradient || self->distrusts_gradient;
    if (!self->wants_gap || (needs_differences && (!self->gradient || isnan(self->optimality))))
        return;
    const double began = clock_seconds();
    wb_run inspector;
    double *g = open_inspector(self, grace_of(run), &inspector)
                    ? ARENA_NEW(&inspector.memory, double, run->set.n)
                    : NULL;
    if (g && (run->oracle_calls > 0 || oracle_is_affordable(inspector.vertices))) {
        if (!needs_differences)
            wb_run_gradient(&inspector, run->x, g);
        if (inspector.status == WB_RUNNING)
            self->gap =
                gap_at(&inspector, run->x, needs_differences ? self->gradient : g, inspector.probe);
    }
    run_close(&inspector);
    run_take_off_clock(run, began);
}
