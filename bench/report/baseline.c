#include "bench/report/baseline.h"

#include "bench/report/sheet.h"
#include "common/csv.h"
#include "common/name_index.h"
#include "common/text.h"

#include <ctype.h>
#include <strings.h>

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
                            .version = csv_cell(&table, k, "version")};
        if (!check_is_run(&table, k, why) || !csv_integer(&table, k, "n", &row.n, why) ||
            !csv_integer(&table, k, "seed", &row.seed, why) ||
            !csv_number(&table, k, "f", &row.f, why))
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

bool baseline_write(const char *path, const plan *p, fault *why) {
    sheet table = {.memory = p->memory};
    sheet_columns(&table, "", "problem", "n", "solver", "seed", "f", "status", "group", "format",
                  "limits", "version", NULL);
    for (const planned_run *run = p->runs.items; run < p->runs.items + p->runs.count; run++) {
        sheet_text(&table, run->problem);
        sheet_measure(&table, (double)run->n, 17);
        sheet_text(&table, run->solver);
        sheet_measure(&table, (double)run->seed, 17);
        sheet_number(&table, run->result.f, 17);
        sheet_text(&table, wb_status_name(run->result.status));
        sheet_text(&table, run->group);
        sheet_measure(&table, BASELINE_FORMAT, 17);
        sheet_text(&table, limits_of(p->memory, run));
        sheet_text(&table, wb_version());
    }
    draft d;
    sheet_print_csv(&table, draft_begin(&d));
    return file_write_draft(path, &d, why);
}

static change change_between(const baseline_row *before, const planned_run *now, double tolerance) {
    const double f = now->result.f;
    if (outcome_is_failure(&now->result))
        return WORSENED;
    if (isnan(before->f))
        return !isnan(f)                                                             ? IMPROVED
               : strcasecmp(before->status, wb_status_name(now->result.status)) == 0 ? UNCHANGED
                                                                                     : WORSENED;
    if (f == before->f)
        return UNCHANGED;
    /* Where a fall without limit was noticed means nothing. */
    if (now->result.status == WB_UNBOUNDED && text_same_key(before->status, "unbounded"))
        return ROUNDING;
    if (isfinite(before->f) && fabs(f - before->f) <= tolerance * greater(1, fabs(before->f)))
        return ROUNDING;
    return in_sense(now->maximises != 0, f - before->f) < 0 ? IMPROVED : WORSENED;
}

/* Rows with the same key are numbered, so that they pair off in order. */
static char *numbered_key(arena *memory, const name_index *taken, const baseline_row *row,
                          bool with_group) {
    for (size_t copy = 0;; copy++) {
        char *key =
            pool_format(memory, "%s\n%lld\n%s\n%lld\n%s\n%zu", row->problem, (long long)row->n,
                        row->solver, (long long)row->seed, with_group ? row->group : "", copy);
        for (char *at = key; *at; at++)
            *at = (char)tolower((unsigned char)*at);
        if (name_find(taken, key) == NO_NAME)
            return key;
    }
}

static void pair_off(arena *memory, const baseline *rows, bool *is_paired,
                     const finding_list *findings, bool with_group) {
    name_index old_keys = {0}, new_keys = {0};
    size_t *row_of_key = NEW(memory, size_t, rows->count);
    for (size_t k = 0; k < rows->count; k++)
        if (!is_paired[k])
            row_of_key[name_add(memory, &old_keys,
                                numbered_key(memory, &old_keys, &rows->items[k], with_group))] = k;
    for (finding *f = findings->items; f < findings->items + findings->count; f++) {
        if (f->before)
            continue;
        const baseline_row own = {.problem = f->now->problem,
                                  .solver = f->now->solver,
                                  .group = f->now->group,
                                  .n = f->now->n,
                                  .seed = f->now->seed};
        const char *key = numbered_key(memory, &new_keys, &own, with_group);
        const size_t found = name_find(&old_keys, key);
        name_add(memory, &new_keys, key);
        if (found != NO_NAME) {
            f->before = &rows->items[row_of_key[found]];
            is_paired[row_of_key[found]] = true;
        }
    }
}

static bool has_other_limits(arena *memory, const finding *f) {
    return *f->before->limits && strcasecmp(f->before->limits, limits_of(memory, f->now)) != 0;
}

finding_list baseline_compare(const baseline *rows, const plan *p, double tolerance,
                              bool is_exact) {
    finding_list findings = {0};
    bool *is_paired = NEW(p->memory, bool, rows->count);
    for (size_t k = 0; k < p->runs.count; k++)
        APPEND(p->memory, findings, (finding){.now = &p->runs.items[k]});
    /* The section only tells equal rows apart, so renaming one loses nothing. */
    pair_off(p->memory, rows, is_paired, &findings, true);
    pair_off(p->memory, rows, is_paired, &findings, false);
    for (size_t k = 0; k < rows->count; k++)
        if (!is_paired[k])
            APPEND(p->memory, findings, (finding){.before = &rows->items[k]});
    for (size_t k = 0; k < findings.count; k++) {
        finding *f = &findings.items[k];
        f->kind = !f->now                          ? NOT_RUN
                  : !f->before                     ? NOT_IN_BASELINE
                  : has_other_limits(p->memory, f) ? OTHER_LIMITS
                                                   : change_between(f->before, f->now, tolerance);
        f->fails = f->kind >= (is_exact ? ROUNDING : WORSENED);
    }
    return findings;
}
