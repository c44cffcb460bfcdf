#include "bench/check/baseline.h"

#include "bench/report/sheet.h"
#include "common/csv.h"
#include "common/text.h"
#include "solvers/polytope/lp.h"

#include <gsl/gsl_version.h>
#include <sleef.h>
#include <sys/utsname.h>

bool status_excuses_value(const char *status) {
    static const wb_status excuses[] = {WB_INFEASIBLE, WB_UNBOUNDED, WB_NOT_FINITE, WB_SKIPPED};
    for (size_t k = 0; k < COUNT_OF(excuses); k++)
        if (text_same_key(status, wb_status_name(excuses[k])))
            return true;
    return false;
}

/* A spreadsheet's row of totals or means names no run, or has another format than the first row. */
static bool check_is_run(const csv_table *table, size_t k, fault *why) {
    static const char advice[] = "if it is a row of totals or a remark, delete it";
    const size_t line = table->rows.items[k].line;
    const bool has_problem = *csv_cell(table, k, "problem") != '\0';
    if (!has_problem || !*csv_cell(table, k, "solver"))
        return fail(why, "%s:%zu: the row names no %s; %s", table->source, line,
                    has_problem ? "solver" : "problem", advice);
    double format = NAN;
    if (!csv_number(table, k, "format", &format, why))
        return false;
    if (!(format > BASELINE_FORMAT))
        return true;
    return k == 0 ? fail(why, "%s has format version %g, but this release reads up to %d",
                         table->source, format, BASELINE_FORMAT)
                  : fail(why, "%s:%zu: the row has %g in the column format, unlike those above; %s",
                         table->source, line, format, advice);
}

bool baseline_read(arena *memory, const char *path, baseline *rows, fault *why) {
    csv_table table;
    if (!csv_read(memory, path, (const char *[]){"problem", "n", "solver", "seed", "f", NULL},
                  &table, why))
        return false;
    if (table.encoding_note)
        fprintf(stderr, "wolfebench: note: %s\n", table.encoding_note);
    for (size_t k = 0; k < table.rows.count; k++) {
        baseline_row row = {.problem = csv_cell(&table, k, "problem"),
                            .solver = csv_cell(&table, k, "solver"),
                            .group = csv_cell(&table, k, "group"),
                            .status = csv_cell(&table, k, "status"),
                            .limits = csv_cell(&table, k, "limits"),
                            .version = csv_cell(&table, k, "version"),
                            .arithmetic = csv_cell(&table, k, "arithmetic")};
        if (!check_is_run(&table, k, why) || !csv_integer(&table, k, "n", &row.n, why) ||
            !csv_integer(&table, k, "seed", &row.seed, why) ||
            !csv_number(&table, k, "f", &row.f, why) ||
            !csv_number(&table, k, "evaluations", &row.evaluations, why) ||
            !csv_number(&table, k, "gradients", &row.gradients, why) ||
            !csv_number(&table, k, "oracle_calls", &row.oracle_calls, why))
            return false;
        /* Any value would pass as better than such a row. */
        if (!isfinite(row.f) && !status_excuses_value(row.status))
            return fail(why, "%s:%zu: the row has no f, and no status to say why%s", path,
                        table.rows.items[k].line,
                        *row.status ? pool_format(memory, ": '%.40s' does not", row.status) : "");
        APPEND(memory, *rows, row);
    }
    return rows->count > 0 || fail(why, "%s has no rows", path);
}

const char *arithmetic_name(arena *memory) {
    struct utsname system;
#ifdef SLEEF_WITH_FMA
    const char *fusing = "-fma";
#else
    const char *fusing = "";
#endif
    return pool_format(memory, "%s glpk-%s gsl-%s sleef-%d.%d%s",
                       uname(&system) == 0 ? system.machine : "unknown", lp_library_version(),
                       gsl_version, SLEEF_VERSION_MAJOR, SLEEF_VERSION_MINOR, fusing);
}

baseline_row baseline_row_of(arena *memory, const planned_run *run) {
    const outcome *o = &run->result;
    return (baseline_row){run->problem,
                          run->solver,
                          run->group,
                          wb_status_name(o->status),
                          limits_of(memory, run),
                          wb_version(),
                          "",
                          run->n,
                          run->seed,
                          o->f,
                          (double)o->evaluations,
                          (double)o->gradients,
                          o->oracle_calls == UNKNOWN_COUNT ? NAN : (double)o->oracle_calls};
}

baseline baseline_of(const plan *p) {
    baseline rows = {0};
    for (size_t k = 0; k < p->runs.count; k++)
        APPEND(p->memory, rows, baseline_row_of(p->memory, &p->runs.items[k]));
    return rows;
}

bool baseline_write(const char *path, const plan *p, fault *why) {
    const baseline rows = baseline_of(p);
    const char *arithmetic = arithmetic_name(p->memory);
    sheet table = {.memory = p->memory};
    sheet_columns(&table, "", "problem", "n", "solver", "seed", "f", "status", "group", "format",
                  "limits", "version", "evaluations", "gradients", "oracle_calls", "arithmetic",
                  NULL);
    for (const baseline_row *row = rows.items; row < rows.items + rows.count; row++) {
        sheet_text(&table, row->problem);
        sheet_measure(&table, (double)row->n, 17);
        sheet_text(&table, row->solver);
        sheet_measure(&table, (double)row->seed, 17);
        sheet_number(&table, row->f, 17);
        sheet_text(&table, row->status);
        sheet_text(&table, row->group);
        sheet_measure(&table, BASELINE_FORMAT, 17);
        sheet_text(&table, row->limits);
        sheet_text(&table, row->version);
        sheet_measure(&table, row->evaluations, 17);
        sheet_measure(&table, row->gradients, 17);
        sheet_measure(&table, row->oracle_calls, 17);
        sheet_text(&table, arithmetic);
    }
    draft d;
    sheet_print_csv(&table, draft_begin(&d));
    return file_write_draft(path, &d, why);
}
