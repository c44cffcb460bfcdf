/* A vector of LANES doubles, so that one formula compiles for every instruction set.
 * Files named *.lanes.c are built once per width. Each operation acts on a lane alone and rounds
 * once, so the width never changes a result.
 *
 * SLEEF's cinz_ functions are used because its finz_ ones, the scalar forms included, execute FMA
 * instructions and so crash on an x86-64 processor that lacks them. SLEEF 4 has only
 * functions with FMA; the build then defines SLEEF_WITH_FMA, and the last bits differ. */
#ifndef WB_LANES_H
#define WB_LANES_H

#include <math.h>
#include <sleef.h>
#include <stdint.h>
#include <string.h>

#ifndef LANES
#define LANES 1
#endif

#define LANES_INLINE static inline __attribute__((always_inline, unused))

typedef double lanes __attribute__((vector_size(LANES * 8)));
typedef uint64_t lane_bits __attribute__((vector_size(LANES * 8)));

#ifdef SLEEF_WITH_FMA
#define SLEEF_NAME(cinz, standard) Sleef_##standard
#else
#define SLEEF_NAME(cinz, standard) Sleef_cinz_##cinz
#endif

#if LANES == 8
#define FOR_WIDTH(name) name##_avx512
#define WIDTH_NAME "avx512"
#define SLEEF(name, accuracy, x)                                                                   \
    SLEEF_NAME(name##d8_##accuracy##avx512fnofma, name##d8_##accuracy##avx512f)(x)
#define NATIVE(operation, ...) _mm512_##operation##_pd(__VA_ARGS__)
#define WRAP(x) (x)
#elif LANES == 4
#define FOR_WIDTH(name) name##_avx2
#define WIDTH_NAME "avx2"
#define SLEEF(name, accuracy, x) SLEEF_NAME(name##d4_##accuracy##avx, name##d4_##accuracy##avx2)(x)
#define NATIVE(operation, ...) _mm256_##operation##_pd(__VA_ARGS__)
#define WRAP(x) (x)
#else
#define FOR_WIDTH(name) name##_scalar
#define WIDTH_NAME "scalar"
#define SLEEF(name, accuracy, x) SLEEF_NAME(name##d1_##accuracy##purec, name##_##accuracy)((x)[0])
#define WRAP(x) ((lanes){x})
#endif

LANES_INLINE lanes lanes_all(double value) {
    return value - (lanes){0};
}

/* Reads `count` <= LANES values; the other lanes are 0. */
LANES_INLINE lanes lanes_load(const double *from, size_t count) {
    lanes value = {0};
    if (count >= LANES) {
        memcpy(&value, from, sizeof value);
        return value;
    }
#if LANES == 8
    value = _mm512_maskz_loadu_pd((__mmask8)((1U << count) - 1), from);
#elif LANES == 4
    value = _mm256_maskload_pd(from, (__m256i)((lanes){0, 1, 2, 3} < (double)count));
#endif
    return value;
}

LANES_INLINE void lanes_store(double *to, size_t count, lanes value) {
    if (count >= LANES) {
        memcpy(to, &value, sizeof value);
        return;
    }
#if LANES == 8
    _mm512_mask_storeu_pd(to, (__mmask8)((1U << count) - 1), value);
#elif LANES == 4
    _mm256_maskstore_pd(to, (__m256i)((lanes){0, 1, 2, 3} < (double)count), value);
#endif
}

/* first, first + 1, ... */
LANES_INLINE lanes lanes_count_from(double first) {
    static const double offsets[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    return first + lanes_load(offsets, LANES);
}

/* `condition` is a comparison of lanes. */
#define LANES_IF(condition, yes, no) lanes_select((lane_bits)(condition), yes, no)
LANES_INLINE lanes lanes_select(lane_bits mask, lanes yes, lanes no) {
    return (lanes)((mask & (lane_bits)yes) | (~mask & (lane_bits)no));
}

/* Bit k is set if lane k of a is at most that of b. */
LANES_INLINE unsigned lanes_at_most(lanes a, lanes b) {
#if LANES == 8
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
#elif LANES == 4
    return (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LE_OQ));
#else
    return a[0] <= b[0];
#endif
}

LANES_INLINE lanes lanes_abs(lanes x) {
    return (lanes)((lane_bits)x & (UINT64_MAX >> 1));
}

/* Both return b if either is NaN. */
LANES_INLINE lanes lanes_min(lanes a, lanes b) {
#if LANES == 1
    return WRAP(a[0] < b[0] ? a[0] : b[0]);
#else
    return NATIVE(min, a, b);
#endif
}

LANES_INLINE lanes lanes_max(lanes a, lanes b) {
#if LANES == 1
    return WRAP(a[0] > b[0] ? a[0] : b[0]);
#else
    return NATIVE(max, a, b);
#endif
}

/* The lowest of lanes that hold no NaN. */
LANES_INLINE double lanes_lowest(lanes x) {
#if LANES == 8
    return _mm512_reduce_min_pd(x);
#elif LANES == 4
    const __m128d half = _mm_min_pd(_mm256_castpd256_pd128(x), _mm256_extractf128_pd(x, 1));
    return half[0] < half[1] ? half[0] : half[1];
#else
    return x[0];
#endif
}

LANES_INLINE lanes lanes_sqrt(lanes x) {
#if LANES == 1
    return WRAP(sqrt(x[0]));
#else
    return NATIVE(sqrt, x);
#endif
}

/* x less the nearest even integer, exactly, for |x| < 2^52. */
LANES_INLINE lanes lanes_wrap_two(lanes x) {
    const double drop_fraction = 0x1.8p53;
    return x - ((x + drop_fraction) - drop_fraction);
}

/* sin(pi r) for |r| <= 1/2, to 5e-16 relative: sin(pi r) / r interpolated in r^2 at 8 Chebyshev
 * points. Inline, it takes under half the time of a call to SLEEF. */
LANES_INLINE lanes lanes_half_wave(lanes r) {
    const lanes q = r * r, q2 = q * q;
    const lanes tail = (0.08214587945527053 - 0.007370366608286918 * q) +
                       q2 * (0.0004659900989491093 - 2.1133714397960184e-05 * q);
    const lanes middle = (2.5501640398667056 - 0.5992645289078831 * q) + q2 * tail;
    return r * (M_PI + q * (q * middle - 5.167712780049889));
}

/* Adding this rounds to an integer, whose parity is then the last bit. */
#define ROUNDER 0x1.8p52

/* x less the nearest integer, exactly, for every finite x. */
LANES_INLINE lanes lanes_wrap_one(lanes x) {
#if LANES == 8
/* Without optimisation GCC's intrinsic is a macro, whose own mask changes sign. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
    return x - NATIVE(roundscale, x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#pragma GCC diagnostic pop
#elif LANES == 4
    return x - NATIVE(round, x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#else
    /* Without rint, which is a call on x86-64. As in the wider forms, -0 gives 0. */
    const double v = x[0];
    double rounder = ROUNDER;
    if (__builtin_expect(fabs(v) >= 0x1p51, 0))
        rounder = fabs(v) < 0x1p52 ? copysign(0x1p52, v) : 0;
    return WRAP(v + (rounder - (v + rounder)));
#endif
}

/* sin(pi x) and cos(pi x). The reduction is exact. From |x| = 2^51 on, where neighbouring doubles
 * are a quarter of a period apart, the size is right and the sign is arbitrary. */
LANES_INLINE lanes lanes_sin_pi(lanes x) {
    const lanes turns = x + ROUNDER;
    return (lanes)((lane_bits)lanes_half_wave(lanes_wrap_one(x)) ^ ((lane_bits)turns << 63));
}

LANES_INLINE lanes lanes_cos_pi(lanes x) {
    const lanes turns = x + ROUNDER, size = lanes_half_wave(0.5 - lanes_abs(lanes_wrap_one(x)));
    return (lanes)((lane_bits)size ^ ((lane_bits)turns << 63));
}

LANES_INLINE lanes lanes_exp2(lanes x) {
    return WRAP(SLEEF(exp2, u35, x));
}

LANES_INLINE lanes lanes_exp(lanes x) {
    return WRAP(SLEEF(exp, u10, x));
}

LANES_INLINE lanes lanes_log(lanes x) {
    return WRAP(SLEEF(log, u35, x));
}

/* Runs the statement for i = 0, LANES, ... with `width` lanes in use. The tail is a second copy,
 * so that the main loop has no masks. */
#define FOR_LANES(count, ...)                                                                      \
    do {                                                                                           \
        size_t i = 0;                                                                              \
        for (; i + LANES <= (count); i += LANES) {                                                 \
            const size_t width = LANES;                                                            \
            __VA_ARGS__;                                                                           \
        }                                                                                          \
        if (i < (count)) {                                                                         \
            const size_t width = (count)-i;                                                        \
            __VA_ARGS__;                                                                           \
        }                                                                                          \
    } while (0)
#define AT(array) lanes_load((array) + i, width)
#define PUT(array, value) lanes_store((array) + i, width, value)

#endif
