/* Travel between stops that have `lat` and `lon`, which the core holds as y and x. */
#ifndef API_DOCUMENT_GEO_H
#define API_DOCUMENT_GEO_H

#include "api/document/instance.h"

#define GEO_MODES "walk bike drive"

enum {
    GEO_WALK = 0,
    GEO_MODE_COUNT = 3
};

/* From the earth's centre, of length 1. */
typedef struct direction {
    double x, y, z;
} direction;

/* Reads `mode`, `speed_kmh` and `far`. */
bool geo_read(instance *instance, json_t *travel, wf_error *error);

/* NULL for NULL. */
const char *geo_mode_name(const geo_mode *mode);

/* Whether the matrix is in metres, and not in seconds. */
bool geo_is_in_metres(const instance *instance);

/* The seconds that a straight way takes at walking pace. */
double geo_on_foot(double metres);

direction geo_direction(const wf_stop *stop);

/* In radians. */
double geo_angle(direction from, direction to);

/* The estimates for a leg that spans an angle, in whole units. Without a mode, the metres are those
 * of the great circle. */
double geo_metres(const geo_mode *mode, double angle);
double geo_length(const instance *instance, const geo_mode *mode, double angle);
bool geo_goes_far(const instance *instance, double angle);

/* Fills a matrix with estimates, and in `is_far`, which may be NULL, marks the far legs. False if
 * memory ran out. */
bool geo_estimate_all(const instance *instance, double *matrix, bool *is_far);

#endif
