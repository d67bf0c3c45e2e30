/* Positions on the earth, as people and programs write them. */
#ifndef API_PLACES_POSITIONS_H
#define API_PLACES_POSITIONS_H

#include "api/places/spelling.h"

typedef struct position {
    double lat, lon;
} position;

/* Within range, and not 0,0, which programs write for none. */
bool position_is_real(position position);

/* 47.07, 47,07, 47.07° N, or 47°04′12″N. It may be out of range. */
bool cell_coordinate(const char *cell, double *degrees);

/* Both in one cell: a pair of those, WKT, or a link to a map. A pair without letters for its
 * hemispheres has the latitude first, unless `lon_first`. An area stands at the middle of its
 * bounding box. */
bool cell_position(const char *cell, bool lon_first, position *found);

bool cell_is_link(const char *cell);

#endif
