/* Finding a place for a break that a route lacks. */
#include "common/self_check.h"
#include "orienteering/heuristic/recreate.h"
#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"

static bool break_fits_after(const op_model *model, int tour, const step *step, int pause) {
    const slot *host = model->nodes[step->node].slot;
    int next_due = model->nodes[step[1].node].due;
    if (!break_may_follow(model->data, pause, host) ||
        (next_due >= 0 && break_has_host(model->data, model->data->tours[tour].breaks[next_due])))
        return false;
    activity timing = break_activity(model->data, pause, host);
    double start = greater(step->departure, timing.open - (timing.en_route ? step[1].leg : 0));
    return start + timing.service + step[1].leg <= step[1].latest + model->tolerance &&
           start <= timing.close + model->tolerance;
}

/* Tries the positions from a random one on. */
static bool place_break_between(op_solution *solution, int tour, int due) {
    const op_model *model = solution->model;
    route *route = &solution->routes[tour];
    int gaps = route->count - 1;
    int offset = random_below(&solution->run->random, gaps);
    solution->run->evaluations += (uint64_t)gaps;
    for (int turn = 0; turn < gaps; turn++) {
        int after = (turn + offset) % gaps;
        if (!break_fits_after(model, tour, &route->steps[after],
                              model->data->tours[tour].breaks[due]))
            continue;
        bool was_late = route->is_late;
        op_solution_insert(solution, tour, after, model->start_node[tour] + 1 + due);
        /* The screen knows neither the caps, nor what one break does to another on the way. */
        if (model->has_side_rules)
            remove_until_feasible(solution, tour, after + 1, after + 2);
        else if (!was_late)
            check_prediction(0, excess(route_recount(route, model).overrun, 2 * model->tolerance),
                             model->horizon);
        return true;
    }
    return false;
}

static bool can_host(const op_solution *solution, int tour, const node *visit, int pause) {
    const op_model *model = solution->model;
    if (visit->timing.close < solution->routes[tour].steps[0].departure)
        return false;
    if (visit->is_break)
        return visit->pause == pause;
    activity rest = break_activity(model->data, pause, visit->slot);
    return break_may_follow(model->data, pause, visit->slot) &&
           greater(rest.open, visit->timing.open + visit->timing.service) <=
               rest.close + model->tolerance;
}

/* A visit that could host the break, or be it: likelier the nearer, shorter and better it is, and
 * less so if it must be taken from where it is. -1 if none can. */
static int choose_host(op_solution *solution, int tour, int due) {
    const op_model *model = solution->model;
    const route *route = &solution->routes[tour];
    const activity *pause = &model->nodes[model->start_node[tour] + 1 + due].timing;
    int index = model->data->tours[tour].breaks[due];
    bool as_visit = model->problem->orienteering.breaks[index].as_visit;
    int at = 0;
    while (at < route->count - 2 && route->steps[at + 1].departure < pause->open)
        at++;
    int best = -1;
    double least = INFINITY;
    int end = as_visit ? model->visit_count : model->plain_count;
    for (int host = as_visit ? model->plain_count : 0; host < end; host++) {
        const struct node *visit = &model->nodes[host];
        if (!can_host(solution, tour, visit, index) ||
            !(model->data->allowed_on[visit->stop] >> tour & 1))
            continue;
        bool is_free = op_solution_admits(solution, tour, visit->stop) &&
                       op_solution_is_ready_for(solution, visit->stop);
        double remoteness = (travel_of(model, route->steps[at].place, visit->stop) +
                             visit->timing.service + pause->service) /
                            (visit->most_score + model->mean_score) *
                            random_real(&solution->run->random, 1, 3) *
                            (is_free ? 1 : TAKEN_HOST_REMOTENESS);
        best = remoteness < least ? host : best;
        least = lesser(least, remoteness);
        solution->run->evaluations++;
    }
    solution->run->evaluations += (uint64_t)end / 8;
    return best;
}

/* The visit that hosted the break, or was it, before the ruin took that out. -1 if there is none.
 */
static int former_host(const op_solution *solution, int tour, int due) {
    const op_model *model = solution->model;
    const route *kept = &solution->kept[tour];
    for (int at = 1; solution->touched >> tour & 1 && at < kept->count - 1; at++) {
        const node *visit = &model->nodes[kept->steps[at].node];
        if ((visit->is_break && visit->pause == model->data->tours[tour].breaks[due]) ||
            model->nodes[kept->steps[at + 1].node].due == due)
            return kept->steps[at].node;
    }
    return -1;
}

static void force_break(op_solution *solution, int tour, int due, double loyalty) {
    const op_model *model = solution->model;
    int node = model->start_node[tour] + 1 + due;
    if (!break_has_host(model->data, model->data->tours[tour].breaks[due])) {
        force_into(solution, tour, -1, node);
        return;
    }
    int host =
        random_chance(&solution->run->random, loyalty) ? former_host(solution, tour, due) : -1;
    host = host >= 0 ? host : choose_host(solution, tour, due);
    if (host < 0)
        return;
    make_way_for(solution, model->nodes[host].stop);
    if (model->nodes[host].is_break)
        force_into(solution, tour, -1, host);
    else
        force_into(solution, tour, host, node);
}

void place_breaks(op_solution *solution, double loyalty) {
    const op_model *model = solution->model;
    for (int tour = 0; tour < model->tour_count; tour++)
        for (int due = 0; due < model->data->tours[tour].break_count; due++)
            if (!(solution->routes[tour].breaks_taken >> due & 1) &&
                !place_break_between(solution, tour, due))
                force_break(solution, tour, due, loyalty);
}
