/* The first solution of HALNS (section 4.3.1) and its local search (4.3.3). */
#include "orienteering/papers/operators.h"

/* Appends to a tour that is free from `*time` on. False if the tour is complete. */
static bool append_best(operators *operators, int tour, double *time) {
    op_solution *solution = operators->solution;
    const op_model *model = solution->model;
    const route *route = &solution->routes[tour];
    gap end = gap_after(route, model, route->count - 2);
    end.departure = *time;
    int best = -1;
    double least_wait = INFINITY;
    double highest = 0;
    for (int index = 0; index < model->visit_count; index++) {
        const node *node = &model->nodes[index];
        if (solution->tour_of[node->stop] >= 0 || overrun_in(&end, model, node) > model->tolerance)
            continue;
        double wait = excess(node->timing.open, *time + travel_of(model, end.from, node->stop));
        double merit = operators->profit[node->stop] /
                       greater(NEXT_TO_NOTHING, detour_in(&end, model, node->stop));
        if (wait < least_wait || (wait == least_wait && merit > highest)) {
            best = index;
            least_wait = wait;
            highest = merit;
        }
    }
    if (best < 0)
        return false;
    /* It stays for half the profit, if there is time. */
    const activity *timing = &model->nodes[best].timing;
    int stop = model->nodes[best].stop;
    double wanted = *time + travel_of(model, end.from, stop) + least_wait + timing->service +
                    lesser(log(2) * timing->curve.scale, timing->curve.most);
    *time = lesser(wanted, lesser(timing->last_end, end.latest - travel_of(model, stop, end.to)));
    op_solution_insert(solution, tour, route->count - 2, best);
    return true;
}

void build_first_routes(operators *operators) {
    op_solution *solution = operators->solution;
    double times[WF_MAX_TOURS] = {0};
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        times[tour] = solution->routes[tour].steps[0].departure;
    for (bool grew = true; grew && !run_poll(solution->run);) {
        grew = false;
        for (int tour = 0; tour < solution->model->tour_count; tour++)
            grew |= append_best(operators, tour, &times[tour]);
    }
}

typedef struct position {
    int tour, at;
} position;

/* Keeps the edits if they save travel, which leaves more time for stays, and are on time. */
static bool keep_if_shorter(op_solution *solution, position one, position other,
                            double travel_before) {
    const route *a = &solution->routes[one.tour];
    const route *b = &solution->routes[other.tour];
    bool keeps = !a->is_late && !b->is_late &&
                 a->travel + b->travel < travel_before - drift_noise(travel_before);
    if (keeps)
        op_solution_keep(solution);
    else
        op_solution_undo(solution);
    return keeps;
}

static void swap_stops(op_solution *solution, position one, position other) {
    route *a = op_solution_release(solution, one.tour);
    route *b = other.tour == one.tour ? a : op_solution_release(solution, other.tour);
    int node = a->steps[one.at].node;
    a->steps[one.at].node = b->steps[other.at].node;
    b->steps[other.at].node = node;
    op_solution_rebuild(solution, one.tour);
    if (other.tour != one.tour)
        op_solution_rebuild(solution, other.tour);
}

/* Tries each move that joins two positions. The second may be a route's end, for a relocation. */
static bool improve_pair(op_solution *solution, position one, position other) {
    double before = solution->routes[one.tour].travel + solution->routes[other.tour].travel;
    bool is_visit = other.at < solution->routes[other.tour].count - 1;
    if (is_visit && (one.tour < other.tour || (one.tour == other.tour && one.at < other.at))) {
        swap_stops(solution, one, other);
        if (keep_if_shorter(solution, one, other, before))
            return true;
    }
    if (one.tour != other.tour) {
        int node = solution->routes[one.tour].steps[one.at].node;
        op_solution_remove(solution, one.tour, one.at, 1);
        op_solution_insert(solution, other.tour, other.at - 1, node);
    } else if (is_visit && one.at < other.at) {
        op_solution_reverse(solution, one.tour, one.at, other.at);
    }
    return keep_if_shorter(solution, one, other, before);
}

static bool improve_stop(op_solution *solution, position one) {
    for (position other = {0}; other.tour < solution->model->tour_count; other.tour++)
        for (other.at = 1; other.at < solution->routes[other.tour].count; other.at++)
            if (run_poll(solution->run) || improve_pair(solution, one, other))
                return !run_stopped(solution->run);
    return false;
}

void shorten_routes(op_solution *solution) {
    op_solution_keep(solution);
    for (bool improved = true; improved;) {
        improved = false;
        for (position one = {0}; one.tour < solution->model->tour_count; one.tour++)
            for (one.at = 1; one.at < solution->routes[one.tour].count - 1; one.at++)
                improved |= improve_stop(solution, one);
    }
}
