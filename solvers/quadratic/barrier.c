/* Newton's step for the KKT conditions with slack * multiplier = mu. Eliminating the bounds
 * leaves the KKT system with the weights W_j = sum of multiplier / slack over entry j's sides. */
#include "solvers/quadratic/barrier.h"

/* A proximal term of this share of the typical curvature ties x to the model's centre. Without it
 * the barrier would push x far out along every ray on which the model is flat. */
static const double TETHER = 1e-11;
/* Where rounding spoils the factors, such a share of the typical curvature is added to the weights.
 * It grows by the first factor until they are sound, and falls by the second at each step. */
static const double LEAST_SOFTNESS = 1e-9, MOST_SOFTNESS = 1e-5, SOFTENING = 30, HARDENING = 5;
static const double TO_BOUNDARY = 0.995; /* the share of the way there that a step may go */

static bool is_fixed(const polytope *set, size_t j) {
    return set->lower[j] == set->upper[j];
}

static double typical_weight(const barrier *b, size_t j) {
    return b->curvature / (b->unit[j] * b->unit[j]);
}

static double side_miss(const barrier *b, const barrier_side *side) {
    return side->sign * (b->z[side->j] - side->bound) - side->slack;
}

void barrier_measure(barrier *b) {
    const polytope *set = b->set;
    const quadratic_model *model = b->model;
    double *d = b->scratch;
    set->vector->add_scaled(set->n, b->z, -1, model->centre, d);
    symmetric_times(model->hessian, d, b->slope);
    b->change = b->pull = b->row_pull = 0;
    for (size_t j = 0; j < set->n; j++) {
        const double bend = b->slope[j] + model->shift[j] * d[j];
        b->change += d[j] * (model->gradient[j] + bend / 2);
        b->slope[j] = model->gradient[j] + bend;
        b->pull = greater(b->pull, fabs(b->slope[j]) * b->unit[j]);
        if (set->m > 0)
            for (int32_t e = set->column_start[j]; e < set->column_start[j + 1]; e++)
                b->slope[j] += set->column_value[e] * b->y[set->column_row[e]];
    }
    for (size_t i = 0; i < set->m; i++) {
        b->slope[set->n + i] = -b->y[i];
        b->missed[i] = polytope_row_times(set, i, b->z) - b->z[set->n + i];
        b->row_pull = greater(b->row_pull, fabs(b->y[i]) * b->unit[set->n + i]);
    }
}

double barrier_gap(const barrier *b) {
    double gap = 0;
    for (size_t k = 0; k < b->side_count; k++)
        gap += b->sides[k].slack * b->sides[k].multiplier;
    return gap;
}

static void weigh_without_sides(barrier *b) {
    const polytope *set = b->set;
    for (size_t j = 0; j < set->full; j++)
        if (is_fixed(set, j) && !(j >= set->n && b->is_redundant && b->is_redundant[j - set->n]))
            b->weight[j] = INFINITY;
        else
            b->weight[j] = j < set->n ? b->model->shift[j] + TETHER * typical_weight(b, j) : 0;
}

static void weigh(barrier *b) {
    weigh_without_sides(b);
    for (size_t k = 0; k < b->side_count; k++)
        b->weight[b->sides[k].j] += b->sides[k].multiplier / b->sides[k].slack;
}

/* With `right` as the full dual residual: sets `step`, and leaves the change of y in the
 * rows' part of `solution`. */
static void solve(barrier *b) {
    const polytope *set = b->set;
    double *right = b->scratch;
    copy_numbers(set->n, b->right, right);
    for (size_t j = set->n; j < set->full; j++)
        right[j] = b->weight[j] > 0 ? b->right[j] / b->weight[j] - b->missed[j - set->n] : 0;
    kkt_solve(b->system, right, b->solution);
    copy_numbers(set->n, b->solution, b->step);
    /* Of the two equations for a slack, the one with the smaller terms is the more accurate. */
    for (size_t j = set->n; j < set->full; j++)
        b->step[j] = b->weight[j] > typical_weight(b, j)
                         ? (b->right[j] + b->solution[j]) / b->weight[j]
                         : polytope_row_times(set, j - set->n, b->step) + b->missed[j - set->n];
}

static bool factorise(barrier *b) {
    double added = 0;
    b->softness /= HARDENING;
    while (workspace_is_open(b->space)) {
        for (size_t j = 0; j < b->set->n; j++)
            b->weight[j] += (b->softness - added) * typical_weight(b, j);
        added = b->softness;
        if (!kkt_factorise(b->system, b->weight, b->curvature, true))
            return false;
        if (!kkt_is_spoilt(b->system) || b->softness >= MOST_SOFTNESS)
            return true;
        b->softness = greater(LEAST_SOFTNESS, SOFTENING * b->softness);
    }
    return false;
}

/* A full Newton step for the model with the proximal terms in `weight`, but no multipliers from the
 * bounds. */
static bool take_plain_step(barrier *b) {
    const polytope *set = b->set;
    if (!factorise(b))
        return false;
    barrier_measure(b);
    set->vector->scale(set->full, -1, b->slope, b->right);
    solve(b);
    set->vector->add_scaled(set->full, b->z, 1, b->step, b->z);
    set->vector->add_scaled(set->m, b->y, 1, b->solution + set->n, b->y);
    return isfinite(set->vector->sum(set->full, b->z));
}

bool barrier_step_on_face(barrier *b, const bool *is_held) {
    weigh(b);
    for (size_t j = 0; j < b->set->full; j++)
        if (is_held[j])
            b->weight[j] = INFINITY;
    return take_plain_step(b);
}

