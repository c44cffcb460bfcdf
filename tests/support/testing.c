#include "tests/support/testing.h"
#include "common/csv.h"
#include "common/text.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

arena test_memory;
static char sandbox[4096];
static LIST_OF(arena *) kept;

void keep_for_test(arena *memory) {
    APPEND(&test_memory, kept, memory);
}

/* Returns the exit status as a shell would report it. */
static int run_shell(const char *line) {
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int enter_sandbox(void **state) {
    (void)state;
    snprintf(sandbox, sizeof sandbox, "%s/wolfebench-test-XXXXXX", temporary_folder());
    return !mkdtemp(sandbox) || chdir(sandbox) || setenv("SANDBOX", sandbox, 1);
}

int leave_sandbox(void **state) {
    (void)state;
    while (kept.count > 0)
        arena_free(kept.items[--kept.count]);
    kept.items = NULL;
    arena_free(&test_memory);
    return chdir("/") || run_shell("rm -r \"$SANDBOX\"");
}

_Noreturn void fail_test(const char *file, int line, const char *message) {
    _assert_true(0, message, file, line);
    abort();
}

void check_close(double actual, double expected, double tolerance, const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance * greater(1, fabs(expected))))
        fail_test(file, line, TEXT("%.17g is not within %g of %.17g", actual, tolerance, expected));
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part))
        fail_test(file, line, TEXT("'%s' is not in: %s", part, text));
}

const char *check_command_line(int status, const char *line, const char *file, int at) {
    const int actual = run_shell(TEXT("exec >.output 2>&1\n%s", line));
    const char *output = text_of(".output");
    if (actual != status)
        fail_test(file, at, TEXT("exit %d, not %d, from: %s\n%s", actual, status, line, output));
    return output;
}

const char *data_path(const char *name) {
    return TEXT("%s/%s", getenv("DATA"), name);
}

const char *text_of(const char *path) {
    bytes content;
    fault why;
    EXPECT(file_read(&test_memory, path, &content, &why), "%s", why.text);
    return content.data;
}

void write_text(const char *path, const char *text) {
    fault why;
    EXPECT(file_write(path, text, strlen(text), &why), "%s", why.text);
}

double json_field(const char *output, const char *key) {
    const char *label = TEXT("\"%s\": ", key), *found = strstr(output, label);
    EXPECT(found, "no %s in: %s", key, output);
    found += strlen(label);
    return *found == 'n' ? NAN : strtod(found, NULL);
}

static csv_table table_with(const char *path, const char *key, const char *column) {
    csv_table table;
    fault why;
    EXPECT(csv_read(&test_memory, path, (const char *[]){key, column, NULL}, &table, &why), "%s",
           why.text);
    return table;
}

const char *stored_values(const char *folder) {
    static const char *const columns[] = {"problem", "n", "solver",     "seed",
                                          "status",  "f", "evaluations"};
    const csv_table table = table_with(TEXT("%s/runs.csv", folder), "problem", "f");
    EXPECT(table.rows.count > 0, "%s has no runs", folder);
    draft d;
    draft_begin(&d);
    for (size_t row = 0; row < table.rows.count; row++)
        for (size_t k = 0; k < COUNT_OF(columns); k++)
            fprintf(d.out, "%s|", csv_cell(&table, row, columns[k]));
    return draft_end(&d, &test_memory);
}

const char *cell_where(const char *path, const char *key, const char *value, const char *column) {
    const csv_table table = table_with(path, key, column);
    for (size_t row = 0; row < table.rows.count; row++)
        if (strcmp(csv_cell(&table, row, key), value) == 0)
            return csv_cell(&table, row, column);
    fail_test(__FILE__, __LINE__, TEXT("%s has no row whose %s is %s", path, key, value));
}

wb_result solve_with(const wb_problem *problem, const char *method, wb_settings settings,
                     double *x) {
    wb_result result = {.size = sizeof result};
    settings.size = sizeof settings;
    EXPECT(wb_method_find(method), "no method %s", method);
    EXPECT(wb_solve(problem, wb_method_find(method), &settings, x, &result) == WB_OK, "%s",
           result.message);
    return result;
}
