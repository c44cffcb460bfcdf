/* Checking and adopting a problem's terms, groups and Hessian. */
#include "solvers/ground/numbers.h"
#include "solvers/problem/problem.h"

/* A problem's `terms` as groups. With a span of 2, the last term has one variable, and so is a
 * group of its own. */
typedef struct spanned_terms {
    void *data;
    void (*terms)(void *data, size_t first, size_t stride, size_t count, const double *u,
                  const double *v, double *out);
    size_t reach, last;
    wb_term_group groups[2];
    const wb_term_group *list[2];
} spanned_terms;

static void spanned_values(void *data, size_t first, size_t stride, size_t count,
                           const double *const *arguments, double *out) {
    const spanned_terms *s = data;
    s->terms(s->data, first, stride, count, arguments[0], arguments[s->reach], out);
}

static void last_values(void *data, size_t first, size_t stride, size_t count,
                        const double *const *arguments, double *out) {
    const spanned_terms *s = data;
    (void)first, (void)stride;
    s->terms(s->data, s->last, 0, count, arguments[0], arguments[0], out);
}

static wb_error present_as_groups(wb_problem *p, arena *memory, char *message) {
    spanned_terms *s = ARENA_NEW(memory, spanned_terms, 1);
    if (!s)
        return WB_ERROR_MEMORY;
    *s = (spanned_terms){
        .data = p->data, .terms = p->terms, .reach = p->term_span - 1, .last = p->n - 1};
    s->groups[0] = (wb_term_group){.size = sizeof(wb_term_group),
                                   .count = p->n - s->reach,
                                   .arity = p->term_span,
                                   .data = s,
                                   .values = spanned_values};
    s->groups[1] = (wb_term_group){.size = sizeof(wb_term_group),
                                   .count = s->reach,
                                   .arity = 1,
                                   .variables = &s->last,
                                   .data = s,
                                   .values = last_values};
    size_t count = 0;
    for (size_t k = 0; k < 2; k++)
        if (s->groups[k].count > 0)
            s->list[count++] = &s->groups[k];
    /* A problem that was adopted before comes with such groups already. */
    const bool has_others =
        p->group_count > 0 && (p->group_count != count || !p->groups || !p->groups[0] ||
                               p->groups[0]->count != s->list[0]->count ||
                               !p->groups[0]->variables != !s->list[0]->variables);
    if (has_others || p->outer || p->constant != 0)
        return bad_argument(message, "a problem with terms cannot have groups, outer or constant");
    p->group_count = count;
    p->groups = s->list;
    return WB_OK;
}

static wb_error check_variables(const wb_term_group *group, size_t index, size_t n, char *message) {
    if (!group->variables && group->count + group->arity - 1 > n)
        return bad_argument(message,
                            "group %zu has no variables array, so its last term reads x[%zu], but "
                            "n is %zu",
                            index, group->count + group->arity - 2, n);
    for (size_t t = 0; group->variables && t < group->count; t++) {
        const size_t *named = group->variables + t * group->arity;
        for (size_t k = 0; k < group->arity; k++) {
            if (named[k] >= n)
                return bad_argument(message, "term %zu of group %zu names x[%zu], but n is %zu", t,
                                    index, named[k], n);
            for (size_t before = 0; before < k; before++)
                if (named[before] == named[k])
                    return bad_argument(message, "term %zu of group %zu names x[%zu] twice", t,
                                        index, named[k]);
        }
    }
    return WB_OK;
}

