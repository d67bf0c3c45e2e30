/* Each day gets its own copy of every break, and the core knows when one is due. */
#include "api/support/fields.h"
#include "api/trips/trip.h"

/* Its window is by the clock. */
static bool read_break(orienteering_reader *reader, const trip *trip, json_t *fields,
                       wf_break *pause, wf_error *error) {
    double minutes = 0;
    if (!fields_known(fields, "name from to minutes category en_route as_visit", error) ||
        !fields_required(fields, "minutes", error) ||
        !orienteering_read_break(reader, fields, pause, error) ||
        !trip_read_span(fields, &pause->window, error) ||
        !field_amount(fields, "minutes", DAY_MINUTES, &minutes, error))
        return false;
    pause->service = trip_round_up(trip, minutes * MINUTE_SECONDS);
    return trip_check_span(trip, pause->window, error);
}

/* A window that opens before the day does is the one after midnight. */
static wf_break copy_for_day(const trip *trip, wf_break pause, int day) {
    int date = trip->days[day];
    date += trip_round_up(trip, trip_time(trip, date, pause.window.open)) <
            trip->tours[day].window.open;
    pause.window = trip_round_span(trip, trip_span(trip, date, pause.window));
    pause.has_tour = true;
    pause.tour = day;
    return pause;
}

bool trip_read_breaks(orienteering_reader *reader, const trip *trip, wf_error *error) {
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
        wf_break pause = {0};
        if (!read_break(reader, trip, json_array_get(list, (size_t)index), &pause, error))
            return fail_under(error, "/breaks/%d", index);
        for (int day = 0; day < trip->day_count; day++)
            breaks[day * count + index] = copy_for_day(trip, pause, day);
    }
    reader->fields->breaks = breaks;
    reader->fields->break_count = count * trip->day_count;
    reader->instance->breaks_per_tour = count;
    return true;
}
