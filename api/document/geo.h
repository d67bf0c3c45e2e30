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

/* What the matrix of travel by a mode will take, in bytes. */
size_t geo_memory(const instance *instance);

/* Whether that matrix is in metres, and not in seconds. */
bool geo_is_in_metres(const instance *instance);

/* A straight way of so many metres at walking pace, in the matrix's unit. */
double geo_on_foot(const instance *instance, double metres);

/* The room for the matrix, which is the same at every call. NULL if memory ran out. */
double *geo_matrix(instance *instance);

/* Works out the matrix, if travel is by a mode. That is slow and large, so reading a document
 * leaves it until the problem is to be solved or evaluated. */
bool geo_prepare(instance *instance, wf_error *error);

#endif
