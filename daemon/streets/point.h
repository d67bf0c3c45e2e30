/* A position as OSRM takes it: in millionths of a degree. */
#ifndef DAEMON_STREETS_POINT_H
#define DAEMON_STREETS_POINT_H

#include <math.h>
#include <stdint.h>
#include <wayfare/problem.h>

enum {
    POINT_UNITS_PER_DEGREE = 1000000
};

typedef struct point {
    int32_t lon, lat;
} point;

static inline point point_at(double lon, double lat) {
    return (point){(int32_t)lround(lon * POINT_UNITS_PER_DEGREE),
                   (int32_t)lround(lat * POINT_UNITS_PER_DEGREE)};
}

static inline point point_of(const wf_stop *stop) {
    return point_at(stop->x, stop->y);
}

static inline double point_degrees(int32_t units) {
    return (double)units / POINT_UNITS_PER_DEGREE;
}

static inline int point_compare(point a, point b) {
    return a.lon != b.lon ? (a.lon > b.lon) - (a.lon < b.lon) : (a.lat > b.lat) - (a.lat < b.lat);
}

/* Distinct, and in the order of point_compare. */
typedef struct point_set {
    const point *at;
    int count;
} point_set;

/* The points that a route passes, in order. */
typedef struct street_path {
    const point *at;
    int count;
} street_path;

/* The way from one point to another. Both are INFINITY if there is none, and NAN if not known. A
 * float holds whole numbers up to 16 million, and keeps the cache small. */
typedef struct way {
    float seconds, metres;
} way;

#endif
