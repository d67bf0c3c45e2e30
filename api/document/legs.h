/* The legs between an instance's stops: the matrix that the core gets, with buffers and rounding,
 * and how long each leg is and by which mode. */
#ifndef API_DOCUMENT_LEGS_H
#define API_DOCUMENT_LEGS_H

#include "api/document/instance.h"

typedef struct leg {
    double metres;        /* NAN if they are not known, as without lat and lon */
    const geo_mode *mode; /* the instance's; NULL unless travel is by a mode */
} leg;

/* The bytes that the matrices will take, of those that the instance needs. */
size_t legs_memory(const instance *instance);

/* The room for the core's matrix, which is the same at every call. NULL if memory ran out. */
double *legs_matrix(instance *instance);

/* Once legs_matrix and the instance's street_legs are filled, in whole units: adds the buffer,
 * rounds, and gives the problem its matrices. Call this or legs_prepare, once. */
bool legs_apply_streets(instance *instance, wf_error *error);

/* Works out the matrix without a routing service. That is slow and large, so reading a document
 * leaves it until the problem is to be solved or evaluated. */
bool legs_prepare(instance *instance, wf_error *error);

/* The leg to a route's visit from the one before. To the first it has no length and no mode. */
leg leg_before(const instance *instance, const wf_route *route, int at);

#endif
