#include "api/document/day_parameters.h"

#include "api/support/calendar.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "api/support/scanner.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <wayfare/limits.h>

static const parameter *find(parameters given, const char *name) {
    for (int index = given.count - 1; index >= 0; index--)
        if (strcmp(given.list[index].name, name) == 0)
            return &given.list[index];
    return NULL;
}

static bool make_days(parameters given, draft *draft, wf_error *error) {
    const parameter *days = find(given, "days");
    double count = 1;
    int first = 0;
    json_t *date = json_string_nocheck(find(given, "date")->value);
    bool is_date = value_date(date, &first, error);
    json_decref(date);
    if (!is_date)
        return fail_in_parameter("date", error);
    if (days && !(parameter_number(*days, 1, WF_MAX_TOURS, &count, error) &&
                  (count == floor(count) || fail(error, WF_INVALID, "Expected a whole number."))))
        return fail_in_parameter("days", error);
    bool made = field_set(draft->root, "days", json_array(), error);
    for (int day = first; made && day < first + (int)count; day++)
        made = list_add(
            field(draft->root, "days"),
            json_pack("{ss sn}", "date", stamp_date((double)day * DAY_SECONDS).text, "start"),
            error);
    return made;
}

static int find_stop(const json_t *stops, const char *key, const char *wanted) {
    for (size_t index = 0; index < json_array_size(stops); index++) {
        const char *value = string_in(json_array_get(stops, index), key);
        if (value && strcasecmp(value, wanted) == 0)
            return (int)index;
    }
    return -1;
}

/* A stop's id or name, or the lat,lon of a further stop. NULL on failure. */
static json_t *place_named(parameter given, draft *draft, wf_error *error) {
    json_t *stops = field(draft->root, "stops");
    int stop = find_stop(stops, "id", given.value);
    stop = stop < 0 ? find_stop(stops, "name", given.value) : stop;
    if (stop >= 0)
        return json_integer(stop);
    double lat = 0;
    double lon = 0;
    const char *end = parse_number(given.value, &lat);
    end = end && *end == ',' ? parse_number(end + 1 + (end[1] == ' '), &lon) : NULL;
    if (!end || *end || fabs(lat) > 90 || fabs(lon) > 180) {
        error_set(error, WF_INVALID,
                  "\"%.60s\" is neither the id or name of a place, nor a lat,lon.", given.value);
        return NULL;
    }
    draft->stop_lines = NULL; /* the new stop has no line */
    json_t *added = json_pack("{ss ss sf sf}", "id", given.value, "name",
                              *given.name == 's' ? "Start" : "End", "lat", lat, "lon", lon);
    return list_add(stops, added, error) ? json_integer((json_int_t)json_array_size(stops) - 1)
                                         : NULL;
}

static bool set_on_each_day(parameter given, draft *draft, wf_error *error) {
    bool is_time = names_find("from to", given.name) >= 0;
    (void)fail_memory(error); /* unless a better cause replaces it */
    json_t *value = is_time ? json_string_nocheck(given.value) : place_named(given, draft, error);
    bool set = value && (!is_time || value_clock(value, &(double){0}, error));
    json_t *days = field(draft->root, "days");
    for (size_t index = 0; set && index < json_array_size(days); index++)
        if (json_is_object(json_array_get(days, index)))
            set = field_set(json_array_get(days, index), given.name, json_incref(value), error);
    json_decref(value);
    return set || fail_in_parameter(given.name, error);
}

bool day_parameters_apply(parameters given, draft *draft, wf_error *error) {
    const char *family = string_in(draft->root, "problem");
    bool has_date = find(given, "date");
    bool has_days = json_array_size(field(draft->root, "days")) > 0;
    for (int index = 0; index < given.count; index++) {
        const char *name = given.list[index].name;
        if (names_find(DAY_PARAMETERS, name) < 0)
            continue;
        if (!family || strcmp(family, "trip") != 0)
            return fail(error, WF_INVALID, "This is for trips and files of places.") ||
                   fail_in_parameter(name, error);
        if (!has_date && (!has_days || strcmp(name, "days") == 0))
            return fail(error, WF_INVALID, "This needs a `date` too.") ||
                   fail_in_parameter(name, error);
    }
    if (has_date && !make_days(given, draft, error))
        return false;
    for (int index = 0; index < given.count; index++)
        if (names_find("from to start end", given.list[index].name) >= 0 &&
            !set_on_each_day(given.list[index], draft, error))
            return false;
    return true;
}
