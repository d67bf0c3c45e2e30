#include "orienteering/side_rules.h"

#include "orienteering/schedule.h"

static bool side_rules_admit(const op_solution *solution, int tour, int stop) {
    const op_model *model = solution->model;
    int group = model->problem->stops[stop].group;
    if (!(model->data->allowed_on[stop] >> tour & 1) || (group && solution->in_group[group] > 0) ||
        solution->visits[tour] >= model->data->tours[tour].most_visits)
        return false;
    for (int plan = 0; plan < model->earlier_count && !model->data->is_required[stop]; plan++)
        if (model->in_earlier[stop] >> plan & 1 && solution->shared[plan] >= solution->most_shared)
            return false;
    return true;
}

bool op_solution_admits(const op_solution *solution, int tour, int stop) {
    const op_model *model = solution->model;
    if (solution->tour_of[stop] >= 0 || !model->has_limits)
        return solution->tour_of[stop] < 0;
    const wf_stop *fields = &model->problem->stops[stop];
    const int *count = category_count(solution, tour, stop);
    return (fields->price == 0 || solution->spent + fields->price <= model->data->budget) &&
           (!count || *count < category_room(model->data, tour, fields->category)) &&
           (!model->has_side_rules || side_rules_admit(solution, tour, stop));
}

bool op_solution_is_ready_for(const op_solution *solution, int stop) {
    const wf_stop *fields = &solution->model->problem->stops[stop];
    for (int at = 0; at < fields->after_count; at++)
        if (solution->tour_of[fields->after[at]] < 0 &&
            !solution->model->data->is_end[fields->after[at]])
            return false;
    return true;
}

span op_solution_span_for(const op_solution *solution, int tour, int stop) {
    const op_data *data = solution->model->data;
    const route *route = &solution->routes[tour];
    span allowed = {0, route->count - 2};
    if (data->precedence.count == 0)
        return allowed;
    const wf_stop *fields = &data->problem->stops[stop];
    for (int at = 0; at < fields->after_count; at++) {
        int other = solution->tour_of[fields->after[at]];
        if (other == tour)
            allowed.first = max_int(allowed.first, position_in(route, fields->after[at]));
        else if (other >= 0 && !tour_precedes(data, other, tour))
            allowed.last = -1;
    }
    const int *first = data->precedence.first_successor;
    for (int at = first[stop]; at < first[stop + 1]; at++) {
        int next = data->precedence.successors[at];
        int other = solution->tour_of[next];
        if (other == tour)
            allowed.last = min_int(allowed.last, position_in(route, next) - 1);
        else if (other >= 0 && !tour_precedes(data, tour, other))
            allowed.last = -1;
    }
    return allowed;
}

bool op_solution_keeps_order(const op_solution *solution, int stop) {
    const op_data *data = solution->model->data;
    const wf_stop *fields = &data->problem->stops[stop];
    int tour = solution->tour_of[stop];
    const route *route = &solution->routes[tour];
    for (int at = 0; at < fields->after_count; at++) {
        int before = fields->after[at];
        int other = solution->tour_of[before];
        if (!data->is_end[before] &&
            !(other == tour ? position_in(route, before) < position_in(route, stop)
                            : tour_precedes(data, other, tour)))
            return false;
    }
    return true;
}

/* The first step from `at` on, in a direction, that is not a break of its own. */
static const step *past_breaks(const op_model *model, const step *at, int direction) {
    while (model->nodes[at->node].due >= 0)
        at += direction;
    return at;
}

gap_sides sides_of_gap(const route *route, const op_model *model, int after) {
    const step *before = past_breaks(model, &route->steps[after], -1);
    const step *next = past_breaks(model, &route->steps[after + 1], 1);
    return (gap_sides){before == route->steps ? model->data->tours[route->tour].last_visited
                                              : before->place,
                       model->nodes[next->node].stop};
}

/* Looks only at the first leg. The fitness has the last word. */
static bool next_tour_can_start_at(const op_solution *solution, const route *route, int stop) {
    const op_model *model = solution->model;
    const struct route *next = route + 1;
    if (route->tour + 1 == model->tour_count || !model->data->tours[next->tour].continues ||
        route->end != place_of(model, WF_OPEN_END))
        return true;
    const step *first = past_breaks(model, &next->steps[1], 1);
    double leg = travel_of(model, stop, first->place);
    return first[-1].departure + leg <= first->latest + model->tolerance &&
           next->travel + leg - first->leg <=
               model->data->tours[next->tour].max_travel + model->tolerance;
}

bool op_solution_allows(const op_solution *solution, const route *route, int after, int node) {
    const op_model *model = solution->model;
    const tour_data *tour = &model->data->tours[route->tour];
    int stop = model->nodes[node].stop;
    gap_sides sides = sides_of_gap(route, model, after);
    gap gap = {route->steps[after].place, past_breaks(model, &route->steps[after + 1], 1)->place};
    if (would_repeat(model->data, stop, sides.before) ||
        would_repeat(model->data, stop, sides.after) ||
        route->travel + detour_in(&gap, model, stop) > tour->max_travel + model->tolerance ||
        (sides.after < 0 && !next_tour_can_start_at(solution, route, stop)))
        return false;
    if (isinf(tour->max_duration))
        return true;
    int count = route_activities(route, model, after, node, solution->activities);
    solution->run->evaluations += (uint64_t)count;
    return shortest_duration(solution->activities, count, tour->window.open) <=
           tour->max_duration + model->tolerance;
}

static bool breaks_side_rule(const op_solution *solution, const route *route, int at) {
    const op_model *model = solution->model;
    int stop = route->steps[at].place;
    int group = model->problem->stops[stop].group;
    return !(model->data->allowed_on[stop] >> route->tour & 1) ||
           (group && solution->in_group[group] > 1) ||
           solution->visits[route->tour] > model->data->tours[route->tour].most_visits ||
           (model->data->never_repeats[stop] &&
            (would_repeat(model->data, stop, sides_of_gap(route, model, at - 1).before) ||
             would_repeat(model->data, stop, sides_of_gap(route, model, at).after)));
}

static bool is_excess(const op_solution *solution, const route *route, int at) {
    const op_model *model = solution->model;
    int stop = route->steps[at].place;
    const wf_stop *fields = &model->problem->stops[stop];
    const int *count = category_count(solution, route->tour, stop);
    return (count && *count > category_room(model->data, route->tour, fields->category)) ||
           (fields->price > 0 && solution->spent > model->data->budget) ||
           (model->has_side_rules && breaks_side_rule(solution, route, at));
}

int op_solution_find_excess(const op_solution *solution, int tour) {
    const route *route = &solution->routes[tour];
    int visits = solution->model->has_limits ? route->count - 2 : 0;
    int offset = visits > 0 ? random_below(&solution->run->random, visits) : 0;
    for (int turn = 0; turn < visits; turn++) {
        int at = 1 + (turn + offset) % visits;
        if (route->steps[at].node < solution->model->visit_count && is_excess(solution, route, at))
            return at;
    }
    return 0;
}
