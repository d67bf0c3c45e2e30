/* The stops of a job document, and references to them. */
#ifndef API_DOCUMENT_STOPS_H
#define API_DOCUMENT_STOPS_H

#include "api/document/instance.h"

/* Reads the fields that all families share, and fills in ids. */
bool stops_read(instance *instance, wf_error *error);

/* A string is an id, and a number an index. */
bool stop_reference(const instance *instance, const json_t *value, int *stop, wf_error *error);

/* A tour's start or end: stop 0 if the member is absent, WF_OPEN_END if it is null. */
bool field_end(const instance *instance, const json_t *object, const char *key, int *stop,
               wf_error *error);

const char *stop_id(const instance *instance, int stop);

/* Its name, or else its id. */
const char *stop_title(const instance *instance, int stop);

#endif
