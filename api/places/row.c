#include "api/places/row.h"

#include "api/places/positions.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <math.h>
#include <string.h>

const char *row_cell(const row_reader *reader, int column) {
    const char *cell = table_cell_in(reader->columns->table, reader->row, column);
    return cell_is_blank(cell) ? "" : cell;
}

static bool keep_in_meta(row_reader *reader, int column, const char *cell, wf_error *error) {
    return field_default(reader->stop, "meta", json_object(), error) &&
           field_set(field(reader->stop, "meta"), reader->columns->list[column].name,
                     json_string(cell), error);
}

static void note(row_reader *reader, int column, const char *outcome, const char *cell) {
    row_warnings_add(reader->warnings, column, outcome,
                     (row_example){reader->row->number, reader->name, cell});
}

bool row_warn(row_reader *reader, int column, const char *outcome, wf_error *error) {
    const char *cell = table_cell_in(reader->columns->table, reader->row, column);
    note(reader, column, outcome, cell);
    return !*cell || keep_in_meta(reader, column, cell, error);
}

static bool find_in_link(row_reader *reader, position *found) {
    const table *table = reader->columns->table;
    for (int at = 0; at < reader->row->cell_count; at++) {
        const table_cell *cell = table_cell_at(table, reader->row->first_cell + at);
        const char *link = table_text(table, cell);
        if (cell_is_link(link) && cell_position(link, false, found) && position_is_real(*found)) {
            note(reader, cell->column, "With no other position, it is taken from that link.", link);
            return true;
        }
    }
    return false;
}

static bool find_position(row_reader *reader, position *found) {
    const columns *columns = reader->columns;
    const char *lat = row_cell(reader, columns->of[ROLE_LAT]);
    const char *lon = row_cell(reader, columns->of[ROLE_LON]);
    int both = columns->of[ROLE_POSITION];
    if (columns->is_plane)
        return cell_number(lat, COMMA_DECIMAL_POINT, &found->lat) &&
               cell_number(lon, COMMA_DECIMAL_POINT, &found->lon) &&
               fabs(found->lat) + fabs(found->lon) <= WF_MAX_MAGNITUDE;
    *found = (position){reader->row->lat, reader->row->lon};
    bool is_chosen = (both >= 0 && columns->list[both].is_chosen) ||
                     (columns->of[ROLE_LAT] >= 0 && columns->list[columns->of[ROLE_LAT]].is_chosen);
    return (!is_chosen && position_is_real(*found)) ||
           (cell_coordinate(lat, &found->lat) && cell_coordinate(lon, &found->lon) &&
            position_is_real(*found)) ||
           (both >= 0 &&
            cell_position(row_cell(reader, both), columns->list[both].lon_first, found) &&
            position_is_real(*found)) ||
           find_in_link(reader, found);
}

static bool read_length(row_reader *reader, int index, const char *cell, wf_error *error) {
    const columns *columns = reader->columns;
    const column *column = &columns->list[index];
    double minutes[2] = {0};
    if (columns->is_plane && cell_number(cell, column->commas, minutes) && *minutes >= 0 &&
        *minutes <= WF_MAX_MAGNITUDE)
        return field_set(reader->stop, "service", number_json(*minutes), error);
    if (columns->is_plane || !cell_minutes(cell, column->unit_seconds, minutes) ||
        minutes[1] > DAY_MINUTES)
        return row_warn(
            reader, index,
            "That is not a length of up to a day, such as 45 or 45-120, so the default holds.",
            error);
    if (columns->purpose != PURPOSE_TRIP)
        return field_set(reader->stop, "service", number_json(round(minutes[1] * MINUTE_SECONDS)),
                         error) &&
               (minutes[0] == minutes[1] ||
                row_warn(reader, index, "Service has one length, so the longer is used.", error));
    return field_set(reader->stop, "minutes",
                     minutes[0] == minutes[1]
                         ? number_json(minutes[0])
                         : json_pack("[oo]", number_json(minutes[0]), number_json(minutes[1])),
                     error);
}