/* `allowed` is how many more arguments the problem's terms may have. */
static wb_error adopt_group(const wb_problem *p, size_t index, wb_term_group *group,
                            size_t *allowed, char *message) {
    if (!p->groups[index])
        return bad_argument(message, "group %zu is NULL", index);
    if (!adopt_struct(group, sizeof *group, p->groups[index], SIZE_THROUGH(wb_term_group, values)))
        return bad_argument(message, "the size field of group %zu must be sizeof(wb_term_group)",
                            index);
    if (group->arity < 1 || group->arity > WB_MAX_ARITY)
        return bad_argument(message, "the arity of group %zu is %zu; it must be from 1 to %d",
                            index, group->arity, WB_MAX_ARITY);
    if (!group->values)
        return bad_argument(message, "group %zu has no values function", index);
    if (group->sum > 0 && group->sum >= p->sum_count)
        return bad_argument(message, "group %zu joins sum %zu, but sum_count is %zu", index,
                            group->sum, p->sum_count);
    if (group->count > *allowed / group->arity)
        return bad_argument(message, "the terms have more than %d arguments in all",
                            WB_MAX_ENTRIES);
    *allowed -= group->count * group->arity;
    return group->count > 0 ? check_variables(group, index, p->n, message) : WB_OK;
}

static wb_error adopt_groups(wb_problem *p, arena *memory, char *message) {
    if (!isfinite(p->constant))
        return bad_argument(message, "constant is %g", p->constant);
    if (p->group_count == 0)
        return p->outer ? bad_argument(message, "the problem has outer but no groups") : WB_OK;
    if (!p->groups)
        return bad_argument(message, "group_count is %zu, but groups is NULL", p->group_count);
    if (p->group_count > WB_MAX_ENTRIES)
        return bad_argument(message, "group_count is %zu; the limit is %d", p->group_count,
                            WB_MAX_ENTRIES);
    wb_term_group *copies = ARENA_NEW(memory, wb_term_group, p->group_count);
    const wb_term_group **list = ARENA_NEW(memory, const wb_term_group *, p->group_count);
    if (!copies || !list)
        return WB_ERROR_MEMORY;
    size_t kept = 0, allowed = WB_MAX_ENTRIES;
    for (size_t k = 0; k < p->group_count; k++) {
        const wb_error error = adopt_group(p, k, &copies[k], &allowed, message);
        if (error)
            return error;
        if (copies[k].count > 0)
            list[kept++] = &copies[k];
    }
    if (kept == 0 && (p->outer || !p->objective))
        return bad_argument(message, "every group of terms is empty");
    p->group_count = kept;
    p->groups = list;
    return WB_OK;
}

static wb_error check_hessian(const wb_problem *p, char *message) {
    if (!p->hessian && (p->hessian_count > 0 || p->is_quadratic))
        return bad_argument(message, "hessian_count and is_quadratic need a hessian function");
    if (p->hessian_count > WB_MAX_ENTRIES)
        return bad_argument(message, "hessian_count is %zu; the limit is %d", p->hessian_count,
                            WB_MAX_ENTRIES);
    if (p->hessian_count > 0 && (!p->hessian_row || !p->hessian_column))
        return bad_argument(message, "hessian_row or hessian_column is NULL");
    for (size_t k = 0; k < p->hessian_count; k++)
        if (p->hessian_row[k] >= p->n || p->hessian_column[k] > p->hessian_row[k])
            return bad_argument(message,
                                "Hessian entry %zu is in row %zu and column %zu; it needs column "
                                "<= row < n, which is %zu",
                                k, p->hessian_row[k], p->hessian_column[k], p->n);
    return WB_OK;
}

wb_error problem_adopt_structure(wb_problem *p, arena *memory, char *message) {
    if (!p->objective && !p->terms && p->group_count == 0)
        return bad_argument(message, "the problem has neither an objective nor terms");
    if (p->terms ? p->term_span < 1 || p->term_span > 2 : p->term_span != 0)
        return bad_argument(message, "term_span is %zu; it must be 1 or 2 with terms, else 0",
                            p->term_span);
    if (p->outer ? p->sum_count < 1 || p->sum_count > MOST_SUMS : p->sum_count != 0)
        return bad_argument(message, "sum_count is %zu; it must be from 1 to %d with outer, else 0",
                            p->sum_count, MOST_SUMS);
    const wb_error error =
        p->terms ? present_as_groups(p, memory, message) : adopt_groups(p, memory, message);
    return error ? error : check_hessian(p, message);
}
