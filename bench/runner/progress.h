/* Progress on standard error: a bar with the time left on a terminal, plain lines otherwise. */
#ifndef WB_PROGRESS_H
#define WB_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct progress {
    size_t runs, runs_done;
    double effort, effort_done;
    double started, shown_at;
    bool is_terminal;
} progress;

progress progress_begin(size_t runs, double effort);
void progress_show(progress *bar);
void progress_end(const progress *bar);

#endif
