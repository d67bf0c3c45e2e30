/* The plain evaluator. The timetable gives each visit a start and a length, and everything that is
 * reported is worked out from those by the rules as they are stated. */
#include "common/problem.h"
#include "orienteering/comfort.h"
#include "orienteering/evaluation.h"
#include "orienteering/timetable.h"

/* Someone going through a timetable. */
typedef struct traveller {
    tally *tally;
    int tour;
    wf_route *route;
    day *day;
    int place;
    double time;
    double travelled; /* of the next leg */
} traveller;

static double score_of(const op_data *data, const wf_stop *stop, double start, double length) {
    const wf_orienteering *fields = &data->problem->orienteering;
    double factor = stop->factors ? 0 : 1;
    for (int period = 0; stop->factors && period < fields->period_count; period++) {
        wf_window span = counted_from(data->origin, fields->periods[period]);
        if (window_holds(data, span, start))
            factor = greater(factor, stop->factors[period]);
    }
    const wf_stay *stay = stop->stay;
    double stayed = stay ? stay->score * (1 - exp(-stay->rate * lesser(length, stay->max))) : 0;
    return factor * (stop->score + stayed);
}

/* A break on the way is taken as soon as it opens, wherever on the leg that is. */
static void take_break(traveller *going, const activity *planned, int index) {
    const op_data *data = going->tally->data;
    double opening = data->problem->orienteering.breaks[index].window.open - data->origin;
    double start = greater(going->time, opening);
    const activity *next = planned;
    while (next->en_route)
        next++;
    double onward = lesser(start - going->time, excess(next->leg, going->travelled));
    going->travelled += onward;
    going->route->breaks[going->route->break_count++] = (wf_pause){index,
                                                                   going->route->visit_count - 1,
                                                                   start,
                                                                   start + planned->service,
                                                                   start - going->time - onward,
                                                                   going->travelled};
    going->time = start + planned->service;
}

/* Checks the arc and the deadline of a visit or the end, and gives its times. */
static wf_visit arrive(traveller *going, int stop, const activity *planned) {
    tally *tally = going->tally;
    double arrival = going->time + planned->leg - going->travelled;
    wf_visit visit = {stop, lesser(arrival, planned->start), planned->start,
                      planned->start + planned->service + planned->extra, .travel = planned->leg};
    tally->travel[going->tour] += planned->leg;
    going->day->effort += effort_of(tally->data, going->place, stop, planned->leg);
    if (isinf(travel_between(tally->data->problem, going->place, stop)))
        breach(tally, WF_RULE_FORBIDDEN_ARC, stop, going->place, 0);
    if (visit.start > last_on_time(tally->data, planned->close)) {
        visit.late = visit.start - planned->close;
        breach(tally, WF_RULE_LATE, stop == WF_OPEN_END ? going->place : stop, 0, visit.late);
    }
    going->place = stop;
    going->time = visit.departure;
    going->travelled = 0;
    return visit;
}

static void collect(traveller *going, wf_visit *visit, entry entry) {
    tally *tally = going->tally;
    const op_data *data = tally->data;
    const planned_route *planned = &tally->routes[going->tour];
    int stop = visit->stop;
    double length = visit->departure - visit->start;
    if (tally->tour_of[stop] == going->tour && tally->position_of[stop] == entry.visit)
        visit->score = score_of(data, &data->problem->stops[stop], visit->start, length);
    tally->solution->objective += visit->score;
    if (entry.pause >= 0)
        going->route->breaks[going->route->break_count++] =
            (wf_pause){entry.pause, going->route->visit_count, visit->start, visit->departure};
    double way = travel_between(data->problem, planned->start, stop) +
                 travel_between(data->problem, stop, planned->end);
    day_add_visit(going->day, length, lesser(way, data->tours[going->tour].hours),
                  entry.pause >= 0);
    going->day->needless += is_needless(data, stop, visit->score, entry.pause >= 0);
}

static void follow(traveller *going, const timetable *table) {
    const planned_route *planned = &going->tally->routes[going->tour];
    wf_route *route = going->route;
    if (going->place != WF_OPEN_END)
        route->visits[route->visit_count++] =
            (wf_visit){going->place, going->time, going->time, going->time};
    for (int at = 0; at < table->count; at++) {
        entry entry = table->entries[at];
        if (entry.visit < 0 && entry.pause >= 0) {
            take_break(going, &table->activities[at], entry.pause);
            continue;
        }
        int stop = entry.visit >= 0 ? planned->visits.stops[entry.visit] : planned->end;
        wf_visit visit = arrive(going, stop, &table->activities[at]);
        if (entry.visit >= 0)
            collect(going, &visit, entry);
        if (stop != WF_OPEN_END)
            route->visits[route->visit_count++] = visit;
    }
}