static void list_sides(barrier *b) {
    const polytope *set = b->set;
    for (size_t j = 0; j < set->full; j++) {
        if (isfinite(set->lower[j]) && !is_fixed(set, j))
            b->sides[b->side_count++] = (barrier_side){.j = j, .sign = 1, .bound = set->lower[j]};
        if (isfinite(set->upper[j]) && !is_fixed(set, j))
            b->sides[b->side_count++] = (barrier_side){.j = j, .sign = -1, .bound = set->upper[j]};
    }
}

/* The Hessian's own, or what would stop the gradient within the size of the point. */
static double typical_curvature(const barrier *b) {
    const polytope *set = b->set;
    double slopes = 0, sizes = 0;
    for (size_t j = 0; j < set->n; j++)
        slopes += fabs(b->model->gradient[j]) * b->unit[j];
    for (size_t j = 0; j < set->full; j++)
        sizes += fabs(b->z[j]) / b->unit[j];
    const double curvature =
        sizes > 0 && slopes > 0 ? slopes / sizes : kkt_mean_curvature(b->system);
    return curvature > 0 && isfinite(curvature) ? curvature : 1;
}

/* A step with proximal terms in place of the bounds shows the sizes of the moves and multipliers
 * to come. */
static bool take_elastic_step(barrier *b, double *reach) {
    const polytope *set = b->set;
    weigh_without_sides(b);
    for (size_t k = 0; k < b->side_count; k++)
        b->weight[b->sides[k].j] += typical_weight(b, b->sides[k].j);
    if (!take_plain_step(b))
        return false;
    for (size_t j = 0; j < set->full; j++)
        *reach = greater(*reach, fabs(b->step[j]) / b->unit[j]);
    return true;
}

bool barrier_init(barrier *b, arena *memory) {
    const polytope *set = b->set;
    double **const vectors[] = {&b->z,     &b->y,        &b->slope, &b->missed, &b->weight,
                                &b->right, &b->solution, &b->step,  &b->scratch};
    for (size_t v = 0; v < COUNT_OF(vectors); v++)
        *vectors[v] = ARENA_NEW(memory, double, set->full);
    b->sides = ARENA_NEW(memory, barrier_side, 2 * set->full);
    if (memory->failed)
        return false;
    list_sides(b);
    b->unit = kkt_units(b->system);
    return true;
}

bool barrier_start(barrier *b, double boost) {
    const polytope *set = b->set;
    b->is_tethered = true;
    b->softness = 0;
    fill_numbers(set->m, 0, b->y);
    polytope_step(set, set->n, b->model->centre, 0, b->model->centre, b->z);
    polytope_fill_slacks(set, b->z);
    b->curvature = typical_curvature(b);
    double reach = 0;
    if (!take_elastic_step(b, &reach))
        return false;
    reach = reach > 0 ? reach : 1;
    for (size_t k = 0; k < b->side_count; k++) {
        barrier_side *side = &b->sides[k];
        side->slack = greater(side->sign * (b->z[side->j] - side->bound), reach * b->unit[side->j]);
        side->multiplier = boost * b->curvature * reach * reach / side->slack;
    }
    return true;
}

/* Newton's direction towards slack times multiplier = goal. The corrector allows for the product of
 * the changes that the predictor left. */
static void find_direction(barrier *b, double goal, bool is_corrector) {
    b->set->vector->scale(b->set->full, -1, b->slope, b->right);
    for (size_t j = 0; b->is_tethered && j < b->set->n; j++)
        b->right[j] -= TETHER * typical_weight(b, j) * (b->z[j] - b->model->centre[j]);
    for (size_t k = 0; k < b->side_count; k++) {
        barrier_side *side = &b->sides[k];
        const double wanted =
            goal - (is_corrector ? side->slack_change * side->multiplier_change : 0);
        side->multiplier_change = wanted / side->slack - side->multiplier;
        b->right[side->j] +=
            side->sign * (wanted - side->multiplier * side_miss(b, side)) / side->slack;
    }
    solve(b);
    for (size_t k = 0; k < b->side_count; k++) {
        barrier_side *side = &b->sides[k];
        side->slack_change = side->sign * b->step[side->j] + side_miss(b, side);
        side->multiplier_change -= side->multiplier * side->slack_change / side->slack;
    }
}

/* That share of the way to the first slack or multiplier that would vanish, and at most 1. */
static double step_length(const barrier *b, double share) {
    double rate = share;
    for (const barrier_side *side = b->sides; side < b->sides + b->side_count; side++)
        rate = greater(rate, greater(-side->slack_change / side->slack,
                                     -side->multiplier_change / side->multiplier));
    return share / rate;
}

static double gap_after(const barrier *b, double t) {
    double gap = 0;
    for (const barrier_side *side = b->sides; side < b->sides + b->side_count; side++)
        gap += (side->slack + t * side->slack_change) *
               (side->multiplier + t * side->multiplier_change);
    return gap;
}

double barrier_advance(barrier *b) {
    const polytope *set = b->set;
    weigh(b);
    if (!factorise(b))
        return 0;
    find_direction(b, 0, false);
    if (b->side_count > 0) {
        const double gap = barrier_gap(b), left = clip(gap_after(b, step_length(b, 1)) / gap, 0, 1);
        find_direction(b, left * left * left * gap / (double)b->side_count, true);
    }
    const double t = step_length(b, TO_BOUNDARY);
    if (!isfinite(set->vector->sum(set->full, b->step) + gap_after(b, t)))
        return 0;
    set->vector->add_scaled(set->full, b->z, t, b->step, b->z);
    set->vector->add_scaled(set->m, b->y, t, b->solution + set->n, b->y);
    for (barrier_side *side = b->sides; side < b->sides + b->side_count; side++) {
        side->slack += t * side->slack_change;
        side->multiplier += t * side->multiplier_change;
    }
    return t;
}
