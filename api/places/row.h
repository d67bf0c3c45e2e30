/* One row of a table as a stop. An odd cell costs that cell, and stays in the stop's meta. */
#ifndef API_PLACES_ROW_H
#define API_PLACES_ROW_H

#include "api/places/columns.h"
#include "api/places/row_warnings.h"
#include "api/trips/opening_hours.h"

#include <wayfare/limits.h>
#include <wayfare/problem.h>

typedef struct row_reader {
    const columns *columns;
    row_warnings *warnings;
    opening_hours *hours; /* scratch */
    unsigned days_seen;   /* in the column of weekdays */

    /* Of the present row. */
    const table_row *row;
    const char *name;
    json_t *stop;
} row_reader;

/* Fills in `stop`, unless the row has no position and is left out. False if memory ran out. */
bool row_read(row_reader *reader, bool *is_kept, wf_error *error);

/* The rest is for the files that row_read is made of. */

/* Empty if the column is -1, or the cell stands for nothing. */
const char *row_cell(const row_reader *reader, int column);

/* Warns of a cell, and keeps it in meta. */
bool row_warn(row_reader *reader, int column, const char *outcome, wf_error *error);

/* row_times.c */
bool row_read_windows(row_reader *reader, wf_error *error);
bool row_read_hours(row_reader *reader, wf_error *error);

#endif
