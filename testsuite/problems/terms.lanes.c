#include "testsuite/problems/terms.h"
#include "solvers/kernels/lanes.h"

#include <stdbool.h>

/* Term number j, counted from 1, of n. */
typedef struct site {
    lanes j, u, v;
    lane_bits odd; /* a mask */
    double n;
    bool is_last; /* j is n in every lane; otherwise in none */
} site;

/* The compiler drops whichever parts a caller does not use. */
typedef struct term {
    lanes value, by_u, by_v;
} term;

static const double COS_30 = 0.8660254037844386, SIN_30 = 0.5;

/* As squared differences, which do not cancel at large n. */
LANES_INLINE term neumaier(site s) {
    const lanes rise = s.v - s.u, edge = LANES_IF(s.j == 1, s.u, lanes_all(0));
    return (term){0.5 * (rise * rise + edge * edge) + (1 - 2 * s.u), edge - rise - 2, rise};
}

LANES_INLINE term cosine_mixture(site s) {
    return (term){.value = s.u * s.u - 0.1 * lanes_cos_pi(5 * s.u),
                  .by_u = 2 * s.u + M_PI_2 * lanes_sin_pi(5 * s.u)};
}

LANES_INLINE term cosine_mixture_neg(site s) {
    const term plain = cosine_mixture(s);
    return (term){.value = -plain.value, .by_u = -plain.by_u};
}

LANES_INLINE term cosine_wave(site s) {
    const lanes q = s.u * s.u + s.v * s.v + 0.5 * s.u * s.v, root = lanes_sqrt(q);
    const lanes decay = s.is_last ? lanes_all(0) : lanes_exp2(-M_LOG2E / 8 * q);
    const lanes half_turns = 4 * M_1_PI * root, cosine = lanes_cos_pi(half_turns);
    const lanes ratio = LANES_IF(root > 0, lanes_sin_pi(half_turns) / root, lanes_all(4));
    const lanes by_q = decay * (cosine / 8 + 2 * ratio);
    return (term){-decay * cosine, by_q * (2 * s.u + 0.5 * s.v), by_q * (2 * s.v + 0.5 * s.u)};
}

/* -sin(y) sin(j y^2 / pi)^20, where y = a u + b v. */
LANES_INLINE term valley(site s, lanes j, lanes a, lanes b) {
    const lanes y = a * s.u + b * s.v, phase = M_1_PI * M_1_PI * j * (y * y);
    const lanes ripple = lanes_sin_pi(phase), square = ripple * ripple, fourth = square * square;
    const lanes eighth = fourth * fourth, sixteenth = eighth * eighth;
    const lanes envelope = lanes_sin_pi(M_1_PI * y);
    const lanes by_y =
        -(sixteenth * square * ripple) *
        (lanes_cos_pi(M_1_PI * y) * ripple + 40 * M_1_PI * j * y * envelope * lanes_cos_pi(phase));
    return (term){-envelope * (sixteenth * fourth), a * by_y, b * by_y};
}

LANES_INLINE term michalewicz(site s) {
    if (s.is_last)
        return valley(s, s.j, lanes_all(1), lanes_all(0));
    return valley(s, s.j, lanes_select(s.odd, lanes_all(COS_30), lanes_all(SIN_30)),
                  lanes_select(s.odd, lanes_all(-SIN_30), lanes_all(COS_30)));
}

/* Each odd term holds both valleys of its rotated pair; the even terms are 0. */
LANES_INLINE term michalewicz_iceo(site s) {
    const lanes zero = lanes_all(0);
    const term first =
        s.is_last ? michalewicz(s) : valley(s, s.j, lanes_all(COS_30), lanes_all(-SIN_30));
    const term second = s.is_last ? (term){zero, zero, zero}
                                  : valley(s, s.j + 1, lanes_all(SIN_30), lanes_all(COS_30));
    return (term){lanes_select(s.odd, first.value + second.value, zero),
                  lanes_select(s.odd, first.by_u + second.by_u, zero),
                  lanes_select(s.odd, first.by_v + second.by_v, zero)};
}

/* 20 sin(pi x)^2 is 10 - 10 cos(2 pi x) without its cancellation near 0. */
LANES_INLINE term rastrigin(site s) {
    const lanes sine = lanes_sin_pi(s.u);
    return (term){.value = s.u * s.u + 20 * (sine * sine),
                  .by_u = 2 * s.u + 20 * M_PI * lanes_sin_pi(2 * s.u)};
}

LANES_INLINE term cosine_chain(site s) {
    const lanes half_turns = 2 * CHAIN_SINE * s.u;
    return (term){.value = lanes_cos_pi(half_turns),
                  .by_u = -2 * M_PI * CHAIN_SINE * lanes_sin_pi(half_turns)};
}

