#include "solvers/kernels/lanes.h"
#include "wolfebench.h"

double wb_sin(double x) {
    return SLEEF(sin, u10, WRAP(x));
}

double wb_cos(double x) {
    return SLEEF(cos, u10, WRAP(x));
}

double wb_exp(double x) {
    return SLEEF(exp, u10, WRAP(x));
}

double wb_log(double x) {
    return SLEEF(log, u10, WRAP(x));
}
