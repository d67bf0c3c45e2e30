/* A position as OSRM takes it: in millionths of a degree. */
#ifndef DAEMON_STREETS_POINT_H
#define DAEMON_STREETS_POINT_H

#include <stdint.h>

enum {
    POINT_UNITS_PER_DEGREE = 1000000
};

typedef struct point {
    int32_t lon, lat;
} point;

static inline int point_compare(point a, point b) {
    return a.lon != b.lon ? (a.lon > b.lon) - (a.lon < b.lon) : (a.lat > b.lat) - (a.lat < b.lat);
}

/* Distinct, and in the order of point_compare. */
typedef struct point_set {
    const point *at;
    int count;
} point_set;

#endif
