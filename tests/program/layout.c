/* The report on the papers, as a browser lays it out. */
#include "tests/support/testing.h"

/* In a frame, since a headless window cannot be as narrow as a phone. */
static const char *measure_at(int width) {
    write_text("frame.html", TEXT("<script>onmessage = (event) => { "
                                  "document.querySelector('pre').textContent = event.data; };"
                                  "</script><pre></pre><iframe src='page.html' style='width: %dpx; "
                                  "height: 800px'></iframe>",
                                  width));
    return SHELL(
        0,
        "HOME=$PWD chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
        "--disable-component-update --no-first-run --host-resolver-rules='MAP * ~NOTFOUND' "
        "--virtual-time-budget=5000 --dump-dom frame.html 2>/dev/null | grep -o '{\"cells[^}]*}'");
}

TEST(the_answer_comes_first_and_no_verdict_is_off_to_the_side) {
    write_text("c.ini", "[published]\nseeds = 1\nfixed_iter = 5\nladder_iter = 5\nmax_n = 900\n"
                        "control_evals = 100\nfusion_evals = 100\n");
    SHELL(0, "wolfebench run c.ini -o out && { cat out/report.html; echo '<script>'; "
             "cat \"$DATA/layout.js\"; echo '</script>'; } > page.html");
    const int widths[] = {375, 800, 1280};
    for (size_t k = 0; k < sizeof widths / sizeof *widths; k++) {
        const char *found = measure_at(widths[k]);
        EXPECT(json_field(found, "cells") > 300 && json_field(found, "hidden") == 0 &&
                   json_field(found, "overflow") == 0 &&
                   (widths[k] < 1280 || json_field(found, "top") < 650),
               "at %d px: %s", widths[k], found);
    }
}

GROUP(layout, CASE(the_answer_comes_first_and_no_verdict_is_off_to_the_side))
