#include "bench/tools/speed/speed.h"

void build_ladder(const char *name, size_t n, instance *model, double **x) {
    size_t paper = 0;
    const problem_source source = source_from_catalogue(catalogue_find(name, &paper), 0);
    fault why;
    if (!source_build(&source, n, model, &why))
        tool_give_up(&why);
    *x = NEW(&model->memory, double, n);
    source_start(&source, "random", 1, model, *x, &why);
}

int main(int count, char **words) {
    static const struct {
        const char *name;
        speed_part *measure;
    } parts[] = {{"million", measure_million}, /* first, while this process is still small */
                 {"kernels", measure_kernels}, {"share", measure_share},
                 {"scaling", measure_scaling}, {"tables", measure_tables},
                 {"fusion", measure_fusion},   {"peers", measure_peers}};
    bool has_run = false;
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        bool is_wanted = count == 1;
        for (int word = 1; word < count; word++)
            is_wanted |= strcmp(words[word], parts[k].name) == 0;
        if (!is_wanted)
            continue;
        arena memory = {0};
        printf("\n== %s\n", parts[k].name);
        parts[k].measure(&memory);
        fflush(stdout);
        arena_free(&memory);
        has_run = true;
    }
    if (!has_run)
        tool_give_up(
            &(fault){"the parts are million, kernels, share, scaling, tables, fusion and peers"});
    return 0;
}
