/* Splitting a CSV matrix into rows, and finding which of its cells are labels. */
#ifndef API_FORMATS_MATRIX_LAYOUT_H
#define API_FORMATS_MATRIX_LAYOUT_H

#include "api/support/csv_rows.h"

#include <string.h>

/* Its cells lie one after the other, each ended by a NUL. */
typedef struct matrix_row {
    const char *cells;
    int count;
    int filled; /* up to the last that is not empty */
    int line;
} matrix_row;

static inline const char *next_cell(const char *cell) {
    return cell + strlen(cell) + 1;
}

/* Overwrites the text, and passes over empty rows. Returns how many it read. */
int matrix_rows_split(csv *in, matrix_row *rows, int most);

/* Empty past the row's end. */
const char *matrix_row_cell(matrix_row row, int index);

matrix_row matrix_row_without_first(matrix_row row);

typedef struct matrix_layout {
    char separator;
    int title_rows;
    bool has_header, has_row_labels;
    bool has_corner;  /* a cell of the header that stands over the rows' labels */
    bool is_doubtful; /* the labels could be entries too */
} matrix_layout;

/* Judges by the first lines. False if they are not a matrix's. */
bool matrix_layout_find(const char *content, matrix_layout *layout);

#endif
