/* Why a plan leaves a stop out. */
#include "common/problem.h"
#include "orienteering/evaluation.h"
#include "orienteering/timetable.h"

/* What can keep a stop from one position of a route, in the order in which that is asked. The
 * reason for a stop is the obstacle at the position that gets furthest. */
static const wf_skip_reason OBSTACLES[] = {
    WF_SKIP_CATEGORY_FULL, WF_SKIP_MAX_VISITS,  WF_SKIP_MAX_TRAVEL,  WF_SKIP_MAX_DURATION,
    WF_SKIP_NO_REPEATS,    WF_SKIP_TRAVEL_COST, WF_SKIP_CROWDED_OUT,
};

enum {
    NO_OBSTACLE = COUNT_OF(OBSTACLES) - 1
};

static double most_score(const op_data *data, int stop) {
    double most = 0;
    for (int at = data->first_slot[stop]; at < data->first_slot[stop + 1]; at++) {
        stay_curve curve = stay_curve_of(&data->problem->stops[stop], data->slots[at].factor);
        most =
            greater(most, slot_score(data, &data->slots[at], -1) + stay_gain(&curve, curve.most));
    }
    return most;
}

/* Before the visit at `position`, or the end. */
static int obstacle_at(const tally *tally, int index, int position, int stop, double score) {
    const op_data *data = tally->data;
    const wf_problem *problem = data->problem;
    const tour_data *tour = &data->tours[index];
    const planned_route *route = &tally->routes[index];
    const wf_stop *fields = &problem->stops[stop];
    int before = position > 0 ? route->visits.stops[position - 1] : -1;
    int after = position < route->visits.stop_count ? route->visits.stops[position] : -1;
    int from = before >= 0 ? before : route->start;
    int to = after >= 0 ? after : route->end;
    double detour = travel_between(problem, from, stop) + travel_between(problem, stop, to) -
                    travel_between(problem, from, to);
    bool is_blocked[NO_OBSTACLE] = {
        category_room(data, index, fields->category) < INT_MAX &&
            tally->full_on[fields->category - 1] >> index & 1,
        route->visits.stop_count >= tour->most_visits,
        tally->travel[index] + detour > last_on_time(data, tour->max_travel),
        tally->duration[index] + detour + fields->service > last_on_time(data, tour->max_duration),
        would_repeat(data, stop, before >= 0 ? before : tour->last_visited) ||
            would_repeat(data, stop, after),
        score > 0 && problem->orienteering.travel_cost * detour >= score,
    };
    int obstacle = 0;
    while (obstacle < NO_OBSTACLE && !is_blocked[obstacle])
        obstacle++;
    return obstacle;
}

static wf_skip_reason reason_on_routes(const tally *tally, int stop) {
    const op_data *data = tally->data;
    bool minds_score = data->problem->orienteering.travel_cost > 0 && !data->is_required[stop];
    bool position_matters = minds_score || data->has_caps || data->never_repeats[stop];
    if (!position_matters && !data->problem->stops[stop].category && !data->has_max_visits)
        return WF_SKIP_CROWDED_OUT;
    double score = minds_score ? most_score(data, stop) : 0;
    int furthest = 0;
    for (int tour = 0; tour < data->tour_count; tour++) {
        int last = position_matters ? tally->routes[tour].visits.stop_count : 0;
        for (int at = 0; data->open_on[stop] >> tour & 1 && at <= last && furthest < NO_OBSTACLE;
             at++)
            furthest = max_int(furthest, obstacle_at(tally, tour, at, stop, score));
    }
    return OBSTACLES[furthest];
}

static wf_skip skip_of(const tally *tally, int stop) {
    const op_data *data = tally->data;
    const wf_stop *fields = &data->problem->stops[stop];
    if (data->exclusion[stop] == WF_SKIP_CLOSED || data->exclusion[stop] == WF_SKIP_UNREACHABLE)
        return (wf_skip){stop, data->exclusion[stop]};
    if (tally->group_visitor[fields->group] >= 0)
        return (wf_skip){stop, WF_SKIP_GROUP_TAKEN, tally->group_visitor[fields->group]};
    for (const int *before = fields->after;
         fields->after_count > 0 && before < fields->after + fields->after_count; before++)
        if (tally->tour_of[*before] < 0 && !data->is_end[*before])
            return (wf_skip){stop, WF_SKIP_AFTER_SKIPPED, *before};
    if (fields->price > 0 && tally->spent + fields->price > data->budget)
        return (wf_skip){stop, WF_SKIP_OVER_BUDGET};
    return (wf_skip){stop, reason_on_routes(tally, stop)};
}

void list_skipped(const tally *tally) {
    wf_solution *solution = tally->solution;
    for (int stop = 0; stop < tally->data->problem->stop_count; stop++)
        if (tally->tour_of[stop] < 0 && !tally->data->is_end[stop])
            solution->skipped[solution->skipped_count++] = skip_of(tally, stop);
}
