/* The rules on which stops a plan visits, on which tours and in which order. */
#include "orienteering/evaluation.h"

#include <string.h>

/* False if the stop has been visited already. */
static bool count_visit(tally *tally, int tour, int position, int stop) {
    const op_data *data = tally->data;
    const wf_stop *fields = &data->problem->stops[stop];
    if (tally->tour_of[stop] >= 0 || data->is_end[stop]) {
        breach(tally, WF_RULE_REPEATED, stop, 0, 0);
        return false;
    }
    tally->tour_of[stop] = tour;
    tally->position_of[stop] = position;
    tally->spent += fields->price;
    if (data->first_slot[stop] == data->first_slot[stop + 1])
        breach(tally, WF_RULE_CLOSED, stop, 0, 0);
    bool is_listed = !fields->tours;
    for (int at = 0; !is_listed && at < fields->tour_count; at++)
        is_listed = fields->tours[at] == tour;
    if (!is_listed)
        breach(tally, WF_RULE_TOUR, stop, tour, 0);
    if (fields->group && tally->group_visitor[fields->group] >= 0)
        breach(tally, WF_RULE_GROUP, stop, tally->group_visitor[fields->group], 0);
    else if (fields->group)
        tally->group_visitor[fields->group] = stop;
    return true;
}

static void check_route(tally *tally, int index, int *room) {
    const op_data *data = tally->data;
    const tour_data *tour = &data->tours[index];
    const planned_route *route = &tally->routes[index];
    int limited = data->problem->orienteering.category_limit_count;
    memcpy(room, tour->category_room, (size_t)limited * sizeof *room);
    if (route->listed_start >= 0 && route->listed_start != route->start)
        breach(tally, WF_RULE_CONTINUES, route->listed_start, route->start, 0);
    for (int at = 0, last = tour->last_visited; at < route->visits.stop_count; at++) {
        int stop = route->visits.stops[at];
        int category = data->problem->stops[stop].category;
        if (!count_visit(tally, index, at, stop))
            continue;
        if (category > 0 && category <= limited && room[category - 1]-- <= 0)
            breach(tally, WF_RULE_CATEGORY, stop, index, 0);
        if (would_repeat(data, stop, last))
            breach(tally, WF_RULE_NO_REPEATS, stop, last, 0);
        last = stop;
    }
    for (int category = 0; category < limited; category++)
        tally->full_on[category] |= (uint64_t)(room[category] <= 0) << index;
    if (route->visits.stop_count > tour->most_visits)
        breach(tally, WF_RULE_MAX_VISITS, -1, index, route->visits.stop_count - tour->most_visits);
}

static bool comes_before(const tally *tally, int before, int stop) {
    int earlier = tally->data->visited_on[before];
    int tour = earlier >= 0 ? earlier : tally->tour_of[before];
    return tour == tally->tour_of[stop] ? tally->position_of[before] < tally->position_of[stop]
                                        : tour_precedes(tally->data, tour, tally->tour_of[stop]);
}

/* Names only the first predecessor that fails. */
static void check_order(const tally *tally, int stop) {
    const wf_stop *fields = &tally->data->problem->stops[stop];
    int at = 0;
    while (at < fields->after_count && comes_before(tally, fields->after[at], stop))
        at++;
    if (at < fields->after_count)
        breach(tally, WF_RULE_AFTER, stop, fields->after[at], 0);
}

/* A group is missed once, however many of its members are required. */
static void check_required(const tally *tally, bool *is_reported) {
    const op_data *data = tally->data;
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        const wf_stop *fields = &data->problem->stops[stop];
        if (!fields->required || data->is_end[stop] || tally->tour_of[stop] >= 0 ||
            tally->group_visitor[fields->group] >= 0 || is_reported[fields->group])
            continue;
        is_reported[fields->group] = fields->group != 0;
        breach(tally, WF_RULE_REQUIRED, stop, 0, 0);
    }
}

bool check_visits(tally *tally, arena *scratch) {
    const op_data *data = tally->data;
    const wf_orienteering *fields = &data->problem->orienteering;
    int stops = data->problem->stop_count;
    int *room = arena_array(scratch, int, fields->category_limit_count);
    bool *is_reported = arena_array(scratch, bool, stops + 1);
    tally->tour_of = arena_array(scratch, int, stops);
    tally->position_of = arena_array(scratch, int, stops);
    tally->group_visitor = arena_array(scratch, int, stops + 1);
    tally->full_on = arena_array(scratch, uint64_t, fields->category_limit_count);
    if (scratch->failed)
        return false;
    memcpy(tally->group_visitor, data->group_visitor, (size_t)(stops + 1) * sizeof(int));
    for (int stop = 0; stop < stops; stop++)
        tally->tour_of[stop] = tally->position_of[stop] = -1;
    for (int tour = 0; tour < data->tour_count; tour++)
        check_route(tally, tour, room);
    for (int index = 0; index < data->precedence.count; index++)
        if (tally->tour_of[data->precedence.order[index]] >= 0)
            check_order(tally, data->precedence.order[index]);
    tally->solution->spent = data->spent_before + tally->spent;
    if (tally->spent > data->budget)
        breach(tally, WF_RULE_BUDGET, -1, 0, tally->solution->spent - fields->budget);
    check_required(tally, is_reported);
    return true;
}
