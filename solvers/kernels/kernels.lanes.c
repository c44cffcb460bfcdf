#include "solvers/kernels/kernels.h"
#include "solvers/kernels/lanes.h"

#include <stdbool.h>

/* Sums go through this many running totals at every width, which fixes the order of additions. */
enum { TOTALS = 32, SHORT_SUM = 16 };

/* A sum's terms are x; x y; x (y + z x / 2); or x (y - z), whose difference goes to `out`. */
typedef struct summands {
    enum { PLAIN, PRODUCTS, PARABOLAS, DIFFERENCES } form;
    const double *x, *y, *z;
    double *out;
} summands;

LANES_INLINE lanes summands_at(summands s, size_t i, size_t width) {
    if (s.form == PARABOLAS)
        return AT(s.x) * (AT(s.y) + 0.5 * AT(s.z) * AT(s.x));
    if (s.form != DIFFERENCES)
        return s.form == PLAIN ? AT(s.x) : AT(s.x) * AT(s.y);
    const lanes difference = AT(s.y) - AT(s.z);
    PUT(s.out, difference);
    return AT(s.x) * difference;
}

LANES_INLINE double sum_of(size_t n, summands s) {
    if (n <= SHORT_SUM) {
        double total = 0;
        for (size_t i = 0; i < n; i++)
            total += s.form == PLAIN      ? s.x[i]
                     : s.form == PRODUCTS ? s.x[i] * s.y[i]
                                          : summands_at(s, i, 1)[0];
        return total;
    }
    lanes totals[TOTALS / LANES] = {{0}};
    size_t done = 0;
    for (; done + TOTALS <= n; done += TOTALS) {
#pragma GCC unroll 8
        for (size_t k = 0; k < TOTALS / LANES; k++)
            totals[k] += summands_at(s, done + k * LANES, LANES);
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < TOTALS / LANES; k++) {
        const size_t i = done + k * LANES;
        if (i < n)
            totals[k] += summands_at(s, i, n - i);
    }
#pragma GCC unroll 8
    for (size_t k = 8 / LANES; k < TOTALS / LANES; k++)
        totals[k % (8 / LANES)] += totals[k];
    double t[8];
    memcpy(t, totals, sizeof t);
    return ((t[0] + t[4]) + (t[2] + t[6])) + ((t[1] + t[5]) + (t[3] + t[7]));
}

static double sum(size_t n, const double *x) {
    return sum_of(n, (summands){PLAIN, .x = x});
}

static double dot(size_t n, const double *x, const double *y) {
    return sum_of(n, (summands){PRODUCTS, .x = x, .y = y});
}

LANES_INLINE double highest_lane(lanes values) {
    double highest = values[0];
    for (int k = 1; k < LANES; k++)
        highest = values[k] > highest ? values[k] : highest;
    return highest;
}

static double largest(size_t n, const double *x) {
    lanes most = {0};
    FOR_LANES(n, most = lanes_max(lanes_abs(AT(x)), most));
    return highest_lane(most);
}

static void add_scaled(size_t n, const double *x, double t, const double *d, double *out) {
    FOR_LANES(n, PUT(out, AT(x) + t * AT(d)));
}

static void scale(size_t n, double t, const double *x, double *out) {
    FOR_LANES(n, PUT(out, t * AT(x)));
}

static void multiply(size_t n, const double *x, const double *y, double *out) {
    FOR_LANES(n, PUT(out, AT(x) * AT(y)));
}

static void add_products(size_t n, const double *base, const double *x, const double *y,
                         double *out) {
    FOR_LANES(n, PUT(out, AT(base) + AT(x) * AT(y)));
}

