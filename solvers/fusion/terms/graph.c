#include "solvers/fusion/terms/graph.h"

/* A hub lies in more than HUB_FACTOR times the mean number of terms, plus HUB_MARGIN. */
enum { HUB_FACTOR = 4, HUB_MARGIN = 8 };

term_graph *graph_create(wb_run *run) {
    arena *memory = &run->memory;
    const size_t n = run->set.n;
    term_graph *graph = ARENA_NEW(memory, term_graph, 1);
    if (!graph || !incidence_init(&graph->index, &run->counted, memory))
        return NULL;
    graph->run = run;
    graph->problem = &run->counted;
    graph->places = ARENA_NEW(memory, term_place, graph->index.most);
    graph->hubs = ARENA_NEW(memory, uint32_t, n / HUB_FACTOR + 1);
    if (memory->failed)
        return NULL;
    fill_numbers(MOST_SUMS, 1, graph->weights);
    size_t places = 0;
    for (size_t k = 0; k < graph->problem->group_count; k++) {
        const wb_term_group *group = graph->problem->groups[k];
        places += group->count * group->arity;
        graph->has_links |= group->arity > 1;
    }
    const size_t most_usual = HUB_FACTOR * places / n + HUB_MARGIN;
    for (size_t j = 0; j < n && graph->has_links && graph->index.most > most_usual; j++)
        if (graph_places(graph, j) > most_usual)
            graph->hubs[graph->hub_count++] = (uint32_t)j;
    return graph;
}

bool graph_move_sums(term_graph *graph, const double *sums, double allowance) {
    const wb_problem *p = graph->problem;
    double slopes[MOST_SUMS];
    const double value = p->outer(p->data, sums, slopes);
    if (!isfinite(value) || value - graph->outer_value > allowance)
        return false;
    graph->outer_value = value;
    copy_numbers(p->sum_count, sums, graph->sums);
    if (isfinite(graph->run->vector->sum(p->sum_count, slopes)))
        copy_numbers(p->sum_count, slopes, graph->weights);
    return true;
}

void graph_weigh(term_graph *graph, const double *x) {
    if (!graph->problem->outer)
        return;
    double sums[MOST_SUMS];
    problem_sums(graph->problem, graph->run->vector, x, sums);
    graph_move_sums(graph, sums, INFINITY);
}

static uint32_t part_of_term(const wb_term_group *group, size_t term, const uint32_t *part) {
    for (size_t k = 0; k < group->arity; k++)
        if (part[term_variable(group, term, k)] != NO_PART)
            return part[term_variable(group, term, k)];
    return NO_PART;
}

void graph_add_by_part(term_graph *graph, const double *x, const uint32_t *part, double sign,
                       double *totals) {
    double values[TERM_BLOCK];
    for (size_t k = 0; k < graph->problem->group_count; k++) {
        const wb_term_group *group = graph->problem->groups[k];
        const double weight = sign * graph->weights[group->sum];
        for (size_t first = 0; first < group->count; first += TERM_BLOCK) {
            const size_t count = fewer(TERM_BLOCK, group->count - first);
            group_values_at(group, first, count, x, values);
            for (size_t i = 0; i < count; i++) {
                const uint32_t owner = part_of_term(group, first + i, part);
                if (owner != NO_PART)
                    totals[owner] += isfinite(values[i]) ? weight * values[i] : INFINITY;
            }
        }
    }
}

void graph_sum_by_variable(term_graph *graph, const double *x, double *totals) {
    double values[TERM_BLOCK];
    memset(totals, 0, graph->problem->n * sizeof *totals);
    for (size_t k = 0; k < graph->problem->group_count; k++) {
        const wb_term_group *group = graph->problem->groups[k];
        const double weight = graph->weights[group->sum];
        for (size_t first = 0; first < group->count; first += TERM_BLOCK) {
            const size_t count = fewer(TERM_BLOCK, group->count - first);
            group_values_at(group, first, count, x, values);
            for (size_t a = 0; a < group->arity; a++)
                for (size_t i = 0; i < count; i++)
                    totals[term_variable(group, first + i, a)] += weight * values[i];
        }
    }
}

double graph_mean_change(term_graph *graph, const double *x, const double *y) {
    double at_x[TERM_BLOCK], at_y[TERM_BLOCK], total = 0;
    for (size_t k = 0; k < graph->problem->group_count; k++) {
        const wb_term_group *group = graph->problem->groups[k];
        for (size_t first = 0; first < group->count; first += TERM_BLOCK) {
            const size_t count = fewer(TERM_BLOCK, group->count - first);
            group_values_at(group, first, count, x, at_x);
            group_values_at(group, first, count, y, at_y);
            for (size_t i = 0; i < count; i++) {
                const double change = fabs(graph->weights[group->sum] * (at_y[i] - at_x[i]));
                total += isfinite(change) ? change : 0;
            }
        }
    }
    return total / (double)graph->problem->n;
}
