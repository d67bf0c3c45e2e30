/* Travel between stops that have `lat` and `lon`, which the core holds as y and x. */
#ifndef API_DOCUMENT_GEO_H
#define API_DOCUMENT_GEO_H

#include "api/document/instance.h"

#define GEO_MODES "walk bike drive"

enum {
    GEO_WALK = 0,
    GEO_MODE_COUNT = 3
};

/* Reads `mode` and `speed_kmh`. */
bool geo_read(instance *instance, json_t *travel, wf_error *error);

size_t legs_memory(const instance *instance);
#define geo_memory legs_memory

/* Whether that matrix is in metres, and not in seconds. */
bool geo_is_in_metres(const instance *instance);

/* A straight way of so many metres at walking pace, in the matrix's unit. */
double geo_on_foot(const instance *instance, double metres);

/* Fills a matrix with estimates. False if memory ran out. */
bool geo_estimate_all(const instance *instance, double *matrix);

#endif