static void add_filtered(size_t n, size_t tap_count, const double *taps, const double *x,
                         double *out) {
    /* Several outputs at once, so that an addition need not wait for the one before. */
    enum { TOGETHER = 4 };
    size_t done = 0;
    for (; done + TOGETHER * LANES <= n; done += TOGETHER * LANES) {
        lanes totals[TOGETHER] = {{0}};
        for (size_t k = 0; k < tap_count; k++) {
#pragma GCC unroll 4
            for (size_t t = 0; t < TOGETHER; t++)
                totals[t] += taps[k] * lanes_load(x + done + t * LANES + k, LANES);
        }
#pragma GCC unroll 4
        for (size_t t = 0; t < TOGETHER; t++) {
            const size_t i = done + t * LANES, width = LANES;
            PUT(out, AT(out) + totals[t]);
        }
    }
    FOR_LANES(n - done, {
        lanes total = {0};
        for (size_t k = 0; k < tap_count; k++)
            total += taps[k] * AT(x + done + k);
        PUT(out + done, AT(out + done) + total);
    });
}

static double difference_dot(size_t n, const double *x, const double *y, const double *g,
                             double *out) {
    return sum_of(n, (summands){DIFFERENCES, g, x, y, out});
}

static double separable_quadratic(size_t n, const double *x, const double *linear,
                                  const double *curvature) {
    return sum_of(n, (summands){PARABOLAS, x, linear, curvature, NULL});
}

static size_t list_nonzeros(size_t n, const double *x, int32_t *places) {
    size_t count = 0;
    FOR_LANES(n, {
        const bool has_any = lanes_lowest(-lanes_abs(AT(x))) < 0;
        for (size_t j = i; has_any && j < i + width; j++) {
            places[count] = (int32_t)j;
            count += x[j] != 0;
        }
    });
    return count;
}

static size_t list_under(size_t n, const double *x, double t, const double *d, double bar,
                         int32_t *places) {
    /* A word of bits at a time, since a branch for each vector would often be mispredicted. */
    enum { WORD = 64 };
    size_t count = 0;
    for (size_t first = 0; first < n; first += WORD) {
        const size_t length = n - first < WORD ? n - first : WORD;
        uint64_t bits = 0;
        FOR_LANES(length,
                  bits |= (uint64_t)lanes_at_most(AT(x + first) + t * AT(d + first), lanes_all(bar))
                          << i);
        for (bits &= UINT64_MAX >> (WORD - length); bits; bits &= bits - 1)
            places[count++] = (int32_t)first + __builtin_ctzll(bits);
    }
    return count;
}

/* The lanes past `width` become INFINITY. */
LANES_INLINE lanes padded(lanes values, size_t width) {
    return width < LANES
               ? LANES_IF(lanes_count_from(0) < (double)width, values, lanes_all(INFINITY))
               : values;
}

/* Of the entries of x that equal `value`, the lowest rank; without ranks, the lowest place. */
LANES_INLINE double lowest_rank_at(size_t n, const double *x, double value, const double *rank) {
    lanes least = lanes_all(INFINITY), place = lanes_count_from(0);
    FOR_LANES(n, {
        const lanes own = padded(rank ? AT(rank) : place, width);
        least = lanes_min(LANES_IF(AT(x) == value, own, lanes_all(INFINITY)), least);
        place += LANES;
    });
    return lanes_lowest(least);
}

/* By stretches, so that only the best one is read twice. */
static size_t first_lowest(size_t n, const double *x) {
    enum { STRETCH = 128 };
    double lowest = INFINITY;
    size_t first = 0;
    for (size_t start = 0; start < n; start += STRETCH) {
        lanes least = lanes_all(INFINITY);
        FOR_LANES(n - start < STRETCH ? n - start : STRETCH,
                  least = lanes_min(padded(AT(x + start), width), least));
        const double own = lanes_lowest(least);
        first = own < lowest ? start : first;
        lowest = own < lowest ? own : lowest;
    }
    const double place =
        lowest_rank_at(n - first < STRETCH ? n - first : STRETCH, x + first, lowest, NULL);
    return place < STRETCH ? first + (size_t)place : 0;
}

