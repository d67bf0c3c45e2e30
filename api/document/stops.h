/* The stops of a job document, and references to them. */
#ifndef API_DOCUMENT_STOPS_H
#define API_DOCUMENT_STOPS_H

#include "api/document/instance.h"

/* Reads the fields that all families share, and fills in ids. */
bool stops_read(instance *instance, wf_error *error);

/* `x` and `y`, or `lat` and `lon`. */
bool position_read(const json_t *fields, wf_stop *stop, wf_error *error);

/* A string is an id, and a number an index. It counts the stops as the document lists them. */
bool stop_reference(const instance *instance, const json_t *value, int *stop, wf_error *error);

/* The same before there is an instance. */
bool stop_among(const json_t *index_of_id, int count, const json_t *value, int *stop,
                wf_error *error);

/* With `progress`, the core's problem may have a further stop, and lack others. These give how
 * many the document lists, a stop's index there, and the reverse, which may be NO_STOP. All other
 * functions count as the problem does. */
int stops_listed(const instance *instance);
int stop_index(const instance *instance, int stop);
int stop_in_problem(const instance *instance, int index);

/* By stop: whether a tour may start or end there. NULL if memory ran out. */
const bool *stops_that_are_ends(instance *instance);

/* A tour's start or end: stop 0 if the member is absent, WF_OPEN_END if it is null. */
bool field_end(const instance *instance, const json_t *object, const char *key, int *stop,
               wf_error *error);

const char *stop_id(const instance *instance, int stop);

/* Its name, or else its id. */
const char *stop_title(const instance *instance, int stop);

#endif
