#include "solvers/quadratic/kkt_system.h"

#include "solvers/quadratic/balance.h"
#include "solvers/random/random.h"

/* A small diagonal of each sign lets the system be factorised in any order. The iterations take it
 * out again. */
static const double REGULARISATION = 1e-9;
/* A row needs only this share of what its variables add to its pivot, if that is less. Rows such
 * as second differences are so ill-conditioned that more would take dozens of refinements. */
static const double ROW_ROUNDING = 1e-14;
static const double PIVOT_ROUNDING = 1e-13; /* a pivot under this share of its entry is noise */
static const double WEAK_DIAGONAL = 1e-6;   /* beside its row's other entries, it is not convex */
static const double DOMINANCE = 1.05;       /* a margin, without which the result may be singular */
/* A residual counts less where this share of the diagonal passes the typical one. Otherwise the
 * large multipliers on variables at their bounds would hide what the rows still miss. */
static const double STIFF_SHARE = 1e-6;
static const double MOST_ENTRIES = 2e7; /* of the factors: 240 MB */
static const double FRUGAL_ALLOWANCE = 1e5, FRUGAL_RATIO = 10;
/* Residuals at which a solve ends: with all of H in the factors, and with only its diagonal. */
static const double EXACT = 1e-13, EXACT_ITERATED = 1e-7, ROUGH = 1e-9, ROUGH_ITERATED = 1e-3;
enum {
    EXACT_REFINEMENTS = 40,
    ROUGH_REFINEMENTS = 6,
    CHEAP_STEPS = 30, /* factors that cost no more than this many iterations are always used */
    MOST_STEPS = 2000,
    TURNS_AFTER_SLOW_SOLVE = 30
};

struct kkt_system {
    const polytope *set;
    const symmetric *hessian;
    workspace *space;
    symmetric matrix; /* its pairs are the rows' entries, then the Hessian's */
    size_t row_pairs;
    ldl *whole, *diagonal; /* with all of H, and with its diagonal; either may be NULL */
    ldl *factors;          /* the one in use */
    int most_steps;        /* of the iteration, before `whole` is the cheaper way */
    int whole_turns;       /* factorisations for which `whole` is still preferred */
    krylov *iteration;
    double *unit, *measure, *extra, *coupling, *right;
    bool *is_live;
    bool is_convex;  /* by the caller's word */
    bool is_altered; /* the factors are of a stiffer matrix, because H + W is not convex */
};

static void lay_out(kkt_system *k) {
    const polytope *set = k->set;
    symmetric *a = &k->matrix;
    for (size_t j = 0; set->m > 0 && j < set->n; j++)
        for (int32_t e = set->column_start[j]; e < set->column_start[j + 1]; e++) {
            a->row[e] = (int32_t)set->n + set->column_row[e];
            a->column[e] = (int32_t)j;
        }
    for (size_t e = 0; e < k->hessian->pairs; e++) {
        a->row[k->row_pairs + e] = k->hessian->row[e];
        a->column[k->row_pairs + e] = k->hessian->column[e];
    }
}

static double step_work(const kkt_system *k, const ldl *factors) {
    return 2 * (double)k->matrix.pairs + 8 * (double)k->matrix.size +
           (factors ? 2 * ldl_entries(factors) : 0);
}

static void plan_factors(kkt_system *k, double most_entries) {
    k->whole = ldl_create(k->space, &k->matrix, k->matrix.pairs, most_entries);
    const double work = k->whole ? ldl_work(k->whole) : INFINITY;
    if (k->hessian->pairs == 0 || work <= CHEAP_STEPS * step_work(k, NULL))
        return;
    k->diagonal = ldl_create(k->space, &k->matrix, k->row_pairs, most_entries);
    if (!k->diagonal)
        return;
    const double steps = (work - ldl_work(k->diagonal)) / step_work(k, k->diagonal);
    k->most_steps = (int)clip(steps, 0, MOST_STEPS);
    if (steps <= CHEAP_STEPS)
        k->diagonal = NULL;
    else if (steps > MOST_STEPS)
        k->whole = NULL;
}

