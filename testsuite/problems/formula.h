/* Shorthand for the small problems' formulas. */
#ifndef WB_FORMULA_H
#define WB_FORMULA_H

#include "testsuite/problems/catalogue.h"

/* Defines an `evaluate` function of x and g that needs no constants. */
#define FORMULA(name)                                                                              \
    static double name(const instance *self __attribute__((unused)), const double *x, double *g)

/* Sets the gradient, if it is wanted. */
#define GRADIENT(...)                                                                              \
    (g ? (void)memcpy(g, NUMBERS(__VA_ARGS__), sizeof NUMBERS(__VA_ARGS__)) : (void)0)

static inline double square(double x) {
    return x * x;
}

static inline double cube(double x) {
    return x * x * x;
}

#endif
