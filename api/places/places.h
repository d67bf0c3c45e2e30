/* Turning a table of places into a job document: a trip, unless the user asks for another problem.
 */
#ifndef API_PLACES_PLACES_H
#define API_PLACES_PLACES_H

#include "api/document/format.h"
#include "api/places/table.h"

/* Empties the draft's root, fills it from the table, and finishes the table. Gives the table's
 * error, if it has one. A table of positional cells needs table_take_header first. */
bool places_read(table *table, wf_error *error);

/* csv.c. The second takes any text with separators, so that the user can be told what it lacks. */
extern const format csv_format, any_csv_format;

/* geojson.c: turns a draft that holds GeoJSON into a trip, and leaves any other alone. */
bool places_from_geojson(draft *draft, wf_error *error);

#endif
