#include "testsuite/files/readers.h"

#include "common/text.h"

bool is_problem_file(const char *path) {
    return path_ends_with(path, ".nl") || path_ends_with(path, ".qps") ||
           path_ends_with(path, ".mps");
}

bool problem_file_read(const char *path, instance *self, fault *why) {
    if (path_ends_with(path, ".nl"))
        return nl_read(path, self, why);
    arena scratch = {0};
    const char *text = text_read(&scratch, path, why);
    const bool done = text && mps_parse(text, path, self, why);
    arena_free(&scratch);
    return done;
}
