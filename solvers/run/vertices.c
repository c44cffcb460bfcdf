/* The vertex s minimises g . s over the polytope, and the Frank-Wolfe gap at x is g . (x - s). */
#include "solvers/run/vertices.h"

#include "solvers/ground/c_locale.h"

/* A vertex is clearly suboptimal if another point beats it by this share of their products' terms.
 */
static const double CLEARLY_LOWER = 1e-6;
/* Beyond this many rows, one solve by GLPK may take longer than the whole run. */
enum { AFFORDABLE_ROWS = 1000 };

struct vertex_audit {
    oracle *ours; /* is not counted */
    double *other, *last;
    int64_t calls;
};

static bool may_call(void *data) {
    wb_run *run = data;
    if (run->settings.max_oracle_calls > 0 && run->oracle_calls >= run->settings.max_oracle_calls) {
        wb_run_stop(run, WB_MAX_ORACLE_CALLS, NULL);
        return false;
    }
    run->oracle_calls += run->status == WB_RUNNING;
    run->last_oracle_iteration = run->iterations;
    return true;
}

void run_count_oracle_calls(wb_run *attempt) {
    oracle_meter(attempt->vertices, may_call, attempt);
    if (!attempt->given.oracle)
        return;
    attempt->audit = ARENA_NEW(&attempt->memory, struct vertex_audit, 1);
    if (attempt->audit)
        *attempt->audit =
            (struct vertex_audit){oracle_create(&attempt->set, &attempt->memory),
                                  ARENA_NEW(&attempt->memory, double, attempt->set.n),
                                  ARENA_NEW(&attempt->memory, double, attempt->set.n), 0};
}

oracle *run_create_oracle(wb_run *attempt) {
    oracle *o = oracle_create(&attempt->set, &attempt->memory);
    if (o)
        oracle_meter(o, may_call, attempt);
    return o;
}

bool oracle_is_affordable(oracle *o) {
    return oracle_general_rows(o) <= AFFORDABLE_ROWS;
}

/* Fails the run if the feasible point `other` is clearly better than the vertex. */
static bool withstands(wb_run *run, const double *cost, const double *vertex, const double *other) {
    const size_t n = run->set.n;
    const double own = run->vector->dot(n, cost, vertex), rival = run->vector->dot(n, cost, other);
    double terms = 0;
    for (size_t j = 0; own > rival && j < n; j++)
        terms += fabs(cost[j]) * (fabs(vertex[j]) + fabs(other[j]));
    if (own - rival <= CLEARLY_LOWER * terms)
        return true;
    char reason[WB_MESSAGE_SIZE];
    c_snprintf(reason, sizeof reason,
               "the problem's oracle returned a suboptimal vertex: its cost is %.6g, but another "
               "feasible point has %.6g",
               own * run->f_unit, rival * run->f_unit);
    wb_run_stop(run, WB_FAILED, reason);
    return false;
}

/* Every vertex must be feasible, and no worse than the centre and the vertex before. Those of the
 * calls 1, 2, 4, 8, ... are also held against our own oracle's. */
static bool passes_audit(wb_run *run, const oracle_query *query, double *vertex) {
    struct vertex_audit *audit = run->audit;
    if (!run_snap_inside(run, vertex)) {
        run_reject_point(run, "the problem's oracle returned", vertex);
        return false;
    }
    if (!withstands(run, query->cost, vertex, query->centre) ||
        (audit->calls > 0 && !withstands(run, query->cost, vertex, audit->last)))
        return false;
    copy_numbers(run->set.n, vertex, audit->last);
    audit->calls++;
    return (audit->calls & (audit->calls - 1)) != 0 || !oracle_is_affordable(audit->ours) ||
           oracle_solve(audit->ours, query, audit->other) == ORACLE_FAILED ||
           !polytope_contains(&run->set, audit->other) ||
           withstands(run, query->cost, vertex, audit->other);
}

oracle_outcome run_find_vertex(wb_run *run, const oracle_query *query, double *scratch,
                               const double **vertex) {
    if (!run->audit)
        return oracle_find(run->vertices, query, scratch, vertex);
    *vertex = scratch;
    if (!may_call(run))
        return ORACLE_FAILED;
    /* The cost of a run that has ended may be a gradient that was never computed. */
    if (run->status != WB_RUNNING) {
        copy_numbers(run->set.n, query->centre, scratch);
        return ORACLE_VERTEX;
    }
    fill_numbers(run->set.n, 0, scratch);
    run->given.oracle(run->given.data, query->cost, scratch);
    return passes_audit(run, query, scratch) ? ORACLE_VERTEX : ORACLE_FAILED;
}

oracle_outcome run_solve_for_vertex(wb_run *run, const oracle_query *query, double *vertex) {
    if (!run->audit)
        return oracle_solve(run->vertices, query, vertex);
    const double *found = NULL;
    return isfinite(run->vector->sum(run->set.n, query->cost))
               ? run_find_vertex(run, query, vertex, &found)
               : ORACLE_FAILED;
}

bool wb_run_vertex(wb_run *run, const double *cost, double radius, double *vertex) {
    const oracle_query query = {.cost = cost, .centre = run->x, .radius = radius};
    if (!(radius > 0 && isfinite(radius)))
        return false;
    if (run_solve_for_vertex(run, &query, vertex) != ORACLE_FAILED)
        return true;
    if (lp_family_is_late(&run->set.programs))
        wb_run_stop(run, WB_MAX_TIME, NULL);
    /* A spent budget is no failure of the linear program. */
    if (run->status != WB_MAX_ORACLE_CALLS && run->status != WB_MAX_TIME)
        return false;
    copy_numbers(run->set.n, run->x, vertex);
    return true;
}

double gap_at(wb_run *inspector, const double *x, const double *g, double *scratch) {
    const oracle_query query = {.cost = g, .centre = x, .radius = 1, .is_never_cut = true};
    const oracle_outcome outcome = oracle_solve(inspector->vertices, &query, scratch);
    if (outcome != ORACLE_VERTEX)
        return outcome == ORACLE_CUT ? INFINITY : NAN;
    return greater(inspector->vector->difference_dot(inspector->set.n, x, scratch, g, scratch), 0);
}