kkt_system *kkt_create(const polytope *set, const symmetric *hessian, bool is_frugal,
                       workspace *space) {
    kkt_system *k = ARENA_NEW(space->memory, kkt_system, 1);
    if (!k)
        return NULL;
    *k = (kkt_system){.set = set,
                      .hessian = hessian,
                      .space = space,
                      .row_pairs = set->m > 0 ? (size_t)set->column_start[set->n] : 0};
    double **const vectors[] = {&k->unit, &k->measure, &k->extra, &k->coupling, &k->right};
    for (size_t v = 0; v < COUNT_OF(vectors); v++)
        *vectors[v] = ARENA_NEW(space->memory, double, set->full);
    k->is_live = ARENA_NEW(space->memory, bool, set->full);
    k->iteration = krylov_create(space, &k->matrix);
    if (!symmetric_init(&k->matrix, set->full, k->row_pairs + hessian->pairs, space->memory))
        return NULL;
    lay_out(k);
    if (hessian->stretch_count > 0 &&
        !symmetric_find_stretches(&k->matrix, space->vector, space->memory))
        return NULL;
    balance_units(set, k->unit, k->extra, k->coupling);
    const double frugal =
        FRUGAL_ALLOWANCE + FRUGAL_RATIO * (double)(3 * set->full + 2 * k->row_pairs);
    plan_factors(k, clip(frugal, is_frugal ? 0 : MOST_ENTRIES, INT32_MAX / 2.0));
    return k->whole || k->diagonal ? k : NULL;
}

const double *kkt_units(const kkt_system *k) {
    return k->unit;
}

double kkt_mean_curvature(const kkt_system *k) {
    double total = 0, count = 0;
    for (size_t j = 0; j < k->set->n; j++) {
        total += fabs(k->hessian->diagonal[j]) * k->unit[j] * k->unit[j];
        count += k->hessian->diagonal[j] != 0;
    }
    return total / greater(1, count);
}

double kkt_work(const kkt_system *k) {
    if (k->diagonal)
        return ldl_work(k->diagonal) + CHEAP_STEPS * step_work(k, k->diagonal);
    return ldl_work(k->whole) + ROUGH_REFINEMENTS * step_work(k, k->whole);
}

static void fill_pairs(kkt_system *k) {
    symmetric *a = &k->matrix;
    fill_numbers(k->set->n, 0, k->coupling);
    for (size_t e = 0; e < k->row_pairs; e++)
        a->value[e] =
            k->is_live[a->row[e]] && k->is_live[a->column[e]] ? k->set->column_value[e] : 0;
    for (size_t e = k->row_pairs; e < a->pairs; e++) {
        const int32_t i = a->row[e], j = a->column[e];
        a->value[e] = k->is_live[i] && k->is_live[j] ? k->hessian->value[e - k->row_pairs] : 0;
        k->coupling[i] += fabs(a->value[e]);
        k->coupling[j] += fabs(a->value[e]);
    }
}

static void fill_diagonal(kkt_system *k, const double *weight, double curvature) {
    const polytope *set = k->set;
    double *diagonal = k->matrix.diagonal;
    k->is_altered = false;
    for (size_t j = 0; j < set->n; j++) {
        const bool is_in_rows = set->m > 0 && set->column_start[j + 1] > set->column_start[j];
        const double entry = diagonal[j] = k->is_live[j] ? k->hessian->diagonal[j] + weight[j] : 1;
        const double typical = curvature / (k->unit[j] * k->unit[j]);
        k->measure[j] = 1 / sqrt(greater(typical, STIFF_SHARE * entry));
        k->extra[j] = PIVOT_ROUNDING * fabs(entry);
        if (k->is_live[j] && (is_in_rows || entry == 0))
            k->extra[j] += REGULARISATION * typical;
        if (entry < WEAK_DIAGONAL * k->coupling[j]) {
            k->extra[j] += greater(-entry, k->coupling[j]) - entry;
            k->is_altered = true;
        }
    }
    fill_numbers(set->m, 0, k->extra + set->n);
    for (size_t e = 0; e < k->row_pairs; e++) {
        const int32_t j = k->matrix.column[e];
        k->extra[k->matrix.row[e]] +=
            k->matrix.value[e] * k->matrix.value[e] / (diagonal[j] + k->extra[j]);
    }
    for (size_t j = set->n; j < set->full; j++) {
        const double typical = k->unit[j] * k->unit[j] / curvature;
        diagonal[j] = k->is_live[j] ? -1 / weight[j] : -1;
        k->measure[j] = 1 / sqrt(greater(typical, -STIFF_SHARE * diagonal[j]));
        k->extra[j] =
            -clip(ROW_ROUNDING * k->extra[j], ROW_ROUNDING * typical, REGULARISATION * typical);
    }
}

/* Mending pivots one by one would let the factors grow without bound, so a matrix that proves
 * indefinite is given a dominant diagonal instead. */
