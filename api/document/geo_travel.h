/* How travel goes between stops that have `lat` and `lon`. geo.c reads it. */
#ifndef API_DOCUMENT_GEO_TRAVEL_H
#define API_DOCUMENT_GEO_TRAVEL_H

#include <stdbool.h>

typedef struct geo_mode {
    int kind;         /* its place in GEO_MODES */
    double speed_kmh; /* 0 for the kind's own */
} geo_mode;

typedef struct geo_travel {
    bool is_used, has_far;
    geo_mode usual, far;
    double far_seconds;         /* a leg that would take longer goes by `far` */
    double *matrix;             /* see legs_matrix */
    struct leg_source *sources; /* see leg_table.h; NULL unless streets were asked */
    int mode;
    double speed_kmh;
} geo_travel;

#endif
