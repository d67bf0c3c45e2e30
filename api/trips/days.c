#include "api/support/fields.h"
#include "api/trips/time_zone.h"
#include "api/trips/trip.h"

enum {
    MOST_HOLIDAYS = 1000
};

bool trip_read_span(const json_t *fields, wf_window *span, wf_error *error) {
    if (!fields_required(fields, "from to", error) ||
        !field_clock(fields, "from", &span->open, error) ||
        !field_clock(fields, "to", &span->close, error))
        return false;
    span->close += span->close < span->open ? DAY_SECONDS : 0;
    return span->open < DAY_SECONDS || fail_at(error, "/from", "This must be before 24:00.");
}

bool trip_check_span(const trip *trip, wf_window span, wf_error *error) {
    return trip_round_up(trip, span.open) <= span.close ||
           fail_at(error, "/to",
                   "No time from `from` to `to` is a multiple of grid_minutes, which is %g.",
                   trip->step / MINUTE_SECONDS);
}

/* These come first, as they say which changes of the clock matter. */
static bool read_dates_of_days(const instance *instance, trip *trip, json_t **list,
                               wf_error *error) {
    if (!field_array(instance->draft.root, "days", list, error))
        return false;
    if (json_array_size(*list) == 0 && !instance->may_be_unfinished)
        return fail_at(error, "/days",
                       "A trip needs days, such as [{\"date\": \"2027-05-04\"}]. For a file of "
                       "places, give a `date`.");
    if (json_array_size(*list) > WF_MAX_TOURS)
        return fail(error, WF_TOO_LARGE, "There may be %d days at most.", WF_MAX_TOURS) ||
               fail_under(error, "/days");
    trip->day_count = (int)json_array_size(*list);
    for (int index = 0; index < trip->day_count; index++) {
        const json_t *fields = json_array_get(*list, (size_t)index);
        if (!fields_known(fields, "date from to start continues end max_travel_minutes max_visits",
                          error) ||
            !fields_required(fields, "date", error) ||
            !field_date(fields, "date", &trip->days[index], error))
            return fail_under(error, "/days/%d", index);
    }
    return true;
}

static bool read_time_zone(instance *instance, trip *trip, wf_error *error) {
    if (!field_string(instance->draft.root, "timezone", &trip->time_zone, error))
        return false;
    if (trip->time_zone && !time_zone_follow(trip, &instance->draft.memory, error))
        return fail_under(error, "/timezone");
    trip->origin = trip_time(trip, trip->days[0], 0);
    /* Only then is a multiple of the grid in the trip's time also one by the clock. */
    for (int at = 0; at < trip->change_count; at++)
        if (fmod(trip->changes[at].offset - trip->first_offset, trip->step) != 0 ||
            fmod(trip->changes[at].utc - trip->origin, trip->step) != 0)
            return fail_at(
                error, "/grid_minutes",
                "In this timezone the clocks change around the trip's days, in a way that "
                "does not keep to grid_minutes. Use 5, 10, 15 or 30.");
    return true;
}

static bool read_day(orienteering_reader *reader, json_t *fields, trip *trip, int index,
                     wf_error *error) {
    wf_tour *tour = &trip->tours[index];
    wf_window clock;
    if (!field_default(fields, "from", json_string("09:00"), error) ||
        !field_default(fields, "to", json_string("18:00"), error) ||
        !trip_read_span(fields, &clock, error) ||
        !orienteering_read_ends(reader, fields, index > 0 ? tour - 1 : NULL, tour, error) ||
        !orienteering_read_caps(fields, "max_travel_minutes", MINUTE_SECONDS, tour, error))
        return false;
    tour->window = trip_span(trip, trip->days[index], clock);
    if (index > 0 && tour->window.open < tour[-1].window.close)
        return fail_at(error, "/date",
                       "This day begins before the last has ended. List the days in order.");
    tour->window = trip_round_span(trip, tour->window);
    return trip_check_span(trip, clock, error);
}

static bool read_holidays(instance *instance, trip *trip, wf_error *error) {
    json_t *list = NULL;
    if (!field_array(instance->draft.root, "holidays", &list, error))
        return false;
    int count = (int)json_array_size(list);
    if (count > MOST_HOLIDAYS)
        return fail(error, WF_TOO_LARGE, "There may be %d holidays at most.", MOST_HOLIDAYS) ||
               fail_under(error, "/holidays");
    int *days = arena_array(&instance->draft.memory, int, count);
    if (!days)
        return fail_memory(error);
    trip->holidays = (holidays){days, count};
    for (int index = 0; index < count; index++)
        if (!value_date(json_array_get(list, (size_t)index), &days[index], error))
            return fail_under(error, "/holidays/%d", index);
    return true;
}

bool trip_read_days(orienteering_reader *reader, trip *trip, wf_error *error) {
    instance *instance = reader->instance;
    json_t *list = NULL;
    wf_tour caps = {0};
    if (!read_dates_of_days(instance, trip, &list, error) ||
        !read_time_zone(instance, trip, error) ||
        !orienteering_read_caps(instance->draft.root, "max_travel_minutes", MINUTE_SECONDS, &caps,
                                error))
        return false;
    for (int index = 0; index < trip->day_count; index++) {
        trip->tours[index] = caps;
        if (!read_day(reader, json_array_get(list, (size_t)index), trip, index, error))
            return fail_under(error, "/days/%d", index);
    }
    reader->fields->tours = trip->day_count > 0 ? trip->tours : NULL;
    reader->fields->tour_count = trip->day_count;
    return read_holidays(instance, trip, error);
}