static void check_cap(const tally *tally, wf_rule rule, int tour, double used, double cap) {
    if (used > last_on_time(tally->data, cap))
        breach(tally, rule, -1, tour, used - cap);
}

static bool evaluate_route(tally *tally, int index, day *day, arena *scratch) {
    const tour_data *tour = &tally->data->tours[index];
    const planned_route *planned = &tally->routes[index];
    wf_route *route = &tally->solution->routes[index];
    arena *memory = solution_memory(tally->solution);
    route->visits = arena_array(memory, wf_visit, planned->visits.stop_count + 2);
    route->breaks = arena_array(memory, wf_pause, tour->break_count);
    timetable table;
    if (memory->failed || !timetable_make(&table, tally->data, tour, planned, scratch))
        return false;
    *day = (struct day){table.idling};
    traveller going = {tally, index, route, day, planned->start, table.departure};
    follow(&going, &table);
    for (int due = 0; due < tour->break_count; due++)
        if (!(table.breaks_taken >> due & 1))
            breach(tally, WF_RULE_BREAK, -1, tour->breaks[due], index);
    tally->duration[index] = table.shortest_duration;
    tally->solution->travel += tally->travel[index];
    check_cap(tally, WF_RULE_MAX_TRAVEL, index, tally->travel[index], tour->max_travel);
    check_cap(tally, WF_RULE_MAX_DURATION, index, table.shortest_duration, tour->max_duration);
    return true;
}

static void set_standing(const tally *tally, const day *days) {
    const op_data *data = tally->data;
    standing *standing = solution_standing(tally->solution);
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        int tour = tally->tour_of[stop];
        int previous = data->previous_tour[stop];
        standing->visit_count += tour >= 0;
        standing->moved += previous >= 0 && tour >= 0 && tour != previous;
        standing->dropped += data->is_missed[stop] && tour < 0;
    }
    standing->change_costs = data->change_cost * (standing->moved + standing->dropped);
    if (data->problem->orienteering.is_itinerary)
        standing->discomfort = discomfort(data, days);
}

static bool evaluate_plan(tally *tally, arena *scratch) {
    const op_data *data = tally->data;
    wf_solution *solution = tally->solution;
    day days[WF_MAX_TOURS];
    if (!check_visits(tally, scratch))
        return false;
    solution->objective = data->end_score;
    for (int tour = 0; tour < data->tour_count; tour++) {
        arena labels = {0};
        bool evaluated = evaluate_route(tally, tour, &days[tour], &labels);
        arena_finish(&labels);
        if (!evaluated)
            return false;
    }
    solution->objective -= data->problem->orienteering.travel_cost * solution->travel;
    solution_shift_times(solution, data->origin);
    list_skipped(tally);
    set_standing(tally, days);
    return true;
}

wf_solution *orienteering_evaluate(const wf_problem *problem, const void *preprocessed,
                                   const wf_plan *plan) {
    enum {
        SIDE_RULES_PER_VISIT = 4, /* its order, group, tour and category before */
        RULES_PER_TOUR = WF_MAX_BREAKS_PER_TOUR + 6, /* its start, three caps, and two at its end */
    };
    const op_data *data = preprocessed;
    int most_breaches = problem->stop_count + data->tour_count * RULES_PER_TOUR + 1;
    for (int route = 0; route < plan->route_count; route++)
        most_breaches +=
            (MOST_BREACHES_PER_VISIT + SIDE_RULES_PER_VISIT) * plan->routes[route].stop_count;
    wf_solution *solution = solution_new(data->tour_count, most_breaches);
    if (!solution)
        return NULL;
    solution->skipped = arena_array(solution_memory(solution), wf_skip, problem->stop_count);
    planned_route routes[WF_MAX_TOURS];
    plan_routes(data, plan, NULL, routes);
    arena scratch = {0};
    bool evaluated = solution->skipped && evaluate_plan(&(tally){data, solution, routes}, &scratch);
    arena_finish(&scratch);
    if (evaluated)
        return solution;
    wf_solution_free(solution);
    return NULL;
}
