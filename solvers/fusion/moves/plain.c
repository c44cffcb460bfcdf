/* The moves that need only values and gradients. */
#include "solvers/fusion/moves/moves.h"
#include "solvers/fusion/width.h"
#include "solvers/polytope/single_row.h"
#include "solvers/run/vertices.h"

enum { LINE_SAMPLES = 16, MOST_ZOOMS = 6, MOST_SCANNED = 32, PICK_ATTEMPTS = 50 };

static double width_of(const fusion *s, size_t j) {
    return search_width(s->run, j, s->incumbent[j]);
}

double *copy_incumbent(fusion *s) {
    copy_numbers(s->set->full, s->incumbent, s->candidate);
    return s->candidate;
}

double offer_candidate(fusion *s) {
    const double f = wb_run_value(s->run, s->candidate);
    run_offer(s->run, s->candidate, f);
    return f;
}

size_t fusion_random_count(fusion *s, size_t most) {
    return fewer(most, (size_t)random_scale(&s->run->random, 1, (double)most + 1));
}

static size_t random_movable(fusion *s) {
    size_t j = 0;
    for (int attempt = 0; attempt < PICK_ATTEMPTS; attempt++) {
        j = random_below(&s->run->random, s->set->full);
        if (!local_basis(s->local)->is_basic[j] && s->set->lower[j] < s->set->upper[j])
            break;
    }
    return j;
}

bool fusion_land(fusion *s) {
    const polytope *set = s->set;
    double *d = s->move;
    if (set->m == 1) {
        polytope_step(set, set->n, s->incumbent, 1, d, s->candidate);
        single_row_project(set, s->candidate);
        return true;
    }
    return basis_feasible_move(local_basis(s->local), s->incumbent, 1, d, s->candidate) > 1e-9;
}

static void draw_gaussian_move(fusion *s, double scale) {
    double *d = s->move;
    random_gaussians(&s->run->random, s->set->full, d);
    for (size_t j = 0; j < s->set->full; j++)
        d[j] *= scale * width_of(s, j);
}

static bool kick_all(fusion *s) {
    draw_gaussian_move(s, random_scale(&s->run->random, 1e-3, 1));
    return fusion_land(s);
}

static bool kick_few(fusion *s) {
    const polytope *set = s->set;
    random_stream *random = &s->run->random;
    double *d = s->move;
    const bool flips = random_uniform(random) < 0.5;
    const double scale = random_scale(random, 0.01, 1);
    memset(d, 0, set->full * sizeof *d);
    for (size_t count = fusion_random_count(s, set->n); count > 0; count--) {
        const size_t j = random_movable(s);
        const double x = s->incumbent[j], width = width_of(s, j);
        if (polytope_is_inside(set, j, x))
            d[j] = (flips ? 1 : scale) * width * random_between(random, -1, 1);
        else
            d[j] = (polytope_can_rise(set, j, x) ? width : -width) *
                   (flips ? 1 : random_uniform(random));
    }
    return fusion_land(s);
}

/* One variable, a random direction, or the slope at a point very near the incumbent. */
static void draw_line(fusion *s) {
    const polytope *set = s->set;
    local_search *local = s->local;
    const size_t kind = random_below(&s->run->random, 3);
    if (kind == 0) {
        const size_t j = random_movable(s);
        memset(s->move, 0, set->full * sizeof *s->move);
        s->move[j] = width_of(s, j);
        return;
    }
    draw_gaussian_move(s, kind == 1 ? 1 : random_scale(&s->run->random, 1e-9, 1e-3));
    if (kind == 2 && fusion_land(s)) {
        wb_run_gradient(s->run, s->candidate, s->slopes);
        basis_reduce(local_basis(local), s->slopes, s->move);
    }
    double reach = 0;
    for (size_t j = 0; j < set->full; j++)
        if (set->lower[j] < set->upper[j])
            reach = greater(reach, fabs(s->move[j]) / width_of(s, j));
    if (reach > 1e-200)
        set->vector->scale(set->full, 1 / reach, s->move, s->move);
}

static bool land_on_line(fusion *s, double t) {
    return basis_feasible_move(local_basis(s->local), s->incumbent, t, s->move, s->candidate) >
           1e-9;
}

/* Samples a line across the set, and zooms in on the lowest sample: it follows the trend of f
 * past ripples that stop a descent. */
