/* The `options` of a job document. */
#ifndef API_DOCUMENT_OPTIONS_H
#define API_DOCUMENT_OPTIONS_H

#include "api/document/instance.h"

/* All but `start_from`, which is a plan. */
bool options_read(instance *instance, wf_error *error);

#endif