static void hold_at_bounds(size_t n, const double *g, const double *x, const double *lower,
                           const double *upper, double *out) {
    const lanes held = lanes_all(INFINITY);
    FOR_LANES(n, {
        const lanes margin = BOUND_MARGIN * (1 + lanes_abs(AT(x)));
        PUT(out, LANES_IF(AT(x) - AT(lower) > margin,
                          LANES_IF(AT(upper) - AT(x) > margin, -AT(g), -held), held));
    });
}

static double relax(size_t n, const relaxation *pass, double *distance, double *from) {
    const relaxation p = *pass;
    lanes least = lanes_all(INFINITY);
    FOR_LANES(n, {
        const lanes offer = p.offset + (AT(p.cost) - AT(p.price)), was = AT(distance),
                    nearer = lanes_min(offer, was);
        PUT(from, LANES_IF(offer < was, lanes_all(p.row), AT(from)));
        PUT(distance, nearer);
        least = lanes_min(padded(nearer, width), least);
    });
    return lowest_rank_at(n, distance, lanes_lowest(least), p.rank);
}

static void blend(size_t n, const double *x, double t, const double *y, double *out) {
    FOR_LANES(n, PUT(out, AT(x) + t * (AT(y) - AT(x))));
}

static void step(size_t n, const double *x, double t, const double *d, const double *lower,
                 const double *upper, double *out) {
    FOR_LANES(n, PUT(out, lanes_min(AT(upper), lanes_max(AT(lower), AT(x) + t * AT(d)))));
}

LANES_INLINE lanes step_to_bound(lanes x, lanes d, lanes lower, lanes upper) {
    const lanes distance = LANES_IF(d > 0, upper - x, x - lower);
    return LANES_IF(d == 0, lanes_all(INFINITY), distance / lanes_abs(d));
}

static double max_step(size_t n, const double *x, const double *d, const double *lower,
                       const double *upper) {
    lanes least = lanes_all(INFINITY);
    FOR_LANES(n, least = lanes_min(step_to_bound(AT(x), AT(d), AT(lower), AT(upper)), least));
    const double t = lanes_lowest(least);
    return t > 0 ? t : 0;
}

LANES_INLINE lanes excess_of(lanes x, lanes lower, lanes upper) {
    return LANES_IF(lanes_abs(x) < INFINITY, lanes_max(lower - x, x - upper), lanes_all(INFINITY));
}

static double excess(size_t n, const double *x, const double *lower, const double *upper) {
    lanes most = {0};
    FOR_LANES(n, most = lanes_max(excess_of(AT(x), AT(lower), AT(upper)), most));
    return highest_lane(most);
}

static void pair_up(size_t rows, size_t columns, const double *left, const double *right,
                    double *out, double *repeated) {
    for (size_t a = 0; a < rows; a++, out += columns, repeated += columns) {
        const lanes same = lanes_all(left[a]);
        FOR_LANES(columns, PUT(out, same), PUT(repeated, AT(right)));
    }
}

static void min_plus(size_t rows, size_t columns, const double *start, const double *table,
                     double *best, double *from) {
    FOR_LANES(columns, {
        lanes least = lanes_all(INFINITY), source = {0}, row = {0};
        for (size_t a = 0; a < rows; a++, row += 1) {
            const lanes total = start[a] + AT(table + a * columns);
            source = LANES_IF(total < least, row, source);
            least = lanes_min(total, least);
        }
        PUT(best, least);
        PUT(from, source);
    });
}

static void sin_pi_each(size_t n, const double *x, double *out) {
    FOR_LANES(n, PUT(out, lanes_sin_pi(AT(x))));
}

static void cos_pi_each(size_t n, const double *x, double *out) {
    FOR_LANES(n, PUT(out, lanes_cos_pi(AT(x))));
}

static void exp_each(size_t n, const double *x, double *out) {
    FOR_LANES(n, PUT(out, lanes_exp(AT(x))));
}

static void log_each(size_t n, const double *x, double *out) {
    FOR_LANES(n, PUT(out, lanes_log(AT(x))));
}

