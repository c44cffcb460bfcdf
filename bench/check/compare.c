/* Pairs a plan's runs with a baseline's rows, and compares each pair. */
#include "bench/check/findings.h"
#include "common/name_index.h"
#include "common/text.h"

#include <ctype.h>
#include <strings.h>

bool are_equal_within(double a, double b, double tolerance) {
    return a == b || (isfinite(a) && fabs(b - a) <= tolerance * greater(1, fabs(a)));
}

double cost_of(const baseline_row *row, size_t which) {
    return (double[COSTS]){row->evaluations + row->gradients, row->gradients,
                           row->oracle_calls}[which];
}

void note_cost(arena *memory, finding *f, size_t which, double before, double now) {
    static const char *const names[COSTS] = {"evaluations and gradients", "gradients",
                                             "oracle calls"};
    if (now > before)
        f->cost_rise = pool_format(
            memory, "%s%s%s from %.7g to %.7g%s", f->cost_rise ? f->cost_rise : "",
            f->cost_rise ? ", " : "", names[which], before, now,
            before > 0 ? pool_format(memory, " (+%.3g%%)", 100 * (now - before) / before) : "");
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
    if (are_equal_within(before->f, f, tolerance))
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

static void compare_costs(arena *memory, finding *f, double tolerance) {
    const baseline_row now = baseline_row_of(memory, f->now);
    for (size_t k = 0; k < COSTS; k++) {
        note_cost(memory, f, k, cost_of(f->before, k), cost_of(&now, k));
        f->is_too_costly |= cost_of(&now, k) > (1 + tolerance) * cost_of(f->before, k);
    }
}

finding_list baseline_compare(const baseline *rows, const plan *p, check_rules rules) {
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
        f->kind = !f->now      ? NOT_RUN
                  : !f->before ? NOT_IN_BASELINE
                  : has_other_limits(p->memory, f)
                      ? OTHER_LIMITS
                      : change_between(f->before, f->now, rules.tolerance);
        if (f->kind < OTHER_LIMITS)
            compare_costs(p->memory, f, rules.cost_tolerance);
        f->fails = f->kind >= (rules.is_exact ? ROUNDING : WORSENED) || f->is_too_costly;
    }
    return findings;
}
