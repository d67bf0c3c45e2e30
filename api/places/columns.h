/* Working out what the columns of a table of places hold, from their names. */
#ifndef API_PLACES_COLUMNS_H
#define API_PLACES_COLUMNS_H

#include "api/support/csv_rows.h"

/* In the order in which they choose a column. */
typedef enum place_role {
    PLACE_LAT,
    PLACE_LON,
    PLACE_HOURS,
    PLACE_NAME,
    PLACE_ID,
    PLACE_OPENS,
    PLACE_CLOSES,
    PLACE_DAY,
    PLACE_MINUTES,
    PLACE_SCORE,
    PLACE_PRICE,
    PLACE_CATEGORY,
    PLACE_REQUIRED,
    PLACE_ROLES,
} place_role;

typedef struct place_columns {
    const char *names[CSV_MOST_COLUMNS];
    int count;
    int of[PLACE_ROLES]; /* -1 if no column has the role */
    int minutes_per_unit;
} place_columns;

/* Fills in the roles from the names. */
void place_columns_match(place_columns *columns);

/* The field of a job document. */
const char *place_role_name(place_role role);

#endif
