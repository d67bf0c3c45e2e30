/* What a cell of a CSV matrix holds. */
#ifndef API_FORMATS_MATRIX_CELLS_H
#define API_FORMATS_MATRIX_CELLS_H

#include <stdbool.h>

typedef enum cell_kind {
    CELL_EMPTY, /* or a dash, or a word such as NA */
    CELL_INFINITE,
    CELL_NUMBER,
    CELL_TEXT,
} cell_kind;

/* `value` is INFINITY unless there is a number. Either mark may stand for the decimals, but where a
 * number's form allows it, `thousands_mark` parts thousands. */
cell_kind matrix_cell_read(const char *cell, char thousands_mark, double *value);

/* A point or a comma if the number can only have that before its decimals, a question mark for a
 * number such as 1,250 that could have either, or else 0. */
char matrix_cell_decimal_mark(const char *cell);

#endif
