/* What the columns of a table of places hold. Names suggest it, and values must bear it out. */
#ifndef API_PLACES_COLUMNS_H
#define API_PLACES_COLUMNS_H

#include "api/places/cells.h"
#include "api/places/synonyms.h"
#include "api/places/table.h"

/* What the file is to become, which decides the roles that there are. */
typedef enum purpose {
    PURPOSE_TRIP,
    PURPOSE_TSPTW,
    PURPOSE_ORIENTEERING,
} purpose;

typedef struct column {
    const char *name;
    spelling spelling;
    role role;
    bool is_chosen; /* by the user */
    bool lon_first; /* of a position */
    unsigned days;  /* that hours are for, as in typed_hours.h; 0 if the name does not say */
    comma_use commas;
    double unit_seconds; /* of plain numbers that are lengths or times; 0 for 0930 as 09:30 */
} column;

typedef struct columns {
    const table *table;
    column *list;
    int count;
    int of[ROLE_META]; /* the first with each role, or -1 */
    purpose purpose;
    bool is_plane; /* ROLE_LON and ROLE_LAT are x and y, and times are plain numbers */
} columns;

enum {
    SAMPLE_CELLS = 200 /* of a column, by which it is known */
};

/* For a table whose columns have names. Its draft says what the user has asked for.
 * False if that is wrong, or the positions cannot be told. */
bool columns_guess(columns *columns, const table *table, arena *memory, wf_error *error);

/* The field of a job document that the column becomes, or "meta". */
const char *column_field(const columns *columns, int column);

/* OpenStreetMap has no category, but these keys say what a place is. The earlier are better. */
#define OSM_KINDS "tourism historic amenity leisure shop"

/* Whether it is one of those, and no other column is the category. It stays in meta too. */
bool column_gives_category(const columns *columns, int column);

/* The rest is for the files that columns_guess is made of. */

/* Whether the problem that the file becomes has a use for the role. */
bool columns_allow(const columns *columns, role role);

void columns_assign(columns *columns, int column, role role);

/* Whether the column has not been given a role, nor been set aside by the user. */
static inline bool column_is_free(const columns *columns, int column) {
    return columns->list[column].role == ROLE_META && !columns->list[column].is_chosen;
}

/* column_values.c: the share of a column's values that suit a role, or NAN if it has none. */
double column_fit(const columns *columns, int column, role role);

/* column_values.c: the share that are clock times or spans of them, and no plain numbers. */
double column_clock_share(const columns *columns, int column);

/* column_values.c: sets the units of lengths and times, and warns of those that are guessed. */
bool columns_find_units(columns *columns, wf_error *error);

/* chosen_columns.c: follows the parameter `columns`. */
bool columns_follow_choice(columns *columns, const char *choice, wf_error *error);

/* position_columns.c */
bool columns_find_position(columns *columns, wf_error *error);

/* column_warnings.c: gives the draft its `columns`, and warns of guesses and of what is not used.
 */
bool columns_report(const columns *columns, wf_error *error);

#endif
