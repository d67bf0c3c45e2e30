/* Every plan is tried moment by moment, with none of the core's shortcuts. */
#include "side_rule_samples.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static const double TOLERANCE = 1e-6;

enum {
    SUBSETS = 1 << RULED_ORACLE_STOPS,
    PLACES = RULED_ORACLE_STOPS + 1, /* each stop's is one more than its index, for WF_OPEN_END */
};

/* A tour as far as it has gone. */
typedef struct walk {
    const wf_problem *problem;
    int tour;
    int place, last_visit, host; /* the host is the stop of the step just made, or -1 */
    double host_closes;
    uint64_t visited;
    unsigned breaks_left;
    double departure, time, travelled, travel, score;
} walk;

static double leg(const wf_problem *problem, int from, int to) {
    return from == WF_OPEN_END || to == WF_OPEN_END ? 0 : wf_travel_time(problem, from, to);
}

static uint64_t bit(int stop) {
    return stop < 0 ? 0 : UINT64_C(1) << stop;
}

static uint64_t visited_before(const wf_problem *problem, int tour) {
    const wf_tour *given = &problem->orienteering.tours[tour];
    return given->visited_count ? bit(given->visited[0]) : 0;
}

static uint64_t never_visits(const wf_problem *problem) {
    uint64_t found = visited_before(problem, 0);
    for (const wf_tour *tour = problem->orienteering.tours;
         tour < problem->orienteering.tours + problem->orienteering.tour_count; tour++) {
        found |= tour->continues || tour->start < 0 ? 0 : bit(tour->start);
        found |= tour->ends ? bit(RULED_ENDS) - 1 : tour->end < 0 ? 0 : bit(tour->end);
    }
    return found;
}

static walk set_out(const wf_problem *problem, int tour, int start, double departure) {
    const wf_tour *given = &problem->orienteering.tours[tour];
    walk made = {problem,
                 tour,
                 start,
                 given->visited_count ? given->visited[0] : -1,
                 -1,
                 .departure = departure,
                 .time = departure};
    for (int index = 0; index < problem->orienteering.break_count; index++) {
        const wf_break *pause = &problem->orienteering.breaks[index];
        if ((!pause->has_tour || pause->tour == tour) && given->window.open <= pause->window.open &&
            fmax(pause->window.close, pause->window.open + pause->service) <= given->window.close)
            made.breaks_left |= 1U << index;
    }
    return made;
}

static bool within(wf_window window, double time) {
    return window.open - TOLERANCE <= time && time <= window.close + TOLERANCE;
}

/* Each of these three takes one step at the given time, and returns whether the rules allow it. */

static bool rest(walk *at, int index, double start, double travelled) {
    const wf_break *pause = &at->problem->orienteering.breaks[index];
    bool has_host = at->host >= 0 && at->problem->stops[at->host].category == pause->category &&
                    start + pause->service <= at->host_closes + TOLERANCE;
    bool is_allowed =
        at->breaks_left >> index & 1 && !pause->as_visit && within(pause->window, start) &&
        travelled >= at->travelled && (pause->en_route || travelled == 0) &&
        start >= at->time + travelled - at->travelled - TOLERANCE && (!pause->category || has_host);
    at->breaks_left ^= 1U << index;
    at->host = -1;
    at->time = start + pause->service;
    at->travelled = travelled;
    return is_allowed;
}

static bool go(walk *at, int stop, double start) {
    double way = leg(at->problem, at->place, stop);
    bool is_allowed = at->travelled <= way && start >= at->time + way - at->travelled - TOLERANCE;
    at->travel += way;
    at->travelled = 0;
    at->place = stop == WF_OPEN_END ? at->place : stop;
    at->time = start;
    return is_allowed;
}

