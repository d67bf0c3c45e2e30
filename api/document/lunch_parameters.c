#include "api/document/lunch_parameters.h"

#include "api/support/calendar.h"
#include "api/support/fields.h"

#include <string.h>
#include <strings.h>

static const char LUNCH[] = "Lunch";

enum {
    USUAL_LUNCH_MINUTES = 60
};

static json_t *find_lunch(const json_t *breaks) {
    for (size_t index = 0; index < json_array_size(breaks); index++) {
        const char *name = string_in(json_array_get(breaks, index), "name");
        if (name && strcasecmp(name, LUNCH) == 0)
            return json_array_get(breaks, index);
    }
    return NULL;
}

static bool add_lunch(draft *draft, wf_error *error) {
    json_t *breaks = NULL;
    return field_default(draft->root, "breaks", json_array(), error) &&
           field_array(draft->root, "breaks", &breaks, error) &&
           (find_lunch(breaks) ||
            list_add(breaks, json_pack("{ss si}", "name", LUNCH, "minutes", USUAL_LUNCH_MINUTES),
                     error));
}

static bool set_span(const char *span, json_t *lunch, wf_error *error) {
    double from = 0;
    const char *dash = parse_clock(span, &from);
    const char *end = dash && *dash == '-' ? parse_clock(dash + 1, &(double){0}) : NULL;
    if (!end || *end || from >= DAY_SECONDS)
        return fail(error, WF_INVALID,
                    "Expected when lunch may start, such as 12:00-14:00, not \"%.60s\".", span) ||
               fail_in_parameter("lunch", error);
    return field_set(lunch, "from", json_stringn(span, (size_t)(dash - span)), error) &&
           field_set(lunch, "to", json_string(dash + 1), error);
}

bool lunch_parameters_apply(parameters given, draft *draft, wf_error *error) {
    const parameter *span = parameters_find(given, "lunch");
    const parameter *length = parameters_find(given, "lunch_minutes");
    const char *family = string_in(draft->root, "problem");
    if (!span && !length)
        return true;
    if (!family || strcmp(family, "trip") != 0)
        return fail(error, WF_INVALID, "This is for trips.") ||
               fail_in_parameter(span ? span->name : length->name, error);
    if (span && !add_lunch(draft, error))
        return false;
    json_t *lunch = find_lunch(field(draft->root, "breaks"));
    if (!lunch)
        return fail(error, WF_INVALID, "This needs a `lunch` too.") ||
               fail_in_parameter("lunch_minutes", error);
    double minutes = 0;
    return (!span || set_span(span->value, lunch, error)) &&
           (!length || (parameter_number(*length, 0, DAY_MINUTES, &minutes, error) &&
                        field_set(lunch, "minutes", number_json(minutes), error)));
}
