/* The plain evaluator. The timetable gives each visit a start and a length, and everything that is
 * reported is worked out from those by the rules as they are stated. */
#include "common/numbers.h"
#include "common/problem.h"
#include "common/solution.h"
#include "orienteering/timetable.h"

#include <limits.h>

typedef struct tally {
    const op_data *data;
    wf_solution *solution;
    bool *visited;     /* by stop */
    int *in_category;  /* by limited category, on the present tour */
    uint64_t *full_on; /* by limited category: a bit for each tour that has reached its limit */
} tally;

static void breach(const tally *tally, wf_rule rule, int stop, int other, double amount) {
    solution_add_breach(tally->solution, (wf_breach){rule, stop, other, amount});
}

static double score_of(const op_data *data, const wf_stop *stop, double start, double length) {
    const wf_orienteering *fields = &data->problem->orienteering;
    double factor = stop->factors ? 0 : 1;
    for (int period = 0; stop->factors && period < fields->period_count; period++) {
        wf_window span = counted_from(data->origin, fields->periods[period]);
        if (window_holds(data, span, start))
            factor = greater(factor, stop->factors[period]);
    }
    double stayed = stop->stay ? stop->stay->score * (1 - exp(-stop->stay->rate * length)) : 0;
    return factor * (stop->score + stayed);
}

static void count_visit(tally *tally, int tour, wf_visit *visit) {
    const op_data *data = tally->data;
    const wf_stop *stop = &data->problem->stops[visit->stop];
    if (tally->visited[visit->stop]) {
        breach(tally, WF_RULE_REPEATED, visit->stop, 0, 0);
        return;
    }
    tally->visited[visit->stop] = true;
    if (data->first_slot[visit->stop] == data->first_slot[visit->stop + 1])
        breach(tally, WF_RULE_CLOSED, visit->stop, 0, 0);
    visit->score = score_of(data, stop, visit->start, visit->departure - visit->start);
    tally->solution->objective += visit->score;
    tally->solution->spent += stop->price;
    int limit = category_limit(data->problem, stop->category);
    if (limit == INT_MAX)
        return;
    int count = ++tally->in_category[stop->category - 1];
    tally->full_on[stop->category - 1] |= (uint64_t)(count >= limit) << tour;
    if (count > limit)
        breach(tally, WF_RULE_CATEGORY, visit->stop, tour, 0);
}

/* Checks the arc and the deadline of a visit or the end, and gives its times. */
static wf_visit arrive(tally *tally, int from, int stop, const activity *planned,
                       double departure) {
    wf_visit visit = {stop, departure + planned->leg, planned->start,
                      planned->start + planned->service + planned->extra};
    tally->solution->travel += planned->leg;
    if (isinf(travel_between(tally->data->problem, from, stop)))
        breach(tally, WF_RULE_FORBIDDEN_ARC, stop, from, 0);
    if (visit.start > last_on_time(tally->data, planned->close)) {
        visit.late = visit.start - planned->close;
        breach(tally, WF_RULE_LATE, stop == WF_OPEN_END ? from : stop, 0, visit.late);
    }
    return visit;
}

static void follow(tally *tally, int index, wf_sequence visits, const timetable *table,
                   wf_route *route) {
    const tour_data *tour = &tally->data->tours[index];
    double time = tour->window.open;
    int place = tour->start;
    if (place != WF_OPEN_END)
        route->visits[route->visit_count++] = (wf_visit){place, time, time, time};
    for (int at = 0; at < table->count; at++) {
        const activity *planned = &table->activities[at];
        entry entry = table->entries[at];
        if (entry.pause >= 0) {
            time = planned->start + planned->service;
            route->breaks[route->break_count++] =
                (wf_pause){entry.pause, route->visit_count - 1, planned->start, time};
            continue;
        }
        int stop = entry.visit >= 0 ? visits.stops[entry.visit] : tour->end;
        wf_visit visit = arrive(tally, place, stop, planned, time);
        if (entry.visit >= 0)
            count_visit(tally, index, &visit);
        if (stop != WF_OPEN_END)
            route->visits[route->visit_count++] = visit;
        time = visit.departure;
        place = stop;
    }
}

