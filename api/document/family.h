/* What a problem family adds to job documents and solutions. api/families/ lists them. */
#ifndef API_DOCUMENT_FAMILY_H
#define API_DOCUMENT_FAMILY_H

#include "api/document/instance.h"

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

#endif
