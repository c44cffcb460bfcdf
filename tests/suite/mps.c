#include "tests/support/models.h"

static const wb_problem *accepted(const char *text) {
    fault why;
    const instance *model = parse_mps(text, &why);
    EXPECT(model, "%s", why.text);
    return &model->problem;
}

static const char *refused(const char *text) {
    fault why;
    EXPECT(!parse_mps(text, &why), "accepted:\n%s", text);
    return TEXT("%s", why.text);
}

static const char *with_ending(const char *sections) {
    return TEXT("NAME\nROWS\n N f\n L r\nCOLUMNS\n x f 1 r 1\n y f 2\n%sENDATA\n", sections);
}

static double value_of(const wb_problem *p) {
    return p->objective(p->data, (double[]){2, 3});
}

TEST(the_three_forms_of_q_agree) {
    static const char *const forms[] = {"QUADOBJ\n x x 4\n x y 5\n", "QUADOBJ\n y x 5\n x x 4\n",
                                        "QSECTION f\n x x 4\n x y 5\n",
                                        "QMATRIX\n x x 4\n x y 5\n y x 5\n"};
    for (size_t k = 0; k < COUNT_OF(forms); k++) {
        const wb_problem *p = accepted(with_ending(forms[k]));
        double g[2];
        p->gradient(p->data, (double[]){2, 3}, g);
        assert_close(value_of(p), 8 + 8 + 30, 0);
        assert_memory_equal(g, ((double[]){24, 12}), sizeof g);
    }
}

TEST(the_order_of_the_entries_does_not_matter) {
    enum { N = 12, ENTRIES = N * (N + 1) / 2 };
    random_stream random = seeded(1);
    const char *lines[ENTRIES], *head = "NAME\nROWS\n N f\nCOLUMNS\n";
    double x[N], expected = 0;
    random_gaussians(&random, N, x);
    for (int i = 0, k = 0; i < N; i++) {
        head = TEXT("%s x%d f 0\n", head, i);
        for (int j = i; j < N; j++, k++) {
            lines[k] = TEXT(" x%d x%d %d\n", k % 3 ? i : j, k % 3 ? j : i, k + 1);
            expected += (k + 1) * x[i] * x[j] / (i == j ? 2 : 1);
        }
    }
    const size_t strides[] = {1, 5, 11}; /* prime to the number of entries */
    for (size_t s = 0; s < COUNT_OF(strides); s++) {
        const char *text = TEXT("%sQUADOBJ\n", head);
        for (size_t k = 0; k < ENTRIES; k++)
            text = TEXT("%s%s", text, lines[k * strides[s] % ENTRIES]);
        const wb_problem *p = accepted(TEXT("%sENDATA\n", text));
        assert_int_equal(p->hessian_count, ENTRIES);
        assert_close(p->objective(p->data, x), expected, 1e-10);
    }
}

TEST(the_constant_and_the_sense_are_read) {
    assert_close(value_of(accepted(with_ending("RHS\n b f 10\n"))), -2, 0);
    assert_close(value_of(accepted(with_ending("OBJSENSE\n MAX\nRHS\n f 10\n"))), 2, 0);
    assert_close(value_of(accepted(with_ending("OBJSENSE MAXIMIZE\n"))), -8, 0);
}

TEST(every_bound_type_is_read) {
    static const struct {
        const char *line;
        double lower, upper;
    } cases[] = {{"UP b x 4", 0, 4},
                 {"LO b x -1", -1, INFINITY},
                 {"FX b x 2", 2, 2},
                 {"FR b x", -INFINITY, INFINITY},
                 {"MI b x", -INFINITY, INFINITY},
                 {"PL b x", 0, INFINITY},
                 {"UP x -3", -INFINITY, -3},
                 {"UP b x 1e30", 0, INFINITY}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const wb_problem *p = accepted(with_ending(TEXT("BOUNDS\n %s\n", cases[k].line)));
        EXPECT(p->lower[0] == cases[k].lower && p->upper[0] == cases[k].upper, "%s", cases[k].line);
    }
}

