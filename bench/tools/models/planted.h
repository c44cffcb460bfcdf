/* Large structured models with a planted minimum, written as .nl files. Their variables are
 * shuffled and shifted, so that neither the order nor the origin gives anything away. */
#ifndef WB_PLANTED_H
#define WB_PLANTED_H

#include "common/pool.h"

#include <stdint.h>

/* The name of a model, or NULL past the last. One more, ripple-stretched, is not listed, since it
 * takes too long at the sizes of the others. */
const char *planted_name(size_t index);

/* Writes the model with n >= 9 variables, and sets its least value. `minimiser` is NULL, or has
 * room for n numbers. */
bool planted_write(const char *name, size_t n, uint64_t seed, const char *path, double *minimum,
                   double *minimiser, fault *why);

#endif