static bool factorise_whole(kkt_system *k) {
    if (!k->is_convex) {
        if (!ldl_factorise(k->whole, k->extra, NULL))
            return false;
        if (!ldl_was_mended(k->whole))
            return true;
        for (size_t j = 0; j < k->set->n; j++) {
            const double entry = k->matrix.diagonal[j] + k->extra[j];
            k->extra[j] += greater(0, DOMINANCE * k->coupling[j] - entry);
        }
        k->is_altered = true;
    }
    return ldl_factorise(k->whole, k->extra, k->coupling);
}

bool kkt_factorise(kkt_system *k, const double *weight, double curvature, bool is_convex) {
    k->is_convex = is_convex;
    for (size_t j = 0; j < k->set->full; j++)
        k->is_live[j] = j < k->set->n ? weight[j] < INFINITY : weight[j] > 0;
    fill_pairs(k);
    fill_diagonal(k, weight, curvature);
    k->factors = k->diagonal && k->whole_turns == 0 ? k->diagonal : k->whole;
    k->whole_turns -= k->whole_turns > 0;
    return k->factors == k->whole ? factorise_whole(k)
                                  : ldl_factorise(k->diagonal, k->extra, k->coupling);
}

bool kkt_is_spoilt(const kkt_system *k) {
    return ldl_was_mended(k->factors);
}

static void take_right_side(kkt_system *k, const double *right) {
    for (size_t j = 0; j < k->set->full; j++)
        k->right[j] = k->is_live[j] ? right[j] : 0;
}

/* Solves with the diagonal factors, if they are in use. False if the whole ones must take over. */
static bool iterate(kkt_system *k, double tolerance, double *solution, linear_outcome *outcome) {
    if (k->factors != k->diagonal)
        return false;
    const linear_task task = {k->diagonal, k->right, tolerance, k->most_steps};
    *outcome = krylov_descend(k->iteration, &task, k->set->n, solution);
    if (outcome->steps < k->most_steps || !k->whole)
        return true;
    /* On a matrix that is not convex, the iteration's step is as good as any. */
    outcome->is_indefinite = k->is_altered && !k->is_convex;
    if (outcome->is_indefinite ||
        !ldl_factorise(k->whole, k->extra, k->is_convex ? k->coupling : NULL))
        return true;
    outcome->is_indefinite = !k->is_convex && ldl_was_mended(k->whole);
    if (outcome->is_indefinite)
        return true;
    k->factors = k->whole;
    k->whole_turns = TURNS_AFTER_SLOW_SOLVE;
    return false;
}

void kkt_solve(kkt_system *k, const double *right, double *solution) {
    linear_outcome outcome = {0};
    take_right_side(k, right);
    if (iterate(k, EXACT_ITERATED, solution, &outcome))
        return;
    const linear_task task = {k->whole, k->right, EXACT, EXACT_REFINEMENTS};
    krylov_refine(k->iteration, &task, k->measure, solution);
}

linear_outcome kkt_descend(kkt_system *k, const double *right, double *solution) {
    linear_outcome outcome = {0};
    take_right_side(k, right);
    if (iterate(k, ROUGH_ITERATED, solution, &outcome))
        return outcome;
    const bool is_changed = k->is_altered || ldl_was_mended(k->whole);
    outcome = (linear_outcome){.is_accurate = !is_changed, .is_indefinite = is_changed};
    if (k->set->m > 0) {
        const linear_task task = {k->whole, k->right, is_changed ? ROUGH_ITERATED : ROUGH,
                                  ROUGH_REFINEMENTS};
        outcome = is_changed ? krylov_descend(k->iteration, &task, k->set->n, solution)
                             : krylov_refine(k->iteration, &task, k->measure, solution);
    }
    if (k->set->m == 0 || outcome.is_indefinite)
        ldl_solve(k->whole, k->right, solution);
    return outcome;
}

definiteness kkt_examine(kkt_system *k, double *weight) {
    const double mean = kkt_mean_curvature(k);
    /* Without rows the factors need next to no regularisation, which could hide a small fault. */
    if (!kkt_factorise(k, weight, REGULARISATION * (mean > 0 ? mean : 1), true) || k->is_altered)
        return NOT_DEFINITE;
    for (size_t j = 0; j < k->set->full; j++)
        weight[j] = j < k->set->n ? (double)(random_mix(j, 0) >> 44) * 0x1p-20 - 0.5 : 0;
    symmetric_times(&k->matrix, weight, k->right);
    linear_outcome outcome;
    if (iterate(k, ROUGH_ITERATED, weight, &outcome)) {
        if (outcome.is_indefinite)
            return NOT_DEFINITE;
        if (!k->whole || !ldl_factorise(k->whole, k->extra, NULL))
            return SEEMS_DEFINITE;
    }
    return ldl_was_mended(k->whole) ? NOT_DEFINITE : SHOWN_DEFINITE;
}
