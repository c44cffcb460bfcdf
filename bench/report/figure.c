#include "bench/report/figure.h"

#include "bench/report/escape.h"
#include "common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

void figure_begin(figure *f, const char *name, const char *plot, double width, double height) {
    *f = (figure){.name = name, .plot = plot, .width = width};
    draft_begin(&f->data);
    draft_begin(&f->variables);
    figure_number(f, "width", width);
    figure_number(f, "height", height);
}

void figure_text(figure *f, const char *variable, const char *text) {
    fprintf(f->variables.out, "%s = ", variable);
    print_gnuplot_string(f->variables.out, text);
    fputc('\n', f->variables.out);
}

void figure_texts(figure *f, const char *array, const word_list *texts) {
    fprintf(f->variables.out, "array %s[%zu]\n", array, texts->count ? texts->count : 1);
    for (size_t k = 0; k < texts->count; k++) {
        char element[64];
        snprintf(element, sizeof element, "%s[%zu]", array, k + 1);
        figure_text(f, element, texts->items[k]);
    }
}

void figure_number(figure *f, const char *variable, double value) {
    fprintf(f->variables.out, "%s = %.12g\n", variable, value);
}

/* gnuplot does not count an empty block. */
static void close_block(figure *f) {
    if (f->blocks > 0)
        fputs(f->rows_in_block ? "\n\n" : "NaN NaN NaN NaN NaN NaN NaN\n\n\n", f->data.out);
}

void figure_block(figure *f, const char *comment) {
    close_block(f);
    fprintf(f->data.out, "# block %zu: %s\n", f->blocks++, comment);
    f->rows_in_block = 0;
}

void figure_row(figure *f, size_t count, const double *values) {
    for (size_t k = 0; k < count; k++) {
        if (fabs(values[k]) < 1e300)
            fprintf(f->data.out, "%.12g", values[k]);
        else
            fputs("NaN", f->data.out);
        fputc(k + 1 < count ? ' ' : '\n', f->data.out);
    }
    f->rows_in_block++;
}

void extent_add(extent *range, double value) {
    if (fabs(value) < 1e300)
        *range = (extent){lesser(range->low, value), greater(range->high, value)};
}

void figure_range(figure *f, const char *name, extent range, bool is_logarithmic) {
    if (range.low > range.high || (is_logarithmic && range.low <= 0))
        range = (extent){1, greater(10, range.high)};
    const double size = range.low == 0 && range.high == 0 ? 1 : fabs(range.high);
    const double margin = greater(0.06 * (range.high - range.low), 1e-6 * size);
    const double factor = is_logarithmic ? greater(1.15, pow(range.high / range.low, 0.04)) : 1;
    fprintf(f->variables.out, "%s_low = %.12e; %s_high = %.12e\n", name,
            is_logarithmic ? range.low / factor : range.low - margin, name,
            is_logarithmic ? range.high * factor : range.high + margin);
}

figure_source figure_end(figure *f, arena *memory) {
    close_block(f);
    fprintf(f->variables.out, "\n%s\n%s", embedded_text("plots/style.gp"),
            embedded_text(pool_format(memory, "plots/%s.gp", f->plot)));
    return (figure_source){draft_end(&f->variables, memory), draft_end(&f->data, memory)};
}

bool figure_save(figure_source source, const char *name, int panel, const char *folder,
                 fault *why) {
    arena scratch = {0};
    draft d;
    fprintf(draft_begin(&d),
            "# To draw again: gnuplot %s.gp, or gnuplot -e \"as='pdf'\" %s.gp\nname = ", name,
            name);
    print_gnuplot_string(d.out, name);
    fprintf(d.out, "\nonly = %d\n%s", panel, source.script);
    const bool done = file_write_draft(pool_format(&scratch, "%s/%s.gp", folder, name), &d, why) &&
                      file_write(pool_format(&scratch, "%s/%s.dat", folder, name), source.data,
                                 strlen(source.data), why);
    arena_free(&scratch);
    return done;
}

static const struct {
    const char *ending, *last_word;
} formats[] = {{"svg", "</svg>"}, {"pdf", "%%EOF"}};

/* Returns 0 or an errno. */
static int start_gnuplot(arena *scratch, const char *folder, const char *format,
                         const word_list *names, pid_t *process) {
    /* It is found first, since a relative entry of the PATH would find a file of the folder. */
    const char *path = program_on_path(scratch, "gnuplot");
    if (!path)
        return ENOENT;
    char program[] = "gnuplot", plain[] = "--default-settings", command[] = "-e";
    LIST_OF(char *) arguments = {0};
    APPEND(scratch, arguments, program);
    APPEND(scratch, arguments, plain);
    for (size_t k = 0; k < names->count; k++) {
        APPEND(scratch, arguments, command);
        APPEND(scratch, arguments,
               pool_format(scratch, "as='%s'; load '%s.gp'; unset output; reset session", format,
                           names->items[k]));
    }
    APPEND(scratch, arguments, NULL);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    const int error = posix_spawn(process, path, &actions, NULL, arguments.items, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static drawing run_gnuplot(arena *scratch, const char *folder, const word_list *names) {
    pid_t processes[COUNT_OF(formats)] = {0};
    int errors[COUNT_OF(formats)];
    drawing result = DRAWN;
    for (size_t k = 0; k < COUNT_OF(formats); k++)
        errors[k] = start_gnuplot(scratch, folder, formats[k].ending, names, &processes[k]);
    for (size_t k = 0; k < COUNT_OF(formats); k++) {
        int status = 1;
        if (errors[k] == 0)
            waitpid(processes[k], &status, 0);
        if (status != 0)
            result = errors[k] == ENOENT ? NO_GNUPLOT : NOT_DRAWN;
    }
    return result;
}

/* gnuplot can leave half a file on a full disk and still exit with 0. */
static bool is_whole(const char *folder, const char *name) {
    enum { TAIL = 20 };
    arena scratch = {0};
    bool has_ends = true;
    for (size_t k = 0; k < COUNT_OF(formats) && has_ends; k++) {
        bytes content;
        fault unused;
        has_ends =
            file_read(&scratch, pool_format(&scratch, "%s/%s.%s", folder, name, formats[k].ending),
                      &content, &unused) &&
            content.length > TAIL &&
            memmem(content.data + content.length - TAIL, TAIL, formats[k].last_word,
                   strlen(formats[k].last_word));
    }
    arena_free(&scratch);
    return has_ends;
}

drawing figures_draw(const char *folder, const word_list *names, fault *why) {
    arena scratch = {0};
    const drawing together = names->count > 0 ? run_gnuplot(&scratch, folder, names) : DRAWN;
    drawing result = together == NO_GNUPLOT ? NO_GNUPLOT : DRAWN;
    /* gnuplot stops at the first error, so after one, each figure gets a process of its own. */
    for (size_t k = 0; k < names->count && together != NO_GNUPLOT; k++) {
        const drawing own = together == DRAWN
                                ? DRAWN
                                : run_gnuplot(&scratch, folder, &(word_list){&names->items[k], 1});
        if ((own == DRAWN && is_whole(folder, names->items[k])) || result == NOT_DRAWN)
            continue;
        fault_set(why, "gnuplot could not draw %s/%s.gp; run it there to see why", folder,
                  names->items[k]);
        result = NOT_DRAWN;
    }
    arena_free(&scratch);
    return result;
}
