/* libFuzzer's entry: every reader that we wrote gets the same bytes. */
#include "testsuite/files/readers.h"
#include "bench/campaign/campaign.h"
#include "common/csv.h"
#include "common/points.h"
#include "common/text.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void try_model(const char *text) {
    instance model = {0};
    wb_problem checked;
    fault why;
    if (mps_parse(text, "fuzz", &model, &why) &&
        problem_adopt(&checked, &model.problem, &model.memory, why.text) == WB_OK) {
        double *x = NEW(&model.memory, double, checked.n);
        fill_numbers(checked.n, 1, x);
        checked.objective(checked.data, x);
        checked.gradient(checked.data, x, NEW(&model.memory, double, checked.n));
        wb_violation(&checked, x);
    }
    instance_free(&model);
}

static void try_table(arena *memory, const char *text) {
    csv_table table;
    fault why;
    if (csv_parse(memory, text, "fuzz", (const char *[]){"n", "f", NULL}, &table, &why))
        for (size_t row = 0; row < table.rows.count; row++) {
            csv_number(&table, row, "f", &(double){0}, &why);
            csv_integer(&table, row, "n", &(int64_t){0}, &why);
        }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    arena memory = {0};
    fault why;
    bytes raw = {NEW(&memory, char, size + 1), size};
    memcpy(raw.data, data, size);
    char *text = text_decode(&memory, raw, &why);
    if (text) {
        campaign c;
        try_model(text);
        try_table(&memory, text);
        point_parse(pool_format(&memory, "%s", text), "fuzz", 3, (double[3]){0}, &why);
        if (campaign_parse(&memory, text, "fuzz", &c, &why))
            campaign_items(&memory, &c, &c.defaults, "solvers", NULL, NULL);
    }
    arena_free(&memory);
    return 0;
}
