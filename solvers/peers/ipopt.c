/* Ipopt as a plug-in. Its licence does not mix with the GPL, so it is only loaded at run time. */
#include "wolfebench.h"

#include <coin/IpStdCInterface.h>
#include <limits.h>
#include <math.h>
#include <string.h>

static Bool objective(Index n, Number *x, Bool is_new, Number *f, UserDataPtr run) {
    (void)n, (void)is_new;
    *f = wb_run_value(run, x);
    /* Ipopt's iterates need not be feasible; the best one that is counts. */
    if (*f < wb_run_f(run) && wb_run_feasible(run, x))
        wb_run_accept(run, x, *f);
    return isfinite(*f) != 0;
}

static Bool gradient(Index n, Number *x, Bool is_new, Number *g, UserDataPtr run) {
    (void)n, (void)is_new;
    wb_run_gradient(run, x, g);
    return TRUE;
}

static Bool rows(Index n, Number *x, Bool is_new, Index m, Number *values, UserDataPtr run) {
    (void)n, (void)is_new, (void)m;
    const wb_problem *p = wb_run_problem(run);
    for (size_t i = 0; i < p->m; i++) {
        values[i] = 0;
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
            values[i] += p->value[k] * x[p->column[k]];
    }
    return TRUE;
}

static Bool jacobian(Index n, Number *x, Bool is_new, Index m, Index count, Index *row,
                     Index *column, Number *values, UserDataPtr run) {
    (void)n, (void)x, (void)is_new, (void)m, (void)count;
    const wb_problem *p = wb_run_problem(run);
    for (size_t i = 0; i < p->m; i++)
        for (size_t k = p->row_start[i]; k < p->row_start[i + 1]; k++)
            if (values) {
                values[k] = p->value[k];
            } else {
                row[k] = (Index)i;
                column[k] = (Index)p->column[k];
            }
    return TRUE;
}

/* Never called with a limited-memory Hessian, but Ipopt refuses a null pointer. */
static Bool hessian(Index n, Number *x, Bool is_new, Number factor, Index m, Number *lambda,
                    Bool is_new_lambda, Index count, Index *row, Index *column, Number *values,
                    UserDataPtr run) {
    (void)n, (void)x, (void)is_new, (void)factor, (void)m, (void)lambda, (void)is_new_lambda;
    (void)count, (void)row, (void)column, (void)values, (void)run;
    return FALSE;
}

static Bool after_iteration(Index mode, Index iteration, Number f, Number primal, Number dual,
                            Number mu, Number norm, Number regularisation, Number dual_step,
                            Number primal_step, Index trials, UserDataPtr run) {
    (void)mode, (void)f, (void)primal, (void)dual, (void)mu, (void)norm, (void)regularisation;
    (void)dual_step, (void)primal_step, (void)trials;
    return iteration == 0 || wb_run_next(run);
}

static void configure(IpoptProblem ipopt, const wb_run *run) {
    AddIpoptIntOption(ipopt, "print_level", 0);
    AddIpoptStrOption(ipopt, "sb", "yes");
    AddIpoptStrOption(ipopt, "option_file_name", "");
    AddIpoptStrOption(ipopt, "hessian_approximation", "limited-memory");
    AddIpoptStrOption(ipopt, "jac_c_constant", "yes");
    AddIpoptStrOption(ipopt, "jac_d_constant", "yes");
    AddIpoptNumOption(ipopt, "bound_relax_factor", 0);
    AddIpoptNumOption(ipopt, "tol", wb_run_option(run, "tolerance"));
    AddIpoptIntOption(ipopt, "max_iter", INT_MAX);
    SetIntermediateCallback(ipopt, after_iteration);
}

static wb_status translate(wb_run *run, enum ApplicationReturnStatus code) {
    switch (code) {
    case Solve_Succeeded:
    case Solved_To_Acceptable_Level:
    case Feasible_Point_Found:
        return WB_CONVERGED;
    case Diverging_Iterates:
        return WB_UNBOUNDED;
    case Not_Enough_Degrees_Of_Freedom:
        return wb_run_stop(run, WB_SKIPPED, "Ipopt takes no more equality rows than variables");
    case Insufficient_Memory:
    case Invalid_Option:
    case Invalid_Problem_Definition:
        return wb_run_stop(run, WB_FAILED, "Ipopt refused the problem or ran out of memory");
    default:
        return wb_run_stop(run, WB_STALLED, "Ipopt stopped short of its tolerance");
    }
}

static double *copy_of(wb_run *run, const double *from, size_t count) {
    double *copy = wb_run_alloc(run, count, sizeof *copy);
    return copy && count ? memcpy(copy, from, count * sizeof *copy) : NULL;
}

static wb_status solve(void *state, wb_run *run) {
    (void)state;
    const wb_problem *p = wb_run_problem(run);
    const Index entries = p->m ? (Index)p->row_start[p->m] : 0;
    const size_t m = entries ? p->m : 0;
    double *x = copy_of(run, wb_run_x(run), p->n);
    IpoptProblem ipopt =
        CreateIpoptProblem((Index)p->n, copy_of(run, p->lower, p->n), copy_of(run, p->upper, p->n),
                           (Index)m, copy_of(run, p->row_lower, m), copy_of(run, p->row_upper, m),
                           entries, 0, 0, objective, rows, gradient, jacobian, hessian);
    if (!ipopt)
        return translate(run, Invalid_Problem_Definition);
    configure(ipopt, run);
    const enum ApplicationReturnStatus code =
        x ? IpoptSolve(ipopt, x, NULL, NULL, NULL, NULL, NULL, run) : Insufficient_Memory;
    FreeIpoptProblem(ipopt);
    return translate(run, code);
}

static const wb_option options[] = {{"tolerance", "1e-8", NULL, 1e-20, 1, "Ipopt's tol"}, {0}};

static const wb_method ip = {.size = sizeof(wb_method),
                             .name = "ip",
                             .summary = "Ipopt's interior point method, limited-memory Hessian",
                             .options = options,
                             .max_iter = 3000,
                             .iterate = solve};

static const wb_method *const methods[] = {&ip, NULL};
WB_API const wb_plugin wb_plugin_exports = {WB_PLUGIN_VERSION, methods, NULL};
