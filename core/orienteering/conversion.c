/* Between the search's solution and the plans that its run takes and gives. */
#include "orienteering/side_rules.h"

bool op_solution_offer(op_solution *solution) {
    const op_model *model = solution->model;
    wf_sequence routes[WF_MAX_TOURS];
    wf_pause breaks[WF_MAX_BREAKS];
    int listed = 0;
    for (int tour = 0; tour < model->tour_count; tour++) {
        const route *route = &solution->routes[tour];
        wf_pause *pauses = breaks + tour * WF_MAX_BREAKS_PER_TOUR;
        wf_sequence *made = &routes[tour];
        *made = (wf_sequence){solution->listed + listed, 0, solution->starts + listed, pauses, 0};
        for (const step *step = route->steps + 1; step < route->steps + route->count - 1; step++) {
            int due = model->nodes[step->node].due;
            if (model->nodes[step->node].is_break)
                pauses[made->break_count++] =
                    (wf_pause){model->nodes[step->node].pause, made->stop_count};
            if (due >= 0) {
                pauses[made->break_count++] =
                    (wf_pause){model->data->tours[tour].breaks[due], made->stop_count - 1};
                continue;
            }
            /* Any time in the slot names it. With a stay, another that holds it may be too short.
             */
            double start = step->departure - step->service;
            if (model->has_stays && route->is_timed)
                start = route->timed[step - route->steps].start;
            solution->listed[listed] = step->place;
            solution->starts[listed++] = model->data->origin + start;
            made->stop_count++;
        }
        if (model->data->tours[tour].end_count > 1) {
            solution->listed[listed++] = route->end;
            made->stop_count++;
        }
    }
    return run_offer(solution->run, &(wf_plan){.routes = routes, .route_count = model->tour_count});
}

/* The stop's best node that holds the time, or else the nearest in time. -1 if it has none. */
static int node_at(const op_model *model, int stop, double time) {
    int best = -1;
    double least = INFINITY;
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling) {
        const node *node = &model->nodes[at];
        double apart = excess(greater(node->timing.open - time, time - node->timing.close),
                              time_tolerance(time, model->data->origin));
        if (apart < least ||
            (apart == least && node->slot->factor > model->nodes[best].slot->factor)) {
            best = at;
            least = apart;
        }
    }
    return best;
}

static void append(op_solution *solution, int tour, int node) {
    op_solution_insert(solution, tour, solution->routes[tour].count - 2, node);
}

static void append_breaks(op_solution *solution, int tour, const wf_route *given, int after) {
    const tour_data *data = &solution->model->data->tours[tour];
    for (const wf_pause *pause = given->breaks; pause < given->breaks + given->break_count; pause++)
        for (int due = 0; pause->after == after && due < data->break_count; due++)
            if (data->breaks[due] == pause->index)
                append(solution, tour, solution->model->start_node[tour] + 1 + due);
}

/* The node of the same slot that is a break, if the route has the visit at `position` as one. */
static int as_given(const op_model *model, int plain, const wf_route *given, int position) {
    for (int index = 0; index < given->break_count; index++)
        if (given->breaks[index].after == position)
            return node_as_break(model, plain, given->breaks[index].index);
    return plain;
}

static void adopt_route(op_solution *solution, int tour, const wf_route *given) {
    const op_model *model = solution->model;
    if (model->data->tours[tour].end_count > 1)
        op_solution_set_end(solution, tour, given->visits[given->visit_count - 1].stop);
    append_breaks(solution, tour, given, -1);
    for (int at = 0; at < given->visit_count; at++) {
        const wf_visit *visit = &given->visits[at];
        int node = node_at(model, visit->stop, visit->start - model->data->origin);
        if (node >= 0 && op_solution_admits(solution, tour, visit->stop))
            append(solution, tour, as_given(model, node, given, at));
        append_breaks(solution, tour, given, at);
    }
    /* Drop the first step that is late, or the last one if only the end is, until none is. */
    route *route = &solution->routes[tour];
    while (route->is_late && route->count > 2) {
        int at = 1;
        while (at < route->count - 2 && !step_is_late(&route->steps[at], model))
            at++;
        op_solution_remove(solution, tour, at, 1);
    }
}

void op_solution_adopt(op_solution *solution, const wf_plan *plan) {
    run *run = solution->run;
    wf_solution *start = plan ? orienteering_evaluate(run->problem, run->preprocessed, plan) : NULL;
    for (int tour = 0; start && tour < start->route_count && !run_poll(run); tour++)
        adopt_route(solution, tour, &start->routes[tour]);
    wf_solution_free(start);
    op_solution_keep(solution);
}
