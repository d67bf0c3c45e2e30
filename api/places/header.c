#include "api/places/header.h"

#include "api/places/positions.h"
#include "api/places/synonyms.h"
#include "common/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LEAST_DECIMALS = 3 /* of a coordinate that no name vouches for */
};

static const table_cell *cells_of(const table *table, int index, int *count) {
    const table_row *row = table_row_at(table, index);
    *count = row->cell_count;
    return *count > 0 ? table_cell_at(table, row->first_cell) : NULL;
}

static bool names_both_coordinates(const table *table, int index) {
    int count = 0;
    const table_cell *cells = cells_of(table, index, &count);
    int lat = -1;
    int lon = -1;
    for (int at = 0; at < count; at++) {
        spelling name = spell(table_text(table, &cells[at]));
        if (lat < 0 && match_name(ROLE_LAT, &name) < NO_MATCH)
            lat = at;
        else if (match_name(ROLE_LON, &name) < NO_MATCH)
            lon = at;
    }
    return lat >= 0 && lon >= 0;
}

static bool has_position_cell(const table *table, int index) {
    int count = 0;
    const table_cell *cells = cells_of(table, index, &count);
    position found;
    for (int at = 0; at < count; at++)
        if (cell_position(table_text(table, &cells[at]), false, &found) && fabs(found.lat) <= 180 &&
            fabs(found.lon) <= 180)
            return true;
    return false;
}

static bool is_fine_coordinate(const char *cell, double most) {
    const char *mark = strpbrk(cell, ".,");
    double degrees = 0;
    return mark && strspn(mark + 1, "0123456789") >= LEAST_DECIMALS &&
           cell_coordinate(cell, &degrees) && fabs(degrees) <= most;
}

/* The first of two columns side by side that could be a latitude and a longitude, or -1. */
static int find_unnamed_pair(const table *table, int index) {
    int count = 0;
    const table_cell *cells = cells_of(table, index, &count);
    for (int at = 0; at + 1 < count; at++)
        if (is_fine_coordinate(table_text(table, &cells[at]), 90) &&
            is_fine_coordinate(table_text(table, &cells[at + 1]), 180))
            return cells[at].column;
    return -1;
}

static bool is_all_words(const table *table, int index) {
    int count = 0;
    const table_cell *cells = cells_of(table, index, &count);
    for (int at = 0; at < count; at++)
        if (!*spell(table_text(table, &cells[at])).words)
            return false;
    return count > 0;
}

/* The row that names the columns: -1 for a table without one, and -2 if there is no table. */
static int find_header(const table *table) {
    int rows = min_int(table->row_count, HEADER_MOST_TITLE_ROWS);
    for (int index = 0; index < rows; index++) {
        if (has_position_cell(table, index)) {
            int above = index - 1;
            for (int other = above - 1; other >= 0; other--)
                above = is_all_words(table, other) && table_row_at(table, other)->cell_count >=
                                                          table_row_at(table, above)->cell_count
                            ? other
                            : above;
            return above;
        }
        if (names_both_coordinates(table, index))
            return index;
    }
    return -2;
}

bool table_holds_places(const table *table) {
    return find_header(table) > -2;
}

static void name_by_number(table *table, int column) {
    char name[sizeof "Column 2147483647"];
    snprintf(name, sizeof name, "Column %d", column + 1);
    table_name_column(table, column, name);
}

/* Returns whether the first row has coordinates, and so is no header. */
static bool name_unnamed_pair(table *table) {
    int lat =
        table->row_count > 0 && !table->draft->chosen.columns ? find_unnamed_pair(table, 0) : -1;
    if (lat >= 0) {
        table_name_column(table, lat, "lat");
        table_name_column(table, lat + 1, "lon");
    }
    return lat >= 0;
}

void table_take_header(table *table) {
    if (table_has_failed(table) || table->row_count == 0)
        return;
    int header = find_header(table);
    header = header > -2 ? header : find_unnamed_pair(table, 0) >= 0 ? -1 : 0;
    table->first_row = header + 1;
    table->header_width = header < 0 ? table->column_count : 1;
    for (int at = 0; header >= 0 && at < table_row_at(table, header)->cell_count; at++) {
        const table_cell *cell = table_cell_at(table, table_row_at(table, header)->first_cell + at);
        table->header_width = max_int(table->header_width, cell->column + 1);
        table_name_column(table, cell->column, table_text(table, cell));
    }
    if (header < 0)
        draft_warn(table->draft, &table->error, "The file has no header.%s",
                   !has_position_cell(table, 0) && name_unnamed_pair(table)
                       ? " Of two columns of coordinates, the first is taken as the latitude."
                       : "");
    for (int column = 0; column < table->column_count; column++)
        if (!*table_column_name(table, column) &&
            table_sample(table, column, &(const char *){0}, 1) > 0)
            name_by_number(table, column);
}
