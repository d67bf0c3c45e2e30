/* Splitting CSV into cells, in place, and writing one. */
#ifndef API_SUPPORT_CSV_ROWS_H
#define API_SUPPORT_CSV_ROWS_H

#include "api/support/text.h"

enum {
    CSV_MOST_COLUMNS = 256
};

typedef struct csv {
    char *at;
    char separator;
    int line;          /* of `at` */
    bool ended_line;   /* the last row did */
    bool is_cut_short; /* inside quotes */
} csv;

/* Trims the cell, and ends it in place. Returns what ended it, and leaves `line` to the caller if
 * that is a line break. */
char csv_read_cell(csv *in, const char **cell);

/* Sets every cell, trimmed, and `count` to how many the row has. Returns how many there are up to
 * the last that is not empty. */
int csv_read_row(csv *in, const char *cells[CSV_MOST_COLUMNS], int *count);

/* In quotes, and such that it stays text. */
void csv_put_text(buffer *out, const char *string);

#endif