TEST(ranges_follow_the_row_type_and_sign) {
    const wb_problem *p =
        accepted("NAME\nROWS\n N f\n L a\n G b\n E c\n E d\nCOLUMNS\n x a 1 b 1\n x c 1 d 1\nRHS\n "
                 "s a 5 b 5\n s c 5 d 5\nRANGES\n s a -2 b -2\n s c 2 d -2\nENDATA\n");
    assert_memory_equal(p->row_lower, ((double[]){3, 5, 5, 3}), 4 * sizeof(double));
    assert_memory_equal(p->row_upper, ((double[]){5, 7, 7, 5}), 4 * sizeof(double));
}

TEST(fixed_form_names_may_hold_blanks) {
    const wb_problem *p = accepted("NAME\nROWS\n N  my cost\n L  row one\nCOLUMNS\n"
                                   "    x one     my cost   1.0            row one   4.0\n"
                                   "    x two     my cost   2.0\n"
                                   "RHS\n              row one   7.0\nENDATA\n");
    assert_close(value_of(p), 8, 0);
    assert_close(p->row_upper[0], 7, 0);
}

TEST(what_is_unsupported_or_malformed_is_refused_with_its_line) {
    static const char *const cases[][3] = {{" m 'MARKER' 'INTORG'\n", "integer", "line 8"},
                                           {"BOUNDS\n BV b x\n", "integer", "line 9"},
                                           {"BOUNDS\n SC b x 3\n", "semi-continuous", "line 9"},
                                           {"QCMATRIX r\n x x 1\n", "nonlinear", "line 8"},
                                           {"QSECTION r\n x x 1\n", "nonlinear", "line 8"},
                                           {"RHS\n b q 1\n", "'q' is not in ROWS", "model:9"},
                                           {" y r 1.2.3\n", "1.2.3", "model:8"},
                                           {" y r nan\n", "nan", "model:8"},
                                           {" x r 2\n", "two entries", "model:8"},
                                           {"LAZYCONS\n", "LAZYCONS", "model:8"}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        assert_contains(refused(with_ending(cases[k][0])), cases[k][1]);
        assert_contains(refused(with_ending(cases[k][0])), cases[k][2]);
    }
}

TEST(a_qmatrix_must_be_symmetric) {
    static const char *const lopsided[] = {" x y -2\n", " y x -2\n", " x y 4\n y x 6\n",
                                           " x y 1\n x y 1\n"};
    for (size_t k = 0; k < COUNT_OF(lopsided); k++)
        assert_contains(refused(with_ending(TEXT("QMATRIX\n%s", lopsided[k]))),
                        "model:9: QMATRIX must be symmetric");
    assert_close(value_of(accepted(with_ending("QMATRIX\n x y 2\n y x 5\n x y 3\n"))), 38, 0);
    assert_close(value_of(accepted(with_ending("QMATRIX\n x y 0\n"))), 8, 0);
    accepted(with_ending("QMATRIX\n x y 0.3333333333\n y x 0.3333333334\n"));
}

TEST(a_column_may_first_appear_after_columns) {
    write_text("late.qps", "NAME t\nROWS\n N c\nCOLUMNS\n x c -1\nBOUNDS\n UP b x 1\n UP b y 1\n"
                           "QUADOBJ\n x y -2\nENDATA\n");
    const char *output = SHELL(0, "wolfebench solve late.qps --json");
    assert_close(json_field(output, "f"), -3, 1e-12);
    assert_contains(output, "column 'y' of line 8 is not in COLUMNS");
    assert_int_equal(accepted(with_ending("QUADOBJ\n z z 2\nBOUNDS\n FR b w\n"))->n, 4);
}

TEST(a_file_cut_anywhere_is_refused) {
    const char *whole = text_of(data_path("small.qps"));
    for (int length = 0; length < (int)strlen(whole) - 1; length++)
        assert_contains(refused(TEXT("%.*s", length, whole)), "model");
}

GROUP(mps, CASE(the_three_forms_of_q_agree), CASE(the_order_of_the_entries_does_not_matter),
      CASE(the_constant_and_the_sense_are_read), CASE(every_bound_type_is_read),
      CASE(ranges_follow_the_row_type_and_sign), CASE(fixed_form_names_may_hold_blanks),
      CASE(what_is_unsupported_or_malformed_is_refused_with_its_line),
      CASE(a_qmatrix_must_be_symmetric), CASE(a_column_may_first_appear_after_columns),
      CASE(a_file_cut_anywhere_is_refused))
