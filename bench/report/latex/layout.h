/* How a sheet fits the line of a plain article: its type size, the widths at which its texts wrap,
 * and the parts into which its columns are cut. Lengths are in points. */
#ifndef WB_LATEX_LAYOUT_H
#define WB_LATEX_LAYOUT_H

#include "bench/report/sheet.h"

/* The text block of the article class at 10 points, which is its smallest. */
enum { LINE_WIDTH = 345, PAGE_HEIGHT = 550 };
/* Between two columns, and the further room for a column's marks. */
enum { COLUMN_GAP = 8, MARK_WIDTH = 4 };

typedef struct column_layout {
    double width;
    bool is_numeric, has_marks;
} column_layout;

typedef struct table_layout {
    const sheet *table;
    int type_size;
    double line_width;
    double em; /* the length of one unit of latex_width */
    size_t keys;
    column_layout *columns;
    LIST_OF(size_t) part_ends; /* a part has the keys, and the columns from the previous end on */
} table_layout;

/* The roomiest layout among those with the fewest parts. */
table_layout layout_table(arena *memory, const sheet *table);

/* The lines of a cell in that column. A number is never cut. */
word_list layout_cell_lines(arena *memory, const table_layout *l, size_t column,
                            const sheet_cell *cell);
/* The lines of a heading over the columns from `first` to before `end`. */
word_list layout_heading_lines(arena *memory, const table_layout *l, size_t first, size_t end,
                               const char *text);

#endif
