#include "api/places/hours_as_windows.h"

#include "api/document/parameters.h"
#include "api/support/fields.h"
#include "common/numbers.h"

#include <math.h>
#include <string.h>

static bool differs_by_day(const opening_hours *hours) {
    char first[DAY_MINUTES];
    char other[DAY_MINUTES];
    opening_hours_on(hours, 0, (holidays){0}, first);
    for (int at = 0; at < hours->rule_count; at++)
        if (hours->rules[at].date_count > 0)
            return true;
    for (int day = 1; hours->rules[0].has_weekdays + hours->rule_count > 1 && day < 7; day++) {
        opening_hours_on(hours, day, (holidays){0}, other);
        if (memcmp(first, other, sizeof first) != 0)
            return true;
    }
    return false;
}

static bool find_day(const row_reader *reader, const json_t *stop, int *day, wf_error *error) {
    const char *date = reader->columns->table->draft->chosen.date;
    if (!date)
        return !differs_by_day(reader->hours) ||
               fail(error, WF_INVALID,
                    "The hours \"%.100s\" differ by day. Give the `date` to plan.",
                    string_in(stop, "opening_hours"));
    json_t *value = json_string_nocheck(date);
    bool is_date = value_date(value, day, error);
    json_decref(value);
    return is_date || fail_in_parameter("date", error);
}

/* Adds the part of a span that lies within the stop's own windows, if it has any. */
static bool add_within(json_t *windows, const json_t *own, wf_window span, wf_error *error) {
    for (size_t index = 0; index < (own ? json_array_size(own) : 1); index++) {
        wf_window limit = {0, INFINITY};
        const json_t *pair = json_array_get(own, index);
        if (pair && !json_is_null(json_array_get(pair, 1)))
            parse_clock(json_string_value(json_array_get(pair, 1)), &limit.close);
        if (pair)
            parse_clock(json_string_value(json_array_get(pair, 0)), &limit.open);
        limit = (wf_window){greater(limit.open, span.open), lesser(limit.close, span.close)};
        if (limit.open <= limit.close && !list_add(windows,
                                                   json_pack("[ss]", stamp_clock(limit.open).text,
                                                             stamp_clock(limit.close).text),
                                                   error))
            return false;
    }
    return true;
}

bool hours_become_windows(row_reader *reader, json_t *stop, wf_error *error) {
    const char *given = string_in(stop, "opening_hours");
    int day = 0;
    if (!given)
        return true;
    if (!opening_hours_parse(given, reader->hours, error) || !find_day(reader, stop, &day, error))
        return false;
    char states[DAY_MINUTES];
    opening_hours_on(reader->hours, day, (holidays){0}, states);
    json_t *windows = json_array();
    bool is_made = windows || fail_memory(error);
    for (int from = 0, to = 0; is_made && from < DAY_MINUTES; from = to) {
        while (to < DAY_MINUTES && states[to] == states[from])
            to++;
        /* As in a trip, the visit ends by closing time. */
        wf_window span = {from * MINUTE_SECONDS, to * MINUTE_SECONDS - number_in(stop, "service")};
        is_made =
            states[from] != RULE_OPEN || add_within(windows, field(stop, "windows"), span, error);
    }
    if (is_made && json_array_size(windows) == 0 && reader->columns->purpose == PURPOSE_TSPTW)
        is_made = fail(error, WF_INVALID,
                       "With the hours \"%.100s\", no visit to \"%.60s\" fits into that day, and a "
                       "tour visits every row. Give another `date`, or take the row out.",
                       given, string_in(stop, field(stop, "name") ? "name" : "id"));
    is_made = is_made && field_set(stop, "windows", json_incref(windows), error);
    json_decref(windows);
    json_object_del(stop, "opening_hours");
    return is_made;
}
