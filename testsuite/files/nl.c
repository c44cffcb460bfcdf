/* The adapter for the AMPL Solver Library. */
#include "common/text.h"
#include "testsuite/files/readers.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

/* ASL's header turns many plain words into macros, so it comes last. */
#define NO_STDIO1
#include <ampl-netlib-solvers/getstub.h>
#include <ampl-netlib-solvers/nlp.h>
#undef exit
#undef strtod

typedef struct nl_model {
    ASL *asl;
    double sign;
    double *x; /* ASL wants a pointer that is not const */
} nl_model;

static double objective(void *data, const double *x) {
    const nl_model *model = data;
    ASL *asl = model->asl;
    fint error = 0;
    copy_numbers((size_t)n_var, x, model->x);
    const double f = n_obj > 0 ? objval(0, model->x, &error) : 0;
    return error ? NAN : model->sign * f;
}

static void gradient(void *data, const double *x, double *g) {
    const nl_model *model = data;
    ASL *asl = model->asl;
    /* At a point that it has not yet evaluated, objgrd exits on an undefined derivative. */
    fint error = isnan(objective(data, x));
    fill_numbers((size_t)n_var, 0, g);
    if (n_obj > 0 && !error)
        objgrd(0, model->x, g, &error);
    for (int j = 0; j < n_var; j++)
        g[j] = error ? NAN : model->sign * g[j];
}

static void release(void *data) {
    ASL_free(&((nl_model *)data)->asl);
}

static bool refuse_features(const ASL *asl, arena *memory, fault *why) {
    const struct {
        int count;
        const char *name;
    } features[] = {{nbv + niv + nlvbi + nlvci + nlvoi, "integer variable"},
                    {nlc + nlnc, "nonlinear constraint"},
                    {n_cc, "complementarity condition"},
                    {n_lcon, "logical constraint"},
                    {nfunc, "imported function"}};
    const char *found = "";
    for (size_t k = 0; k < COUNT_OF(features); k++)
        if (features[k].count != 0)
            found =
                pool_format(memory, "%s%s%d %s%s", found, *found ? " and " : "", features[k].count,
                            features[k].name, features[k].count == 1 ? "" : "s");
    if (*found)
        return fail(why, "the model has %s, which Wolfebench does not support", found);
    return (n_var <= WB_MAX_VARIABLES && n_con <= WB_MAX_ROWS) ||
           fail(why, "the model has %d variables and %d rows; the limit is %d of each", n_var,
                n_con, WB_MAX_VARIABLES);
}

static double *unset_numbers(arena *memory, int count) {
    double *numbers = NEW(memory, double, (size_t)count);
    fill_numbers((size_t)count, NAN, numbers);
    return numbers;
}

/* Returns false with `why` empty if ASL itself objected. */
static bool load_segments(ASL *asl, const char *path, FILE **file, instance *self, fault *why) {
    static SufDecl set_suffixes[] = {{"sosno", NULL, ASL_Sufkind_var | ASL_Sufkind_real, 0},
                                     {"sos", NULL, ASL_Sufkind_var, 0}};
    suf_declare(set_suffixes, (int)COUNT_OF(set_suffixes));
    *file = jac0dim(path, (ftnlen)strlen(path));
    if (!*file || !refuse_features(asl, &self->memory, why))
        return false;
    LUv = unset_numbers(&self->memory, n_var);
    Uvx = unset_numbers(&self->memory, n_var);
    LUrhs = unset_numbers(&self->memory, n_con);
    Urhsx = unset_numbers(&self->memory, n_con);
    if (fg_read(*file, ASL_return_read_err) != 0)
        return false;
    *file = NULL;
    return (!suf_get("sosno", ASL_Sufkind_var)->u.r && !suf_get("sos", ASL_Sufkind_var)->u.i) ||
           fail(why, "the model has special ordered sets (SOS), which Wolfebench does not support");
}

static bool load_guarded(ASL *asl, const char *path, instance *self, fault *why) {
    FILE **file = NEW(&self->memory, FILE *, 1);
    Jmp_buf recovery;
    err_jmp = &recovery;
    if (setjmp(recovery.jb) == 0 && load_segments(asl, path, file, self, why)) {
        err_jmp = NULL;
        return true;
    }
    err_jmp = NULL;
    if (*file)
        fclose(*file);
    return false;
}

/* ASL's complaints, which name the line, become the message. */
static bool load(ASL *asl, const char *path, instance *self, fault *why) {
    draft complaints;
    return_nofile = 1;
    need_funcadd = 0;
    want_xpi0 = 1;
    why->text[0] = '\0';
    Stderr = draft_begin(&complaints);
    const bool done = load_guarded(asl, path, self, why);
    Stderr = stderr;
    char *said = draft_end(&complaints, &self->memory);
    const char *own_name = strstr(said, path);
    if (own_name)
        said = pool_format(&self->memory, "%.*sthe file%s", (int)(own_name - said), said,
                           own_name + strlen(path));
    if (!done && !why->text[0])
        fault_set(why, "the file is malformed or cut off (%.300s)",
                  *said ? text_printable(&self->memory, text_trim(said)) : "it could not be read");
    return done;
}