/* One xoshiro256+ step (Blackman and Vigna), as a number in [1, 2). */
LANES_INLINE lanes next_in_one_two(lane_bits s[4]) {
    const lane_bits output = s[0] + s[3], shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 45) | (s[3] >> 19);
    return (lanes)((output >> 12) | 0x3FF0000000000000U);
}

/* -2 log(u) for a normal number u, to 1e-14: u = 2^e m with m near 1, and log m = 2 atanh(s).
 * SLEEF's log without FMA is slower, as it also handles cases that cannot occur here. */
LANES_INLINE lanes squared_radius(lanes u) {
    const uint64_t one = 0x3FF0000000000000U, root_half = 0x3FE6A09E667F3BCDU;
    const lane_bits biased = ((lane_bits)u + (one - root_half)) >> 52;
    const lanes e = (lanes)(biased | 0x4330000000000000U) - (0x1p52 + 1023);
    const lanes m = (lanes)((lane_bits)u - (biased << 52) + one);
    const lanes s = (m - 1) / (m + 1), q = s * s, q2 = q * q;
    const lanes low = (1 + 1.0 / 3 * q) + q2 * (1.0 / 5 + 1.0 / 7 * q);
    const lanes high = (1.0 / 9 + 1.0 / 11 * q) + q2 * (1.0 / 13 + 1.0 / 15 * q + 1.0 / 17 * q2);
    return -2 * M_LN2 * e - 4 * s * (low + q2 * q2 * high);
}

/* Each batch receives eight squared radii, then eight angles in half turns. */
static void draw_polar(generator_bank *bank, size_t n, double *out) {
    const size_t width = LANES;
    for (size_t lane = 0; lane < GENERATOR_LANES; lane += LANES) {
        lane_bits state[4];
        for (size_t k = 0; k < 4; k++)
            memcpy(&state[k], &bank->word[k][lane], sizeof state[k]);
        for (size_t i = lane; i < n; i += GAUSSIAN_BATCH) {
            PUT(out, squared_radius(2.0 - next_in_one_two(state)));
            PUT(out + GENERATOR_LANES, 2 * next_in_one_two(state));
        }
        for (size_t k = 0; k < 4; k++)
            memcpy(&bank->word[k][lane], &state[k], sizeof state[k]);
    }
}

/* The Box-Muller transform. */
static void gaussians(generator_bank *bank, size_t n, double *out) {
    enum { CACHED = 1024 };
    const size_t width = LANES;
    for (size_t done = 0; done < n; done += CACHED) {
        const size_t count = n - done < CACHED ? n - done : CACHED;
        double *first = out + done, *second = first + GENERATOR_LANES;
        draw_polar(bank, count, first);
        for (size_t batch = 0; batch < count; batch += GAUSSIAN_BATCH)
            for (size_t i = batch; i < batch + GENERATOR_LANES; i += LANES) {
                const lanes radius = lanes_sqrt(AT(first)), half_turns = AT(second);
                PUT(first, radius * lanes_cos_pi(half_turns));
                PUT(second, radius * lanes_sin_pi(half_turns));
            }
    }
}

const kernels FOR_WIDTH(kernels) = {
    .name = WIDTH_NAME,
    .width = LANES,
    .sum = sum,
    .dot = dot,
    .largest = largest,
    .add_scaled = add_scaled,
    .scale = scale,
    .multiply = multiply,
    .add_products = add_products,
    .add_filtered = add_filtered,
    .difference_dot = difference_dot,
    .separable_quadratic = separable_quadratic,
    .list_nonzeros = list_nonzeros,
    .list_under = list_under,
    .first_lowest = first_lowest,
    .hold_at_bounds = hold_at_bounds,
    .relax = relax,
    .blend = blend,
    .step = step,
    .max_step = max_step,
    .excess = excess,
    .pair_up = pair_up,
    .min_plus = min_plus,
    .sin_pi = sin_pi_each,
    .cos_pi = cos_pi_each,
    .exp = exp_each,
    .log = log_each,
    .gaussians = gaussians,
};
