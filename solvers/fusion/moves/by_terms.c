/* The moves that use a problem's terms. */
#include "solvers/fusion/moves/moves.h"
#include "solvers/fusion/width.h"

enum { FEWEST_VALUES = 16 };

term_tools *term_tools_create(term_graph *graph) {
    wb_run *run = graph->run;
    arena *memory = &run->memory;
    term_tools *tools = ARENA_NEW(memory, term_tools, 1);
    if (!tools)
        return NULL;
    tools->sweeps = sweeper_create(graph);
    tools->blocks = blocks_create(graph);
    tools->trend = trend_create(graph);
    return memory->failed ? NULL : tools;
}

/* How much the terms change, for each variable, when all cross their ranges. It is positive.
 * Overwrites `move`. */
static double variable_rise(fusion *s) {
    const polytope *set = s->set;
    for (size_t j = 0; j < set->n; j++) {
        const double x = s->incumbent[j], share = random_between(&s->run->random, -0.5, 0.5);
        s->move[j] = mirror(x + share * search_width(s->run, j, x), set->lower[j], set->upper[j]);
    }
    graph_weigh(s->graph, s->incumbent);
    const double typical_rise = graph_mean_change(s->graph, s->incumbent, s->move);
    return typical_rise > 0 && isfinite(typical_rise) ? typical_rise : s->typical_rise;
}

/* More values find more per evaluation but take longer to show anything, so each sweep gets a
 * fixed share of the work done so far. That suits a short budget and a long one alike. */
static size_t values_per_variable(const fusion *s) {
    const double affordable = (double)run_cost(s->run) / 20;
    const double count = s->graph->has_links ? sqrt(affordable) : 8 * affordable;
    return (size_t)clip(count, FEWEST_VALUES, SWEEP_MOST_VALUES) / 8 * 8;
}

static sweep_plan usual_plan(fusion *s, row_prices *prices) {
    sweep_plan plan = {.visits = s->set->n, .values = values_per_variable(s), .prices = prices};
    plan.finest = random_scale(&s->run->random, 1e-4, 0.1);
    plan.hubs = happens(s, 0.5) ? HUBS_ALONE : HUBS_IN_TREES;
    plan.past = s->failures > 0 || plan.values > FEWEST_VALUES ? s->past : NULL;
    return plan;
}

bool move_by_sweep(fusion *s) {
    sweep_plan plan = usual_plan(s, price_near_incumbent(s));
    /* The prices are only a model, which a few changes strain less than many. */
    if (plan.prices && s->failures > 0 && happens(s, s->set->m > 1 ? 0.5 : 0.25))
        plan.visits = fusion_random_count(s, s->set->n);
    return sweep(s->tools->sweeps, &plan, copy_incumbent(s)) > 0 && repair_rows(s);
}

bool move_by_hops(fusion *s) {
    /* Sweeps already move pairs, and the blocks' algebra costs as much as their evaluations. */
    enum { PAIR = 2, ALGEBRA_PER_STEP = 2 };
    const size_t largest = PAIR + fusion_random_count(s, LARGEST_BLOCK - PAIR);
    row_prices *prices = price_near_incumbent(s);
    const int64_t gradients = s->run->gradients;
    const size_t moved =
        blocks_hop(s->tools->blocks, largest, prices, s->part, s->slopes, copy_incumbent(s));
    s->extra_work += ALGEBRA_PER_STEP * (double)(s->run->gradients - gradients);
    return moved > 0 && repair_rows(s);
}

/* Fewer samples would leave the variables more than a ripple astray. Less noise would not blur the
 * ripples, and more would feel the bounds. */
enum { FEWEST_SAMPLES = 1500 };
static const double SAMPLES_PER_WORK = 0.1, LEAST_BLUR = 0.05, MOST_BLUR = 0.13;

bool move_by_trend(fusion *s) {
    const size_t samples = (size_t)greater(FEWEST_SAMPLES, SAMPLES_PER_WORK * fusion_work(s));
    const double blur = random_scale(&s->run->random, LEAST_BLUR, MOST_BLUR);
    trend_follow(s->tools->trend, samples, blur, s->move, s->slopes, copy_incumbent(s));
    s->extra_work += (double)samples;
    return true;
}

