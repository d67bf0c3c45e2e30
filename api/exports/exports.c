#include "api/exports/exports.h"

#include "api/support/names.h"
#include "common/numbers.h"

#include <string.h>

static const export_format *const formats[] = {&csv_export, &svg_export, &geojson_export,
                                               &gpx_export, &ics_export, &tsplib_export,
                                               &ttp_export};

const export_format *export_named(const char *name, wf_error *error) {
    name_list known = {"json"};
    for (int index = 0; index < COUNT_OF(formats); index++) {
        if (strcmp(formats[index]->name, name) == 0)
            return formats[index];
        names_add(&known, formats[index]->name);
    }
    names_suggest(known.names, name, "format", error);
    return NULL;
}

const export_format *export_with_extension(const char *extension, wf_error *error) {
    name_list known = {"json"};
    for (int index = 0; index < COUNT_OF(formats); index++) {
        if (strcasecmp(formats[index]->extension, extension) == 0 ||
            strcasecmp(formats[index]->name, extension) == 0)
            return formats[index];
        names_add(&known, formats[index]->extension);
    }
    names_suggest(known.names, extension, "extension", error);
    return NULL;
}

text *export_itinerary(const export_format *format, const itinerary *itinerary, wf_error *error) {
    buffer out = {0};
    return buffer_result(&out, format->write(itinerary, &out, error), error);
}
