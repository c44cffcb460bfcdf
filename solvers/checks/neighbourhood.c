#include "solvers/checks/neighbourhood.h"

/* A variable is stationary by itself if its own step would gain under this part of its share. */
static const double STATIONARY = 1e-8;
/* Entries under this share of their row's largest are rounding. */
static const double RESIDUE = 1e-14;

static double limit_of(double slack, neighbourhood_kind kind) {
    if (kind == MOVES_FEASIBLE)
        return slack;
    return (kind == MOVES_TANGENT ? slack > ON_SIDE : isinf(slack)) ? INFINITY : 0;
}

static void restate_rows(neighbourhood *near, const polytope *set, const scaling *s,
                         neighbourhood_kind kind, double *value, double *sides) {
    const wb_problem *p = set->problem;
    for (size_t i = 0; i < p->m; i++) {
        const size_t begin = p->row_start[i], end = p->row_start[i + 1];
        for (size_t k = begin; k < end; k++) {
            const size_t j = p->column[k];
            value[k] =
                p->lower[j] < p->upper[j] ? p->value[k] * set->row_scale[i] * s->length[j] : 0;
        }
        const double unit = power_of_two_under(set->vector->largest(end - begin, value + begin));
        for (size_t k = begin; k < end; k++)
            value[k] = fabs(value[k]) > RESIDUE * unit ? value[k] / unit : 0;
        near->row_unit[i] = unit;
        sides[i] = -limit_of(polytope_row_slack(set, i, s->x, false) / unit, kind);
        sides[p->m + i] = limit_of(polytope_row_slack(set, i, s->x, true) / unit, kind);
    }
}

bool neighbourhood_open(neighbourhood *near, const polytope *set, const scaling *s,
                        neighbourhood_kind kind) {
    const wb_problem *p = set->problem;
    const size_t n = p->n, m = p->m;
    *near = (neighbourhood){0};
    arena *memory = &near->memory;
    double *bounds = ARENA_NEW(memory, double, 2 * n), *sides = ARENA_NEW(memory, double, 2 * m);
    double *value = ARENA_NEW(memory, double, m > 0 ? p->row_start[m] : 0);
    near->cost = ARENA_NEW(memory, double, n);
    near->row_unit = ARENA_NEW(memory, double, m);
    if (memory->failed)
        return false;
    for (size_t j = 0; j < n; j++) {
        const double length = s->length[j], cost = s->g[j] * length / s->share;
        near->cost[j] = cost;
        if (kind != MOVES_TANGENT &&
            cost * cost < STATIONARY * s->curvature[j] * length * length / s->share)
            continue;
        bounds[j] = -lesser(1, limit_of((s->x[j] - p->lower[j]) / length, kind));
        bounds[n + j] = lesser(1, limit_of((p->upper[j] - s->x[j]) / length, kind));
    }
    restate_rows(near, set, s, kind, value, sides);
    near->problem = (wb_problem){.n = n,
                                 .lower = bounds,
                                 .upper = bounds + n,
                                 .m = m,
                                 .row_start = p->row_start,
                                 .column = p->column,
                                 .value = value,
                                 .row_lower = sides,
                                 .row_upper = sides + m,
                                 .is_well_scaled = true};
    polytope_init(&near->set, &near->problem, set->vector, memory);
    near->set.programs.deadline = set->programs.deadline;
    return !memory->failed;
}

void neighbourhood_close(neighbourhood *near) {
    polytope_release(&near->set);
    arena_free(&near->memory);
}
