/* Runs the groups named on the command line, or all of them. `make test` sets the environment. */
#include "tests/support/testing.h"

#include <stdlib.h>

#define LIST_GROUP(name) {#name, test_##name},

int main(int count, char **words) {
    static const struct {
        const char *name;
        int (*run)(void);
    } groups[] = {TEST_GROUPS(LIST_GROUP)};
    int failures = 0, groups_run = 0;
    for (size_t k = 0; k < COUNT_OF(groups) && getenv("DATA"); k++) {
        bool is_wanted = count == 1;
        for (int word = 1; word < count; word++)
            is_wanted |= strcmp(words[word], groups[k].name) == 0;
        failures += is_wanted ? groups[k].run() : 0;
        groups_run += is_wanted;
    }
    if (groups_run == 0)
        fputs("usage: make test [ONLY=group], with the groups of tests/support/testing.h\n",
              stderr);
    return failures > 0 || groups_run == 0;
}
