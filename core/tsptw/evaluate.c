/* The plain evaluator: one pass over the route per rule. */
#include "common/numbers.h"
#include "common/problem.h"
#include "common/solution.h"
#include "common/tolerance.h"
#include "tsptw/rules.h"

#include <wayfare/limits.h>

/* A route being scheduled. Its times are counted from `origin` until the last step. */
typedef struct schedule {
    const wf_problem *problem;
    double origin;
    wf_visit *visits;
    int count;
} schedule;

double tsptw_origin(const wf_problem *problem) {
    if (problem->tsptw.start != WF_OPEN_END)
        return only_window(&problem->stops[problem->tsptw.start]).open;
    double origin = INFINITY;
    for (int stop = 0; stop < problem->stop_count; stop++)
        origin = lesser(origin, only_window(&problem->stops[stop]).open);
    return origin;
}

double tsptw_delay(const wf_problem *problem, int from, int to) {
    const wf_uncertainty *uncertainty = &problem->tsptw.uncertainty;
    double time = wf_travel_time(problem, from, to);
    if (from == to || isinf(time))
        return 0;
    if (uncertainty->delays)
        return uncertainty->delays[arc_index(problem, from, to)];
    return uncertainty->delay_ratio * time;
}

static wf_window window_at(const schedule *route, int at) {
    wf_window window = only_window(&route->problem->stops[route->visits[at].stop]);
    return (wf_window){window.open - route->origin, window.close - route->origin};
}

static double service_at(const schedule *route, int at) {
    bool is_end = at == route->count - 1 && route->problem->tsptw.end != WF_OPEN_END;
    return is_end ? 0 : route->problem->stops[route->visits[at].stop].service;
}

/* From the start of the visit before `at` to the arrival at it. */
static double leg_to(const schedule *route, int at) {
    double time =
        wf_travel_time(route->problem, route->visits[at - 1].stop, route->visits[at].stop);
    return service_at(route, at - 1) + (isinf(time) ? 0 : time);
}

static void list_visits(schedule *route, wf_sequence between) {
    const wf_tsptw *tsptw = &route->problem->tsptw;
    if (tsptw->start != WF_OPEN_END)
        route->visits[route->count++].stop = tsptw->start;
    for (int at = 0; at < between.stop_count; at++)
        route->visits[route->count++].stop = between.stops[at];
    if (tsptw->end != WF_OPEN_END)
        route->visits[route->count++].stop = tsptw->end;
}

/* Returns the cost of the arcs. */
static double check_arcs(const schedule *route, wf_solution *solution) {
    double cost = 0;
    for (int at = 1; at < route->count; at++) {
        int from = route->visits[at - 1].stop;
        int to = route->visits[at].stop;
        double time = wf_travel_time(route->problem, from, to);
        if (isinf(time)) {
            solution_add_breach(
                solution, (wf_breach){.rule = WF_RULE_FORBIDDEN_ARC, .stop = to, .other = from});
        } else {
            solution->travel += time;
            cost += travel_cost(route->problem, from, to);
        }
    }
    return cost;
}

/* The earliest of the departures that give the least duration: late enough to wait nowhere, unless
 * a deadline forbids that. */
static double best_departure(const schedule *route) {
    double without_waiting = -INFINITY;
    double latest = INFINITY;
    double legs = 0;
    for (int at = 0; at < route->count; at++) {
        legs += at > 0 ? leg_to(route, at) : 0;
        bool is_end = at == route->count - 1 && route->problem->tsptw.end != WF_OPEN_END;
        if (!is_end)
            without_waiting = greater(without_waiting, window_at(route, at).open - legs);
        latest = lesser(latest, window_at(route, at).close - legs);
    }
    return greater(window_at(route, 0).open, lesser(without_waiting, latest));
}

static void set_times(schedule *route, double departure) {
    for (int at = 0; at < route->count; at++) {
        wf_visit *visit = &route->visits[at];
        visit->arrival = at == 0 ? departure : route->visits[at - 1].start + leg_to(route, at);
        visit->worst_arrival = visit->arrival;
        visit->start = greater(visit->arrival, window_at(route, at).open);
        visit->departure = visit->start + service_at(route, at);
    }
}

