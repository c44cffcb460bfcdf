/* The methods and the protocol. Its figures come from the stored runs, so that they are true of
 * any campaign and of a folder that an earlier release wrote. */
#include "bench/report/papers/sections.h"
#include "bench/report/provenance.h"

/* What the runs were given. */
typedef struct conditions {
    extent fixed_cap, ladder_cap, budget, controlled_n, seeds, fewer_seeds_n, fewer_seeds, fusion;
    extent own_ladder_cap; /* of the rows whose published count is lower */
} conditions;

static conditions survey(const judged_list *rows) {
    conditions c = {NO_EXTENT, NO_EXTENT, NO_EXTENT, NO_EXTENT, NO_EXTENT,
                    NO_EXTENT, NO_EXTENT, NO_EXTENT, NO_EXTENT};
    for (const judged_row *row = rows->items; row < rows->items + rows->count; row++) {
        const run_sample *ours = &row->ours[FOR_VERDICT], *control = &row->ours[FOR_CONTROL];
        const size_t generic = row->generic[FOR_VERDICT].count;
        const double n = (double)row->printed->n;
        extent_add(row->printed->entry->n ? &c.fixed_cap : &c.ladder_cap,
                   (double)ours->items[0]->max_iter);
        if (!row->printed->entry->n && ours->items[0]->max_iter > row->printed->count)
            extent_add(&c.own_ladder_cap, (double)ours->items[0]->max_iter);
        extent_add(&c.seeds, (double)ours->count);
        if (generic > 0 && generic < ours->count) {
            extent_add(&c.fewer_seeds_n, n);
            extent_add(&c.fewer_seeds, (double)generic);
        }
        if (control->count > 0) {
            extent_add(&c.budget, (double)control->items[0]->max_evals);
            extent_add(&c.controlled_n, n);
        }
        if (row->fusion.count > 0)
            extent_add(&c.fusion, (double)row->fusion.items[0]->max_evals);
    }
    return c;
}

static bool has_falling_cap(const conditions *c) {
    return c->own_ladder_cap.low < c->own_ladder_cap.high;
}

bool is_short_form(const judged_list *rows) {
    const conditions c = survey(rows);
    return has_falling_cap(&c) || c.fewer_seeds.low <= c.fewer_seeds.high;
}

/* Adds the sentence unless the figures in it, of which `range` is one, are absent. */
#define STATE(r, list, range, ...)                                                                 \
    ((range).low <= (range).high                                                                   \
         ? APPEND((r)->memory, list, pool_format((r)->memory, __VA_ARGS__))                        \
         : (void)0)

static void describe_runs(report *r, const judged_list *rows) {
    const conditions c = survey(rows);
    word_list items = {0};
    STATE(r, items, c.seeds,
          "Each row runs with its published k_sto on %.0f seeds, or once where nothing is random. "
          "No time limit decides a value.",
          c.seeds.high);
    STATE(r, items, c.fewer_seeds,
          "From n = %.0f on, the generic reading takes only %.0f seeds, to save time.",
          c.fewer_seeds_n.low, c.fewer_seeds.high);
    STATE(r, items, c.fixed_cap,
          "On problems of fixed size our cap is %.0f iterations, or the published count if that is "
          "larger.",
          c.fixed_cap.low);
    if (has_falling_cap(&c))
        STATE(r, items, c.ladder_cap,
              "On problems of any size our cap lies between %.0f and %.0f iterations, and is never "
              "under the published count. It falls as n grows, to keep the whole run short. The "
              "section \"Every row\" gives each row's cap.",
              c.ladder_cap.low, c.ladder_cap.high);
    else
        STATE(r, items, c.ladder_cap,
              "On problems of any size our cap is %.0f iterations, or the published count if that "
              "is larger.",
              c.ladder_cap.low);
    STATE(r, items, c.budget,
          "The control runs on sizes up to n = %.0f. Both sides get %.0f evaluations of f and its "
          "gradient, or what the published count costs, if that is more. An iteration is reckoned "
          "at k_sto evaluations for its trials and 100 for its line search.",
          c.controlled_n.high, c.budget.low);
    STATE(r, items, c.fusion,
          "fusion is this project's own global solver, and is in none of the papers. It combines "
          "local searches with random moves and with sweeps that exploit sums of small terms, "
          "which the papers' methods cannot. It appears in "
          "tables and figures as a yardstick, with a random start and %.0f evaluations.",
          c.fusion.high);
    report_subheading(r, "The runs");
    report_list(r, &items);
}