/* In units of a variable's typical rise, rows start soft enough for any variable to cross its
 * range, and end stiff enough for the repair to be small. */
static const double SOFTEST_ROWS = 3, FIRM_ROWS = 30, STIFFENING = 30;

/* The multipliers at a local minimum tell only of its own basin. Here each sweep answers them over
 * the whole range, and they rise with what the rows then miss. */
bool move_by_ascent(fusion *s) {
    enum { FEWEST_PASSES = 16 };
    random_stream *random = &s->run->random;
    const size_t passes = FEWEST_PASSES + random_below(random, FEWEST_PASSES);
    const double typical_rise = variable_rise(s);
    row_prices *prices =
        price_whole_rows(s, typical_rise * random_scale(random, SOFTEST_ROWS, FIRM_ROWS));
    const double growth = wb_exp(wb_log(STIFFENING) / (double)passes);
    sweep_plan plan = {.visits = s->set->n, .largest_tree = 1, .prices = prices};
    double *x = copy_incumbent(s);
    for (size_t pass = 0; pass < passes && s->run->status == WB_RUNNING; pass++) {
        /* Single variables need no tables of pairs, and so can afford more values. */
        plan.values = fewer(4 * values_per_variable(s), SWEEP_MOST_VALUES);
        plan.finest = random_scale(random, 3e-3, 0.1);
        sweep(s->tools->sweeps, &plan, x);
        price_next_pass(s, growth);
    }
    return repair_rows(s);
}

/* Sweeps from `candidate`, with the hubs held at first, for as long as that may yet bring it under
 * the incumbent. */
static void catch_up(fusion *s, row_prices *prices) {
    /* It goes on while PATIENCE more sweeps at the recent pace would close the gap. */
    enum { FIRST_SWEEPS = 2, MOST_SWEEPS = 30, PATIENCE = 4 };
    double before = 0, pace = 0;
    for (int k = 0; k < MOST_SWEEPS && s->run->status == WB_RUNNING; k++) {
        sweep_plan plan = usual_plan(s, prices);
        plan.values = FEWEST_VALUES;
        plan.hubs = k < FIRST_SWEEPS ? HUBS_HELD : HUBS_ALONE;
        sweep(s->tools->sweeps, &plan, s->candidate);
        price_next_pass(s, 2);
        const double f = offer_candidate(s);
        pace = k > 0 ? greater(fabs(before - f), pace / 2) : 0;
        if (k > 0 && !(f > s->incumbent_f && PATIENCE * pace > f - s->incumbent_f))
            return;
        before = f;
    }
}

/* Throws are costly and so few. Most step round the range by the golden section, which leaves no
 * wide gap, and the others stay near. */
static double throw_hub(fusion *s, size_t j, double x) {
    static const double GOLDEN = 0.6180339887498949, NEAR_THROWS = 0.25;
    random_stream *random = &s->run->random;
    const double lower = s->set->lower[j], upper = s->set->upper[j];
    const double width = search_width(s->run, j, x);
    if (happens(s, NEAR_THROWS)) {
        const double reach = width * random_scale(random, 0.05, 0.2);
        return mirror(x + reach * random_gaussian(random), lower, upper);
    }
    double *place = &s->tools->last_throw;
    *place += *place + GOLDEN < 1 ? GOLDEN : GOLDEN - 1;
    return clip(clip(x - width / 2, lower, upper - width) + *place * width, lower, upper);
}

/* A hub cannot move alone, since its neighbours have adapted to it. So it is thrown, and held
 * while they adapt again. */
bool move_hubs(fusion *s) {
    const polytope *set = s->set;
    random_stream *random = &s->run->random;
    row_prices *prices = set->m > 0 ? price_whole_rows(s, FIRM_ROWS * variable_rise(s)) : NULL;
    double *x = copy_incumbent(s);
    for (size_t count = fusion_random_count(s, s->graph->hub_count); count > 0; count--) {
        const size_t j = s->graph->hubs[random_below(random, s->graph->hub_count)];
        x[j] = throw_hub(s, j, x[j]);
    }
    catch_up(s, prices);
    return repair_rows(s);
}
