/* How travel goes between stops that have `lat` and `lon`. geo.c reads it. */
#ifndef API_DOCUMENT_GEO_TRAVEL_H
#define API_DOCUMENT_GEO_TRAVEL_H

#include <stdbool.h>

typedef struct geo_mode {
    int kind;         /* its place in GEO_MODES */
    double speed_kmh; /* 0 for the kind's own */
} geo_mode;

/* What only a routing service can tell of a leg. There is one for each entry of the matrix. */
typedef struct street_leg {
    unsigned metres : 29;
    unsigned has_metres : 1; /* else they are estimated */
    unsigned is_far : 1;
    unsigned is_wanted : 1; /* while the matrix is being filled */
} street_leg;

typedef struct geo_travel {
    bool is_used, has_far;
    geo_mode usual, far;
    double far_seconds;      /* a leg that would take longer goes by `far`, if that is quicker */
    double *matrix;          /* see legs_matrix */
    street_leg *street_legs; /* NULL if no routing service was used */
} geo_travel;

#endif
