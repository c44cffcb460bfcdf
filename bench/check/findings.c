/* A check's result, for people and as JUnit XML. */
#include "bench/check/findings.h"
#include "bench/report/escape.h"
#include "common/files.h"
#include "common/numerals.h"
#include "common/text.h"

static const char *const change_names[CHANGES] = {
    "unchanged", "within tolerance",   "not significant",           "better",
    "worse",     "under other limits", "missing from the campaign", "missing from the baseline"};

static const char *problem_of(arena *memory, const finding *f) {
    if (f->is_pool)
        return "all problems";
    return text_printable(memory, f->now ? f->now->problem : f->before->problem);
}

static const char *run_name(arena *memory, const finding *f, check_rules rules) {
    if (f->is_pool)
        return text_printable(memory, f->now->solver);
    return pool_format(memory, rules.is_statistical ? "n=%lld %s" : "n=%lld %s seed=%lld",
                       (long long)(f->now ? f->now->n : f->before->n),
                       text_printable(memory, f->now ? f->now->solver : f->before->solver),
                       (long long)(f->now ? f->now->seed : f->before->seed));
}

static const char *old_and_new(arena *memory, const finding *f) {
    if (f->effect)
        return f->effect;
    const char *old = "none", *now = "none";
    if (f->before)
        old =
            pool_format(memory, "%s",
                        isnan(f->before->f) ? f->before->status : exact_numeral(f->before->f).text);
    if (f->now && isnan(f->now->result.f))
        now = pool_format(memory, "%s (%s)", wb_status_name(f->now->result.status),
                          f->now->result.message);
    else if (f->now)
        now = pool_format(memory, "%s", exact_numeral(f->now->result.f).text);
    if (f->kind == OTHER_LIMITS && f->before && f->now)
        return pool_format(memory, "old %s with %s, new %s with %s", old,
                           text_printable(memory, f->before->limits), now,
                           limits_of(memory, f->now));
    return pool_format(memory, "old %s, new %s", old, now);
}

static size_t count_failures(const finding_list *findings) {
    size_t failures = 0;
    for (size_t k = 0; k < findings->count; k++)
        failures += findings->items[k].fails;
    return failures;
}

bool findings_pass(const finding_list *findings) {
    return count_failures(findings) == 0;
}

static void print_origin(arena *memory, const finding_list *findings, check_rules rules,
                         FILE *out) {
    const char *arithmetic = arithmetic_name(memory);
    word_list versions = {0}, arithmetics = {0};
    bool lacks_limits = false;
    for (const finding *f = findings->items; f < findings->items + findings->count; f++) {
        if (!f->before)
            continue;
        lacks_limits |= !*f->before->limits;
        if (*f->before->version && strcmp(f->before->version, wb_version()) != 0)
            word_intern(memory, &versions, f->before->version);
        if (*f->before->arithmetic && strcasecmp(f->before->arithmetic, arithmetic) != 0)
            word_intern(memory, &arithmetics, f->before->arithmetic);
    }
    for (size_t k = 0; k < versions.count; k++)
        fprintf(out, "note: the baseline was made by version %s, and this is %s\n",
                text_printable(memory, versions.items[k]), wb_version());
    for (size_t k = 0; k < arithmetics.count; k++)
        fprintf(out,
                "note: the baseline was made with other arithmetic (%s; here %s), so single values "
                "may differ%s\n",
                text_printable(memory, arithmetics.items[k]), arithmetic,
                rules.is_statistical
                    ? ""
                    : ". Check it with --statistical, or record one for this machine");
    if (lacks_limits)
        fputs("note: the baseline does not record its limits and version, as none of release 1.0.0 "
              "does, so they were not compared; --update adds them\n",
              out);
}

static const char *cost_verdict(const finding *f) {
    return f->is_too_costly ? "too costly" : "costlier";
}

/* Most runs can rise while the mean does not. */
static const char *cost_words(const finding *f) {
    return f->cost_rise ? f->cost_rise : "most seeds cost more";
}

void findings_print(arena *memory, const finding_list *findings, check_rules rules, FILE *out) {
    size_t counts[CHANGES] = {0}, costlier = 0, too_costly = 0;
    for (const finding *f = findings->items; f < findings->items + findings->count; f++) {
        counts[f->kind]++;
        costlier += f->cost_rise && !f->is_too_costly;
        too_costly += f->is_too_costly;
        if (f->kind != UNCHANGED)
            fprintf(out, "%s: %s %s: %s\n", change_names[f->kind], problem_of(memory, f),
                    run_name(memory, f, rules), old_and_new(memory, f));
        if (f->cost_rise || f->is_too_costly)
            fprintf(out, "%s: %s %s: %s\n", cost_verdict(f), problem_of(memory, f),
                    run_name(memory, f, rules), cost_words(f));
    }
    if (rules.is_statistical && counts[UNCHANGED] < findings->count)
        fputs("The effect is the chance that a new run ends worse than an old one; 0.5 means no "
              "change.\n",
              out);
    print_origin(memory, findings, rules, out);
    fprintf(out, "Check %s: %zu %s", findings_pass(findings) ? "passed" : "FAILED", findings->count,
            rules.is_statistical ? "samples" : "rows");
    for (size_t kind = 0; kind < CHANGES; kind++)
        if (counts[kind] > 0)
            fprintf(out, ", %zu %s", counts[kind], change_names[kind]);
    if (costlier > 0)
        fprintf(out, "; %zu costlier", costlier);
    if (too_costly > 0)
        fprintf(out, "; %zu too costly", too_costly);
    fputs(counts[UNCHANGED] + counts[BY_CHANCE] < findings->count || too_costly > 0
              ? "\nIf the changes are meant, record them with --update.\n"
              : "\n",
          out);
    if (!rules.is_statistical && counts[IMPROVED] > 0 && counts[WORSENED] > 0)
        fputs("Some values rose and some fell. If only a random stream has shifted, --statistical "
              "tells that from a real loss.\n",
              out);
}

bool findings_write_junit(const finding_list *findings, check_rules rules, const char *path,
                          fault *why) {
    arena scratch = {0};
    draft d;
    FILE *out = draft_begin(&d);
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite "
            "name=\"wolfebench check\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
            findings->count, count_failures(findings));
    for (const finding *f = findings->items; f < findings->items + findings->count; f++) {
        fputs("<testcase classname=\"", out);
        print_markup(out, problem_of(&scratch, f));
        fputs("\" name=\"", out);
        print_markup(out, run_name(&scratch, f, rules));
        fprintf(out, "\" time=\"%.4f\">", f->now ? f->now->result.seconds : 0);
        const bool has_cost = f->cost_rise || f->is_too_costly;
        if (f->kind != UNCHANGED || has_cost) {
            fputs(f->fails ? "<failure message=\"" : "<system-out>", out);
            print_markup(out, pool_format(&scratch, "%s: %s", change_names[f->kind],
                                          old_and_new(&scratch, f)));
            if (has_cost)
                print_markup(out,
                             pool_format(&scratch, "; %s: %s", cost_verdict(f), cost_words(f)));
            fputs(f->fails ? "\"/>" : "</system-out>", out);
        }
        fputs("</testcase>\n", out);
    }
    fputs("</testsuite>\n</testsuites>\n", out);
    arena_free(&scratch);
    return file_write_draft(path, &d, why);
}
