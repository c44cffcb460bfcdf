/* Sparse factors, and the iterations that use them. */
#include "solvers/ground/numbers.h"
#include "solvers/sparse/krylov.h"
#include "tests/support/models.h"

typedef struct sample {
    workspace space;
    symmetric matrix;
    double *extra, *spare, *right, *x, *ones;
} sample;

/* Pairs at random, some repeated and some 0. The diagonal dominates, and is negative from
 * `positives` on. */
static sample *make_sample(uint64_t seed, size_t size, size_t pairs, size_t positives) {
    random_stream random = seeded(seed);
    sample *s = NEW(&test_memory, sample, 1);
    symmetric *a = &s->matrix;
    s->space = (workspace){.memory = &test_memory, .vector = random.vector};
    double **const vectors[] = {&s->extra, &s->spare, &s->right, &s->x, &s->ones};
    for (size_t v = 0; v < COUNT_OF(vectors); v++)
        *vectors[v] = NEW(&test_memory, double, size);
    assert_true(symmetric_init(a, size, pairs, &test_memory));
    for (size_t e = 0; e < pairs; e++) {
        const size_t i = random_below(&random, size);
        a->row[e] = (int32_t)i;
        a->column[e] = (int32_t)((i + 1 + random_below(&random, size - 1)) % size);
        a->value[e] = e % 7 ? random_gaussian(&random) : 0;
    }
    symmetric_coupling(a, s->spare);
    for (size_t j = 0; j < size; j++) {
        a->diagonal[j] = (j < positives ? 1 : -1) * (s->spare[j] + 0.1);
        s->extra[j] = 1e-15 * a->diagonal[j];
    }
    random_gaussians(&random, size, s->right);
    fill_numbers(size, 1, s->ones);
    return s;
}

static ldl *factorise(sample *s, size_t pairs) {
    ldl *factors = ldl_create(&s->space, &s->matrix, pairs, 1e7);
    assert_non_null(factors);
    assert_true(ldl_factorise(factors, s->extra, s->spare));
    return factors;
}

static double residual_of(const sample *s) {
    const size_t size = s->matrix.size;
    double *image = NEW(&test_memory, double, size);
    symmetric_times(&s->matrix, s->x, image);
    s->space.vector->add_scaled(size, image, -1, s->right, image);
    return sqrt(s->space.vector->dot(size, image, image));
}

/* Dense stretches of rows and of columns, with single pairs between them. */
TEST(stretches_change_a_product_only_by_rounding) {
    enum { SIZE = 90, PAIRS = 2000 };
    for (uint64_t seed = 0; seed < 20; seed++) {
        random_stream random = seeded(seed);
        sample *s = make_sample(seed, SIZE, PAIRS, SIZE);
        symmetric *a = &s->matrix;
        for (size_t e = 0; e + SIZE < PAIRS; e += random_below(&random, 3)) {
            const int32_t fixed = (int32_t)random_below(&random, SIZE);
            const bool is_row = random_below(&random, 2);
            for (int32_t j = (int32_t)random_below(&random, SIZE); j < fixed; j++, e++) {
                a->row[e] = is_row ? fixed : j;
                a->column[e] = is_row ? j : fixed;
            }
        }
        symmetric_times(a, s->right, s->spare);
        assert_true(symmetric_find_stretches(a, random.vector, &test_memory));
        assert_true(a->stretch_count > 10);
        symmetric_times(a, s->right, s->x);
        for (size_t j = 0; j < SIZE; j++)
            assert_true(fabs(s->x[j] - s->spare[j]) < 1e-11);
    }
}

TEST(factors_solve_systems_with_pivots_of_both_signs) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        const size_t size = 2 + 3 * seed;
        sample *s = make_sample(seed, size, size * (seed % 6), size * (seed % 3) / 2);
        ldl *factors = factorise(s, s->matrix.pairs);
        assert_false(ldl_was_mended(factors));
        ldl_solve(factors, s->right, s->x);
        assert_close(residual_of(s), 0, 1e-12);
    }
}

TEST(a_pivot_of_the_wrong_sign_is_mended) {
    sample *s = make_sample(1, 50, 150, 50);
    s->matrix.diagonal[20] *= -1;
    ldl *factors = factorise(s, s->matrix.pairs);
    assert_true(ldl_was_mended(factors));
    fill_numbers(50, 0, s->right);
    s->right[20] = 1;
    ldl_solve(factors, s->right, s->x);
    assert_true(s->x[20] > 0);
    const linear_task task = {factors, s->right, 1e-10, 50};
    assert_true(
        krylov_descend(krylov_create(&s->space, &s->matrix), &task, 50, s->x).is_indefinite);
}

TEST(iterations_make_up_for_what_the_factors_leave_out) {
    sample *s = make_sample(2, 300, 900, 300);
    krylov *iteration = krylov_create(&s->space, &s->matrix);
    const linear_task task = {factorise(s, 0), s->right, 1e-12, 200};
    assert_true(krylov_descend(iteration, &task, 300, s->x).is_accurate);
    assert_close(residual_of(s), 0, 1e-9);
    assert_true(krylov_refine(iteration, &task, s->ones, s->x).is_accurate);
    assert_close(residual_of(s), 0, 1e-9);
}

static bool refuse(void *data) {
    (void)data;
    return false;
}

TEST(large_factors_are_refused_or_stopped) {
    sample *s = make_sample(3, 2000, 8000, 2000);
    assert_null(ldl_create(&s->space, &s->matrix, s->matrix.pairs, 1e5));
    ldl *factors = ldl_create(&s->space, &s->matrix, s->matrix.pairs, 1e7);
    s->space.may_go_on = refuse;
    assert_false(ldl_factorise(factors, s->extra, s->spare));
    assert_true(s->space.work < ldl_work(factors) / 10);
}

GROUP(sparse, CASE(stretches_change_a_product_only_by_rounding),
      CASE(factors_solve_systems_with_pivots_of_both_signs),
      CASE(a_pivot_of_the_wrong_sign_is_mended),
      CASE(iterations_make_up_for_what_the_factors_leave_out),
      CASE(large_factors_are_refused_or_stopped))