/* `pause` is the break that the visit is, or -1. */
static bool visit(walk *at, int index, double start, double length, int pause) {
    const wf_orienteering *fields = &at->problem->orienteering;
    const wf_stop *stop = &at->problem->stops[index];
    double least = fmax(stop->service, pause < 0 ? 0 : fields->breaks[pause].service);
    bool is_open = false;
    for (int which = 0; which < (stop->windows ? stop->window_count : 1); which++) {
        wf_window window = stop->windows ? stop->windows[which] : (wf_window){0, INFINITY};
        double closes = window.close + (stop->stay ? 0 : stop->service);
        if (!is_open && within(window, start) && start + length <= closes + TOLERANCE) {
            is_open = true;
            at->host_closes = closes;
        }
    }
    bool is_allowed =
        is_open && !((at->visited | never_visits(at->problem)) & bit(index)) &&
        within((wf_window){least, fmax(least, stop->stay ? stop->stay->max : 0)}, length) &&
        (!stop->tours || stop->tours[0] == at->tour) &&
        !(fields->no_repeat_count && at->last_visit >= 0 &&
          stop->category == fields->no_repeats[0] &&
          at->problem->stops[at->last_visit].category == stop->category);
    if (pause >= 0) {
        is_allowed &= at->breaks_left >> pause & 1 && fields->breaks[pause].as_visit &&
                      fields->breaks[pause].category == stop->category &&
                      within(fields->breaks[pause].window, start);
        at->breaks_left ^= 1U << pause;
    }
    for (int other = 0; other < at->problem->stop_count; other++)
        for (int which = 0;
             at->visited & bit(other) && which < at->problem->stops[other].after_count; which++)
            is_allowed &= at->problem->stops[other].after[which] != index;
    is_allowed &= go(at, index, start);
    at->visited |= bit(index);
    at->host = at->last_visit = index;
    at->time += length;
    at->score +=
        stop->score + (stop->stay ? stop->stay->score *
                                        (1 - exp(-stop->stay->rate * fmin(length, stop->stay->max)))
                                  : 0);
    return is_allowed;
}

static bool keeps_limits(const walk *at) {
    const wf_orienteering *fields = &at->problem->orienteering;
    const wf_tour *tour = &fields->tours[at->tour];
    int of_category[2] = {0}; /* before the plan, and in it */
    for (int stop = 0; stop < at->problem->stop_count; stop++) {
        bool counts = at->problem->stops[stop].category == 1;
        of_category[0] += counts && visited_before(at->problem, at->tour) & bit(stop);
        of_category[1] += counts && at->visited & bit(stop);
    }
    return !at->breaks_left && at->time <= tour->window.close + TOLERANCE &&
           (!tour->has_max_duration ||
            at->time - at->departure <= tour->max_duration + TOLERANCE) &&
           (!tour->has_max_travel || at->travel <= tour->max_travel) &&
           (!tour->has_max_visits || !at->visited ||
            __builtin_popcountll(at->visited) + tour->visited_count <= tour->max_visits) &&
           (!fields->category_limit_count ||
            of_category[0] + of_category[1] <= fields->category_limits[0]);
}

static bool group_is_kept(const wf_problem *problem, uint64_t visited, int stop) {
    int members = 0;
    for (int other = 0; other < problem->stop_count; other++)
        members += visited & bit(other) &&
                   (other == stop || (problem->stops[stop].group &&
                                      problem->stops[other].group == problem->stops[stop].group));
    return members <= 1 && members >= problem->stops[stop].required;
}

/* `parts` has the visits of each tour. The order within a tour has been seen to. */
static bool keeps_plan_rules(const wf_problem *problem, const uint64_t *parts) {
    const wf_orienteering *fields = &problem->orienteering;
    uint64_t so_far = 0;
    double spent = 0;
    bool is_kept = true;
    for (int tour = 0; tour < fields->tour_count; tour++) {
        uint64_t own = parts[tour] | visited_before(problem, tour);
        is_kept &= !(so_far & own);
        so_far |= own;
        for (int stop = 0; stop < problem->stop_count; stop++) {
            spent += own & bit(stop) ? problem->stops[stop].price : 0;
            for (int at = 0; parts[tour] & bit(stop) && at < problem->stops[stop].after_count; at++)
                is_kept &= ((fields->is_itinerary ? so_far : own) &
                            bit(problem->stops[stop].after[at])) != 0;
        }
    }
    for (int stop = 0; stop < problem->stop_count; stop++)
        is_kept &= group_is_kept(problem, so_far, stop);
    return is_kept && (!fields->has_budget || spent <= fields->budget);
}

typedef struct oracle {
    const wf_problem *problem;
    const int *previous;
    double change_cost;
    ruled_best routes[RULED_MOST_TOURS][PLACES][SUBSETS][PLACES]; /* by start, visits and finish */
    uint64_t parts[RULED_MOST_TOURS];
    ruled_best best;
    double best_worth;
} oracle;

static void finish_at(ruled_best (*routes)[PLACES], walk at, int end) {
    if (!go(&at, end, at.time + leg(at.problem, at.place, end) - at.travelled) ||
        !keeps_limits(&at))
        return;
    ruled_best *best = &routes[at.visited][at.place + 1];
    double objective = at.score - at.problem->orienteering.travel_cost * at.travel;
    if (objective > best->objective + 1e-9 ||
        (objective > best->objective - 1e-9 && at.travel < best->travel))
        *best = (ruled_best){objective, 0, at.travel};
}

