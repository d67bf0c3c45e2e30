/* Warnings about rows. A few of a kind are each given in full, and more are summed up. */
#ifndef API_PLACES_ROW_WARNINGS_H
#define API_PLACES_ROW_WARNINGS_H

#include "api/places/table.h"

enum {
    MOST_WARNING_KINDS = 64,
    MOST_GIVEN_IN_FULL = 3,
    MOST_ROWS_LISTED = 20
};

typedef struct row_example {
    int number;
    const char *name, *cell;
} row_example;

typedef struct warning_kind {
    const char *outcome;
    int column;
    int count;
    row_example examples[MOST_ROWS_LISTED];
} warning_kind;

typedef struct row_warnings {
    const table *table;
    warning_kind kinds[MOST_WARNING_KINDS];
    int count;
    int uncounted; /* of further kinds */
} row_warnings;

enum {
    ROW_LEFT_OUT = -1, /* in place of a column */
    WHOLE_ROW = -2
};

/* `outcome` is a constant sentence that suits one row or several. The example's text must outlive
 * the list. */
void row_warnings_add(row_warnings *warnings, int column, const char *outcome, row_example example);

/* Adds them to the table's draft. */
bool row_warnings_write(const row_warnings *warnings, wf_error *error);

#endif
