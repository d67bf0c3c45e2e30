#include "api/document/day_parameters.h"

#include "api/support/calendar.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "api/support/scanner.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <wayfare/limits.h>

static bool make_days(parameters given, draft *draft, wf_error *error) {
    const parameter *days = parameters_find(given, "days");
    double count = 1;
    int first = 0;
    json_t *date = json_string_nocheck(parameters_find(given, "date")->value);
    bool is_date = value_date(date, &first, error);
    json_decref(date);
    if (!is_date)
        return fail_in_parameter("date", error);
    if (days && !(parameter_number(*days, 1, WF_MAX_TOURS, &count, error) &&
                  (count == floor(count) || fail(error, WF_INVALID, "Expected a whole number."))))
        return fail_in_parameter("days", error);
    bool made = (json_array_size(field(draft->root, "days")) == 0 ||
                 draft_warn(draft, error,
                            "The parameter `date` replaces the document's `days`, with their "
                            "hours, starts, ends and caps.")) &&
                field_set(draft->root, "days", json_array(), error);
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
    for (size_t index = 0; set && index < json_array_size(days); index++) {
        json_t *day = json_array_get(days, index);
        bool is_implied = strcmp(given.name, "start") == 0 && json_is_true(field(day, "continues"));
        if (json_is_object(day) && !is_implied)
            set = field_set(day, given.name, json_incref(value), error);
    }
    json_decref(value);
    return set || fail_in_parameter(given.name, error);
}

/* `side` is 0 for when the stop opens, and 1 for when it closes. */
static bool set_time(parameter given, json_t *stop, size_t side, wf_error *error) {
    bool is_clock = field(stop, "lat") != NULL;
    double number = 0;
    json_t *value = is_clock ? json_string_nocheck(given.value)
                    : parameter_number(given, 0, WF_MAX_MAGNITUDE, &number, error)
                        ? number_json(number)
                        : NULL;
    bool set =
        value && (!is_clock || value_clock(value, &number, error)) &&
        field_default(stop, "windows",
                      is_clock ? json_pack("[[sn]]", "00:00") : json_pack("[[in]]", 0), error);
    json_t *windows = field(stop, "windows");
    json_t *window = json_array_get(windows, side ? json_array_size(windows) - 1 : 0);
    set = set && (!window || json_array_set(window, side, value) == 0 || fail_memory(error));
    json_decref(value);
    return set || fail_in_parameter(given.name, error);
}

static bool warn_of_start(parameters given, draft *draft, const json_t *start, bool has_own_window,
                          wf_error *error) {
    const char *name = string_in(start, field(start, "name") ? "name" : "id");
    if (!parameters_find(given, "start") &&
        !draft_warn(draft, error,
                    "The route runs from and to the first row, \"%.60s\"%s. Give `start` for "
                    "another place.",
                    name,
                    has_own_window && !parameters_find(given, "from") ? ", within its window" : ""))
        return false;
    if (strcmp(string_in(draft->root, "problem"), "orienteering") == 0 && !field(start, "windows"))
        return draft_warn(draft, error,
                          "Nothing limits the route's time, so every stop fits. Give `to`.");
    if (!field(start, "lat"))
        return true;
    if (!parameters_find(given, "mode") && !parameters_find(given, "speed_kmh") &&
        !draft_warn(draft, error, "Travel is on foot. Give mode=drive or mode=bike if it is not."))
        return false;
    return has_own_window || parameters_find(given, "from") ||
           parameters_find(given, "objective") ||
           draft_warn(draft, error,
                      "The route leaves at 00:00. Give `from`, or objective=duration for the best "
                      "departure.");
}

/* For a file of places that has become a TSPTW or orienteering. `date` has chosen its opening
 * hours. */
static bool apply_to_route(parameters given, draft *draft, wf_error *error) {
    bool is_tsptw = strcmp(string_in(draft->root, "problem"), "tsptw") == 0;
    json_int_t ends[] = {0, 0};
    bool has_own_window = false;
    if (parameters_find(given, "days"))
        return fail(error, WF_INVALID, "Only a trip has several days.") ||
               fail_in_parameter("days", error);
    for (size_t side = 0; side < 2; side++) {
        const char *key = side ? "end" : "start";
        const parameter *place = parameters_find(given, key);
        const parameter *time = parameters_find(given, side ? "to" : "from");
        if (place && !is_tsptw)
            return fail(error, WF_INVALID, "Orienteering runs from and to the file's first row.") ||
                   fail_in_parameter(key, error);
        if (place &&
            !field_set(draft->root, key, place_named(*place, draft, error), &(wf_error){0}))
            return fail_in_parameter(key, error);
        ends[side] = place ? json_integer_value(field(draft->root, key)) : ends[0];
        has_own_window |= side == 0 && field(draft_stop(draft, (int)ends[0]), "windows");
        if ((ends[side] != 0 &&
             !field_default(draft->root, key, json_integer(ends[side]), error)) ||
            (time && !set_time(*time, draft_stop(draft, (int)ends[side]), side, error)))
            return false;
    }
    return warn_of_start(given, draft, draft_stop(draft, (int)ends[0]), has_own_window, error);
}

bool day_parameters_apply(parameters given, draft *draft, wf_error *error) {
    const char *family = string_in(draft->root, "problem");
    if (draft->columns && strcmp(family, "trip") != 0)
        return apply_to_route(given, draft, error);
    bool has_date = parameters_find(given, "date");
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
