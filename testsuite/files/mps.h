/* What an MPS or QPS file says, between reading it and building the problem. */
#ifndef WB_MPS_H
#define WB_MPS_H

#include "common/name_index.h"
#include "testsuite/files/readers.h"

typedef struct mps_row {
    char type;           /* N, L, G or E */
    double right, range; /* NaN until given */
} mps_row;

typedef struct mps_column {
    double lower, upper;
    bool has_lower;
} mps_column;

typedef struct mps_entry {
    uint32_t row, column, line; /* the limit on a file's size keeps them in range */
    double value;
} mps_entry;
typedef LIST_OF(mps_entry) mps_entries;

typedef enum mps_feature {
    MPS_INTEGERS,
    MPS_SEMICONTINUOUS,
    MPS_QUADRATIC_ROWS,
    MPS_CONES,
    MPS_SETS,
    MPS_INDICATORS,
    MPS_FEATURES
} mps_feature;

enum { MPS_MOST_FIELDS = 8 };

typedef struct mps_model {
    arena *memory;
    name_index row_names, column_names;
    LIST_OF(mps_row) rows;
    LIST_OF(mps_column) columns;
    mps_entries linear;
    mps_entries quadratic; /* each adds value x[row] x[column] to f */
    mps_entries mirrored;  /* those of QMATRIX off the diagonal, as written */
    size_t objective;      /* a row, or NO_NAME */
    const char *objective_name;
    bool maximises, comma_is_decimal;
    const char *right_set, *range_set, *bound_set; /* only the first of each is used */
    size_t feature_line[MPS_FEATURES];             /* where each first appears, or 0 */
    bool has_triangle;                             /* a QUADOBJ or QSECTION line was read */
    size_t late_columns;                           /* how many are not in COLUMNS */
    word_list remarks;

    /* The line being read. Its fields do not outlast it. */
    size_t line, field_count;
    const char *field[MPS_MOST_FIELDS];
} mps_model;

/* Each reads one data line of its section. */
typedef bool mps_line_reader(mps_model *model, fault *why);
mps_line_reader mps_sense_line, mps_objective_name_line, mps_row_line, mps_column_line,
    mps_right_line, mps_range_line, mps_bound_line, mps_triangle_line, mps_matrix_line;

void mps_note_feature(mps_model *model, mps_feature feature);

/* On failure, model->line is the line at fault, or 0. */
bool mps_check_symmetry(mps_model *model, fault *why);
bool mps_build(mps_model *model, instance *self, fault *why);

#endif
