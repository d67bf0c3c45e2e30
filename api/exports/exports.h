/* The formats that a solution can be written in, other than JSON. */
#ifndef API_EXPORTS_EXPORTS_H
#define API_EXPORTS_EXPORTS_H

#include "api/exports/itinerary.h"

typedef struct export_format {
    const char *name, *media_type, *extension;
    /* Fails if the format does not apply to this problem. */
    bool (*write)(const itinerary *itinerary, buffer *out, wf_error *error);
    bool draws_legs;
} export_format;

extern const export_format csv_export, svg_export, geojson_export, gpx_export, ics_export,
    tsplib_export, ttp_export;

/* NULL on failure. */
const export_format *export_named(const char *name, wf_error *error);
const export_format *export_with_extension(const char *extension, wf_error *error);

/* NULL on failure. */
text *export_itinerary(const export_format *format, const itinerary *itinerary, wf_error *error);

#endif