bool move_along_line(fusion *s) {
    random_stream *random = &s->run->random;
    draw_line(s);
    double centre = 0, best_t = 0, best_f = INFINITY;
    double reach = random_uniform(random) < 0.5 ? 1 : random_scale(random, 1e-4, 1);
    for (size_t zooms = 1 + random_below(random, MOST_ZOOMS); zooms > 0; zooms--) {
        for (int k = 0; k < LINE_SAMPLES; k++) {
            const double t = centre + reach * (2 * (k + random_uniform(random)) / LINE_SAMPLES - 1);
            const double f = land_on_line(s, t) ? wb_run_value(s->run, s->candidate) : INFINITY;
            if (f < best_f && f != s->incumbent_f) {
                best_f = f;
                best_t = t;
            }
        }
        if (isinf(best_f))
            return false;
        centre = best_t;
        reach /= 5;
    }
    return land_on_line(s, best_t);
}

/* In a box, samples one variable after another across its range or a part of it, and keeps each
 * gain. It stands in for a sweep where f is nearly separable but has no terms. */
bool move_by_scan(fusion *s) {
    const polytope *set = s->set;
    random_stream *random = &s->run->random;
    const double share = random_uniform(random) < 0.5 ? 1 : random_scale(random, 0.01, 1);
    double *x = s->candidate, best_f = s->incumbent_f;
    copy_numbers(set->n, s->incumbent, x);
    for (size_t count = fewer(set->n, MOST_SCANNED); count > 0; count--) {
        const size_t j = s->scanned++ % set->n;
        const double reach = share * width_of(s, j), low = greater(x[j] - reach, set->lower[j]);
        const double span = lesser(x[j] + reach, set->upper[j]) - low;
        double best = x[j];
        for (int k = 0; k < LINE_SAMPLES && span > 0; k++) {
            x[j] = lesser(low + span * (k + random_uniform(random)) / LINE_SAMPLES, set->upper[j]);
            const double f = wb_run_value(s->run, x);
            best = f < best_f ? x[j] : best;
            best_f = lesser(f, best_f);
        }
        x[j] = best;
    }
    return best_f < s->incumbent_f;
}

/* Tilts the gradient so that some variables want to cross their range, and goes to the vertex
 * that this favours, or part of the way. */
static bool kick_to_vertex(fusion *s) {
    const polytope *set = s->set;
    random_stream *random = &s->run->random;
    double *cost = s->move;
    if (s->at_incumbent)
        copy_numbers(set->n, local_gradient(s->local), cost);
    else
        wb_run_gradient(s->run, s->incumbent, cost);
    const double steepest = set->vector->largest(set->n, cost);
    const double push = (steepest > 0 ? steepest : 1) * random_scale(random, 0.1, 30);
    for (size_t count = fusion_random_count(s, set->n); count > 0; count--) {
        const size_t j = random_below(random, set->n);
        const double size = push * fabs(random_gaussian(random));
        const bool up = polytope_is_inside(set, j, s->incumbent[j])
                            ? random_uniform(random) < 0.5
                            : polytope_can_rise(set, j, s->incumbent[j]);
        cost[j] = up ? -size : size;
    }
    const oracle_query query = {
        .cost = cost,
        .centre = s->incumbent,
        .radius = greater(SAMPLE_RADIUS, set->vector->largest(set->n, s->incumbent))};
    s->extra_work += fusion_oracle_work(s);
    if (run_solve_for_vertex(s->run, &query, s->candidate) == ORACLE_FAILED)
        return false;
    if (random_uniform(random) < 0.3)
        set->vector->blend(set->n, s->incumbent, random_between(random, 0.3, 1), s->candidate,
                           s->candidate);
    return !s->has_quick_oracle || fusion_is_gain(s, s->incumbent_f, take_frank_wolfe_steps(s));
}

/* With a quick oracle, only the kick that needs no descent of the local method is worth its cost.
 */
bool move_by_kick(fusion *s) {
    static const double TO_VERTEX = 0.25, ALL = 1.0 / 3;
    if (s->has_quick_oracle || (s->set->m > 0 && happens(s, TO_VERTEX)))
        return kick_to_vertex(s);
    return happens(s, ALL) ? kick_all(s) : kick_few(s);
}
