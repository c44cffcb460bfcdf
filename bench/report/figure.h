/* The adapter for gnuplot. A figure is a script of plots/, its variables and blocks of data. */
#ifndef WB_FIGURE_H
#define WB_FIGURE_H

#include "common/pool.h"

typedef struct figure {
    const char *name, *plot;
    double width;
    word_list panels; /* their names, if the plot can draw each alone */
    draft variables, data;
    size_t blocks, rows_in_block;
} figure;

/* The figure must not move until it is finished. Sizes are in inches. */
void figure_begin(figure *f, const char *name, const char *plot, double width, double height);
void figure_text(figure *f, const char *variable, const char *text);
void figure_texts(figure *f, const char *array, const word_list *texts);
void figure_number(figure *f, const char *variable, double value);

/* Starts the next block, which gnuplot numbers from 0. */
void figure_block(figure *f, const char *comment);
void figure_row(figure *f, size_t count, const double *values);
#define FIGURE_ROW(f, ...)                                                                         \
    figure_row(f, sizeof((double[]){__VA_ARGS__}) / sizeof(double), (double[]){__VA_ARGS__})

/* The span of some values. Starts as NO_EXTENT. */
typedef struct extent {
    double low, high;
} extent;
#define NO_EXTENT ((extent){INFINITY, -INFINITY})
void extent_add(extent *range, double value);
/* Sets NAME_low and NAME_high, with a margin, to a range that is never empty. */
void figure_range(figure *f, const char *name, extent range, bool is_logarithmic);

/* Ends the figure. */
typedef struct figure_source {
    const char *script, *data;
} figure_source;
figure_source figure_end(figure *f, arena *memory);

/* Writes NAME.gp and NAME.dat into the folder. `panel` is the one to draw, or ALL_PANELS. */
enum { ALL_PANELS = -1 };
bool figure_save(figure_source source, const char *name, int panel, const char *folder, fault *why);

typedef enum drawing { DRAWN, NO_GNUPLOT, NOT_DRAWN } drawing;

/* Draws NAME.svg and NAME.pdf of each saved figure; neither may exist yet. Starting gnuplot costs
 * more than a figure does, so one process draws all of a format. A failure leaves the others. */
drawing figures_draw(const char *folder, const word_list *names, fault *why);

#endif
