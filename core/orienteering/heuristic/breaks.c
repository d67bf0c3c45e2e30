/* Finding a place for a break that a route lacks. */
#include "common/self_check.h"
#include "orienteering/heuristic/recreate.h"
#include "orienteering/heuristic/ruin.h"

/* Tries the positions from a random one on. */
static bool place_break_between(op_solution *solution, int tour, int node) {
    const op_model *model = solution->model;
    route *route = &solution->routes[tour];
    const activity *timing = &model->nodes[node].timing;
    int index = model->data->tours[tour].breaks[model->nodes[node].due];
    int gaps = route->count - 1;
    int offset = random_below(&solution->run->random, gaps);
    solution->run->evaluations += (uint64_t)gaps;
    for (int turn = 0; turn < gaps; turn++) {
        const step *step = &route->steps[(turn + offset) % gaps];
        const slot *host = model->nodes[step->node].slot;
        int next_due = model->nodes[step[1].node].due;
        double start = greater(step->departure, timing->open);
        if (start + timing->service + step[1].leg > step[1].latest + model->tolerance ||
            !break_may_follow(model->data, index, host) ||
            start > break_activity(model->data, index, host).close + model->tolerance ||
            (next_due >= 0 &&
             !break_may_follow(model->data, model->data->tours[tour].breaks[next_due], NULL)))
            continue;
        bool was_late = route->is_late;
        op_solution_insert(solution, tour, (turn + offset) % gaps, node);
        if (!was_late)
            check_prediction(0, excess(route_recount(route, model).overrun, 2 * model->tolerance),
                             model->horizon);
        return true;
    }
    return false;
}

/* A visit that could host the break: likelier the nearer, shorter and better it is. -1 if none can.
 */
static int choose_host(op_solution *solution, int tour, int node) {
    const op_model *model = solution->model;
    const route *route = &solution->routes[tour];
    const activity *pause = &model->nodes[node].timing;
    int index = model->data->tours[tour].breaks[model->nodes[node].due];
    int at = 0;
    while (at < route->count - 2 && route->steps[at + 1].departure < pause->open)
        at++;
    int best = -1;
    double least = INFINITY;
    for (int host = 0; host < model->visit_count; host++) {
        const struct node *visit = &model->nodes[host];
        if (!break_may_follow(model->data, index, visit->slot) ||
            !op_solution_admits(solution, tour, visit->stop) ||
            greater(pause->open, visit->timing.open + visit->timing.service) >
                break_activity(model->data, index, visit->slot).close + model->tolerance ||
            visit->timing.close < route->steps[0].departure)
            continue;
        double remoteness = (travel_of(model, route->steps[at].place, visit->stop) +
                             visit->timing.service + pause->service) /
                            (visit->most_score + model->mean_score) *
                            random_magnitude(&solution->run->random, 1, 3);
        best = remoteness < least ? host : best;
        least = lesser(least, remoteness);
    }
    solution->run->evaluations += (uint64_t)model->visit_count;
    return best;
}

void place_breaks(op_solution *solution) {
    const op_model *model = solution->model;
    for (int tour = 0; tour < model->tour_count; tour++) {
        const tour_data *data = &model->data->tours[tour];
        for (int due = 0; due < data->break_count; due++) {
            int node = model->start_node[tour] + 1 + due;
            if (solution->routes[tour].breaks_taken >> due & 1 ||
                place_break_between(solution, tour, node))
                continue;
            bool needs_host = !break_may_follow(model->data, data->breaks[due], NULL);
            int host = needs_host ? choose_host(solution, tour, node) : -1;
            if (!needs_host || host >= 0)
                force_into(solution, tour, host, node);
        }
    }
}
