#include "bench/campaign/published.h"

#include "common/csv.h"
#include "common/files.h"
#include "testsuite/source.h"

#include <inttypes.h>

published_list published_rows(arena *memory) {
    csv_table table = {0};
    published_list rows = {0};
    fault why;
    csv_parse(memory, embedded_text("data/published.csv"), "published.csv",
              (const char *[]){"paper", NULL}, &table, &why);
    for (size_t k = 0; k < table.rows.count; k++) {
        published_row row = {0};
        const struct {
            const char *column, **cell;
        } texts[] = {{"paper", &row.paper},
                     {"table", &row.table},
                     {"number", &row.number},
                     {"problem", &row.problem},
                     {"constraints", &row.constraints},
                     {"solver", &row.solver},
                     {"f", &row.f_text},
                     {"iterations", &row.iterations},
                     {"evaluations", &row.evaluations},
                     {"cpu_seconds", &row.cpu_seconds},
                     {"k_sto", &row.k_sto}};
        for (size_t t = 0; t < COUNT_OF(texts); t++)
            *texts[t].cell = csv_cell(&table, k, texts[t].column);
        csv_integer(&table, k, "n", &row.n, &why);
        csv_integer(&table, k, "iterations", &row.count, &why);
        csv_number(&table, k, "f", &row.f, &why);
        size_t paper = 0;
        row.entry = catalogue_find(row.problem, &paper);
        row.has_two_readings = !source_from_catalogue(row.entry, paper).has_start;
        row.label =
            pool_format(memory, "%s:%s/%" PRId64 "/%s", row.paper, row.number, row.n, row.solver);
        APPEND(memory, rows, row);
    }
    return rows;
}

bool published_share_line(const published_row *a, const published_row *b) {
    return a->n == b->n && strcmp(a->number, b->number) == 0 && strcmp(a->paper, b->paper) == 0;
}

const char *published_plain_form(const published_row *row) {
    static const char *const forms[][2] = {{"spfw", "fw"}, {"sprgb", "rgb"}, {"rpcgb", "cgb"}};
    for (size_t k = 0; k < COUNT_OF(forms); k++)
        if (strcmp(row->solver, forms[k][0]) == 0)
            return forms[k][1];
    return NULL;
}

const char *published_group(arena *memory, const char *reading, run_purpose purpose) {
    static const char *const suffixes[PURPOSES] = {[FOR_VERDICT] = "",
                                                   [FOR_COUNT] = "/at-count",
                                                   [FOR_PLAIN] = "/plain",
                                                   [FOR_BUDGET] = "/budget",
                                                   [FOR_CONTROL] = "/control"};
    return pool_format(memory, "%s%s", reading, suffixes[purpose]);
}

const char *published_bisection_group(arena *memory, const published_row *row) {
    const char *plain = published_plain_form(row) ? published_plain_form(row) : row->solver;
    return strcmp(plain, "cgb") == 0 || strcmp(plain, "rgb") == 0
               ? pool_format(memory, "%s/%s", row->paper, plain)
               : "";
}
