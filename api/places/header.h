/* Finding the header of a table whose rows are lists of cells, as in CSV and workbooks. */
#ifndef API_PLACES_HEADER_H
#define API_PLACES_HEADER_H

#include "api/places/table.h"

enum {
    HEADER_MOST_TITLE_ROWS = 20
};

/* Whether one of the first rows is the header of a table of places, or such a table begins without
 * one. A reader can try a sheet or a separator with this, on a few more rows than that. */
bool table_holds_places(const table *table);

/* Names the columns, and sets `first_row`. If it finds no places, the first row is the header, so
 * that the user can be told, or can say which columns are which. */
void table_take_header(table *table);

#endif
