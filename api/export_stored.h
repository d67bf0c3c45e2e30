/* From what a job has stored to a file in any format of api/exports/. */
#ifndef API_EXPORT_STORED_H
#define API_EXPORT_STORED_H

#include "api/exports/exports.h"

/* Whoever knows the streets lays an itinerary's legs along them. */
typedef struct tracer {
    void (*lay)(itinerary *itinerary, void *context);
    void *context;
} tracer;

/* From a job's document and solution, as they are stored. `tracer` may be NULL. NULL on failure. */
text *export_stored(const export_format *format, const text *document, const text *solution,
                    const tracer *tracer, wf_error *error);

#endif