/* The case in which every arc after `first` is delayed until the budget is spent. */
static void delay_from(schedule *route, int first) {
    double budget = route->problem->tsptw.uncertainty.budget;
    double time = route->visits[first].start;
    for (int at = first + 1; at < route->count; at++) {
        wf_visit *visit = &route->visits[at];
        double delay =
            lesser(budget, tsptw_delay(route->problem, route->visits[at - 1].stop, visit->stop));
        budget -= delay;
        time += leg_to(route, at) + delay;
        visit->worst_arrival = greater(visit->worst_arrival, time);
        if (time < window_at(route, at).open)
            return; /* waiting absorbs the delay, and the case that begins here is worse */
    }
}

/* A worst case need only begin at the start, or where the undelayed schedule waits. */
static void set_worst_arrivals(schedule *route) {
    for (int at = 0; at < route->count; at++)
        if (at == 0 || route->visits[at].start > route->visits[at].arrival)
            delay_from(route, at);
}

static void check_deadlines(schedule *route, wf_solution *solution) {
    for (int at = 0; at < route->count; at++) {
        wf_visit *visit = &route->visits[at];
        double deadline = window_at(route, at).close;
        if (visit->worst_arrival > on_time_until(deadline, route->origin)) {
            double late = visit->worst_arrival - deadline;
            visit->late = late;
            solution_add_breach(
                solution, (wf_breach){.rule = WF_RULE_LATE, .stop = visit->stop, .amount = late});
        }
    }
}

static double least_slack(const schedule *route) {
    double slack = INFINITY;
    for (int at = 0; at < route->count; at++)
        slack = lesser(slack, window_at(route, at).close - route->visits[at].arrival);
    return slack;
}

static double objective_of(const schedule *route, double cost) {
    const wf_visit *last = &route->visits[route->count - 1];
    double finish = route->problem->tsptw.end == WF_OPEN_END ? last->departure : last->arrival;
    switch (route->problem->tsptw.objective) {
    case WF_MAKESPAN:
        return route->origin + finish;
    case WF_DURATION:
        return finish - route->visits[0].start;
    case WF_SLACK:
        return least_slack(route);
    default:
        return cost;
    }
}

static void schedule_route(schedule *route, wf_solution *solution) {
    const wf_tsptw *tsptw = &route->problem->tsptw;
    double cost = check_arcs(route, solution);
    set_times(route, window_at(route, 0).open);
    if (tsptw->uncertainty.budget > 0)
        set_worst_arrivals(route);
    check_deadlines(route, solution);
    /* Only now, as rounding could carry a route that leaves at the last moment past a deadline. */
    if (tsptw->objective == WF_DURATION)
        set_times(route, best_departure(route));
    solution->objective = objective_of(route, cost);
}

wf_solution *tsptw_evaluate(const wf_problem *problem, const void *preprocessed,
                            const wf_plan *plan) {
    (void)preprocessed;
    wf_sequence between = plan_visits(plan, 0, problem->tsptw.start, problem->tsptw.end);
    int most_visits = between.stop_count + 2;
    /* A visit can be repeated, late and at the end of a forbidden arc; a stop can be missing. */
    wf_solution *solution =
        solution_new(1, MOST_BREACHES_PER_VISIT * most_visits + problem->stop_count);
    if (!solution)
        return NULL;
    arena *memory = solution_memory(solution);
    schedule route = {problem, tsptw_origin(problem), arena_array(memory, wf_visit, most_visits),
                      0};
    bool *seen = arena_array(memory, bool, problem->stop_count);
    if (memory->failed) {
        wf_solution_free(solution);
        return NULL;
    }
    solution_check_coverage(solution, problem->stop_count, between, problem->tsptw.start,
                            problem->tsptw.end, seen);
    list_visits(&route, between);
    if (route.count > 0)
        schedule_route(&route, solution);
    solution->routes[0] = (wf_route){route.visits, route.count};
    solution_shift_times(solution, route.origin);
    return solution;
}
