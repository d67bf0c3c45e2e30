/* The `travel` of a job document. */
#ifndef API_DOCUMENT_TRAVEL_H
#define API_DOCUMENT_TRAVEL_H

#include "api/document/instance.h"

/* From a first look at the document, before its stops are read. */
bool travel_is_in_seconds(const instance *instance);

bool travel_read(instance *instance, wf_error *error);

/* One of the document's matrices, checked against its stops. Left alone if there is none. */
bool travel_matrix(const instance *instance, matrix_kind kind, const double **values,
                   wf_error *error);

#endif
