#include "tests/support/testing.h"

TEST(a_maximisation_is_solved_through_undefined_derivatives) {
    static const char *const solvers[] = {"fusion", "sprgb", "rpcgb", "local"};
    for (size_t k = 0; k < COUNT_OF(solvers); k++)
        assert_close(
            json_field(
                SHELL(0, "wolfebench solve \"$DATA\"/roots.nl --solver %s --max-evals 20000 --json",
                      solvers[k]),
                "f"),
            2, 1e-7);
}

TEST(the_start_and_the_derivatives_come_from_the_file) {
    assert_close(
        json_field(SHELL(0, "wolfebench solve \"$DATA\"/roots.nl --max-iter 0 --json"), "f"), 0.5,
        0);
    write_text("x", "4\n1\n");
    const char *output = SHELL(0, "wolfebench eval \"$DATA\"/roots.nl --point x --json");
    assert_close(json_field(output, "violation"), 3, 0);
    assert_contains(output, "[0.25, 0.5]");
    write_text("x", "0\n1\n");
    assert_close(json_field(SHELL(0, "wolfebench eval \"$DATA\"/roots.nl --point x --json"), "f"),
                 1, 0);
}

TEST(a_binary_file_is_read) {
    /* Maximise 3 x for x in [0, 2]. */
    FILE *out = fopen("binary.nl", "wb");
    assert_non_null(out);
    fputs(
        "b3 1 1 0\n 1 0 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 0 1\n 0 0 0 0 0\n 0 1\n 0 0\n 0 0 0 0 0\nO",
        out);
    fwrite((int32_t[]){0, 1}, 4, 2, out);
    fputc('n', out);
    fwrite((double[]){0}, 8, 1, out);
    fputs("b0", out);
    fwrite((double[]){0, 2}, 8, 2, out);
    fputc('G', out);
    fwrite((int32_t[]){0, 1, 0}, 4, 3, out);
    fwrite((double[]){3}, 8, 1, out);
    fclose(out);
    assert_close(json_field(SHELL(0, "wolfebench solve binary.nl --solver rgb --json"), "f"), 6, 0);
}

TEST(a_file_cut_at_any_line_is_refused) {
    for (int lines = 0; lines < 36; lines++)
        assert_contains(
            SHELL(2, "head -n %d \"$DATA\"/roots.nl >cut.nl; wolfebench solve cut.nl", lines),
            "cut.nl");
}

TEST(unsupported_models_are_refused_with_the_cause) {
    static const char *const edits[][2] = {{"7s/.*/ 0 0 0 0 1/", "integer"},
                                           {"3s/.*/ 1 1/", "nonlinear"},
                                           {"12s/.*/o41\\nv0/", "nonlinear"},
                                           {"15s/.*/?/", "line 15"}};
    for (size_t k = 0; k < COUNT_OF(edits); k++)
        assert_contains(
            SHELL(2, "sed '%s' \"$DATA\"/roots.nl >bad.nl; wolfebench solve bad.nl", edits[k][0]),
            edits[k][1]);
}

TEST(modelling_tools_get_a_sol_file) {
    assert_contains(
        SHELL(0,
              "cp \"$DATA\"/roots.nl .; wolfebench_options='solver=local' wolfebench roots -AMPL"),
        "(local): converged");
    assert_contains(text_of("roots.sol"), "objno 0 0");
    assert_string_equal(SHELL(0, "tail -n 3 roots.sol | head -n 2 | xargs printf '%%.5f '"),
                        "1.00000 1.00000 ");
    SHELL(0, "sed -i '25s/.*/1 -1/' roots.nl; wolfebench roots.nl -AMPL");
    assert_contains(text_of("roots.sol"), "objno 0 200");
}

GROUP(nl, CASE(a_maximisation_is_solved_through_undefined_derivatives),
      CASE(the_start_and_the_derivatives_come_from_the_file), CASE(a_binary_file_is_read),
      CASE(a_file_cut_at_any_line_is_refused), CASE(unsupported_models_are_refused_with_the_cause),
      CASE(modelling_tools_get_a_sol_file))
