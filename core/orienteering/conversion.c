/* Between a team and the plans and solutions of its run. */
#include "orienteering/solution.h"

bool team_offer(team *team) {
    const op_model *model = team->model;
    wf_sequence routes[WF_MAX_TOURS];
    wf_pause breaks[WF_MAX_BREAKS];
    int listed = 0;
    for (int tour = 0; tour < model->tour_count; tour++) {
        const route *route = &team->routes[tour];
        wf_pause *pauses = breaks + tour * WF_MAX_BREAKS_PER_TOUR;
        wf_sequence *made = &routes[tour];
        *made = (wf_sequence){team->listed + listed, 0, team->starts + listed, pauses, 0};
        for (const step *step = route->steps + 1; step < route->steps + route->count - 1; step++) {
            int due = model->nodes[step->node].due;
            if (due >= 0) {
                pauses[made->break_count++] =
                    (wf_pause){model->facts->tours[tour].breaks[due], made->stop_count - 1};
                continue;
            }
            /* Any time in the slot names it. With a stay, another that holds it may be too short.
             */
            double start = step->departure - step->service;
            if (model->has_stays && route->is_timed)
                start = route->timed[step - route->steps].start;
            team->listed[listed] = step->place;
            team->starts[listed++] = model->facts->origin + start;
            made->stop_count++;
        }
    }
    return run_offer(team->run, &(wf_plan){.routes = routes, .route_count = model->tour_count});
}

/* The stop's best node that holds the time, or else the nearest in time. -1 if it has none. */
static int node_at(const op_model *model, int stop, double time) {
    int best = -1;
    double least = INFINITY;
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling) {
        const node *node = &model->nodes[at];
        double apart = excess(greater(node->timing.open - time, time - node->timing.close),
                              time_tolerance(time, model->facts->origin));
        if (apart < least ||
            (apart == least && node->slot->factor > model->nodes[best].slot->factor)) {
            best = at;
            least = apart;
        }
    }
    return best;
}

static void append(team *team, int tour, int node) {
    team_insert(team, tour, team->routes[tour].count - 2, node);
}

static void append_breaks(team *team, int tour, const wf_route *given, int after) {
    const tour_facts *facts = &team->model->facts->tours[tour];
    for (const wf_pause *pause = given->breaks; pause < given->breaks + given->break_count; pause++)
        for (int due = 0; pause->after == after && due < facts->break_count; due++)
            if (facts->breaks[due] == pause->index)
                append(team, tour, team->model->start_node[tour] + 1 + due);
}

static void adopt_route(team *team, int tour, const wf_route *given) {
    const op_model *model = team->model;
    append_breaks(team, tour, given, -1);
    for (int at = 0; at < given->visit_count; at++) {
        const wf_visit *visit = &given->visits[at];
        int node = node_at(model, visit->stop, visit->start - model->facts->origin);
        if (node >= 0 && team_admits(team, tour, visit->stop))
            append(team, tour, node);
        append_breaks(team, tour, given, at);
    }
    /* Drop the first step that is late, or the last one if only the end is, until none is. */
    route *route = &team->routes[tour];
    while (route->is_late && route->count > 2) {
        int at = 1;
        while (at < route->count - 2 && route->steps[at].departure - route->steps[at].service <=
                                            route->steps[at].close + model->tolerance)
            at++;
        team_remove(team, tour, at, 1);
    }
}

void team_adopt(team *team) {
    run *run = team->run;
    const wf_plan *plan = run->options->start_from;
    wf_solution *start = plan ? orienteering_evaluate(run->problem, run->facts, plan) : NULL;
    for (int tour = 0; start && tour < start->route_count && !run_poll(run); tour++)
        adopt_route(team, tour, &start->routes[tour]);
    wf_solution_free(start);
    team_keep(team);
}
