/* An instance's travel matrix while it is being filled: first from the cache, and then with tables
 * from OSRM. A leg includes the way to the road at both its ends. */
#ifndef DAEMON_STREETS_STREET_MATRIX_H
#define DAEMON_STREETS_STREET_MATRIX_H

#include "daemon/streets/osrm_table.h"
#include "daemon/streets/streets.h"

/* Stops at one point share a place: it is asked for once, and they have no travel between them. */
typedef struct street_matrix {
    const streets *streets;
    instance *instance;
    measure measure;
    double *legs;     /* by stop and stop; NAN until known */
    double *off_road; /* in metres, by stop; NAN until known */
    point_set places;
    int *stop_of;  /* by place: the stop whose row and column stand for it */
    int *place_of; /* by stop */
    arena scratch;
} street_matrix;

/* Takes what the cache has. Finish it even after a failure. */
bool street_matrix_init(street_matrix *matrix, const streets *streets, instance *instance,
                        wf_error *error);
void street_matrix_finish(street_matrix *matrix);

bool street_matrix_is_whole(const street_matrix *matrix);

/* Asks for the rest, and caches it as it comes. It stops early if a stop is off the map. */
bool street_matrix_fetch(street_matrix *matrix, osrm_client *client, wf_error *error);

/* Makes a whole matrix the instance's, with its warnings. */
bool street_matrix_apply(street_matrix *matrix, wf_error *error);

#endif