static void describe_methods(report *r) {
    report_subheading(r, "The methods");
    report_list(
        r, TEXTS("fw and cgb (Frank-Wolfe): find the vertex s of the feasible set that minimises "
                 "∇f(x)·s, and move to the best point between x and s. fw finds that point by "
                 "Brent's method, and cgb by bisection.",
                 "rgb (reduced gradient): use the linear constraints to eliminate some variables, "
                 "follow the negative gradient in the others, and choose the step by bisection.",
                 "spfw, rpcgb and sprgb: after step k of fw, cgb or rgb, try k_sto points "
                 "x + sqrt(a / log(k + 2)) Z with Gaussian Z, and keep the best if it is lower.",
                 "ip: an interior-point method, with which sprgb-2018 compares its own."));
}

static bool any_run_has(const plan *p, const char *option) {
    for (size_t k = 0; k < p->runs.count; k++)
        if (strstr(p->runs.items[k].options, option))
            return true;
    return false;
}

static void list_departures(report *r) {
    static const struct {
        const char *option, *text; /* the text applies if some run has the option */
    } departures[] = {
        {"", "The papers tune the size a of the perturbation and do not print it. We chose it for "
             "each paper and problem from a grid of powers of 100, by our own final values on "
             "other seeds. The papers' tables give each choice."},
        {"draw=shared",
         "We infer the symmetric reading from three signs. The CGB values of cosine-wave from "
         "n = 2000 on are a local minimum along the diagonal. Those of rastrigin are proportional "
         "to n. And RPCGB leaves that minimum of cosine-wave with one trial per iteration, which "
         "in "
         "our runs only a shared random number does. The common start is drawn from the bounds, "
         "cut "
         "to [-5, 5]; it is 0 for neumaier3, and its signs alternate for rastrigin."},
        {"", "The papers discard a trial that is infeasible, which at large n is nearly every one. "
             "We clip it to the bounds and shorten it until it is feasible."},
        {"", "Our line search returns the best point that it saw, so f never rises. The printed "
             "bisection returns the middle of its last interval."},
        {"step=printed-bisection",
         "The printed form is used for a paper's method where it reaches more of that method's "
         "published values on other seeds. The column options of runs.csv shows where. Agreement "
         "of those rows is therefore not wholly independent evidence."},
        {"repair=vertex",
         "Some printed starts are infeasible, and the papers do not say what they do about it. The "
         "Frank-Wolfe methods take a full step to their first vertex, which counts as an "
         "iteration. ip starts from the nearest feasible point in the 2-norm, and the reduced "
         "gradient methods from the nearest in the 1-norm."},
        {"gradient=fd",
         "sprgb-2018 uses finite differences with a step that it does not print. We use its "
         "formula "
         "for its own methods on its problems of fixed size. All other gradients are exact."},
        {"", "ip is Ipopt, where sprgb-2018 used MATLAB's fmincon. That paper's FW uses bisection, "
             "so it is cgb here."},
        {"", "Two of the papers stop a run once it has found the global minimum. Our solvers never "
             "see the "
             "minimum, so a perturbed run goes on to our cap, or until 200 iterations bring no "
             "gain. Our iterations and seconds in the tables therefore do not measure the time to "
             "a solution."},
        {"", "Several problems are misprinted. The section \"Problems\" says how we read each."}};
    word_list items = {0};
    for (size_t k = 0; k < COUNT_OF(departures); k++)
        if (any_run_has(r->p, departures[k].option))
            APPEND(r->memory, items, departures[k].text);
    report_subheading(r, "Where we depart from the papers, or fill a gap");
    report_list(r, &items);
}

void report_paper_protocol(report *r, const judged_list *rows) {
    report_heading(r, "Protocol");
    describe_methods(r);
    describe_runs(r, rows);
    list_departures(r);
    report_subheading(r, "Repeating the runs");
    report_provenance(r);
}
