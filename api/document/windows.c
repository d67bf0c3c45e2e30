#include "api/document/windows.h"

#include "api/document/family.h"
#include "api/document/hints.h"
#include "api/support/fields.h"
#include "common/numbers.h"
#include "common/problem.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool time_read(instance *instance, const json_t *value, double *time, wf_error *error) {
    const char *string = json_string_value(value);
    if (string && !instance->times_are_seconds && parse_clock(string, time))
        return fail(
            error, WF_INVALID,
            "Clock times need lat and lon, or a matrix in seconds. With x and y, give a number.");
    if (!string || !instance->times_are_seconds)
        return value_number(value, time, error);
    instance->uses_clock = true;
    return value_clock(value, time, error);
}

stamp time_shown(const instance *instance, double time) {
    if (instance->trip)
        return stamp_date_time(trip_moment(instance->trip, time));
    if (instance->uses_clock)
        return stamp_clock(time);
    stamp plain;
    snprintf(plain.text, sizeof plain.text, "%.15g", time);
    return plain;
}

stamp duration_shown(double seconds) {
    const double hour = (double)HOUR_SECONDS / MINUTE_SECONDS;
    double minutes = round(seconds / MINUTE_SECONDS);
    stamp shown;
    if (seconds < MINUTE_SECONDS)
        snprintf(shown.text, sizeof shown.text, "%.3g s", seconds);
    else if (minutes < hour)
        snprintf(shown.text, sizeof shown.text, "%.0f min", minutes);
    else
        snprintf(shown.text, sizeof shown.text, "%.10g h %.0f min", floor(minutes / hour),
                 fmod(minutes, hour));
    return shown;
}

stamp length_shown(const instance *instance, double length) {
    if (instance->uses_clock)
        return duration_shown(length);
    stamp plain;
    snprintf(plain.text, sizeof plain.text, "%.10g", length);
    return plain;
}

stamp tour_called(const instance *instance, int tour) {
    if (instance->trip)
        return trip_date(instance->trip, tour);
    stamp numbered;
    snprintf(numbered.text, sizeof numbered.text, "tour %d", tour);
    return numbered;
}

bool window_read(instance *instance, const json_t *pair, wf_window *window, wf_error *error) {
    if (json_array_size(pair) != 2)
        return fail(error, WF_INVALID, "Expected a pair of times, such as [60, 120].");
    *window = (wf_window){.close = INFINITY};
    if (!time_read(instance, json_array_get(pair, 0), &window->open, error))
        return fail_under(error, "/0");
    json_t *close = json_array_get(pair, 1);
    if (!json_is_null(close) && !time_read(instance, close, &window->close, error))
        return fail_with_hint(error, HINT_NO_DEADLINE) || fail_under(error, "/1");
    if (json_is_number(close) && window->close > WF_MAX_MAGNITUDE)
        return check_window(*window, error) || fail_with_hint(error, HINT_NO_DEADLINE);
    if (window->open <= window->close)
        return true;
    error_set(error, WF_INVALID, "This closes at %s, before it opens at %s.",
              time_shown(instance, window->close).text, time_shown(instance, window->open).text);
    if (json_is_string(close))
        return fail_with_hint(error, "After midnight, write 25:00 for 01:00.");
    return window->close <= 0 && fail_with_hint(error, HINT_NO_DEADLINE);
}

static int by_opening(const void *left, const void *right) {
    double a = ((const wf_window *)left)->open;
    double b = ((const wf_window *)right)->open;
    return (a > b) - (a < b);
}

/* Returns how many are left. */
static int merge(wf_window *windows, int count) {
    qsort(windows, (size_t)count, sizeof *windows, by_opening);
    int kept = 0;
    for (int index = 0; index < count; index++) {
        if (kept > 0 && windows[index].open <= windows[kept - 1].close)
            windows[kept - 1].close = greater(windows[kept - 1].close, windows[index].close);
        else
            windows[kept++] = windows[index];
    }
    return kept;
}

static bool rewrite(json_t *list, const wf_stop *stop, wf_error *error) {
    json_array_clear(list);
    for (int index = 0; index < stop->window_count; index++) {
        wf_window window = stop->windows[index];
        json_t *pair = json_pack("[oo]", number_json(window.open), number_json(window.close));
        if (!list_add(list, pair, error))
            return false;
    }
    return true;
}

static bool check_trip_windows(const json_t *list, wf_error *error) {
    if (json_array_size(list) > MOST_TRIP_WINDOWS)
        return fail_at(error, "/windows", "There may be %d at most.", MOST_TRIP_WINDOWS);
    for (size_t index = 0; index < json_array_size(list); index++) {
        const json_t *pair = json_array_get(list, index);
        if (!json_is_array(pair) || json_is_number(json_array_get(pair, 0)) ||
            json_is_number(json_array_get(pair, 1)))
            return fail_at(error, "/windows",
                           "A trip's windows are pairs of clock times, such as "
                           "[[\"09:00\", \"11:30\"]].");
    }
    return true;
}

bool windows_read(instance *instance, json_t *fields, wf_stop *stop, wf_error *error) {
    json_t *list = NULL;
    if (!field_array(fields, "windows", &list, error))
        return false;
    if (!list)
        return true;
    if (strcmp(instance->family->name, "trip") == 0 && !check_trip_windows(list, error))
        return false;
    if (json_is_number(json_array_get(list, 0)) || json_is_string(json_array_get(list, 0)))
        return fail_at(error, "/windows", "Windows are a list of pairs, such as [[60, 120]].");
    int count = (int)json_array_size(list);
    wf_window *windows = arena_array(&instance->draft.memory, wf_window, count);
    if (!windows)
        return fail_memory(error);
    for (int index = 0; index < count; index++)
        if (!window_read(instance, json_array_get(list, (size_t)index), &windows[index], error))
            return fail_under(error, "/windows/%d", index);
    stop->windows = windows;
    stop->window_count = merge(windows, count);
    return count < 2 || instance->uses_clock || rewrite(list, stop, error);
}

static double clock_in(const json_t *pair, size_t side) {
    const char *string = json_string_value(json_array_get(pair, side));
    double seconds = 0;
    return string && parse_clock(string, &seconds) ? seconds : INFINITY;
}

int windows_on_day(const trip *trip, int day, const json_t *list,
                   wf_window starts[MOST_STARTS_PER_DAY]) {
    wf_window hours = trip->tours[day].window;
    int count = 0;
    for (size_t index = 0; index < json_array_size(list); index++) {
        const json_t *pair = json_array_get(list, index);
        wf_window window = {clock_in(pair, 0), clock_in(pair, 1)};
        /* One without an end belongs to the day's own date, or the eve's would always hold. */
        int reach = isfinite(window.close) ? WINDOW_DATES / 2 : 0;
        for (int date = trip->days[day] - reach; date <= trip->days[day] + reach; date++) {
            wf_window span = trip_span(trip, date, window);
            span = (wf_window){greater(hours.open, span.open), lesser(hours.close, span.close)};
            if (span.open <= span.close)
                starts[count++] = span;
        }
    }
    return merge(starts, count);
}
