#include "bench/report/latex/layout.h"

#include "bench/report/latex/text.h"

/* Bold type is this much wider. The slack keeps rounding from wrapping a text that just fits. */
static const double BOLD = 1.16, SLACK = 0.01;
/* The keys together leave at least so many points to the other columns. */
static const double LEAST_BESIDE_KEYS = 100, POINTS_AN_INCH = 72.27;

typedef struct table_style {
    int type_size;
    double em; /* small sizes of Computer Modern are relatively wide */
    double widest_text, title_lines;
} table_style;

static const table_style styles[] = {
    {9, 9.25, 200, 1}, {9, 9.25, 130, 3}, {9, 9.25, 90, 3}, {8, 8.5, 130, 3}, {8, 8.5, 75, 4}};

static bool is_set_as_number(const table_layout *l, size_t column, const sheet_cell *cell) {
    return l->columns[column].is_numeric && is_numeral(cell->shown);
}

static double room_between(const table_layout *l, size_t first, size_t end) {
    double room = 0;
    for (size_t k = first; k < end; k++)
        room += l->columns[k].width + COLUMN_GAP + (l->columns[k].has_marks ? MARK_WIDTH : 0);
    return room;
}

static void measure_column(table_layout *l, size_t column, const table_style *style, double most) {
    const sheet *table = l->table;
    column_layout *own = &l->columns[column];
    const char *title = table->columns.items[column].title;
    own->is_numeric = sheet_is_numeric(table, column);
    own->width = lesser(
        most, l->em * greater(latex_widest_piece(title), latex_width(title) / style->title_lines));
    for (size_t k = column; k < table->cells.count; k += table->columns.count) {
        const sheet_cell *cell = &table->cells.items[k];
        const double em = l->em * (cell->is_bold ? BOLD : 1);
        own->width = greater(own->width, is_set_as_number(l, column, cell)
                                             ? em * latex_numeral_width(cell->shown)
                                             : lesser(most, em * latex_width(cell->shown)));
        own->has_marks |= cell->mark != NULL;
    }
}

/* So that the heading of a group need not break inside a word. */
static void widen_groups(table_layout *l, double most) {
    const sheet *table = l->table;
    for (size_t k = 0; k < table->columns.count; k += sheet_span(table, k)) {
        const double word = lesser(most, l->em * latex_widest_piece(table->columns.items[k].group));
        l->columns[k].width +=
            greater(0, word + COLUMN_GAP - room_between(l, k, k + sheet_span(table, k)));
    }
}

/* A group stays together unless it is wider than a whole line allows. */
static size_t cut_parts(arena *memory, table_layout *l, double room, double whole_room) {
    const sheet *table = l->table;
    l->part_ends.count = 0;
    size_t first = l->keys, loose_until = 0;
    for (size_t k = first, end = 0; k < table->columns.count; k = end) {
        end = k + (*table->columns.items[k].group ? sheet_span(table, k) : 1);
        if (room_between(l, k, end) > whole_room)
            loose_until = end;
        if (k < loose_until)
            end = k + 1;
        if (k > first && room_between(l, first, end) > room) {
            APPEND(memory, l->part_ends, k);
            first = k;
        }
    }
    APPEND(memory, l->part_ends, table->columns.count);
    return l->part_ends.count;
}

static table_layout layout_in(arena *memory, const sheet *table, const table_style *style) {
    const size_t count = table->columns.count;
    table_layout l = {.table = table,
                      .type_size = style->type_size,
                      .line_width =
                          table->line_inches > 0 ? POINTS_AN_INCH * table->line_inches : LINE_WIDTH,
                      .em = style->em,
                      .keys = fewer(count, table->keys ? table->keys : 1),
                      .columns = NEW(memory, column_layout, count)};
    double most = style->widest_text;
    do {
        for (size_t k = 0; k < l.keys; k++)
            measure_column(&l, k, style, most);
        most *= 0.9;
    } while (room_between(&l, 0, l.keys) > l.line_width - LEAST_BESIDE_KEYS && most > 4 * l.em);
    const double whole_room = l.line_width + COLUMN_GAP - room_between(&l, 0, l.keys);
    most = clip(whole_room - COLUMN_GAP - MARK_WIDTH, 4 * l.em, style->widest_text);
    for (size_t k = l.keys; k < count; k++)
        measure_column(&l, k, style, most);
    widen_groups(&l, most);
    /* The least room that needs no further part makes the parts about equally wide. */
    const size_t parts = cut_parts(memory, &l, whole_room, whole_room);
    double room = whole_room;
    while (parts > 1 && room > l.em && cut_parts(memory, &l, room - l.em, whole_room) == parts)
        room -= l.em;
    cut_parts(memory, &l, room, whole_room);
    return l;
}

table_layout layout_table(arena *memory, const sheet *table) {
    table_layout best = layout_in(memory, table, &styles[0]);
    for (size_t k = 1; k < COUNT_OF(styles) && best.part_ends.count > 1; k++) {
        const table_layout other = layout_in(memory, table, &styles[k]);
        if (other.part_ends.count < best.part_ends.count)
            best = other;
    }
    return best;
}

word_list layout_cell_lines(arena *memory, const table_layout *l, size_t column,
                            const sheet_cell *cell) {
    const double width = l->columns[column].width / (l->em * (cell->is_bold ? BOLD : 1)) + SLACK;
    return latex_lines(memory, cell->shown, is_set_as_number(l, column, cell) ? INFINITY : width);
}

word_list layout_heading_lines(arena *memory, const table_layout *l, size_t first, size_t end,
                               const char *text) {
    const double after = COLUMN_GAP + (l->columns[end - 1].has_marks ? MARK_WIDTH : 0);
    return latex_lines(memory, text, (room_between(l, first, end) - after) / l->em + SLACK);
}
