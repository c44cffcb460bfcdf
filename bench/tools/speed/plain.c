#include "bench/tools/speed/speed.h"

static double cosine_mixture(size_t n, const double *x) {
    double f = 0;
    for (size_t j = 0; j < n; j++)
        f += x[j] * x[j] - 0.1 * cos(5 * M_PI * x[j]);
    return f;
}

static double cosine_mixture_neg(size_t n, const double *x) {
    return -cosine_mixture(n, x);
}

static double cosine_wave(size_t n, const double *x) {
    double f = 0;
    for (size_t j = 0; j + 1 < n; j++) {
        const double q = x[j] * x[j] + x[j + 1] * x[j + 1] + 0.5 * x[j] * x[j + 1];
        f -= exp(-q / 8) * cos(4 * sqrt(q));
    }
    return f;
}

static double valley(size_t j, double y) {
    return -sin(y) * pow(sin((double)(j + 1) * y * y / M_PI), 20);
}

static double michalewicz(size_t n, const double *x) {
    const double c = cos(M_PI / 6), s = sin(M_PI / 6);
    double f = valley(n - 1, x[n - 1]);
    for (size_t j = 0; j + 1 < n; j++)
        f += valley(j, j % 2 == 0 ? c * x[j] - s * x[j + 1] : s * x[j] + c * x[j + 1]);
    return f;
}

static double michalewicz_iceo(size_t n, const double *x) {
    const double c = cos(M_PI / 6), s = sin(M_PI / 6);
    double f = n % 2 ? valley(n - 1, x[n - 1]) : 0;
    for (size_t j = 0; j + 1 < n; j += 2)
        f += valley(j, c * x[j] - s * x[j + 1]) + valley(j + 1, s * x[j] + c * x[j + 1]);
    return f;
}

static double rastrigin(size_t n, const double *x) {
    double f = 0;
    for (size_t j = 0; j < n; j++)
        f += x[j] * x[j] - 10 * cos(2 * M_PI * x[j]) + 10;
    return f;
}

static double cosine_chain(size_t n, const double *x) {
    double f = 0;
    for (size_t j = 0; j < n; j++)
        f += cos(2 * M_PI * CHAIN_SINE * x[j]);
    return f;
}

const plain_objective plain_objectives[] = {{"cosine-mixture", cosine_mixture},
                                            {"cosine-mixture-neg", cosine_mixture_neg},
                                            {"cosine-wave", cosine_wave},
                                            {"epistatic-michalewicz", michalewicz},
                                            {"epistatic-michalewicz-iceo", michalewicz_iceo},
                                            {"rastrigin", rastrigin},
                                            {"cosine-chain", cosine_chain},
                                            {0}};
