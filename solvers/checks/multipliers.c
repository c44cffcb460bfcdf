/* Multipliers for the KKT test: the y that leaves the least of g - A'y on the moves from x. Cheap
 * estimates come first, and the linear program last. */
#include "solvers/checks/kkt.h"
#include "solvers/checks/neighbourhood.h"
#include "solvers/polytope/oracles/general.h"
#include "solvers/polytope/projection/dual_newton.h"

/* A search that is not thorough stops after this many multiplications an entry. */
static const double BRIEF_WORK = 30;
enum { MANY_ROWS = 40, ENOUGH_TO_FIT = 100 };

static void keep_better(const polytope *set, const scaling *s, double *y, kkt_result *best) {
    const double measure = kkt_measure(set, s, 0, y);
    if (measure >= best->optimality)
        return;
    best->optimality = measure;
    copy_numbers(set->m, y, best->multipliers);
}

static void consider(const polytope *set, const scaling *s, const neighbourhood *near, double *y,
                     kkt_result *best) {
    for (size_t i = 0; i < set->m; i++)
        y[i] *= near->set.row_scale[i] / near->row_unit[i] * s->share;
    keep_better(set, s, y, best);
}

typedef struct effort {
    workspace space;
    const lp_family *programs;
    double most;
} effort;

static bool may_go_on(void *data) {
    const effort *e = data;
    return e->space.work <= e->most && !lp_family_is_late(e->programs);
}

/* Projecting the slope on the moves gives those that leave the least of it. The linear program
 * follows unless that came to rest under many rows. */
static bool find_multipliers(const polytope *set, const scaling *s, bool is_thorough,
                             kkt_result *best) {
    neighbourhood near;
    const double entries = (double)(set->full + set->problem->row_start[set->m]);
    effort e = {{&near.memory, set->vector, may_go_on, &e, 0},
                &set->programs,
                is_thorough || set->m < MANY_ROWS ? INFINITY : BRIEF_WORK * entries};
    dual_newton *newton = neighbourhood_open(&near, set, s, MOVES_TANGENT)
                              ? dual_newton_create(&near.set, &e.space)
                              : NULL;
    double *origin = ARENA_NEW(&near.memory, double, 2 * set->full);
    if (newton && origin) {
        double *y = origin + set->full;
        set->vector->scale(set->n, -1, near.cost, y);
        const bool is_final =
            (dual_newton_project(newton, y, y) && set->m >= MANY_ROWS) || !is_thorough;
        set->vector->scale(set->m, -1, dual_newton_multipliers(newton), y);
        consider(set, s, &near, y, best);
        const oracle_query query = {.cost = near.cost, .centre = origin, .radius = 1};
        general_oracle *glpk = general_oracle_create(&near.set, &near.memory);
        if (glpk && best->optimality > WB_OPTIMALITY_TOLERANCE && !is_final &&
            general_oracle_by_glpk(glpk, &query, y) != ORACLE_FAILED) {
            general_oracle_multipliers(glpk, y);
            consider(set, s, &near, y, best);
        }
    }
    const bool had_memory = !near.memory.failed;
    neighbourhood_close(&near);
    return had_memory;
}

/* A single row's multiplier is a least-squares fit over the variables that are off their bounds,
 * which needs no memory. Returns whether there are enough of them to settle it. */
static bool try_fit(const polytope *set, const scaling *s, kkt_result *best) {
    double product = 0, square = 0;
    size_t inside = 0;
    for (size_t j = 0; j < set->n; j++) {
        const double slack = lesser(s->x[j] - set->lower[j], set->upper[j] - s->x[j]);
        if (set->single_row[j] == 0 || slack <= ON_SIDE * s->length[j])
            continue;
        const double entry = set->single_row[j] * set->row_scale[0] * s->length[j];
        product += entry * s->g[j] * s->length[j];
        square += entry * entry;
        inside++;
    }
    if (square > 0)
        keep_better(set, s, &(double){product / square}, best);
    return inside >= ENOUGH_TO_FIT;
}

kkt_result kkt_find_multipliers(wb_run *inspector, const scaling *s, const kkt_aids *aids) {
    const polytope *set = &inspector->set;
    double *y = ARENA_NEW(&inspector->memory, double, 2 * set->m);
    kkt_result best = {y ? INFINITY : NAN, y};
    if (!y)
        return best;
    if (aids->multipliers || set->m == 0) {
        if (aids->multipliers)
            copy_numbers(set->m, aids->multipliers, y + set->m);
        keep_better(set, s, y + set->m, &best);
    }
    const bool is_settled = set->m == 0 || (set->m == 1 && try_fit(set, s, &best));
    if (!is_settled && best.optimality > WB_OPTIMALITY_TOLERANCE &&
        !find_multipliers(set, s, aids->is_thorough, &best))
        best.optimality = NAN;
    return best;
}
