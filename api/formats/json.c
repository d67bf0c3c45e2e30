/* JSON: a job document, or places as GeoJSON. */
#include "api/document/json_in.h"
#include "api/formats/formats.h"
#include "api/places/places.h"

#include <string.h>

static bool recognises(const char *content) {
    char first = content[strspn(content, " \t\n")];
    return first == '{' || first == '[';
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    return json_read_document(content, draft, error) && places_from_geojson(draft, error);
}

const format json_format = {recognises, read_file};
