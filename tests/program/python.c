/* The Python package outside a plug-in, and the global peers. */
#include "common/csv.h"
#include "tests/support/testing.h"

#include <stdlib.h>

/* The libraries in the wheel are those of the plain build, which Python can load. */
TEST(the_wheel_installs_and_works) {
#ifdef __SANITIZE_ADDRESS__
    skip();
#endif
    SHELL(
        0,
        "build=$(dirname \"$(command -v wolfebench)\") && "
        "wheel=$(\"$WOLFEBENCH_PYTHON\" -B \"$SOURCE\"/python/build_wheel.py \"$build\" .) && "
        "\"$WOLFEBENCH_PYTHON\" -m pip install -q --no-index --no-deps --no-compile "
        "--target site \"$wheel\" && "
        "PYTHONPATH=site \"$WOLFEBENCH_PYTHON\" -B \"$SOURCE\"/tests/python/test_package.py && "
        "PYTHONPATH=site \"$WOLFEBENCH_PYTHON\" -B "
        "\"$SOURCE\"/tests/python/test_as_scipy_method.py && "
        "PYTHONPATH=$PWD/site \"$WOLFEBENCH_PYTHON\" -B \"$SOURCE\"/tests/python/test_compare.py");
}

#define PEERS "scipy-de, scipy-annealing, scipy-basinhopping, cmaes"

/* A box, an equation with poles at the bounds, open sides, and a set of one dimension. */
TEST(the_global_peers_reach_minima_on_their_whole_budget) {
    write_text("c.ini", "solvers = " PEERS "\nseeds = 1\nmax_evals = 600\n"
                        "[fixed]\nproblems = camel6, hs62, hs48\n"
                        "[chain]\nproblems = cosine-chain\nn = 60\n");
    SHELL(0, "wolfebench run c.ini -o out");
    csv_table runs;
    fault why;
    EXPECT(csv_read(&test_memory, "out/runs.csv", (const char *[]){"f", NULL}, &runs, &why), "%s",
           why.text);
    assert_int_equal(runs.rows.count, 16);
    for (size_t k = 0; k < runs.rows.count; k++) {
        assert_string_equal(csv_cell(&runs, k, "status"), "max-evals");
        assert_close(strtod(csv_cell(&runs, k, "f"), NULL),
                     strtod(csv_cell(&runs, k, "optimum"), NULL), 1e-5);
    }
}

TEST(basin_hopping_keeps_a_search_that_ends_at_a_kink) {
    SHELL(0,
          "wolfebench solve crease --solver hop-once --plugin \"$SOURCE\"/tests/plugins/hops.py");
}

TEST(an_absent_package_is_skipped_with_its_command) {
    write_text("cmaes.py", "raise ImportError\n");
    const char *listed = SHELL(0, "PYTHONPATH=. wolfebench list solvers");
    assert_contains(listed, "apt install python3-cmaes");
    assert_contains(listed, "SciPy's dual annealing");
    const char *solved =
        SHELL(1, "WOLFEBENCH_PYTHON=./none wolfebench solve hs62 --solver scipy-de");
    assert_contains(solved, "skipped: not installed: apt install python3-scipy");
}

#define WALK_IN                                                                                    \
    "chmod +x python3; export BARE=$WOLFEBENCH_PYTHON PATH=$PWD:$(dirname "                        \
    "\"$WOLFEBENCH_PYTHON\"):$PATH; "                                                              \
    "WOLFEBENCH_PYTHON=%s wolfebench solve hs62 --plugin \"$SOURCE\"/examples/walk.py --solver "   \
    "walk --max-evals 50"

/* Without its site folders, an interpreter has no NumPy. */
TEST(a_python_without_numpy_hands_over_to_one_that_has_it) {
    write_text("python3", "#!/bin/sh\nexec \"$BARE\" -S \"$@\"\n");
    const char *said = SHELL(0, WALK_IN, "");
    assert_contains(said, "has no NumPy, so ");
    assert_contains(said, "max-evals");
    assert_contains(SHELL(2, WALK_IN, "$PWD/python3"), "cannot import NumPy");
}

GROUP(python, CASE(a_python_without_numpy_hands_over_to_one_that_has_it),
      CASE(the_wheel_installs_and_works), CASE(the_global_peers_reach_minima_on_their_whole_budget),
      CASE(basin_hopping_keeps_a_search_that_ends_at_a_kink),
      CASE(an_absent_package_is_skipped_with_its_command))
