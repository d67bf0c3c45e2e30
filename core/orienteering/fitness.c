/* What a solution is worth to the search. */
#include "common/solution.h"
#include "orienteering/schedule.h"
#include "orienteering/solution.h"

/* No number of omissions is as bad as a late route. Each of its steps counts too, or a tour that
 * cannot be on time would be free to take any visit. */
enum {
    VIOLATIONS_OF_LATENESS = (WF_MAX_ALTERNATIVES + 1) * (WF_MAX_STOPS + 1) + WF_MAX_BREAKS
};

double op_solution_schedule_listed(op_solution *solution, int tour, int count) {
    return schedule_stays(solution->activities, count, &solution->model->data->tours[tour], false)
        .gain;
}

double op_solution_recount_stays(op_solution *solution, int tour) {
    int count =
        route_activities(&solution->routes[tour], solution->model, 0, -1, solution->activities);
    return op_solution_schedule_listed(solution, tour, count);
}

void op_solution_schedule(op_solution *solution, int tour) {
    route *route = &solution->routes[tour];
    if (!solution->model->has_stays || route->is_timed)
        return;
    double gain = op_solution_recount_stays(solution, tour);
    route_take_schedule(route, solution->activities, route->is_late ? 0 : gain);
    solution->run->evaluations += 4 * (uint64_t)(route->count - 1);
}

static void add_step(route *route, const op_model *model, int at, double hours) {
    const op_data *data = model->data;
    const step *step = &route->steps[at];
    const node *node = &model->nodes[step->node];
    route_figures *figures = &route->figures;
    double start = model->has_stays ? route->timed[at].start : step->departure - step->service;
    double end = model->has_stays ? route->timed[at].end : step->departure;
    double left = model->has_stays ? route->timed[at - 1].end : step[-1].departure;
    bool is_visit = node->stop != OP_NO_STOP;
    idling_add(&figures->day.idling, excess(start, left + step->leg),
               lesser(step->close - start, node->timing.last_end - end),
               is_visit || (node->due >= 0 &&
                            break_has_host(data, data->tours[route->tour].breaks[node->due])));
    figures->day.effort += effort_of(data, step[-1].place, step->place, step->leg);
    if (!is_visit)
        return;
    double way =
        travel_of(model, route->start, node->stop) + travel_of(model, node->stop, route->end);
    day_add_visit(&figures->day, end - start, lesser(way, hours), node->is_break);
    figures->day.needless += is_needless(data, node->stop, node->most_score, node->is_break);
    int previous = data->previous_tour[node->stop];
    figures->kept += data->is_missed[node->stop];
    figures->moved += previous >= 0 && previous != route->tour;
}

const route_figures *op_solution_measure(op_solution *solution, int tour) {
    const op_model *model = solution->model;
    route *route = &solution->routes[tour];
    if (route->is_measured)
        return &route->figures;
    op_solution_schedule(solution, tour);
    route->figures = (route_figures){route->stay_gain, .day = {NO_IDLING}};
    if (model->rounds_stays && route->stay_gain > 0) {
        op_solution_recount_stays(solution, tour);
        route->figures.stay_gain =
            round_stays(solution->activities, route->count - 1, route->steps[0].departure,
                        model->problem->orienteering.time_step);
        solution->run->evaluations += 8 * (uint64_t)route->count;
    }
    for (int at = 1; at < route->count; at++)
        add_step(route, model, at, model->data->tours[tour].hours);
    route->is_measured = true;
    solution->run->evaluations += (uint64_t)route->count / 2;
    return &route->figures;
}

static void add_figures(op_solution *solution, op_fitness *total) {
    const op_data *data = solution->model->data;
    day days[WF_MAX_TOURS];
    total->dropped = data->previous_count;
    for (int tour = 0; tour < data->tour_count; tour++) {
        const route_figures *figures = op_solution_measure(solution, tour);
        total->score += figures->stay_gain - solution->routes[tour].stay_gain;
        total->moved += figures->moved;
        total->dropped -= figures->kept;
        days[tour] = figures->day;
    }
    total->score -= data->change_cost * (total->moved + total->dropped);
    if (data->problem->orienteering.is_itinerary)
        total->discomfort = discomfort(data, days);
}

/* How many visits an alternative must shed to differ from the earlier plans. */
static int count_too_alike(const op_solution *solution) {
    int count = 0;
    for (int plan = 0; plan < solution->model->earlier_count; plan++)
        count +=
            max_int(0, max_int(1, solution->visit_total) -
                           VISITS_PER_NEW_VISIT * (solution->visit_total - solution->shared[plan]));
    return min_int(count, WF_MAX_ALTERNATIVES * WF_MAX_STOPS);
}

static void add_violations(const op_solution *solution, const route *route, op_fitness *total) {
    const op_model *model = solution->model;
    if (route->is_late)
        total->unpriced += VIOLATIONS_OF_LATENESS + 2 * route->count;
    else if (route->bridges > 0)
        total->violations += VIOLATIONS_OF_LATENESS + route->bridges;
    total->penalty += solution->penalties.bridge * route->bridges;
    if (model->has_limits)
        total->unpriced +=
            model->data->tours[route->tour].break_count - __builtin_popcount(route->breaks_taken);
}

op_fitness op_solution_fitness(op_solution *solution) {
    const op_model *model = solution->model;
    op_fitness total = {solution->required_left, .unpriced = count_too_alike(solution),
                        .penalty = -solution->absences_avoided};
    for (int tour = 0; tour < model->tour_count; tour++) {
        const route *route = &solution->routes[tour];
        op_solution_schedule(solution, tour);
        total.score += route->score + route->stay_gain;
        total.travel += route->travel;
        add_violations(solution, route, &total);
    }
    total.violations += total.unpriced;
    total.score -= model->problem->orienteering.travel_cost * total.travel;
    total.discomfort = total.travel;
    if (model->has_tie_breaks || model->rounds_stays)
        add_figures(solution, &total);
    return total;
}

int op_score_order(op_fitness a, op_fitness b) {
    if (a.violations != b.violations)
        return a.violations < b.violations ? 1 : -1;
    return fabs(a.score - b.score) <= rounding_noise(a.score) ? 0 : a.score > b.score ? 1 : -1;
}

int op_change_order(op_fitness a, op_fitness b) {
    int order = op_score_order(a, b);
    return order ? order : a.moved != b.moved ? b.moved - a.moved : b.dropped - a.dropped;
}

bool op_fitness_beats(op_fitness a, op_fitness b) {
    int order = op_change_order(a, b);
    return order ? order > 0 : a.discomfort < b.discomfort - drift_noise(a.discomfort);
}
