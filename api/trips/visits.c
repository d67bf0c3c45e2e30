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
    const bool *is_end; /* by stop */
    double shortest;    /* the present stop's least length, before rounding */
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

static void set_score(const instance *instance, const json_t *fields, wf_stop *stop) {
    const char *category = string_in(fields, "category");
    const json_t *interest =
        category ? field(field(instance->draft.root, "interests"), category) : NULL;
    stop->score = field(fields, "score") ? stop->score : TRIP_DEFAULT_SCORE;
    /* A negative score is left as it is, to be refused. */
    stop->score *= interest && stop->score > 0 ? json_number_value(interest) : 1;
}

/* `stay` is kept for the stop if its length is free. */
static bool read_length(reading *reader, int index, wf_stay *stay, wf_error *error) {
    const json_t *given = field(draft_stop(&reader->instance->draft, index), "minutes");
    wf_stop *stop = &reader->instance->stops[index];
    wf_window minutes = {TRIP_DEFAULT_MINUTES, TRIP_DEFAULT_MINUTES};
    if (given && !read_minutes(given, &minutes, error))
        return fail_under(error, "/minutes");
    reader->shortest = minutes.open * MINUTE_SECONDS;
    double longest = minutes.close * MINUTE_SECONDS;
    wf_window lengths = trip_round_span(reader->trip, (wf_window){reader->shortest, longest});
    stop->service = lengths.open;
    if (longest < reader->shortest + 1)
        return true;
    if (lengths.open > lengths.close)
        return draft_warn(&reader->instance->draft, error,
                          "No length from %g to %g minutes is a multiple of grid_minutes, so a "
                          "visit to \"%.60s\" takes %g.",
                          minutes.open, minutes.close, stop_title(reader->instance, index),
                          stop->service / MINUTE_SECONDS);
    if (stop->score > 0) {
        *stay = (wf_stay){stop->score / -expm1(-STAY_STEEPNESS), STAY_STEEPNESS / longest,
                          lengths.close};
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
    for (int from = 0, to = 0; from < DAY_MINUTES; from = to) {
        while (to < DAY_MINUTES && states[to] == states[from])
            to++;
        if (states[from] == RULE_OPEN)
            add_within(reader->open, &reader->open_count,
                       trip_span(reader->trip, day,
                                 (wf_window){from * MINUTE_SECONDS, to * MINUTE_SECONDS}),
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
        for (int day = trip->days[index] - 1; trip_time(trip, day, 0) <= hours.close; day++)
            if (trip_time(trip, day + 1, 0) >= hours.open)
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
    *starts = trip_span(trip, day, *starts);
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

/* When a visit may start so as to lie within `open`. */
static wf_window starts_within(wf_window open, wf_window starts, double length) {
    return (wf_window){greater(open.open, starts.open), lesser(open.close - length, starts.close)};
}

/* The core's windows bound the start of a fixed visit. For a stay they bound the whole, and those
 * that follow within one bound its start. Returns the first span of starts that is lost to
 * rounding, or an empty one. */
static wf_window cut_windows(const reading *reader, wf_stop *stop, wf_window *windows) {
    const wf_window *open = reader->open;
    const wf_window *starts = reader->starts;
    const wf_window *listed = NULL;
    wf_window lost = {1, 0};
    while (open < reader->open + reader->open_count &&
           starts < reader->starts + reader->start_count) {
        wf_window hours = trip_round_span(reader->trip, *open);
        wf_window window =
            starts_within(hours, trip_round_span(reader->trip, *starts), stop->service);
        if (window.open <= window.close) {
            bool is_new = stop->stay && listed != open;
            listed = open;
            if (is_new)
                windows[stop->window_count++] = (wf_window){window.open, hours.close};
            if (!is_new || window.close < hours.close - stop->service)
                windows[stop->window_count++] = window;
        } else if (lost.open > lost.close) {
            lost = starts_within(*open, *starts, reader->shortest);
        }
        if (starts->close < open->close - reader->shortest)
            starts++;
        else
            open++;
    }
    return lost;
}

static bool set_windows(reading *reader, int index, wf_error *error) {
    instance *instance = reader->instance;
    wf_stop *stop = &instance->stops[index];
    int most = reader->open_count + max_int(0, reader->start_count - 1);
    if ((reader->window_total += most) > WF_MAX_SLOTS)
        return fail(error, WF_TOO_LARGE, "The places open more than %d times during the trip.",
                    WF_MAX_SLOTS);
    wf_window *windows = arena_array(&instance->draft.memory, wf_window, 2 * most);
    if (!windows)
        return fail_memory(error);
    stop->windows = reader->trip->day_count > 0 ? windows : NULL;
    stop->window_count = 0;
    wf_window lost = cut_windows(reader, stop, windows);
    return lost.open > lost.close || reader->is_end[index] ||
           draft_warn(&instance->draft, error,
                      "A visit to \"%.60s\" could start from %s to %s, but not once its times are "
                      "rounded to %s.%s",
                      stop_title(instance, index), time_shown(instance, lost.open).text,
                      time_shown(instance, lost.close).text,
                      reader->trip->step > 1 ? "grid_minutes" : "whole seconds",
                      stop->window_count > 0 ? "" : " So it cannot be visited.");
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
    set_score(reader->instance, fields, stop);
    if (!read_length(reader, index, stay, error) ||
        !field_string(fields, "opening_hours", &hours, error) ||
        !read_hours(reader, index, hours, error))
        return false;
    if (field(fields, "ticket") &&
        !read_ticket(reader->trip, field(fields, "ticket"), &ticket, error))
        return fail_under(error, "/ticket");
    if (windows && reader->is_end[index])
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
    return set_windows(reader, index, error);
}

bool trip_read_visits(const orienteering_reader *shared, const trip *trip, wf_error *error) {
    instance *instance = shared->instance;
    arena scratch = {0};
    reading reader = {instance,
                      trip,
                      arena_array(&scratch, opening_hours, 1),
                      arena_array(&scratch, wf_window, MOST_WINDOWS_PER_DAY * trip->day_count),
                      arena_array(&scratch, wf_window, MOST_STARTS_PER_DAY * trip->day_count + 1),
                      .is_end = shared->is_end};
    wf_stay *stays = arena_array(&instance->draft.memory, wf_stay, instance->problem.stop_count);
    bool read = (stays && !scratch.failed) || fail_memory(error);
    for (int stop = 0; read && stop < instance->problem.stop_count; stop++)
        read =
            read_visit(&reader, stop, &stays[stop], error) || fail_under(error, "/stops/%d", stop);
    arena_finish(&scratch);
    /* Where a day starts or ends is not visited, and earns nothing. */
    for (wf_stop *stop = instance->stops; stop < instance->stops + instance->problem.stop_count;
         stop++)
        if (shared->is_end[stop - instance->stops])
            *stop = (wf_stop){stop->x, stop->y, .category = stop->category};
    return read;
}
