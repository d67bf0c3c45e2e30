/* The rows and columns of a file of places, as text. Every such format is read into one of these,
 * so that one piece of code decides what the columns mean.
 *
 * A failure is remembered, and later calls do nothing. So a reader may fill the table from
 * callbacks, and ask once. */
#ifndef API_PLACES_TABLE_H
#define API_PLACES_TABLE_H

#include "api/document/draft.h"

enum {
    TABLE_MOST_COLUMNS = 4096, /* OpenStreetMap's tags are columns, and a city has many */
    TABLE_MOST_ROWS = 100000,  /* a place may have a row per day, and rows may be left out */
    TABLE_MOST_CELLS = 2000000 /* that are not empty: 24 MB, and their text */
};

/* Only cells that are not empty are kept. */
typedef struct table_cell {
    int column;
    int next_in_column; /* -1 after the last */
    unsigned text;      /* where it begins among the strings */
} table_cell;

typedef struct table_row {
    int number; /* as the file's user would count it */
    int first_cell, cell_count;
    double lat, lon;      /* NAN unless the format has positions of its own */
    const char *left_out; /* why, or NULL */
} table_row;

typedef struct table_column {
    unsigned name;
    int first_cell, last_cell; /* -1 if it is empty */
} table_column;

typedef struct table {
    draft *draft;
    const char *row_noun; /* such as "Line" or "Feature" */
    buffer columns, rows, cells, strings;
    int column_count, row_count, cell_count;
    bool has_positions; /* the format has its own, as GeoJSON does */
    int first_row;      /* those before are a title or the header */
    int header_width;   /* for rows of positional cells: how many the header has; else 0 */
    json_t *column_of;  /* by name */
    wf_error error;     /* its code is WF_OK while all is well */
} table;

void table_init(table *table, draft *draft, const char *row_noun);
void table_finish(table *table);

static inline bool table_has_failed(const table *table) {
    return table->error.code != WF_OK;
}

/* Begins a row. The calls below are about it. */
void table_add_row(table *table, int number);

/* Sets the cell in the column of that name, which is added if it is new. The text is copied and
 * trimmed. An empty one still adds the column, and a second one for the same cell is joined on. */
void table_put(table *table, const char *name, const char *cell);

/* For formats whose header is one of their rows: see header.h. Columns count from 0. */
void table_put_at(table *table, int column, const char *cell);

/* NAN, or 0,0, if the place has none. */
void table_put_position(table *table, double lat, double lon);

/* The reason is a sentence that outlives the table, and suits one row or several. */
void table_leave_out(table *table, const char *reason);

/* For header.c. A name that is taken gets a number. */
void table_name_column(table *table, int column, const char *name);

/* These are valid until the table is next changed. */
static inline const table_row *table_row_at(const table *table, int index) {
    return (const table_row *)(const void *)table->rows.text->bytes + index;
}

static inline const table_cell *table_cell_at(const table *table, int index) {
    return (const table_cell *)(const void *)table->cells.text->bytes + index;
}

static inline const char *table_text(const table *table, const table_cell *cell) {
    return table->strings.text->bytes + cell->text;
}

const char *table_column_name(const table *table, int column);

/* Empty if the row has no such cell, or the column is -1. */
const char *table_cell_in(const table *table, const table_row *row, int column);

/* Lists up to `most` of a column's cells, from the top. Returns how many. */
int table_sample(const table *table, int column, const char **cells, int most);

#endif