/* A file that is cut between two segments loads without complaint. */
static bool check_complete(ASL *asl, fault *why) {
    const ASL_fg *expressions = (const ASL_fg *)asl;
    int in_rows = 0, in_objectives = 0;
    bool whole = !isnan(LUv[n_var - 1]) && (n_con == 0 || !isnan(LUrhs[n_con - 1]));
    for (int i = 0; i < n_con; i++) {
        whole &= expressions->I.con_de_[i].e != NULL;
        for (const cgrad *entry = Cgrad[i]; entry; entry = entry->next, in_rows++)
            whole &= entry->varno >= 0 && entry->varno < n_var;
    }
    for (int i = 0; i < n_obj; i++) {
        whole &= expressions->I.obj_de_[i].e != NULL;
        for (const ograd *entry = Ograd[i]; entry; entry = entry->next, in_objectives++)
            whole &= entry->varno >= 0 && entry->varno < n_var;
    }
    return (whole && in_rows == nzc && in_objectives == nzo) ||
           fail(why,
                "the file is cut off or malformed: it lacks segments that its header promises");
}

/* A row's body may hold a constant; anything else beside its linear part is refused. */
static bool build_rows(const nl_model *model, instance *self, fault *why) {
    ASL *asl = model->asl;
    const ASL_fg *expressions = (const ASL_fg *)asl;
    row_builder rows = rows_begin(self, (size_t)n_con, (size_t)nzc);
    for (int i = 0; i < n_con; i++) {
        const expr *rest = expressions->I.con_de_[i].e;
        if (rest->op != (efunc *)(void (*)(void))f_OPNUM_ASL)
            return fail(why, "constraint %d is nonlinear, although the header says that none is",
                        i + 1);
        const double constant = ((const expr_n *)rest)->v;
        for (const cgrad *entry = Cgrad[i]; entry; entry = entry->next)
            rows_add(&rows, (size_t)entry->varno, entry->coef);
        rows_close(&rows, LUrhs[i] - constant, Urhsx[i] - constant);
    }
    return true;
}

/* ASL opens only plain files named *.nl, so it is given a clean copy. */
static bool load_copy(ASL *asl, bytes content, instance *self, fault *why) {
    char *copy = pool_format(&self->memory, "%s/wolfebench-XXXXXX.nl", temporary_folder());
    const int descriptor = mkstemps(copy, 3);
    if (descriptor < 0)
        return fail(why, "cannot create %s: %s", copy, strerror(errno));
    close(descriptor);
    const bool done =
        file_write(copy, content.data, content.length, why) && load(asl, copy, self, why);
    unlink(copy);
    return done;
}

static bool load_file(ASL *asl, const char *path, instance *self, fault *why) {
    bytes raw;
    if (!file_read(&self->memory, path, &raw, why))
        return false;
    bytes clean = raw;
    if (!raw.data[0] || !strchr("bhzBHZ", raw.data[0])) {
        clean.data = text_decode(&self->memory, raw, why);
        if (!clean.data)
            return false;
        clean.data += strspn(clean.data, " \t\n");
        clean.length = strlen(clean.data);
        if (clean.data[0] != 'g' && clean.data[0] != 'G')
            return fail(why, "this is no .nl file: line 1 must begin with g or b");
        if (clean.data[clean.length - 1] != '\n')
            return fail(
                why,
                "the file may be cut off: its last line has no line end; add one if it is whole");
        while (strchr(" \t\n", clean.data[clean.length - 2]))
            clean.data[--clean.length - 1] = '\n';
    }
    const bool is_plain = strcmp(path + strlen(path) - 3, ".nl") == 0 &&
                          clean.length == raw.length &&
                          memcmp(clean.data, raw.data, raw.length) == 0;
    return is_plain ? load(asl, path, self, why) : load_copy(asl, clean, self, why);
}

bool nl_read(const char *path, instance *self, fault *why) {
    nl_model *model = NEW(&self->memory, nl_model, 1);
    ASL *asl = model->asl = ASL_alloc(ASL_read_fg);
    self->problem = (wb_problem){
        .size = sizeof(wb_problem), .data = model, .objective = objective, .gradient = gradient};
    self->release = release;
    if (!load_file(asl, path, self, why) || !check_complete(asl, why) ||
        !build_rows(model, self, why))
        return fail_within(why, "%s", path);
    self->problem.n = (size_t)n_var;
    self->problem.lower = LUv;
    self->problem.upper = Uvx;
    self->maximises = n_obj > 0 && objtype[0] != 0;
    self->start = X0;
    self->remarks = n_obj > 1 ? "only the first objective was used" : NULL;
    model->sign = self->maximises ? -1 : 1;
    model->x = NEW(&self->memory, double, (size_t)n_var);
    return true;
}

/* AMPL's ranges: solved, solved but doubtful, infeasible, unbounded, limit, failure. */
static int result_number(wb_status status) {
    switch (status) {
    case WB_CONVERGED:
    case WB_STALLED:
    case WB_TARGET:
        return 0;
    case WB_INFEASIBLE:
        return 200;
    case WB_UNBOUNDED:
        return 300;
    case WB_MAX_ITER:
    case WB_MAX_EVALS:
    case WB_MAX_TIME:
        return 400;
    default:
        return 500;
    }
}

bool nl_write_solution(const instance *self, const char *path, const char *message,
                       wb_status status, const double *x, fault *why) {
    const nl_model *model = self->problem.data;
    ASL *asl = model->asl;
    Option_Info quiet = {.wantsol = 9};
    if (x)
        copy_numbers((size_t)n_var, x, model->x);
    solve_result_num = result_number(status);
    return write_solf_ASL(asl, message, x ? model->x : NULL, NULL, &quiet, path) == 0 ||
           fail(why, "cannot write %s: %s", path, strerror(errno));
}
