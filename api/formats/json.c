/* JSON: a job document, or places in one of several layouts. */
#include "api/document/json_in.h"
#include "api/formats/formats.h"
#include "api/formats/json_list.h"
#include "api/formats/ortools.h"
#include "api/formats/osm.h"
#include "api/places/places.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <string.h>

/* With one of these it is meant as a job document, however wrong, and gets the errors of one. Those
 * that lists of places have too, such as `name`, `meta` and `items`, do not count. */
static const char JOB_FIELDS[] =
    "problem stops stop Stops travel options plan objective start end uncertainty tours periods "
    "budget category_limits breaks days holidays capacity min_speed max_speed rent vehicles "
    "shipments";

static bool recognises(const char *content) {
    char first = content[strspn(content, " \t\n")];
    return first == '{' || first == '[';
}

static bool is_job_document(json_t *root) {
    for (void *member = json_object_iter(root); member;
         member = json_object_iter_next(root, member))
        if (names_find(JOB_FIELDS, json_object_iter_key(member)) >= 0)
            return true;
    return false;
}

static bool parse(text *content, draft *draft, wf_error *error) {
    text *list = is_json_lines(content->bytes) ? json_lines_as_list(content->bytes, error)
                                               : text_retain(content);
    bool is_parsed = list && json_read_document(list, draft, error);
    text_release(list);
    return is_parsed;
}

/* Each translation makes a job document, which those after it leave alone. */
static bool read_file(text *content, draft *draft, wf_error *error) {
    if (!parse(content, draft, error) || !places_from_geojson(draft, error) ||
        !ortools_translate(draft, error))
        return false;
    if (is_job_document(draft->root))
        return true;
    if (is_overpass(draft->root))
        return overpass_read(draft, error);
    return places_from_json_list(draft, error) &&
           (json_is_object(draft->root) || wrong_type(draft->root, JOB_DOCUMENT, error));
}

const format json_format = {recognises, read_file};