static bool read_amount(row_reader *reader, int index, const char *cell, wf_error *error) {
    const column *column = &reader->columns->list[index];
    bool is_score = column->role == ROLE_SCORE;
    double number = 0;
    if ((is_score ? cell_score : cell_price)(cell, column->commas, &number) &&
        number <= WF_MAX_MAGNITUDE)
        return field_set(reader->stop, is_score ? "score" : "price", number_json(number), error);
    if ((is_score ? cell_score : cell_price)(cell, COMMA_DECIMAL, &number) &&
        number <= WF_MAX_MAGNITUDE)
        return row_warn(
            reader, index,
            "Its comma could mark thousands or decimals, so the default holds. Write 1250 or 1.25.",
            error);
    return row_warn(reader, index,
                    is_score ? "That is not a score of 0 or more, so the default holds."
                             : "That is not one price, so it counts as free.",
                    error);
}

static bool read_cell(row_reader *reader, int index, const char *cell, wf_error *error) {
    role role = reader->columns->list[index].role;
    bool is_required = false;
    if (role == ROLE_META)
        return keep_in_meta(reader, index, cell, error);
    if (role == ROLE_NAME || role == ROLE_ID || role == ROLE_CATEGORY)
        return field_set(reader->stop, column_field(reader->columns, index), json_string(cell),
                         error);
    if (role < ROLE_LENGTH || cell_is_blank(cell))
        return true;
    if (role == ROLE_LENGTH)
        return read_length(reader, index, cell, error);
    if (role != ROLE_REQUIRED)
        return read_amount(reader, index, cell, error);
    if (!cell_truth(cell, &is_required))
        return row_warn(reader, index, "That is neither yes nor no, so the place is not required.",
                        error);
    return !is_required || field_set(reader->stop, "required", json_true(), error);
}

/* The cells of these roles, in the order of the columns. */
static bool read_cells(row_reader *reader, role first, role last, wf_error *error) {
    const table *table = reader->columns->table;
    for (int at = 0; at < reader->row->cell_count; at++) {
        const table_cell *cell = table_cell_at(table, reader->row->first_cell + at);
        role role = reader->columns->list[cell->column].role;
        if (role >= first && role <= last &&
            !read_cell(reader, cell->column, table_text(table, cell), error))
            return false;
    }
    return true;
}

static bool read_osm_kind(row_reader *reader, wf_error *error) {
    const table *table = reader->columns->table;
    const char *kind = NULL;
    int least = TABLE_MOST_COLUMNS;
    for (int at = 0; at < reader->row->cell_count; at++) {
        const table_cell *cell = table_cell_at(table, reader->row->first_cell + at);
        const char *key = reader->columns->list[cell->column].name;
        int place = column_is_free(reader->columns, cell->column) ? names_find(OSM_KINDS, key) : -1;
        if (place >= 0 && place < least) {
            kind = strcmp(table_text(table, cell), "yes") == 0 ? key : table_text(table, cell);
            least = place;
        }
    }
    return !kind || !columns_allow(reader->columns, ROLE_CATEGORY) ||
           field_default(reader->stop, "category", json_string(kind), error);
}

bool row_read(row_reader *reader, bool *is_kept, wf_error *error) {
    const columns *columns = reader->columns;
    const table *table = columns->table;
    const table_row *row = reader->row;
    bool is_wide =
        table->header_width > 0 && row->cell_count > 0 &&
        table_cell_at(table, row->first_cell + row->cell_count - 1)->column >= table->header_width;
    position found;
    reader->name = table_cell_in(table, row, columns->of[ROLE_NAME]);
    *is_kept = !row->left_out && find_position(reader, &found);
    if (!*is_kept) {
        note(reader, ROW_LEFT_OUT,
             row->left_out ? row->left_out
             : is_wide     ? "There is no position where the header says, and there are more cells "
                             "than it has. Put quotes around text that holds the separator."
                           : "There is no position, or it is 0,0 or out of range.",
             "");
        return true;
    }
    if (is_wide)
        note(reader, WHOLE_ROW,
             "There are more cells than the header has, so some may stand in the wrong column.",
             "");
    return read_cells(reader, ROLE_NAME, ROLE_ID, error) &&
           field_set(reader->stop, columns->is_plane ? "y" : "lat", number_json(found.lat),
                     error) &&
           field_set(reader->stop, columns->is_plane ? "x" : "lon", number_json(found.lon),
                     error) &&
           read_cells(reader, ROLE_LENGTH, ROLE_REQUIRED, error) && row_read_hours(reader, error) &&
           row_read_windows(reader, error) && read_cells(reader, ROLE_CATEGORY, ROLE_META, error) &&
           read_osm_kind(reader, error);
}