static void try_from(ruled_best (*routes)[PLACES], walk at);

/* NOLINTNEXTLINE(misc-no-recursion) */
static void try_visit(ruled_best (*routes)[PLACES], walk at, int index, int pause) {
    const wf_stop *stop = &at.problem->stops[index];
    const wf_break *meal = pause < 0 ? &(wf_break){0} : &at.problem->orienteering.breaks[pause];
    double arrival =
        fmax(at.time + leg(at.problem, at.place, index) - at.travelled, meal->window.open);
    int least = (int)fmax(stop->service, meal->service);
    for (int which = 0; isfinite(arrival) && which < (stop->windows ? stop->window_count : 1);
         which++) {
        for (int length = least; length <= fmax(least, stop->stay ? stop->stay->max : 0);
             length++) {
            walk next = at;
            if (visit(&next, index, fmax(arrival, stop->windows ? stop->windows[which].open : 0),
                      length, pause))
                try_from(routes, next);
        }
    }
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void try_break(ruled_best (*routes)[PLACES], walk at, int index) {
    const wf_break *pause = &at.problem->orienteering.breaks[index];
    double start = fmax(at.time, pause->window.open);
    /* Each length of leg needs its own amount of travel before the break: all of it, if need be. */
    uint64_t tried = 0;
    for (int to = WF_OPEN_END; to < at.problem->stop_count; to++) {
        double way = pause->en_route ? leg(at.problem, at.place, to) : 0;
        int travelled = (int)fmin(way, at.travelled + start - at.time);
        walk next = at;
        if (!(tried & bit(travelled)) && rest(&next, index, start, travelled))
            try_from(routes, next);
        tried |= bit(travelled);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void try_from(ruled_best (*routes)[PLACES], walk at) {
    const wf_orienteering *fields = &at.problem->orienteering;
    const wf_tour *tour = &fields->tours[at.tour];
    if (at.time > fmin(tour->window.close,
                       tour->has_max_duration ? at.departure + tour->max_duration : INFINITY))
        return;
    for (int end = 0; end < (tour->ends ? tour->end_count : 1); end++)
        finish_at(routes, at, tour->ends ? tour->ends[end] : tour->end);
    for (int pause = -1; pause < fields->break_count; pause++) {
        if (pause >= 0 && !(at.breaks_left >> pause & 1))
            continue;
        bool is_visit = pause < 0 || fields->breaks[pause].as_visit;
        if (!is_visit)
            try_break(routes, at, pause);
        for (int stop = 0; is_visit && stop < at.problem->stop_count; stop++)
            if (!(at.visited & bit(stop)))
                try_visit(routes, at, stop, pause);
    }
}

static void note_plan(oracle *all, ruled_best plan) {
    int changes = 0;
    for (int stop = 0; all->previous && stop < all->problem->stop_count; stop++) {
        int before = never_visits(all->problem) & bit(stop) ? -1 : all->previous[stop];
        changes += before >= 0 && !(all->parts[before] & bit(stop));
        for (int tour = 0; before >= 0 && tour < all->problem->orienteering.tour_count; tour++)
            plan.moved += tour != before && all->parts[tour] & bit(stop);
    }
    double lead = plan.objective - all->change_cost * changes - all->best_worth;
    bool wins_tie = plan.moved != all->best.moved ? plan.moved < all->best.moved
                                                  : plan.travel < all->best.travel;
    if ((lead > 1e-9 || (lead > -1e-9 && wins_tie)) && keeps_plan_rules(all->problem, all->parts)) {
        all->best = plan;
        all->best_worth = plan.objective - all->change_cost * changes;
    }
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void share_from(oracle *all, int tour, int place, uint64_t used, ruled_best so_far) {
    if (tour == all->problem->orienteering.tour_count) {
        note_plan(all, so_far);
        return;
    }
    const wf_tour *given = &all->problem->orienteering.tours[tour];
    for (unsigned part = 0; part < SUBSETS; part++) {
        for (int finish = 0; !(part & used) && finish < PLACES; finish++) {
            ruled_best route =
                all->routes[tour][(given->continues ? place : given->start) + 1][part][finish];
            all->parts[tour] = part;
            if (isfinite(route.objective))
                share_from(all, tour + 1, finish - 1, used | part,
                           (ruled_best){so_far.objective + route.objective, 0,
                                        so_far.travel + route.travel});
        }
    }
}

static void list_routes(oracle *all, int tour, int start) {
    const wf_tour *given = &all->problem->orienteering.tours[tour];
    for (int part = 0; part < SUBSETS; part++)
        for (int finish = 0; finish < PLACES; finish++)
            all->routes[tour][start + 1][part][finish] = (ruled_best){-INFINITY};
    int last = (int)(given->has_max_duration ? given->window.close : given->window.open);
    for (int departure = (int)given->window.open; departure <= last; departure++)
        try_from(all->routes[tour][start + 1], set_out(all->problem, tour, start, departure));
}

ruled_best ruled_optimum(const wf_problem *problem, const int *previous, double change_cost) {
    static oracle all;
    all.problem = problem;
    all.previous = previous;
    all.change_cost = change_cost;
    all.best = (ruled_best){all.best_worth = -INFINITY};
    for (int tour = 0; tour < problem->orienteering.tour_count; tour++)
        for (int start = WF_OPEN_END; start < problem->stop_count; start++)
            if (problem->orienteering.tours[tour].continues ||
                start == problem->orienteering.tours[tour].start)
                list_routes(&all, tour, start);
    share_from(&all, 0, WF_OPEN_END, 0, (ruled_best){0});
    return all.best;
}

static int break_that_is(const wf_problem *problem, const wf_route *route, int position) {
    for (int at = 0; at < route->break_count; at++)
        if (route->breaks[at].after == position &&
            problem->orienteering.breaks[route->breaks[at].index].as_visit)
            return route->breaks[at].index;
    return -1;
}

static bool rest_after(walk *at, const wf_route *route, int position) {
    bool is_allowed = true;
    for (const wf_pause *pause = route->breaks; pause < route->breaks + route->break_count;
         pause++) {
        if (pause->after != position || at->problem->orienteering.breaks[pause->index].as_visit)
            continue;
        double idle = pause->start - at->time - (pause->travelled - at->travelled);
        is_allowed &= fabs(idle - pause->wait) < TOLERANCE &&
                      rest(at, pause->index, pause->start, pause->travelled);
    }
    return is_allowed;
}

/* With no start to show it, a route leaves when it first does something. */
static double departure_of(const wf_tour *tour, const wf_route *route, int start) {
    if (start == WF_OPEN_END && route->break_count > 0 && route->breaks[0].after < 0)
        return route->breaks[0].start - route->breaks[0].wait;
    return route->visit_count > 0 ? route->visits[0].arrival : tour->window.open;
}

static bool follow(walk *at, const wf_route *route) {
    const wf_tour *tour = &at->problem->orienteering.tours[at->tour];
    int first = at->place != WF_OPEN_END;
    int last = route->visit_count - (tour->ends || tour->end != WF_OPEN_END);
    bool is_allowed = at->departure >= tour->window.open &&
                      (!first || route->visits[0].stop == at->place) &&
                      rest_after(at, route, first - 1);
    for (const wf_visit *next = route->visits + first; next < route->visits + last; next++) {
        int position = (int)(next - route->visits);
        double length = next->departure - next->start;
        is_allowed &= length == round(length) &&
                      visit(at, next->stop, next->start, length,
                            break_that_is(at->problem, route, position)) &&
                      rest_after(at, route, position);
    }
    if (last < route->visit_count)
        is_allowed &= go(at, route->visits[last].stop, route->visits[last].start) &&
                      (tour->ends ? at->place < RULED_ENDS : at->place == tour->end);
    return is_allowed && at->travelled == 0 && keeps_limits(at);
}

double ruled_recount(const wf_problem *problem, const wf_solution *solution, int *tour_of) {
    uint64_t parts[RULED_MOST_TOURS] = {0};
    double objective = 0;
    walk at = {0};
    memset(tour_of, -1, (size_t)problem->stop_count * sizeof *tour_of);
    for (int tour = 0; tour < problem->orienteering.tour_count; tour++) {
        const wf_tour *given = &problem->orienteering.tours[tour];
        int start = given->continues ? at.place : given->start;
        at = set_out(problem, tour, start, departure_of(given, &solution->routes[tour], start));
        if (!follow(&at, &solution->routes[tour]))
            return NAN;
        parts[tour] = at.visited;
        objective += at.score - problem->orienteering.travel_cost * at.travel;
        for (int stop = 0; stop < problem->stop_count; stop++)
            tour_of[stop] = at.visited & bit(stop) ? tour : tour_of[stop];
    }
    return keeps_plan_rules(problem, parts) ? objective : NAN;
}
