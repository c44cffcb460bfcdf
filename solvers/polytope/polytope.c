#include "solvers/polytope/polytope.h"

#include "solvers/polytope/sizes.h"

/* The error of a row's sum, relative to what it adds up; room for that of the steps before too. */
static const double ROUNDING = 1e-14;
/* A direction that changes a row by less than this share of its entries keeps it. */
static const double KEEPS_ROW = 1e-11;
/* Stored values of small well-scaled problems depend on how GLPK breaks ties, so they keep it. */
enum { FEW_VARIABLES = 32 };

static void scale_rows(polytope *set, double *lower, double *upper) {
    const wb_problem *p = set->problem;
    copy_numbers(set->n, p->lower, lower);
    copy_numbers(set->n, p->upper, upper);
    for (size_t i = 0; i < set->m; i++) {
        const size_t begin = p->row_start[i], count = p->row_start[i + 1] - begin;
        const double largest = count ? set->vector->largest(count, p->value + begin) : 0;
        set->row_scale[i] = 1 / power_of_two_under(largest);
        lower[set->n + i] = p->row_lower[i] * set->row_scale[i];
        upper[set->n + i] = p->row_upper[i] * set->row_scale[i];
        set->equalities += p->row_lower[i] == p->row_upper[i];
        set->row_is_run[i] = count > 16;
        for (size_t k = 1; k < count; k++)
            set->row_is_run[i] &= p->column[begin + k] == p->column[begin] + k;
    }
    set->lower = lower;
    set->upper = upper;
}

static void transpose(polytope *set) {
    const wb_problem *p = set->problem;
    int32_t *start = set->column_start;
    for (size_t k = 0; k < p->row_start[p->m]; k++)
        start[p->column[k] + 2] += p->value[k] != 0;
    for (size_t j = 0; j < set->full; j++)
        start[j + 2] += start[j + 1] + (j >= set->n);
    for (size_t i = 0; i < set->m; i++) {
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
            if (p->value[k] != 0) {
                const int32_t place = start[p->column[k] + 1]++;
                set->column_row[place] = (int32_t)i;
                set->column_value[place] = p->value[k] * set->row_scale[i];
            }
        const int32_t slack = start[set->n + i + 1]++;
        set->column_row[slack] = (int32_t)i;
        set->column_value[slack] = -1;
    }
}

static const double *spread_single_row(const polytope *set, arena *memory) {
    const wb_problem *p = set->problem;
    if (set->row_is_run[0] && p->row_start[1] == set->n)
        return p->value;
    double *row = ARENA_NEW(memory, double, set->n);
    for (size_t k = 0; row && k < p->row_start[1]; k++)
        row[p->column[k]] = p->value[k];
    return row;
}

static void examine_sides(polytope *set) {
    const size_t bytes = (set->n - 1) * sizeof(double);
    set->is_cube = memcmp(set->lower, set->lower + 1, bytes) == 0 &&
                   memcmp(set->upper, set->upper + 1, bytes) == 0;
    for (size_t j = 0; j < set->full; j++) {
        const double sides[] = {fabs(set->lower[j]), fabs(set->upper[j])};
        for (size_t k = 0; k < 2; k++)
            if (isfinite(sides[k]))
                set->largest_side = greater(set->largest_side, sides[k]);
            else if (j < set->n)
                set->has_open_side = true;
    }
}

bool polytope_init(polytope *set, const wb_problem *problem, const kernels *vector, arena *memory) {
    const size_t n = problem->n, m = problem->m;
    *set = (polytope){.problem = problem,
                      .vector = vector,
                      .n = n,
                      .m = m,
                      .full = n + m,
                      .lower = problem->lower,
                      .upper = problem->upper,
                      .is_solved_whole = problem->is_well_scaled && n <= FEW_VARIABLES,
                      .programs.memory = memory};
    if (m > 0) {
        double *lower = ARENA_NEW(memory, double, n + m), *upper = ARENA_NEW(memory, double, n + m);
        set->row_scale = ARENA_NEW(memory, double, m);
        set->allowance = ARENA_NEW(memory, double, m);
        set->row_is_run = ARENA_NEW(memory, bool, m);
        set->column_start = ARENA_NEW(memory, int32_t, n + m + 2);
        set->column_row = ARENA_NEW(memory, int32_t, problem->row_start[m] + m);
        set->column_value = ARENA_NEW(memory, double, problem->row_start[m] + m);
        if (memory->failed)
            return false;
        scale_rows(set, lower, upper);
        transpose(set);
        if (m == 1)
            set->single_row = spread_single_row(set, memory);
    }
    set->is_plain_sum = set->single_row &&
                        memcmp(set->single_row, set->single_row + 1, (n - 1) * sizeof(double)) == 0;
    examine_sides(set);
    polytope_find_sizes(set, memory);
    return !memory->failed;
}

void polytope_release(polytope *set) {
    lp_release_all(&set->programs);
}

void polytope_step_part(const polytope *set, size_t first, size_t count, const double *x, double t,
                        const double *d, double *out) {
    const size_t stretch = polytope_stretch(set);
    for (size_t done = 0; done < count; done += stretch) {
        const size_t j = first + done, bound = set->is_cube ? 0 : j;
        set->vector->step(fewer(stretch, count - done), x + j, t, d + j, set->lower + bound,
                          set->upper + bound, out + done);
    }
}

