#include "bench/tools/models/planted.h"

#include "bench/tools/models/nl_writer.h"
#include "solvers/random/random.h"
#include "testsuite/instance.h"

/* The built-in cosine-wave's term, whose least value is -1, and Rastrigin's, whose least is 0. */
#define RADIUS_SQUARED "+ + ^ $0 2 ^ $1 2 * * 0.5 $0 $1 "
#define WAVE "* neg exp / neg " RADIUS_SQUARED "8 cos * 4 sqrt " RADIUS_SQUARED
#define TURN "6.283185307179586 "
#define RIPPLE(u) "+ ^ " u " 2 * 10 - 1 cos * " TURN u " "

enum { BLOCK = 3, BUDGET_LENGTH = 30 };

typedef struct planting {
    instance model; /* holds the memory and the rows */
    random_stream random;
    size_t n, side;  /* `side` is that of the largest square of variables */
    size_t *order;   /* the variable at each position of the model's graph */
    double *shift;   /* the minimiser */
    double *linear;  /* makes the rows' multipliers nonzero */
    FILE *objective; /* its lines */
    double minimum;
} planting;

static void put(planting *p, const char *formula, size_t a, size_t b) {
    const size_t variables[] = {p->order[a], p->order[b]};
    nl_write_formula(p->objective, formula, &(formula_inputs){variables, p->shift, NULL});
}

static void begin_sum(planting *p, size_t count) {
    fprintf(p->objective, "o54\n%zu\n", count);
}

static void put_for_each(planting *p, const char *formula) {
    begin_sum(p, p->n);
    for (size_t j = 0; j < p->n; j++)
        put(p, formula, j, j);
}

static void put_wave(planting *p, size_t a, size_t b) {
    put(p, WAVE, a, b);
    p->minimum -= 1;
}

static void ripple(planting *p) {
    put_for_each(p, RIPPLE("$0"));
}

static void wave_chain(planting *p) {
    begin_sum(p, p->n - 1);
    for (size_t j = 1; j < p->n; j++)
        put_wave(p, j - 1, j);
}

static void wave_tree(planting *p) {
    begin_sum(p, p->n - 1);
    for (size_t j = 1; j < p->n; j++)
        put_wave(p, random_below(&p->random, j), j);
}

static void wave_grid(planting *p) {
    const size_t across = p->n - 1 - (p->n - 1) / p->side;
    begin_sum(p, across + p->n - p->side);
    for (size_t j = 1; j < p->n; j++) {
        if (j % p->side != 0)
            put_wave(p, j - 1, j);
        if (j >= p->side)
            put_wave(p, j - p->side, j);
    }
}

/* A chain, and one more variable that is joined to all of it. */
static void wave_hub(planting *p) {
    begin_sum(p, 2 * p->n - 3);
    for (size_t j = 1; j < p->n; j++) {
        put_wave(p, 0, j);
        if (j > 1)
            put_wave(p, j - 1, j);
    }
}

/* Each variable is joined to two random others. */
static void wave_random(planting *p) {
    begin_sum(p, 2 * p->n);
    for (size_t k = 0; k < 2 * p->n; k++)
        put_wave(p, k / 2, (k / 2 + 1 + random_below(&p->random, p->n - 1)) % p->n);
}

/* A block starts at every `stride` variables, and is reflected in a random plane. Its axes are
 * then scaled by 1 / stretch, 1 and stretch. */
static void put_blocks(planting *p, size_t stride, double stretch) {
    const double scale[BLOCK] = {1 / stretch, 1, stretch};
    const size_t count = (p->n - BLOCK) / stride + 1, blocked = (count - 1) * stride + BLOCK;
    begin_sum(p, count * BLOCK + p->n - blocked);
    for (size_t first = 0; first + BLOCK <= blocked; first += stride) {
        double normal[BLOCK], row[BLOCK];
        random_gaussians(&p->random, BLOCK, normal);
        const double length = kernels_scalar.dot(BLOCK, normal, normal);
        for (size_t i = 0; i < BLOCK; i++) {
            for (size_t k = 0; k < BLOCK; k++)
                row[k] = scale[i] * ((i == k) - 2 * normal[i] * normal[k] / length);
            nl_write_formula(p->objective, RIPPLE("sum 3 * #0 $0 * #1 $1 * #2 $2"),
                             &(formula_inputs){p->order + first, p->shift, row});
        }
    }
    for (size_t j = blocked; j < p->n; j++)
        put(p, RIPPLE("$0"), j, j);
}

static void ripple_blocks(planting *p) {
    put_blocks(p, BLOCK, 1);
}

static void ripple_stretched(planting *p) {
    put_blocks(p, BLOCK, 3);
}

static void ripple_overlaps(planting *p) {
    put_blocks(p, BLOCK - 1, 1);
}

/* A row through the minimiser. The objective gains a multiple of it that is 0 on the row, and
 * positive on the feasible side of an inequality. */
