/* The largest side lobe of a linear antenna array. */
#include "testsuite/problems/formula.h"

enum { ELEMENTS = 7, ANGLES = 163 };

static void tabulate_angles(instance *self) {
    double *twice_sine = NEW(&self->memory, double, ANGLES);
    for (size_t i = 0; i < ANGLES; i++)
        twice_sine[i] = 2 * wb_sin(M_PI / 180 * (9 + 0.5 * (double)i));
    self->constants = twice_sine;
}

static double antenna(const instance *self, const double *x, double *g) {
    const double *twice_sine = self->constants;
    double pattern[ANGLES], wave[ANGLES];
    fill_numbers(ANGLES, 1.0 / 15, pattern);
    for (size_t j = 0; j < ELEMENTS; j++) {
        self->vector->scale(ANGLES, x[j], twice_sine, wave);
        self->vector->cos_pi(ANGLES, wave, wave);
        self->vector->add_scaled(ANGLES, pattern, 2.0 / 15, wave, pattern);
    }
    const double lobe = self->vector->largest(ANGLES, pattern);
    size_t top = 0;
    while (g && top + 1 < ANGLES && fabs(pattern[top]) < lobe)
        top++;
    const double rate = M_PI * twice_sine[top];
    for (size_t j = 0; g && j < ELEMENTS; j++)
        g[j] = -copysign(2.0 / 15, pattern[top]) * rate * wb_sin(rate * x[j]);
    return lobe;
}

static const double evenly_spaced[] = {0.5, 1, 1.5, 2, 2.5, 3, 3.5};
static const double lower[] = {0, 0, 0, 0, 0, 0, 3.5};
static const double upper[] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, 3.5};

// clang-format off
#define SPACED_BY(least) \
     1,  0,  0,  0,  0,  0, 0, AT_LEAST(least), \
    -1,  1,  0,  0,  0,  0, 0, AT_LEAST(least), \
     0, -1,  1,  0,  0,  0, 0, AT_LEAST(least), \
     0,  0, -1,  1,  0,  0, 0, AT_LEAST(least), \
     0,  0,  0, -1,  1,  0, 0, AT_LEAST(least), \
     0,  0,  0,  0, -1,  1, 0, AT_LEAST(least), \
     0,  0,  0,  0,  0, -1, 1, AT_LEAST(least)
// clang-format on

const test_problem antenna_problems[] = {
    {.name = "antenna",
     .formula = "max over i = 1..163 of |1/15 + (2/15) sum cos(2 pi x_j sin t_i)|, t_i = (8.5 + "
                "i/2) degrees",
     .notes = "Not smooth: the gradient is that of the first largest term.",
     .papers = {{"sprgb-2018:10", evenly_spaced}},
     .lower = lower,
     .upper = upper,
     .evaluate = antenna,
     .prepare = tabulate_angles,
     .n = ELEMENTS,
     .minimum = 0.0755117316,
     .minimiser = NUMBERS(0.37500000000449, 0.78415126632446, 1.1690393291721, 1.6382923978182,
                          2.1179995798968, 2.7588474970078, 3.5),
     ROWS(SPACED_BY(0.375))},
    {.name = "antenna-tied",
     .formula = "as antenna, with a spacing of 0.4 and x6 - x4 = 1",
     .papers = {{"sprgb-2018:11", evenly_spaced}},
     .lower = lower,
     .upper = upper,
     .evaluate = antenna,
     .prepare = tabulate_angles,
     .n = ELEMENTS,
     .minimum = 0.1018308888,
     .minimiser = NUMBERS(0.4, 0.81983907349526, 1.2198390734953, 1.6939853085861, 2.0939853085861,
                          2.6939853085861, 3.5),
     ROWS(SPACED_BY(0.4), 0, 0, 0, -1, 0, 1, 0, EQUALS(1))},
    {0},
};
