/* The times of a route whose slots and breaks have been chosen. */
#include "orienteering/schedule.h"
#include "orienteering/timetable.h"

/* A stay's length comes from logarithms, so one that fills the time to a deadline may pass it by
 * more than a sum's rounding. This cuts it back, with `ceiling` as each activity's latest end. */
static void trim_stays(timetable *table, double latest_end) {
    for (int index = table->count - 1; index >= 0; index--) {
        activity *at = &table->activities[index];
        at->ceiling = lesser(latest_end, at->last_end);
        latest_end = lesser(at->close, at->ceiling - at->service) - at->leg;
    }
    double time = table->departure;
    for (activity *at = table->activities; at < table->activities + table->count; at++) {
        at->start = greater(time + at->leg, at->open);
        at->extra = lesser(at->extra, excess(at->ceiling, at->start + at->service));
        time = at->start + at->service + at->extra;
    }
}

static idling idling_of(const timetable *table, const op_data *data) {
    idling found = NO_IDLING;
    double time = table->departure;
    for (int index = 0; index < table->count; index++) {
        const activity *at = &table->activities[index];
        entry entry = table->entries[index];
        double end = at->start + at->service + at->extra;
        idling_add(&found, excess(at->start, time + at->leg),
                   lesser(at->close - at->start, at->last_end - end),
                   entry.visit >= 0 || (entry.pause >= 0 && break_has_host(data, entry.pause)));
        time = end;
    }
    return found;
}

/* A shift floats to where it is shortest. A day with only breaks starts with the first. */
static void start_late(timetable *table, const op_data *data, const tour_data *tour) {
    bool has_visits = false;
    for (int at = 0; at < table->count; at++)
        has_visits |= table->entries[at].visit >= 0;
    if (isfinite(tour->max_duration))
        table->departure += lesser(table->idling.total, table->idling.most_delay);
    else if (data->problem->orienteering.is_itinerary)
        table->departure = has_visits ? table->departure + late_start(table->idling)
                                      : greater(table->departure, table->activities[0].open);
    double time = table->departure;
    for (activity *at = table->activities; at < table->activities + table->count; at++) {
        at->start = greater(time + at->leg, at->open);
        time = at->start + at->service + at->extra;
    }
}

double timetable_set_times(timetable *table, const op_data *data, const tour_data *tour,
                           bool is_late) {
    activity *route = table->activities;
    double step = data->problem->orienteering.time_step;
    open_breaks_en_route(route, table->count);
    table->shortest_duration = shortest_duration(route, table->count, tour->window.open);
    is_late |= table->shortest_duration > last_on_time(data, tour->max_duration);
    for (int at = 0; is_late && at < table->count; at++)
        route[at].curve = (stay_curve){0};
    schedule made = schedule_stays(route, table->count, tour, true);
    table->departure = made.departure;
    if (made.gain > 0 && step > 0)
        made.gain = round_stays(route, table->count, made.departure, step);
    if (made.gain > 0)
        trim_stays(table, made.departure + tour->max_duration);
    table->idling = idling_of(table, data);
    start_late(table, data, tour);
    return made.gain;
}
