#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/support/fields.h"
#include "api/trips/trip.h"
#include "common/numbers.h"

#include <math.h>

/* By its longest stay, a visit's score has come this many time constants: half as long earns 73%.
 */
static const double STAY_STEEPNESS = 2;

/* Room for three dates with a change of state every few minutes. */
enum {
    MOST_WINDOWS_PER_DAY = 3 * HOURS_MOST_RULES * HOURS_MOST_PARTS
};

typedef struct reading {
    instance *instance;
    const trip *trip;
    opening_hours *hours;
    wf_window *open;   /* when the present stop is, during the trip's days */
    wf_window *starts; /* when its visit may start, whether it is open or not */
    int open_count, start_count;
    int window_total;
} reading;

static bool read_minutes(const json_t *value, wf_window *minutes, wf_error *error) {
    bool is_pair = json_array_size(value) == 2;
    if (!is_pair && !json_is_number(value))
        return wrong_type(value, "a number, or a pair such as [45, 120]", error);
    if (!value_number(is_pair ? json_array_get(value, 0) : value, &minutes->open, error) ||
        !value_number(is_pair ? json_array_get(value, 1) : value, &minutes->close, error))
        return false;
    if (minutes->open < 0 || minutes->close > DAY_MINUTES)
        return fail(error, WF_INVALID, "A visit takes from 0 to %d minutes.", DAY_MINUTES);
    return minutes->open <= minutes->close ||
           fail(error, WF_INVALID, "Give the shorter length first.");
}

/* `stay` is kept for the stop if its length is free. */
static bool read_length(const json_t *fields, wf_stop *stop, wf_stay *stay, wf_error *error) {
    wf_window minutes = {TRIP_DEFAULT_MINUTES, TRIP_DEFAULT_MINUTES};
    if (field(fields, "minutes") && !read_minutes(field(fields, "minutes"), &minutes, error))
        return fail_under(error, "/minutes");
    stop->score = field(fields, "score") ? stop->score : TRIP_DEFAULT_SCORE;
    stop->service = minutes.open * MINUTE_SECONDS;
    double longest = minutes.close * MINUTE_SECONDS;
    if (longest >= stop->service + 1 && stop->score > 0) {
        *stay = (wf_stay){stop->score / -expm1(-STAY_STEEPNESS), STAY_STEEPNESS / longest, longest};
        stop->stay = stay;
        stop->score = 0;
    }
    return true;
}

/* A single moment counts, as a visit may have no length. */
static void add_within(wf_window *list, int *count, wf_window span, wf_window limits) {
    span = (wf_window){greater(span.open, limits.open), lesser(span.close, limits.close)};
    if (span.open > span.close)
        return;
    if (*count > 0 && list[*count - 1].close >= span.open)
        list[*count - 1].close = span.close;
    else
        list[(*count)++] = span;
}

static void add_date(reading *reader, int day, wf_window hours) {
    char states[DAY_MINUTES];
    opening_hours_on(reader->hours, day, reader->trip->holidays, states);
    double midnight = trip_midnight(reader->trip, day);
    for (int from = 0, to = 0; from < DAY_MINUTES; from = to) {
        while (to < DAY_MINUTES && states[to] == states[from])
            to++;
        if (states[from] == RULE_OPEN)
            add_within(
                reader->open, &reader->open_count,
                (wf_window){midnight + from * MINUTE_SECONDS, midnight + to * MINUTE_SECONDS},
                hours);
    }
}

static bool read_hours(reading *reader, int stop, const char *source, wf_error *error) {
    const trip *trip = reader->trip;
    const char *title = stop_title(reader->instance, stop);
    wf_error cause;
    if (!opening_hours_parse(source, reader->hours, &cause))
        return fail_at(error, "/opening_hours",
                       "The opening hours of \"%.60s\" are not understood. %.250s", title,
                       cause.detail);
    reader->open_count = 0;
    for (int index = 0; index < trip->day_count; index++) {
        wf_window hours = trip->tours[index].window;
        for (int day = trip->days[index] - 1; trip_midnight(trip, day) <= hours.close; day++)
            if (trip_midnight(trip, day + 1) >= hours.open)
                add_date(reader, day, hours);
    }
    return !reader->hours->is_uncertain ||
           draft_warn(&reader->instance->draft, error,
                      "The hours of \"%.60s\" are not certain, and only the times that they state "
                      "are used: %.150s",
                      title, source);
}

static bool read_ticket(const trip *trip, const json_t *fields, wf_window *starts,
                        wf_error *error) {
    int day = 0;
    if (!fields_known(fields, "date from to", error) || !fields_required(fields, "date", error) ||
        !field_date(fields, "date", &day, error) || !trip_read_span(fields, starts, error))
        return false;
    *starts = (wf_window){starts->open + trip_midnight(trip, day),
                          starts->close + trip_midnight(trip, day)};
    return true;
}

