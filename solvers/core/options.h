/* A method's named options, read from text such as "k_sto=50,a=100". */
#ifndef WB_OPTIONS_H
#define WB_OPTIONS_H

#include "wolfebench.h"

enum { MAX_OPTIONS = 48 };

/* The driver acts on this one, for any method that lists it. */
// clang-format off
#define GRADIENT_OPTION \
    {"gradient", "analytic", "analytic|fd", 0, 0, "the problem's gradient, or finite differences"}
// clang-format on

typedef struct option_set {
    size_t count;
    const wb_option *declared[MAX_OPTIONS];
    double values[MAX_OPTIONS];
} option_set;

/* Takes the defaults of the method and of its base, then applies `text`, which may be NULL. */
wb_error options_read(option_set *set, const wb_method *method, const char *text, char *message);

/* NaN if there is no such option. */
double options_get(const option_set *set, const char *name);

#endif