static void add_row(planting *p, row_builder *rows, size_t first, size_t step, size_t count,
                    bool is_equality) {
    const double multiplier = random_between(&p->random, is_equality ? -5 : 0, 5);
    double side = 0;
    for (size_t k = 0; k < count; k++) {
        const size_t j = p->order[first + k * step];
        const double weight = random_between(&p->random, 0.5, 2);
        rows_add(rows, j, weight);
        side += weight * p->shift[j];
        p->linear[j] += multiplier * weight;
    }
    rows_close(rows, side, is_equality ? side : INFINITY);
}

static void add_budgets(planting *p, bool are_equalities) {
    const size_t length = fewer(BUDGET_LENGTH, p->n);
    row_builder rows = rows_begin(&p->model, p->n / length, p->n);
    for (size_t first = 0; first + length <= p->n; first += length)
        add_row(p, &rows, first, 1, length, are_equalities);
}

/* The constant takes away the linear part's value at the minimiser. */
static void put_tilted_ripple(planting *p) {
    fprintf(p->objective, "o0\nn%.17g\n", -kernels_scalar.dot(p->n, p->linear, p->shift));
    ripple(p);
}

static void ripple_budgets(planting *p) {
    add_budgets(p, true);
    put_tilted_ripple(p);
}

static void ripple_quotas(planting *p) {
    add_budgets(p, false);
    put_tilted_ripple(p);
}

static void ripple_transport(planting *p) {
    row_builder rows = rows_begin(&p->model, 2 * p->side, 2 * p->n);
    for (size_t i = 0; i < p->side; i++) {
        add_row(p, &rows, i * p->side, 1, p->side, true);
        add_row(p, &rows, i, p->side, p->side, true);
    }
    put_tilted_ripple(p);
}

static void ackley(planting *p) {
    const formula_inputs size = {.numbers = &(double){(double)p->n}};
    nl_write_formula(p->objective, "- - 22.718281828459045 * 20 exp * -0.2 sqrt /", NULL);
    put_for_each(p, "^ $0 2");
    nl_write_formula(p->objective, "#0 exp /", &size);
    put_for_each(p, "cos * " TURN "$0");
    nl_write_formula(p->objective, "#0", &size);
}

static void rosenbrock(planting *p) {
    begin_sum(p, p->n - 1);
    for (size_t j = 1; j < p->n; j++)
        put(p, "+ * 100 ^ - ^ + $0 1 2 + $1 1 2 ^ $0 2", j - 1, j);
}

static const struct {
    const char *name;
    void (*plant)(planting *p);
    double bound;
} models[] = {{"ripple", ripple, 5.12},
              {"ripple-budgets", ripple_budgets, 5.12},
              {"ripple-quotas", ripple_quotas, 5.12},
              {"ripple-transport", ripple_transport, 5.12},
              {"ripple-blocks", ripple_blocks, 5.12},
              {"ripple-overlaps", ripple_overlaps, 5.12},
              {"wave-chain", wave_chain, 5},
              {"wave-tree", wave_tree, 5},
              {"wave-grid", wave_grid, 5},
              {"wave-random", wave_random, 5},
              {"wave-hub", wave_hub, 5},
              {"ackley", ackley, 32},
              {"rosenbrock", rosenbrock, 10},
              {"ripple-stretched", ripple_stretched, 5.12}};

const char *planted_name(size_t index) {
    return index + 1 < COUNT_OF(models) ? models[index].name : NULL;
}

static void begin_planting(planting *p, size_t n, uint64_t seed, double bound) {
    arena *memory = &p->model.memory;
    double *lower = NEW(memory, double, n), *upper = NEW(memory, double, n);
    fill_numbers(n, -bound, lower);
    fill_numbers(n, bound, upper);
    p->model.problem = (wb_problem){.n = n, .lower = lower, .upper = upper};
    p->n = n;
    p->side = (size_t)sqrt((double)n);
    p->order = NEW(memory, size_t, n);
    p->shift = NEW(memory, double, n);
    p->linear = NEW(memory, double, n);
    random_seed(&p->random, &kernels_scalar, seed);
    for (size_t j = 0; j < n; j++) {
        const size_t other = random_below(&p->random, j + 1);
        p->order[j] = p->order[other];
        p->order[other] = j;
        p->shift[j] = random_between(&p->random, -2, 2);
    }
}

bool planted_write(const char *name, size_t n, uint64_t seed, const char *path, double *minimum,
                   double *minimiser, fault *why) {
    size_t k = 0;
    while (k < COUNT_OF(models) && strcmp(models[k].name, name) != 0)
        k++;
    if (k == COUNT_OF(models))
        return fail(why, "there is no planted model named %s", name);
    draft text;
    planting p = {.objective = draft_begin(&text)};
    begin_planting(&p, n, seed, models[k].bound);
    models[k].plant(&p);
    const nl_sketch sketch = {
        .set = p.model.problem, .objective = draft_end(&text, &p.model.memory), .linear = p.linear};
    const bool is_written = nl_write_sketch(&sketch, path, why);
    *minimum = p.minimum;
    if (minimiser)
        copy_numbers(n, p.shift, minimiser);
    instance_free(&p.model);
    return is_written;
}
