/* What each problem family adds to job documents and solutions. */
#ifndef API_FAMILIES_FAMILIES_H
#define API_FAMILIES_FAMILIES_H

#include "api/document/instance.h"

/* The stop fields of the families that use the core's own terms. */
#define PLAIN_STOP_FIELDS "x y windows service"

typedef struct api_family {
    const char *name;
    wf_family core;
    const char *fields, *stop_fields; /* beyond those that all families share; see names.h */
    bool needs_places; /* without a matrix, its stops have lat and lon, never x and y */
    /* Reads those fields, once the stops and travel have been read. */
    bool (*read)(instance *instance, wf_error *error);
    /* Optional: these write further members. */
    void (*write_visit)(const instance *instance, const wf_visit *visit, buffer *out);
    void (*write_route)(const instance *instance, const wf_solution *solution, int index,
                        buffer *out);
    void (*write_solution)(const instance *instance, const wf_solution *solution, buffer *out);
} api_family;

extern const api_family tsptw_api, orienteering_api, thief_api, trip_api;

/* The family in the document's `problem`, which it fills in if absent. NULL on failure. */
const api_family *family_named_in(json_t *document, wf_error *error);

#endif