/* When the stop's windows and its ticket let a visit start. */
static void list_starts(reading *reader, const json_t *windows, wf_window ticket) {
    reader->starts[0] = ticket;
    reader->start_count = windows ? 0 : 1;
    for (int day = 0; windows && day < reader->trip->day_count; day++) {
        wf_window spans[MOST_STARTS_PER_DAY];
        int count = windows_on_day(reader->trip, day, windows, spans);
        for (int at = 0; at < count; at++)
            add_within(reader->starts, &reader->start_count, spans[at], ticket);
    }
}

/* The core's windows bound the start of a fixed visit. For a stay they bound the whole, and those
 * that follow within one bound its start. */
static void cut_windows(const reading *reader, wf_stop *stop, wf_window *windows) {
    const wf_window *open = reader->open;
    const wf_window *starts = reader->starts;
    const wf_window *listed = NULL;
    while (open < reader->open + reader->open_count &&
           starts < reader->starts + reader->start_count) {
        double latest = open->close - stop->service;
        wf_window window = {greater(open->open, starts->open), lesser(latest, starts->close)};
        if (window.open <= window.close) {
            bool is_new = stop->stay && listed != open;
            listed = open;
            if (is_new)
                windows[stop->window_count++] = (wf_window){window.open, open->close};
            if (!is_new || window.close < latest)
                windows[stop->window_count++] = window;
        }
        if (starts->close < latest)
            starts++;
        else
            open++;
    }
}

static bool set_windows(reading *reader, wf_stop *stop, wf_error *error) {
    int most = reader->open_count + max_int(0, reader->start_count - 1);
    if ((reader->window_total += most) > WF_MAX_SLOTS)
        return fail(error, WF_TOO_LARGE, "The places open more than %d times during the trip.",
                    WF_MAX_SLOTS);
    wf_window *windows = arena_array(&reader->instance->draft.memory, wf_window, 2 * most);
    if (!windows)
        return fail_memory(error);
    stop->windows = reader->trip->day_count > 0 ? windows : NULL;
    stop->window_count = 0;
    cut_windows(reader, stop, windows);
    return true;
}

static bool ends_a_day(const trip *trip, int stop) {
    for (int day = 0; day < trip->day_count; day++)
        if (trip->tours[day].start == stop || trip->tours[day].end == stop)
            return true;
    return false;
}

static bool hosts_break(const instance *instance, const wf_stop *stop) {
    const wf_orienteering *fields = &instance->problem.orienteering;
    for (int index = 0; stop->category && index < fields->break_count; index++)
        if (fields->breaks[index].category == stop->category)
            return true;
    return false;
}

static bool read_visit(reading *reader, int index, wf_stay *stay, wf_error *error) {
    const json_t *fields = draft_stop(&reader->instance->draft, index);
    wf_stop *stop = &reader->instance->stops[index];
    const char *hours = "24/7";
    const json_t *windows = field(fields, "windows");
    wf_window ticket = {0, INFINITY};
    if (!read_length(fields, stop, stay, error) ||
        !field_string(fields, "opening_hours", &hours, error) ||
        !read_hours(reader, index, hours, error))
        return false;
    if (field(fields, "ticket") &&
        !read_ticket(reader->trip, field(fields, "ticket"), &ticket, error))
        return fail_under(error, "/ticket");
    if (windows && ends_a_day(reader->trip, index))
        return draft_warn(&reader->instance->draft, error,
                          "A day starts or ends at \"%.60s\", so its windows are not used. Set the "
                          "day's hours with `from` and `to`.",
                          stop_title(reader->instance, index));
    /* Both bound the start, and only a stay can tell that from when the place closes. */
    if ((windows || field(fields, "ticket")) && !stop->stay &&
        hosts_break(reader->instance, stop)) {
        *stay = (wf_stay){.max = stop->service};
        stop->stay = stay;
    }
    list_starts(reader, windows, ticket);
    return set_windows(reader, stop, error);
}

/* Where a day starts or ends is not visited, and earns nothing. */
static void clear_end(instance *instance, int stop) {
    if (stop != WF_OPEN_END)
        instance->stops[stop] = (wf_stop){instance->stops[stop].x, instance->stops[stop].y,
                                          .category = instance->stops[stop].category};
}

bool trip_read_visits(instance *instance, const trip *trip, wf_error *error) {
    arena scratch = {0};
    reading reader = {instance, trip, arena_array(&scratch, opening_hours, 1),
                      arena_array(&scratch, wf_window, MOST_WINDOWS_PER_DAY * trip->day_count),
                      arena_array(&scratch, wf_window, MOST_STARTS_PER_DAY * trip->day_count + 1)};
    wf_stay *stays = arena_array(&instance->draft.memory, wf_stay, instance->problem.stop_count);
    bool read = (stays && !scratch.failed) || fail_memory(error);
    for (int stop = 0; read && stop < instance->problem.stop_count; stop++)
        read =
            read_visit(&reader, stop, &stays[stop], error) || fail_under(error, "/stops/%d", stop);
    arena_finish(&scratch);
    for (int day = 0; day < trip->day_count; day++) {
        clear_end(instance, trip->tours[day].start);
        clear_end(instance, trip->tours[day].end);
    }
    return read;
}
