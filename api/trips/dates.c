#include "api/document/stops.h"
#include "api/support/fields.h"
#include "api/trips/trip.h"

enum {
    MOST_DATES = 366
};

/* A bit for each. Two days may share a date, as a morning and an evening do. */
static uint64_t days_on(const trip *trip, int date) {
    uint64_t days = 0;
    for (int index = 0; index < trip->day_count; index++)
        days |= (uint64_t)(trip->days[index] == date) << index;
    return days;
}

/* A date outside the trip is no error, as a revision may have removed its day. */
static bool read_dates(instance *instance, const trip *trip, int stop, wf_error *error) {
    json_t *list = NULL;
    if (!field_list(draft_stop(&instance->draft, stop), "dates", MOST_DATES, &list, error))
        return false;
    uint64_t days = 0;
    const char *outside = NULL;
    for (size_t at = 0; at < json_array_size(list); at++) {
        int date = 0;
        if (!value_date(json_array_get(list, at), &date, error))
            return fail_under(error, "/dates/%zu", at);
        uint64_t found = days_on(trip, date);
        outside = found || outside ? outside : json_string_value(json_array_get(list, at));
        days |= found;
    }
    if (!list || trip->day_count == 0)
        return true;
    return orienteering_allow_tours(&instance->draft.memory, days, &instance->stops[stop], error) &&
           (!outside ||
            draft_warn(&instance->draft, error,
                       "The dates of \"%.60s\" include %s, which is not a day of the trip.%s",
                       stop_title(instance, stop), outside,
                       days ? "" : " None of them is, so it cannot be visited."));
}

bool trip_read_dates(instance *instance, const trip *trip, wf_error *error) {
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (!read_dates(instance, trip, stop, error))
            return fail_under(error, "/stops/%d", stop);
    return true;
}
