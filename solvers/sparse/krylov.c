/* Flexible GMRES (Saad and Schultz, 1986) minimises |b - K x| over the preconditioned Krylov
 * space. The projected conjugate gradients (Gould, Hribar and Nocedal, 2001) minimise x'H x / 2
 * - b . x subject to the other rows of K. */
#include "solvers/sparse/krylov.h"

#include "solvers/ground/numbers.h"

enum { DEPTH = 40 }; /* GMRES keeps this many directions before it starts again */
/* The true residual may pass the one that its recurrence claims by this factor. */
static const double ROUNDING_MARGIN = 1e3;

struct krylov {
    workspace *space;
    const symmetric *matrix;
    double *residual[DEPTH + 1], *direction[DEPTH];
    double triangle[DEPTH][DEPTH + 1]; /* by columns: the Hessenberg matrix after its rotations */
    double cosine[DEPTH], sine[DEPTH], target[DEPTH + 1];
};

krylov *krylov_create(workspace *space, const symmetric *matrix) {
    krylov *k = ARENA_NEW(space->memory, krylov, 1);
    if (k) {
        k->space = space;
        k->matrix = matrix;
    }
    return k;
}

/* Makes sure of the vectors for that step. False if it must stop. */
static bool prepare_step(krylov *k, int step) {
    double **const vectors[] = {&k->residual[step], &k->residual[step + 1], &k->direction[step]};
    for (size_t v = 0; v < COUNT_OF(vectors); v++)
        if (!*vectors[v])
            *vectors[v] = ARENA_NEW(k->space->memory, double, k->matrix->size);
    return workspace_is_open(k->space);
}

static double length_of(const krylov *k, const double *v) {
    return sqrt(k->space->vector->dot(k->matrix->size, v, v));
}

/* Rotates the new column into the triangle, and the target with it. */
static void rotate(krylov *k, int step) {
    double *column = k->triangle[step];
    for (int i = 0; i < step; i++) {
        const double upper = k->cosine[i] * column[i] + k->sine[i] * column[i + 1];
        column[i + 1] = k->cosine[i] * column[i + 1] - k->sine[i] * column[i];
        column[i] = upper;
    }
    const double length = sqrt(column[step] * column[step] + column[step + 1] * column[step + 1]);
    k->cosine[step] = column[step] / length;
    k->sine[step] = column[step + 1] / length;
    column[step] = length;
    k->target[step + 1] = -k->sine[step] * k->target[step];
    k->target[step] *= k->cosine[step];
}

/* One step of Arnoldi's process. Returns false if it adds nothing. */
static bool extend(krylov *k, ldl *factors, const double *measure, int step) {
    const kernels *vector = k->space->vector;
    const size_t size = k->matrix->size;
    double *direction = k->direction[step], *next = k->residual[step + 1];
    double *column = k->triangle[step];
    for (size_t j = 0; j < size; j++)
        direction[j] = k->residual[step][j] / measure[j];
    ldl_solve(factors, direction, direction);
    symmetric_times(k->matrix, direction, next);
    for (size_t j = 0; j < size; j++)
        next[j] *= measure[j];
    for (int i = 0; i <= step; i++) {
        column[i] = vector->dot(size, next, k->residual[i]);
        vector->add_scaled(size, next, -column[i], k->residual[i], next);
    }
    column[step + 1] = length_of(k, next);
    if (column[step + 1] > 0)
        vector->scale(size, 1 / column[step + 1], next, next);
    k->space->work += 2 * (double)k->matrix->pairs + (4 + step) * (double)size;
    rotate(k, step);
    return column[step] > 0 && isfinite(column[step]);
}

/* Adds to x the best combination of the first `steps` directions. */
static void combine(krylov *k, int steps, double *x) {
    for (int step = steps; step-- > 0;) {
        const double weight = k->target[step] / k->triangle[step][step];
        for (int i = 0; i < step; i++)
            k->target[i] -= weight * k->triangle[step][i];
        k->space->vector->add_scaled(k->matrix->size, x, weight, k->direction[step], x);
    }
}

linear_outcome krylov_refine(krylov *k, const linear_task *task, const double *measure, double *x) {
    const size_t size = k->matrix->size;
    linear_outcome outcome = {0};
    double goal = 0, last = INFINITY;
    fill_numbers(size, 0, x);
    while (prepare_step(k, 0)) {
        double *residual = k->residual[0];
        if (outcome.steps > 0)
            symmetric_times(k->matrix, x, residual);
        for (size_t j = 0; j < size; j++)
            residual[j] = (task->right[j] - (outcome.steps > 0 ? residual[j] : 0)) * measure[j];
        const double length = k->target[0] = length_of(k, residual);
        if (outcome.steps == 0)
            goal = task->tolerance * length;
        outcome.is_accurate = length <= ROUNDING_MARGIN * goal;
        if (outcome.is_accurate || outcome.steps == task->most_steps || !(length < last / 2))
            break;
        last = length;
        k->space->vector->scale(size, 1 / length, residual, residual);
        int step = 0;
        for (; step < DEPTH && outcome.steps < task->most_steps && fabs(k->target[step]) > goal &&
               prepare_step(k, step) && extend(k, task->factors, measure, step);
             step++)
            outcome.steps++;
        combine(k, step, x);
    }
    return outcome;
}

typedef struct projected_system {
    const krylov *k;
    ldl *factors;
    size_t variables;
} projected_system;

/* out = K x in the variables' rows, and 0 in the others, which every step satisfies. */
static void times_in_variables(void *data, const double *x, double *out) {
    const projected_system *p = data;
    const symmetric *matrix = p->k->matrix;
    p->k->space->work += 2 * (double)matrix->pairs + 4 * (double)matrix->size;
    symmetric_times(matrix, x, out);
    fill_numbers(matrix->size - p->variables, 0, out + p->variables);
}

static void solve_with_factors(void *data, const double *residual, double *solved) {
    ldl_solve(((const projected_system *)data)->factors, residual, solved);
}

linear_outcome krylov_descend(krylov *k, const linear_task *task, size_t variables, double *x) {
    const kernels *vector = k->space->vector;
    const size_t size = k->matrix->size, others = size - variables;
    fill_numbers(size, 0, x);
    if (!prepare_step(k, 0) || !prepare_step(k, 1))
        return (linear_outcome){0};
    const conjugate_system s = {.size = size,
                                .variables = variables,
                                .multiply = times_in_variables,
                                .precondition = solve_with_factors,
                                .data = &(projected_system){k, task->factors, variables},
                                .tolerance = task->tolerance,
                                .most_steps = task->most_steps,
                                .residual = k->residual[0],
                                .solved = k->residual[1],
                                .direction = k->direction[0],
                                .image = k->residual[2]};
    /* The first solve meets the other equations. */
    copy_numbers(size, task->right, s.residual);
    if (vector->largest(others, s.residual + variables) > 0) {
        ldl_solve(task->factors, s.residual, x);
        times_in_variables(s.data, x, s.image);
        vector->add_scaled(variables, s.residual, -1, s.image, s.residual);
        fill_numbers(others, 0, s.residual + variables);
    }
    const linear_outcome outcome = conjugate_gradients(&s, k->space, x);
    /* What is left of the residual belongs to the multipliers. */
    if (outcome.is_accurate)
        vector->add_scaled(others, x + variables, 1, s.solved + variables, x + variables);
    if (outcome.is_indefinite && outcome.steps == 0)
        vector->add_scaled(size, x, 1, s.direction, x);
    return outcome;
}
