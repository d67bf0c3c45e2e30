/* An instance's travel matrix while it is being filled, one mode after the other: every leg by the
 * usual mode, and then the long ones by the far mode. A leg by streets includes the way to the road
 * at both its ends. */
#ifndef DAEMON_STREETS_STREET_MATRIX_H
#define DAEMON_STREETS_STREET_MATRIX_H

#include "daemon/streets/streets.h"

/* Stops at one point share a place: it is asked for once, and they have no travel between them. */
typedef struct street_matrix {
    const streets *streets;
    instance *instance;
    double *lengths;  /* by stop and stop */
    street_leg *legs; /* likewise */
    point_set places;
    int *stop_of;  /* by place: the stop whose row and column stand for it */
    int *place_of; /* by stop */
    arena scratch;

    const geo_mode *mode; /* whose turn it is */
    double *off_road;     /* in metres, by stop; NAN until known */
    bool *is_new;         /* by place: the cache had none of the legs from it */
} street_matrix;

/* Finish it even after a failure. */
bool street_matrix_init(street_matrix *matrix, const streets *streets, instance *instance,
                        wf_error *error);
void street_matrix_finish(street_matrix *matrix);

/* Begins the turn of one of the instance's modes, and marks the legs that are wanted of it. */
void street_matrix_begin(street_matrix *matrix, const geo_mode *mode);

/* These take places. */
bool street_matrix_wants(const street_matrix *matrix, int from, int to);
bool street_matrix_row_lacks(const street_matrix *matrix, int from);
bool street_matrix_is_whole(const street_matrix *matrix);

/* Returns whether the leg was wanted, and now no longer is. */
bool street_matrix_offer(street_matrix *matrix, int from, int to, way way);

/* These offer what they can for every leg that is wanted. */
bool street_matrix_estimate(street_matrix *matrix, wf_error *error);
bool street_matrix_read_cache(street_matrix *matrix, wf_error *error);

/* Fails if a stop is known to be off the map. */
bool street_matrix_check(street_matrix *matrix, wf_error *error);

/* After that check, adds warnings about the stops that are far from a road. */
bool street_matrix_warn(const street_matrix *matrix, wf_error *error);

/* Makes a whole matrix the instance's. */
bool street_matrix_apply(street_matrix *matrix, wf_error *error);

#endif