void polytope_step(const polytope *set, size_t count, const double *x, double t, const double *d,
                   double *out) {
    const size_t n = set->n;
    polytope_step_part(set, 0, n, x, t, d, out);
    if (count > n)
        set->vector->step(count - n, x + n, t, d + n, set->lower + n, set->upper + n, out + n);
}

double polytope_max_step(const polytope *set, const double *x, const double *d) {
    const size_t stretch = polytope_stretch(set);
    double longest = INFINITY;
    for (size_t j = 0; j < set->n; j += stretch)
        longest = lesser(longest, set->vector->max_step(fewer(stretch, set->n - j), x + j, d + j,
                                                        set->lower, set->upper));
    return longest;
}

double polytope_row_times(const polytope *set, size_t i, const double *x) {
    const wb_problem *p = set->problem;
    const size_t begin = p->row_start[i], end = p->row_start[i + 1];
    double total = 0;
    if (set->is_plain_sum)
        total = set->single_row[0] * set->vector->sum(set->n, x);
    else if (set->row_is_run[i])
        total = set->vector->dot(end - begin, p->value + begin, x + p->column[begin]);
    else
        for (size_t k = begin; k < end; k++)
            total += p->value[k] * x[p->column[k]];
    return total * set->row_scale[i];
}

/* The size of the numbers that scaled row i adds up at x. */
static double row_magnitude(const polytope *set, size_t i, const double *x) {
    const wb_problem *p = set->problem;
    double total = 0;
    for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
        total += fabs(p->value[k] * x[p->column[k]]);
    return total * set->row_scale[i];
}

double polytope_row_rounding(const polytope *set, size_t i, const double *x) {
    return ROUNDING * row_magnitude(set, i, x);
}

double polytope_row_slack(const polytope *set, size_t i, const double *x, bool rising) {
    const double value = polytope_row_times(set, i, x);
    const double lower = set->lower[set->n + i], upper = set->upper[set->n + i];
    const double slack = rising ? upper - value : value - lower;
    return lower < upper && slack > polytope_row_rounding(set, i, x) ? slack : 0;
}

void polytope_add_normal(const polytope *set, size_t j, double factor, double *v) {
    const wb_problem *p = set->problem;
    if (j < set->n) {
        v[j] += factor;
        return;
    }
    const size_t i = j - set->n;
    for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
        v[p->column[k]] += factor * set->row_scale[i] * p->value[k];
}

bool polytope_has_crossed_sides(const polytope *set) {
    for (size_t j = 0; j < set->full; j++)
        if (set->lower[j] > set->upper[j])
            return true;
    return false;
}

static double row_excess(const polytope *set, size_t i, const double *x) {
    const double value = polytope_row_times(set, i, x);
    return greater(set->lower[set->n + i] - value, value - set->upper[set->n + i]);
}

double polytope_excess(const polytope *set, const double *x) {
    double most = 0;
    for (size_t i = 0; i < set->m; i++)
        most = greater(most, row_excess(set, i, x) / set->allowance[i]);
    return most;
}

bool polytope_contains(const polytope *set, const double *x) {
    if (set->vector->excess(set->n, x, set->lower, set->upper) > 0)
        return false;
    for (size_t i = 0; i < set->m; i++) {
        const double excess = row_excess(set, i, x), allowed = set->allowance[i];
        if (!(excess <= allowed) && !(excess <= allowed + polytope_row_rounding(set, i, x)))
            return false;
    }
    return true;
}

sparse_column polytope_column(const polytope *set, size_t j) {
    const int32_t begin = set->column_start[j];
    return (sparse_column){(size_t)(set->column_start[j + 1] - begin), set->column_row + begin,
                           set->column_value + begin};
}

void polytope_fill_slacks(const polytope *set, double *z) {
    for (size_t j = set->n; j < set->full; j++)
        z[j] = set->lower[j] == set->upper[j]
                   ? set->lower[j]
                   : clip(polytope_row_times(set, j - set->n, z), set->lower[j], set->upper[j]);
}

void polytope_cut_range(const polytope *set, size_t j, double centre, double radius, double *low,
                        double *high) {
    radius *= polytope_unit(set, j);
    centre = clip(centre, set->lower[j], set->upper[j]);
    *low = isfinite(set->lower[j]) ? set->lower[j] : centre - radius;
    *high = isfinite(set->upper[j]) ? set->upper[j] : centre + radius;
}

double polytope_longest_step(const polytope *set, const double *z, double *d) {
    const double noise = set->m ? KEEPS_ROW * set->vector->largest(set->n, d) : 0;
    for (size_t i = 0; i < set->m; i++) {
        const double change = polytope_row_times(set, i, d);
        const bool negligible =
            fabs(change) <= noise || fabs(change) <= KEEPS_ROW * row_magnitude(set, i, d);
        d[set->n + i] = negligible ? 0 : change;
    }
    const size_t n = set->n;
    return lesser(polytope_max_step(set, z, d),
                  set->vector->max_step(set->m, z + n, d + n, set->lower + n, set->upper + n));
}
