#include "tests/support/models.h"

static const char *const wide_paths[] = {"avx2", "avx512"};
enum { LONGEST = 150 };

/* Everything that the kernels compute from seeded inputs of length n. */
static number_list all_results(const kernels *k, size_t n) {
    random_stream random = seeded(n);
    double *x = NEW(&test_memory, double, n), *d = NEW(&test_memory, double, n);
    double *lower = NEW(&test_memory, double, n), *upper = NEW(&test_memory, double, n);
    for (size_t j = 0; j < n; j++) {
        x[j] = random_scale(&random, 1e-3, 30);
        d[j] = j % 7 == 3 ? 0 : random_gaussian(&random);
        lower[j] = j % 5 ? 0 : -INFINITY;
        upper[j] = 31;
    }
    number_list all = {NEW(&test_memory, double, 14 * n + 10), 14 * n + 10};
    double *out = all.items;
    k->add_scaled(n, x, 0.3, d, out);
    k->scale(n, 0.3, x, out + n);
    k->blend(n, x, 0.3, d, out + 2 * n);
    k->step(n, x, 9, d, lower, upper, out + 3 * n);
    array_function *const functions[] = {k->sin_pi, k->cos_pi, k->exp, k->log};
    for (size_t f = 0; f < COUNT_OF(functions); f++)
        functions[f](n, x, out + (4 + f) * n);
    copy_numbers(5,
                 (double[]){k->sum(n, x), k->dot(n, x, d), k->largest(n, d),
                            k->max_step(n, x, d, lower, upper), k->excess(n, d, lower, upper)},
                 out + 8 * n);
    out += 8 * n + 5;
    int32_t *places = NEW(&test_memory, int32_t, n + 1);
    k->multiply(n, x, d, out);
    k->add_products(n, upper, x, d, out + n);
    k->step(n, x, 9, d, lower, upper, out + 2 * n);
    k->hold_at_bounds(n, d, out + 2 * n, lower, upper, out + 2 * n);
    k->add_filtered(n - n / 4, 1 + n / 4, d, x, out);
    fill_numbers(n, 0.5, out + 3 * n);
    const relaxation pass = {d, lower, x, 0.25, 7};
    const size_t nonzeros = k->list_nonzeros(n, d, places);
    copy_numbers(5,
                 (double[]){k->relax(n, &pass, out + 3 * n, out + 4 * n),
                            k->difference_dot(n, x, d, upper, out + 5 * n),
                            k->separable_quadratic(n, x, d, upper), (double)k->first_lowest(n, d),
                            (double)nonzeros * places[nonzeros - 1]},
                 out + 6 * n);
    return all;
}

TEST(every_path_gives_the_same_bits_at_every_length) {
    if (!kernels_named("avx2"))
        skip();
    for (size_t path = 0; path < COUNT_OF(wide_paths) && kernels_named(wide_paths[path]); path++)
        for (size_t n = 1; n <= LONGEST; n++) {
            const number_list plain = all_results(&kernels_scalar, n),
                              wide = all_results(kernels_named(wide_paths[path]), n);
            assert_memory_equal(plain.items, wide.items, plain.count * sizeof(double));
        }
}

TEST(the_list_under_a_bar_is_that_of_a_plain_loop) {
    const char *const paths[] = {"scalar", "avx2", "avx512"};
    random_stream random = seeded(2);
    double x[LONGEST], d[LONGEST];
    int32_t places[LONGEST];
    for (size_t path = 0; path < COUNT_OF(paths) && kernels_named(paths[path]); path++)
        for (size_t n = 1; n <= LONGEST; n++) {
            random_gaussians(&random, n, x);
            random_gaussians(&random, n, d);
            const double bar = x[n / 2] + 0.5 * d[n / 2];
            const size_t count = kernels_named(paths[path])->list_under(n, x, 0.5, d, bar, places);
            size_t found = 0;
            for (size_t j = 0; j < n; j++)
                if (x[j] + 0.5 * d[j] <= bar)
                    assert_true(found < count && places[found++] == (int32_t)j);
            assert_int_equal(found, count);
        }
}

TEST(sines_agree_with_long_double) {
    random_stream random = seeded(1);
    const long double pi = acosl(-1);
    for (int k = 0; k < 20000; k++) {
        const double x = copysign(random_scale(&random, 1e-9, 1e9), random_gaussian(&random));
        const long double angle = pi * remainderl(x, 2);
        double sine = 0, cosine = 0;
        kernels_scalar.sin_pi(1, &x, &sine);
        kernels_scalar.cos_pi(1, &x, &cosine);
        assert_close(sine, (double)sinl(angle), 7e-16 * lesser(1, 4 * fabs(x)));
        assert_close(cosine, (double)cosl(angle), 7e-16);
    }
}

TEST(the_random_stream_is_pinned) {
    random_stream random = seeded(1);
    double z[1000];
    random_gaussians(&random, COUNT_OF(z), z);
    assert_string_equal(
        TEXT("%a %a %a %a", z[0], z[8], z[999], random_uniform(&random)),
        "-0x1.1439c2f0df118p-1 -0x1.fffa89235f2a4p-2 -0x1.cb33784a6d123p+0 0x1.ded7826582334p-2");
}

TEST(the_stream_is_the_same_however_it_is_read) {
    enum { COUNT = 3000 };
    double whole[COUNT], pieces[COUNT];
    random_stream random = seeded(7), lengths = seeded(8);
    random_gaussians(&random, COUNT, whole);
    random_seed(&random, kernels_select((char[WB_MESSAGE_SIZE]){0}), 7);
    for (size_t done = 0, length = 0; done < COUNT; done += length) {
        length = fewer(COUNT - done, (size_t)random_scale(&lengths, 1, 700));
        random_gaussians(&random, length, pieces + done);
    }
    assert_memory_equal(whole, pieces, sizeof whole);
}

TEST(gaussians_follow_the_normal_law) {
    enum { COUNT = 400000 };
    double *z = NEW(&test_memory, double, COUNT);
    random_stream random = seeded(3);
    random_gaussians(&random, COUNT, z);
    for (int halves = -7; halves <= 7; halves++) {
        double under = 0;
        for (size_t k = 0; k < COUNT; k++)
            under += z[k] < halves / 2.0;
        const double share = erfc(-halves / 2.0 * M_SQRT1_2) / 2;
        assert_close(under / COUNT, share, 4 * sqrt(share * (1 - share) / COUNT));
    }
    for (size_t lag = 1; lag <= GAUSSIAN_BATCH; lag++)
        assert_close(kernels_scalar.dot(COUNT - lag, z, z + lag) / COUNT, 0, 4 / sqrt(COUNT));
}

GROUP(kernels, CASE(every_path_gives_the_same_bits_at_every_length),
      CASE(the_list_under_a_bar_is_that_of_a_plain_loop), CASE(sines_agree_with_long_double),
      CASE(the_random_stream_is_pinned), CASE(the_stream_is_the_same_however_it_is_read),
      CASE(gaussians_follow_the_normal_law))
