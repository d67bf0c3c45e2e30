/* The bounding box of an area, which stands at its middle. */
#ifndef API_PLACES_BOX_H
#define API_PLACES_BOX_H

#include "api/places/positions.h"
#include "api/places/table.h"
#include "common/numbers.h"

#include <math.h>

/* Starts zeroed. */
typedef struct box {
    position low, high;
    bool is_filled;
    bool is_spoilt; /* by something that is not a position */
} box;

static inline void box_add(box *box, position point) {
    box->is_spoilt |= !isfinite(point.lat) || !isfinite(point.lon);
    if (!box->is_filled)
        box->low = box->high = point;
    box->low = (position){lesser(box->low.lat, point.lat), lesser(box->low.lon, point.lon)};
    box->high = (position){greater(box->high.lat, point.lat), greater(box->high.lon, point.lon)};
    box->is_filled = true;
}

static inline void table_put_middle(table *table, const box *box) {
    bool is_known = box->is_filled && !box->is_spoilt;
    table_put_position(table, is_known ? (box->low.lat + box->high.lat) / 2 : NAN,
                       is_known ? (box->low.lon + box->high.lon) / 2 : NAN);
}

#endif
