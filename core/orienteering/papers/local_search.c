/* The first solution of HALNS (section 4.3.1) and its local search (4.3.3). */
#include "orienteering/papers/operators.h"

/* Appends to a tour that is free from `*time` on. False if the tour is complete. */
static bool append_best(operators *operators, int tour, double *time) {
    team *team = operators->team;
    const op_model *model = team->model;
    const route *route = &team->routes[tour];
    gap end = gap_after(route, model, route->count - 2);
    end.departure = *time;
    int best = -1;
    double least_wait = INFINITY;
    double highest = 0;
    for (int index = 0; index < model->visit_count; index++) {
        const node *node = &model->nodes[index];
        if (team->tour_of[node->stop] >= 0 || overrun_in(&end, model, node) > model->tolerance)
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
    team_insert(team, tour, route->count - 2, best);
    return true;
}

void build_first_routes(operators *operators) {
    team *team = operators->team;
    double times[WF_MAX_TOURS] = {0};
    for (int tour = 0; tour < team->model->tour_count; tour++)
        times[tour] = team->routes[tour].steps[0].departure;
    for (bool grew = true; grew && !run_poll(team->run);) {
        grew = false;
        for (int tour = 0; tour < team->model->tour_count; tour++)
            grew |= append_best(operators, tour, &times[tour]);
    }
}

typedef struct spot {
    int tour, at;
} spot;

/* Keeps the edits if they save travel, which leaves more time for stays, and are on time. */
static bool keep_if_shorter(team *team, spot one, spot other, double travel_before) {
    const route *a = &team->routes[one.tour];
    const route *b = &team->routes[other.tour];
    bool keeps = !a->is_late && !b->is_late &&
                 a->travel + b->travel < travel_before - drift_noise(travel_before);
    if (keeps)
        team_keep(team);
    else
        team_undo(team);
    return keeps;
}

static void swap_stops(team *team, spot one, spot other) {
    route *a = team_release(team, one.tour);
    route *b = other.tour == one.tour ? a : team_release(team, other.tour);
    int node = a->steps[one.at].node;
    a->steps[one.at].node = b->steps[other.at].node;
    b->steps[other.at].node = node;
    team_rebuild(team, one.tour);
    if (other.tour != one.tour)
        team_rebuild(team, other.tour);
}

/* Tries each move that joins two positions. The second may be a route's end, for a relocation. */
static bool improve_pair(team *team, spot one, spot other) {
    double before = team->routes[one.tour].travel + team->routes[other.tour].travel;
    bool is_visit = other.at < team->routes[other.tour].count - 1;
    if (is_visit && (one.tour < other.tour || (one.tour == other.tour && one.at < other.at))) {
        swap_stops(team, one, other);
        if (keep_if_shorter(team, one, other, before))
            return true;
    }
    if (one.tour != other.tour) {
        int node = team->routes[one.tour].steps[one.at].node;
        team_remove(team, one.tour, one.at, 1);
        team_insert(team, other.tour, other.at - 1, node);
    } else if (is_visit && one.at < other.at) {
        team_reverse(team, one.tour, one.at, other.at);
    }
    return keep_if_shorter(team, one, other, before);
}

static bool improve_stop(team *team, spot one) {
    for (spot other = {0}; other.tour < team->model->tour_count; other.tour++)
        for (other.at = 1; other.at < team->routes[other.tour].count; other.at++)
            if (run_poll(team->run) || improve_pair(team, one, other))
                return !run_stopped(team->run);
    return false;
}

void shorten_routes(team *team) {
    team_keep(team);
    for (bool improved = true; improved;) {
        improved = false;
        for (spot one = {0}; one.tour < team->model->tour_count; one.tour++)
            for (one.at = 1; one.at < team->routes[one.tour].count - 1; one.at++)
                improved |= improve_stop(team, one);
    }
}
