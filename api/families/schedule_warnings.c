#include "api/families/schedule_warnings.h"

#include "api/document/breaks.h"
#include "api/document/windows.h"
#include "api/solution/wording.h"
#include "common/numbers.h"
#include "common/problem.h"

enum {
    MOST_BREAKS_WARNED_OF = 10
};

/* A bit for each tour that does not take a break of the document, and might be expected to. That is
 * every day of a trip, but in orienteering, a tour at quite another time has breaks of its own. */
static uint64_t tours_without(const instance *instance, int index) {
    const wf_orienteering *fields = &instance->problem.orienteering;
    uint64_t without = 0;
    uint64_t overlapping = 0;
    bool is_ever_due = false;
    for (int tour = 0; tour < min_int(fields->tour_count, WF_MAX_TOURS); tour++) {
        int copy = tour * instance->breaks_per_tour + index;
        const wf_break *pause = &fields->breaks[copy];
        if (pause->has_tour && pause->tour != tour)
            continue;
        wf_window hours = orienteering_tour(&instance->problem, tour).window;
        bool is_due = break_is_due(&instance->problem, copy, tour);
        is_ever_due |= is_due;
        without |= (uint64_t)!is_due << tour;
        overlapping |=
            (uint64_t)(hours.open <= pause->window.close && pause->window.open < hours.close)
            << tour;
    }
    return instance->trip || !is_ever_due ? without : without & overlapping;
}

static bool warn_of_break(instance *instance, int index, uint64_t tours, wf_error *error) {
    buffer sentence = {0};
    int count = 0;
    buffer_printf(&sentence, "\"%.60s\" is not planned on ", break_name(instance, index));
    for (int tour = 0; tour < WF_MAX_TOURS; tour++)
        if (tours >> tour & 1 && count++ < MOST_NAMED)
            buffer_printf(&sentence, "%s%s", count > 1 ? ", " : "",
                          tour_called(instance, tour).text);
    if (count > MOST_NAMED)
        buffer_printf(&sentence, " and %d more", count - MOST_NAMED);
    buffer_printf(&sentence,
                  ". A break is due only on a %s whose hours contain %s, and leave time for it.",
                  tour_noun(instance),
                  instance->trip ? "both its `from` and its `to`" : "its whole `window`");
    return draft_warn_at_length(&instance->draft, &sentence, true, error);
}

static bool warn_of_breaks(instance *instance, wf_error *error) {
    int listed = (int)json_array_size(field(instance->draft.root, "breaks"));
    int count = 0;
    /* Tours that would take their hours from a closed stop are about to be refused. */
    const wf_stop *base = &instance->stops[0];
    if (!instance->problem.orienteering.tours && base->windows && base->window_count == 0)
        return true;
    for (int index = 0; index < listed; index++) {
        uint64_t tours = tours_without(instance, index);
        if (tours && count++ < MOST_BREAKS_WARNED_OF &&
            !warn_of_break(instance, index, tours, error))
            return false;
    }
    return count <= MOST_BREAKS_WARNED_OF ||
           draft_warn(&instance->draft, error, "Further breaks that are not due on some tour: %d.",
                      count - MOST_BREAKS_WARNED_OF);
}

static bool are_one_place(const instance *instance, int from, int to) {
    const matrix *given = &instance->draft.matrices[MATRIX_TIMES];
    if (from == WF_OPEN_END || to == WF_OPEN_END)
        return false;
    if (!instance->geo.is_used)
        return from == to || given->values[arc_index(&instance->problem, from, to)] == 0;
    return instance->stops[from].x == instance->stops[to].x &&
           instance->stops[from].y == instance->stops[to].y;
}

/* With a free date between two days, there is time to move. */
static bool moves_overnight(const instance *instance, int day) {
    const trip *trip = instance->trip;
    const wf_tour *before = &trip->tours[day - 1];
    int start = trip->tours[day].start;
    if (trip->tours[day].continues || trip->days[day] > trip->days[day - 1] + 1)
        return false;
    bool moves = !are_one_place(instance, before->end, start);
    for (int at = 0; at < before->end_count; at++)
        moves |= !are_one_place(instance, before->ends[at], start);
    return moves;
}

/* A trip that names no start or end at all, as a file of places does, leaves the nights to the
 * traveller. */
static bool warn_of_nights(instance *instance, wf_error *error) {
    const trip *trip = instance->trip;
    bool has_an_end = false;
    int first = 0;
    int count = 0;
    for (int day = 0; day < trip->day_count; day++) {
        has_an_end |= trip->tours[day].start != WF_OPEN_END || trip->tours[day].end != WF_OPEN_END;
        if (day > 0 && moves_overnight(instance, day) && count++ == 0)
            first = day;
    }
    return !has_an_end || count == 0 ||
           draft_warn(&instance->draft, error,
                      "The day of %s%s may start away from where the day before ended, and that "
                      "travel is not planned. To start there, give \"continues\": true in place of "
                      "`start`.",
                      trip_date(trip, first).text, count > 1 ? ", like others after it," : "");
}

/* Or else a visit that seems to fit would be left out for no reason that the clock shows. */
static bool warn_of_clock_changes(instance *instance, wf_error *error) {
    const trip *trip = instance->trip;
    for (int day = 0; day < trip->day_count; day++) {
        wf_window hours = trip->tours[day].window;
        double length = hours.close - hours.open;
        if (trip_moment(trip, hours.close) - trip_moment(trip, hours.open) != length &&
            !draft_warn(&instance->draft, error,
                        "The clocks change during the day of %s, so it lasts %s.",
                        trip_date(trip, day).text, duration_shown(length).text))
            return false;
    }
    return true;
}

bool schedule_warn(instance *instance, wf_error *error) {
    return warn_of_breaks(instance, error) &&
           (!instance->trip ||
            (warn_of_nights(instance, error) && warn_of_clock_changes(instance, error)));
}
