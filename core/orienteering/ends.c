#include "orienteering/ends.h"

#include "common/problem.h"

enum {
    UNCHOSEN = -2
};

static bool may_end_at(const tour_data *tour, int stop) {
    for (int at = 0; at < tour->end_count; at++)
        if (tour->ends[at] == stop)
            return true;
    return false;
}

/* Where the next tour starts, if it continues. */
static int finishing_place(const planned_route *route, int start, int end) {
    int count = route->visits.stop_count;
    return end != WF_OPEN_END ? end : count > 0 ? route->visits.stops[count - 1] : start;
}

/* Takes the route apart. `start` is UNCHOSEN as long as it depends on an end that is. */
static planned_route split(const op_data *data, int index, const wf_plan *plan, int start) {
    const tour_data *tour = &data->tours[index];
    wf_sequence listed = plan_visits(plan, index, WF_OPEN_END, WF_OPEN_END);
    int count = listed.stop_count;
    int end = tour->end_count > 1 ? UNCHOSEN : tour->end;
    if (count > 0 && may_end_at(tour, listed.stops[count - 1]))
        end = listed.stops[--listed.stop_count];
    int first = listed.stop_count > 0 ? listed.stops[0] : -1;
    bool is_start = first >= 0 && (first == start || (tour->continues && data->is_end[first]));
    wf_sequence visits = plan_visits(&(wf_plan){&listed, 1}, 0, is_start ? first : -1, WF_OPEN_END);
    return (planned_route){start, end, visits, is_start ? first : -1};
}

/* The best way to have come to one place after some tours. */
typedef struct way {
    int place;
    double overrun, cost;
} way;

/* As far as the last visit, with the time of every break. */
typedef struct course {
    int place;
    double time, travel, overrun;
} course;

static course course_from(const op_data *data, int index, const planned_route *route, int start) {
    const tour_data *tour = &data->tours[index];
    course gone = {start, tour->window.open};
    for (int at = 0; at < route->visits.stop_count; at++) {
        int stop = route->visits.stops[at];
        double leg = lesser(travel_between(data->problem, gone.place, stop), WF_MAX_MAGNITUDE);
        double leaves = leaves_after(data, stop, gone.time + leg);
        gone = (course){stop, isinf(leaves) ? gone.time + leg : leaves, gone.travel + leg,
                        gone.overrun + (isinf(leaves) ? gone.travel + leg : 0)};
    }
    for (int due = 0; due < tour->break_count; due++)
        gone.time += data->problem->orienteering.breaks[tour->breaks[due]].service;
    return gone;
}

static way way_on(const op_data *data, const tour_data *tour, way before, course gone, int end) {
    double leg = lesser(travel_between(data->problem, gone.place, end), 2 * WF_MAX_MAGNITUDE);
    double travel = gone.travel + leg;
    double most_travel = lesser(lesser(tour->max_travel, tour->max_duration), WF_MAX_MAGNITUDE);
    return (way){end == WF_OPEN_END ? gone.place : end,
                 before.overrun + gone.overrun + excess(travel, last_on_time(data, most_travel)) +
                     excess(gone.time + leg, last_on_time(data, tour->window.close)),
                 before.cost + travel};
}

static bool is_better(way a, way b) {
    return a.overrun != b.overrun ? a.overrun < b.overrun : a.cost < b.cost;
}

typedef struct layer {
    way ways[WF_MAX_ENDS];
    int count;
} layer;

/* A tour that goes nowhere leaves the choice of its start open. Any other has a way for each end.
 */
static void add_tour(const op_data *data, int index, const planned_route *route,
                     random_source *random, layer *last, unsigned char *came_from) {
    const tour_data *tour = &data->tours[index];
    bool stays_put = tour->continues && route->end == WF_OPEN_END && route->visits.stop_count == 0;
    layer next = {.count = route->end == UNCHOSEN ? tour->end_count : 1};
    for (int from = 0; from < last->count; from++) {
        way before = last->ways[from];
        course gone = course_from(data, index, route, tour->continues ? before.place : tour->start);
        for (int to = 0; !stays_put && to < next.count; to++) {
            way found =
                way_on(data, tour, before, gone, next.count > 1 ? tour->ends[to] : route->end);
            found.cost = random ? random_fraction(random) : found.cost;
            if (from == 0 || is_better(found, next.ways[to])) {
                next.ways[to] = found;
                came_from[to] = (unsigned char)from;
            }
        }
        if (stays_put)
            came_from[from] = (unsigned char)from;
    }
    if (!stays_put)
        *last = next;
}

/* Viterbi's algorithm. */
static void choose_ends(const op_data *data, random_source *random, planned_route *routes) {
    unsigned char came_from[WF_MAX_TOURS][WF_MAX_ENDS] = {{0}};
    layer last = {.count = 1};
    for (int tour = 0; tour < data->tour_count; tour++)
        add_tour(data, tour, &routes[tour], random, &last, came_from[tour]);
    int best = 0;
    for (int at = 1; at < last.count; at++)
        best = is_better(last.ways[at], last.ways[best]) ? at : best;
    for (int tour = data->tour_count - 1; tour >= 0; best = came_from[tour--][best])
        if (routes[tour].end == UNCHOSEN)
            routes[tour].end = data->tours[tour].ends[best];
}

static int start_of(const op_data *data, int tour, const planned_route *routes) {
    const planned_route *before = routes + tour - data->tours[tour].continues;
    return data->tours[tour].continues ? finishing_place(before, before->start, before->end)
                                       : data->tours[tour].start;
}

void plan_routes(const op_data *data, const wf_plan *plan, random_source *random,
                 planned_route *routes) {
    bool is_complete = true;
    for (int tour = 0; tour < data->tour_count; tour++) {
        routes[tour] = split(data, tour, plan, start_of(data, tour, routes));
        if (routes[tour].start == UNCHOSEN && routes[tour - 1].end == UNCHOSEN &&
            may_end_at(&data->tours[tour - 1], routes[tour].listed_start))
            routes[tour - 1].end = routes[tour].listed_start;
        is_complete &= routes[tour].end != UNCHOSEN;
    }
    if (is_complete)
        return;
    choose_ends(data, random, routes);
    for (int tour = 0; tour < data->tour_count; tour++)
        routes[tour].start = start_of(data, tour, routes);
}
