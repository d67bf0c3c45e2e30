/* The problem families. Each fills in an api_family. */
#ifndef API_FAMILIES_FAMILIES_H
#define API_FAMILIES_FAMILIES_H

#include "api/document/family.h"

/* The stop fields of the families that use the core's own terms. */
#define PLAIN_STOP_FIELDS "x y windows service"

extern const api_family tsptw_api, orienteering_api, thief_api, trip_api;

/* The family in the document's `problem`, which it fills in if absent. NULL on failure. */
const api_family *family_named_in(json_t *document, wf_error *error);

#endif