/* The thirds of x are positions, velocities and controls. */
LANES_INLINE term servomotor(site s) {
    const lanes later = LANES_IF(3 * s.j > 2 * s.n, lanes_all(0.5), lanes_all(0));
    const lanes weight = LANES_IF(3 * s.j <= s.n, lanes_all(1), later);
    return (term){.value = weight * s.u * s.u, .by_u = 2 * weight * s.u};
}

/* The part of a batch that is, or is not, the last term. */
typedef struct stretch {
    size_t begin, count;
    site next;
    double advance;
} stretch;

LANES_INLINE stretch stretch_of(const term_batch *b, bool is_last) {
    const bool ends = b->count > 0 && b->first + (b->count - 1) * b->stride + 1 == b->n;
    const size_t others = !ends       ? b->count
                          : b->stride ? b->count - 1
                                      : 0,
                 begin = is_last ? others : 0;
    const double first = (double)(b->first + 1 + begin * b->stride);
    const lanes j = b->stride ? lanes_count_from(first) : lanes_all(first);
    return (stretch){
        begin,
        is_last ? b->count - others : others,
        {.j = j, .odd = (lane_bits)(lanes_wrap_two(j) != 0), .n = (double)b->n, .is_last = is_last},
        (double)(b->stride * LANES)};
}

LANES_INLINE site next_site(const term_batch *b, stretch *part, size_t i, size_t width) {
    site s = part->next;
    part->next.j += part->advance;
    if (LANES == 1 && b->stride)
        part->next.odd = ~s.odd;
    s.u = AT(b->u + part->begin);
    s.v = AT(b->v + part->begin);
    if (b->shift) {
        const double *shift = b->shift + b->first + part->begin * b->stride;
        s.u -= b->stride ? AT(shift) : lanes_all(shift[0]);
        s.v -= b->stride ? AT(shift + 1) : lanes_all(shift[1]);
    }
    return s;
}

/* Runs the statement with `t` set to the formula's term. */
#define OVER_STRETCH(formula, is_last, ...)                                                        \
    do {                                                                                           \
        stretch part = stretch_of(&b, is_last);                                                    \
        FOR_LANES(part.count, const term t = formula(next_site(&b, &part, i, width));              \
                  __VA_ARGS__);                                                                    \
    } while (0)

#define OVER_ARRAYS(formula)                                                                       \
    static void formula##_values(const term_batch *batch, double *out) {                           \
        const term_batch b = *batch;                                                               \
        OVER_STRETCH(formula, false, PUT(out, t.value));                                           \
        OVER_STRETCH(formula, true, PUT(out + part.begin, t.value));                               \
    }                                                                                              \
    static void formula##_slopes(const term_batch *batch, double *by_u, double *by_v) {            \
        const term_batch b = *batch;                                                               \
        OVER_STRETCH(formula, false, PUT(by_u, t.by_u), PUT(by_v, t.by_v));                        \
        OVER_STRETCH(formula, true, PUT(by_u + part.begin, t.by_u),                                \
                     PUT(by_v + part.begin, t.by_v));                                              \
    }

OVER_ARRAYS(neumaier)
OVER_ARRAYS(cosine_mixture)
OVER_ARRAYS(cosine_mixture_neg)
OVER_ARRAYS(cosine_wave)
OVER_ARRAYS(michalewicz)
OVER_ARRAYS(michalewicz_iceo)
OVER_ARRAYS(rastrigin)
OVER_ARRAYS(cosine_chain)
OVER_ARRAYS(servomotor)

const term_formula FOR_WIDTH(term_formulas)[TERM_KINDS] = {
    [NEUMAIER_TERM] = {2, neumaier_values, neumaier_slopes},
    [COSINE_MIXTURE_TERM] = {1, cosine_mixture_values, cosine_mixture_slopes},
    [COSINE_MIXTURE_NEG_TERM] = {1, cosine_mixture_neg_values, cosine_mixture_neg_slopes},
    [COSINE_WAVE_TERM] = {2, cosine_wave_values, cosine_wave_slopes},
    [MICHALEWICZ_TERM] = {2, michalewicz_values, michalewicz_slopes},
    [MICHALEWICZ_ICEO_TERM] = {2, michalewicz_iceo_values, michalewicz_iceo_slopes},
    [RASTRIGIN_TERM] = {1, rastrigin_values, rastrigin_slopes},
    [COSINE_CHAIN_TERM] = {1, cosine_chain_values, cosine_chain_slopes},
    [SERVOMOTOR_TERM] = {1, servomotor_values, servomotor_slopes},
};
