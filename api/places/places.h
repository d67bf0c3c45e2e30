/* Turning rows of text into the stops of a trip, for CSV and GeoJSON alike. */
#ifndef API_PLACES_PLACES_H
#define API_PLACES_PLACES_H

#include "api/document/format.h"
#include "api/places/columns.h"
#include "api/trips/opening_hours.h"

typedef struct places {
    draft *draft;
    const char *row_noun; /* "Line" or "Feature" */
    json_t *by_id;
    opening_hours *hours; /* scratch */
    unsigned weekdays;    /* that the day column has named, a bit each */
    int left_out;
    int without[PLACE_ROLES]; /* how many places lack each */
    int first_without[PLACE_ROLES];
} places;

typedef struct place_row {
    const place_columns *columns;
    const char *cells[CSV_MOST_COLUMNS]; /* one per column, trimmed */
    int number;
} place_row;

/* Makes the draft a trip without stops. Call places_end either way. */
bool places_begin(places *places, draft *draft, const char *row_noun, wf_error *error);

/* A row that cannot be used is left out with a warning. */
bool places_add(places *places, const place_row *row, wf_error *error);
bool places_leave_out(places *places, const place_row *row, const char *reason, wf_error *error);

/* Returns whether all went well, `read` included. */
bool places_end(places *places, bool read, wf_error *error);

/* csv.c */
extern const format csv_format;

/* geojson.c: turns a draft that holds GeoJSON into a trip, and leaves any other alone. */
bool places_from_geojson(draft *draft, wf_error *error);

#endif
