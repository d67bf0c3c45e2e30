#include "api/places/hours_as_windows.h"

#include "api/document/parameters.h"
#include "api/support/fields.h"
#include "common/numbers.h"

#include <math.h>
#include <string.h>

typedef struct conversion {
    const columns *columns;
    opening_hours *hours; /* scratch */
    int day;
    int nights_dropped;
} conversion;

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

static bool read_date(const draft *draft, int *day, wf_error *error) {
    if (!draft->chosen.date)
        return true;
    json_t *value = json_string_nocheck(draft->chosen.date);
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

static const char *title_of(const json_t *stop) {
    return string_in(stop, field(stop, "name") ? "name" : "id");
}

/* A span that is open at midnight runs on into the next day. */
static bool list_windows(const conversion *task, const json_t *stop, json_t *windows,
                         wf_error *error) {
    char states[2 * DAY_MINUTES];
    opening_hours_on(task->hours, task->day, (holidays){0}, states);
    opening_hours_on(task->hours, task->day + 1, (holidays){0}, states + DAY_MINUTES);
    for (int from = 0, to = 0; from < DAY_MINUTES; from = to) {
        while (to < COUNT_OF(states) && states[to] == states[from])
            to++;
        /* As in a trip, the visit ends by closing time. */
        wf_window span = {from * MINUTE_SECONDS, to * MINUTE_SECONDS - number_in(stop, "service")};
        if (states[from] == RULE_OPEN && !add_within(windows, field(stop, "windows"), span, error))
            return false;
    }
    return true;
}

/* A tsptw's stop has one window. So of a bar's two, the end of the night before gives way. */
static bool fit_to_tsptw(conversion *task, const json_t *stop, json_t *windows, wf_error *error) {
    if (json_array_size(windows) == 0)
        return fail(error, WF_INVALID,
                    "With the hours \"%.100s\", no visit to \"%.60s\" fits into that day, and a "
                    "tour visits every row. Give another `date`, or take the row out.",
                    string_in(stop, "opening_hours"), title_of(stop));
    const char *opens = json_string_value(json_array_get(json_array_get(windows, 0), 0));
    if (json_array_size(windows) != 2 || strcmp(opens, stamp_clock(0).text) != 0)
        return true;
    char eve[DAY_MINUTES];
    opening_hours_on(task->hours, task->day - 1, (holidays){0}, eve);
    if (eve[DAY_MINUTES - 1] != RULE_OPEN)
        return true;
    json_array_remove(windows, 0);
    return task->nights_dropped++ > 0 ||
           draft_warn(
               task->columns->table->draft, error,
               "A stop of a tsptw has one window, so hours that run on from the night before "
               "are not used. The first such place: \"%.60s\".",
               title_of(stop));
}

static bool convert(conversion *task, json_t *stop, wf_error *error) {
    const char *given = string_in(stop, "opening_hours");
    if (!given)
        return true;
    if (!opening_hours_parse(given, task->hours, error))
        return false;
    if (!task->columns->table->draft->chosen.date && differs_by_day(task->hours))
        return fail(error, WF_INVALID,
                    "The hours \"%.100s\" differ by day. Give the `date` to plan.", given);
    json_t *windows = json_array();
    bool is_made =
        (windows || fail_memory(error)) && list_windows(task, stop, windows, error) &&
        (task->columns->purpose != PURPOSE_TSPTW || fit_to_tsptw(task, stop, windows, error)) &&
        field_set(stop, "windows", json_incref(windows), error);
    json_decref(windows);
    json_object_del(stop, "opening_hours");
    return is_made;
}

bool hours_become_windows(const row_reader *reader, json_t *stops, wf_error *error) {
    const table *table = reader->columns->table;
    conversion task = {reader->columns, reader->hours};
    if (!read_date(table->draft, &task.day, error))
        return false;
    for (size_t index = 0; index < json_array_size(stops); index++) {
        if (convert(&task, json_array_get(stops, index), error))
            continue;
        error->line = table->header_width > 0 ? table->draft->stop_lines[index] : 0;
        return false;
    }
    return true;
}