static bool evaluate_route(tally *tally, int index, const wf_plan *plan, arena *scratch) {
    const op_data *data = tally->data;
    const tour_data *tour = &data->tours[index];
    wf_sequence visits = plan_visits(plan, index, tour->start, tour->end);
    wf_route *route = &tally->solution->routes[index];
    route->visits = arena_array(solution_memory(tally->solution), wf_visit, visits.stop_count + 2);
    route->breaks = arena_array(solution_memory(tally->solution), wf_pause, tour->break_count);
    tally->in_category =
        arena_array(scratch, int, data->problem->orienteering.category_limit_count);
    timetable table;
    if (!route->visits || !route->breaks || !timetable_make(&table, data, index, plan, scratch))
        return false;
    follow(tally, index, visits, &table, route);
    for (int due = 0; due < tour->break_count; due++)
        if (!(table.breaks_taken >> due & 1))
            breach(tally, WF_RULE_BREAK, -1, tour->breaks[due], index);
    return true;
}

static wf_skip_reason reason_for(const tally *tally, int stop) {
    const op_data *data = tally->data;
    const wf_stop *fields = &data->problem->stops[stop];
    if (data->exclusion[stop] < WF_SKIP_CATEGORY_FULL) /* they are numbered by priority */
        return data->exclusion[stop];
    if (fields->price > 0 && !within_budget(data->problem, tally->solution->spent + fields->price))
        return WF_SKIP_OVER_BUDGET;
    int limit = category_limit(data->problem, fields->category);
    bool is_full = limit == 0 || (limit < INT_MAX &&
                                  !(data->open_on[stop] & ~tally->full_on[fields->category - 1]));
    return is_full ? WF_SKIP_CATEGORY_FULL : WF_SKIP_CROWDED_OUT;
}

static bool evaluate_plan(tally *tally, const wf_plan *plan) {
    const wf_problem *problem = tally->data->problem;
    wf_solution *solution = tally->solution;
    for (int stop = 0; stop < problem->stop_count; stop++) {
        tally->visited[stop] = tally->data->is_end[stop];
        solution->objective += tally->visited[stop] ? problem->stops[stop].score : 0;
    }
    for (int tour = 0; tour < solution->route_count; tour++) {
        arena scratch = {0};
        bool evaluated = evaluate_route(tally, tour, plan, &scratch);
        arena_finish(&scratch);
        if (!evaluated)
            return false;
    }
    solution_shift_times(solution, tally->data->origin);
    if (!within_budget(problem, solution->spent))
        breach(tally, WF_RULE_BUDGET, -1, 0, solution->spent - problem->orienteering.budget);
    for (int stop = 0; stop < problem->stop_count; stop++) {
        if (tally->visited[stop])
            continue;
        solution->skipped[solution->skipped_count++] = (wf_skip){stop, reason_for(tally, stop)};
        if (problem->stops[stop].required)
            breach(tally, WF_RULE_REQUIRED, stop, 0, 0);
    }
    return true;
}

wf_solution *orienteering_evaluate(const wf_problem *problem, const void *preprocessed,
                                   const wf_plan *plan) {
    const op_data *data = preprocessed;
    /* A visit can break four rules, an end two, a stop or a break one, and the plan one. */
    int most_breaches = problem->stop_count + data->tour_count * (WF_MAX_BREAKS_PER_TOUR + 2) + 1;
    for (int route = 0; route < plan->route_count; route++)
        most_breaches += MOST_BREACHES_PER_VISIT * plan->routes[route].stop_count;
    wf_solution *solution = solution_new(data->tour_count, most_breaches);
    if (!solution)
        return NULL;
    arena *memory = solution_memory(solution);
    solution->skipped = arena_array(memory, wf_skip, problem->stop_count);
    tally tally = {data, solution, arena_array(memory, bool, problem->stop_count),
                   .full_on =
                       arena_array(memory, uint64_t, problem->orienteering.category_limit_count)};
    if (!memory->failed && evaluate_plan(&tally, plan))
        return solution;
    wf_solution_free(solution);
    return NULL;
}
