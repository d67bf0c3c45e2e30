#include "api/document/stops.h"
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

static bool read_day(const instance *instance, json_t *fields, trip *trip, wf_error *error) {
    int index = trip->day_count++;
    wf_tour *tour = &trip->tours[index];
    if (!fields_known(fields, "date from to start end", error) ||
        !fields_required(fields, "date", error) ||
        !field_date(fields, "date", &trip->days[index], error) ||
        !field_default(fields, "from", json_string("09:00"), error) ||
        !field_default(fields, "to", json_string("18:00"), error) ||
        !trip_read_span(fields, &tour->window, error) ||
        !field_end(instance, fields, "start", &tour->start, error) ||
        !field_end(instance, fields, json_object_get(fields, "end") ? "end" : "start", &tour->end,
                   error))
        return false;
    tour->window.open += trip_midnight(trip, trip->days[index]);
    tour->window.close += trip_midnight(trip, trip->days[index]);
    return index == 0 || tour->window.open >= tour[-1].window.close ||
           fail_at(error, "/date",
                   "This day begins before the last has ended. List the days in order.");
}

static bool read_day_list(const instance *instance, trip *trip, wf_error *error) {
    json_t *list = NULL;
    if (!field_array(instance->draft.root, "days", &list, error))
        return false;
    if (json_array_size(list) == 0 && !instance->may_be_unfinished)
        return fail_at(error, "/days",
                       "A trip needs days, such as [{\"date\": \"2027-05-04\"}]. For a file of "
                       "places, give a `date`.");
    if (json_array_size(list) > WF_MAX_TOURS)
        return fail(error, WF_TOO_LARGE, "There may be %d days at most.", WF_MAX_TOURS) ||
               fail_under(error, "/days");
    for (size_t index = 0; index < json_array_size(list); index++)
        if (!read_day(instance, json_array_get(list, index), trip, error))
            return fail_under(error, "/days/%zu", index);
    return true;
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

static bool read_break(orienteering_reader *reader, json_t *fields, wf_break *pause,
                       wf_error *error) {
    double minutes = 0;
    if (!fields_known(fields, "name from to minutes category", error) ||
        !fields_required(fields, "minutes", error) ||
        !field_default(fields, "name", json_string("Break"), error) ||
        !field_string(fields, "name", &(const char *){0}, error) ||
        !trip_read_span(fields, &pause->window, error) ||
        !field_number(fields, "minutes", &minutes, error))
        return false;
    pause->service = minutes * MINUTE_SECONDS;
    return ((minutes >= 0 && minutes <= DAY_MINUTES) ||
            fail_at(error, "/minutes", "This must be from 0 to %d.", DAY_MINUTES)) &&
           orienteering_read_category(reader, fields, &pause->category, error);
}

/* Each day gets its own copy of every break, and the core knows when one is due. */
static bool read_breaks(orienteering_reader *reader, const trip *trip, wf_error *error) {
    json_t *list = NULL;
    if (!field_array(reader->instance->draft.root, "breaks", &list, error))
        return false;
    int count = (int)json_array_size(list);
    if (count > WF_MAX_BREAKS_PER_TOUR)
        return fail(error, WF_TOO_LARGE, "There may be %d breaks at most.",
                    WF_MAX_BREAKS_PER_TOUR) ||
               fail_under(error, "/breaks");
    wf_break *breaks = arena_array(reader->memory, wf_break, count * trip->day_count);
    if (!breaks)
        return fail_memory(error);
    for (int index = 0; index < count; index++) {
        wf_break pause = {.has_tour = true};
        if (!read_break(reader, json_array_get(list, (size_t)index), &pause, error))
            return fail_under(error, "/breaks/%d", index);
        for (; pause.tour < trip->day_count; pause.tour++) {
            double midnight = trip_midnight(trip, trip->days[pause.tour]);
            midnight += midnight + pause.window.open < trip->tours[pause.tour].window.open
                            ? DAY_SECONDS
                            : 0;
            wf_break *copy = &breaks[pause.tour * count + index];
            *copy = pause;
            copy->window = (wf_window){midnight + pause.window.open, midnight + pause.window.close};
        }
    }
    reader->fields->breaks = breaks;
    reader->fields->break_count = count * trip->day_count;
    reader->instance->breaks_per_tour = count;
    return true;
}

bool trip_read_days(orienteering_reader *reader, trip *trip, wf_error *error) {
    instance *instance = reader->instance;
    if (!field_string(instance->draft.root, "timezone", &trip->time_zone, error))
        return false;
    if (trip->time_zone && !time_zone_check(trip->time_zone, error))
        return fail_under(error, "/timezone");
    if (!read_day_list(instance, trip, error))
        return false;
    reader->fields->tours = trip->day_count > 0 ? trip->tours : NULL;
    reader->fields->tour_count = trip->day_count;
    return read_holidays(instance, trip, error) && read_breaks(reader, trip, error);
}
