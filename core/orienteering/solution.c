#include "orienteering/solution.h"

#include "common/problem.h"

#include <limits.h>
#include <string.h>

/* No number of omissions is as bad as a late route. */
enum {
    FLAWS_OF_LATENESS = WF_MAX_STOPS + WF_MAX_BREAKS + 1
};

static int most_steps(const op_model *model) {
    return model->stop_count + model->tour_count * (WF_MAX_BREAKS_PER_TOUR + 2);
}

bool snapshot_init(snapshot *snapshot, const op_model *model, arena *memory) {
    *snapshot = (struct snapshot){arena_array(memory, int, most_steps(model)), {.flaws = INT_MAX}};
    return snapshot->nodes != NULL;
}

void snapshot_copy(snapshot *to, const snapshot *from, const op_model *model) {
    memcpy(to->nodes, from->nodes, (size_t)most_steps(model) * sizeof *to->nodes);
    to->standing = from->standing;
}

bool team_init(team *team, const op_model *model, run *run) {
    arena *memory = &run->memory;
    const wf_problem *problem = model->problem;
    *team = (struct team){
        model,
        run,
        .routes = arena_array(memory, route, model->tour_count),
        .kept = arena_array(memory, route, model->tour_count),
        .tour_of = arena_array(memory, int, model->places),
        .in_category = arena_array(memory, int,
                                   model->tour_count * problem->orienteering.category_limit_count),
        .activities = arena_array(memory, activity, most_steps(model) + WF_MAX_BREAKS_PER_TOUR),
        .listed = arena_array(memory, int, most_steps(model)),
        .starts = arena_array(memory, double, most_steps(model)),
    };
    for (int tour = 0; !memory->failed && tour < model->tour_count; tour++)
        if (route_init(&team->routes[tour], model, tour, memory))
            route_init(&team->kept[tour], model, tour, memory);
    for (int stop = 0; !memory->failed && stop < problem->stop_count; stop++) {
        team->tour_of[stop] = -1;
        team->required_left += problem->stops[stop].required && model->first_node[stop] >= 0;
    }
    return !memory->failed;
}

/* NULL if the stop's category has no limit. */
static int *category_count(const team *team, int tour, int stop) {
    const wf_problem *problem = team->model->problem;
    int category = problem->stops[stop].category;
    int limited = problem->orienteering.category_limit_count;
    return category > 0 && category <= limited ? &team->in_category[tour * limited + category - 1]
                                               : NULL;
}

/* `sign` is 1 for a visit that comes, and -1 for one that goes. */
static inline void count_visit(team *team, int tour, int stop, int sign) {
    const wf_stop *fields = &team->model->problem->stops[stop];
    team->tour_of[stop] = sign > 0 ? tour : -1;
    team->required_left -= sign * fields->required;
    if (!team->model->has_limits)
        return;
    team->spent += sign * fields->price;
    int *count = category_count(team, tour, stop);
    if (count)
        *count += sign;
}

static void count_steps(team *team, int tour, int first, int end, int sign) {
    const step *steps = team->routes[tour].steps;
    for (int at = first; at < end; at++)
        if (steps[at].node < team->model->visit_count)
            count_visit(team, tour, steps[at].place, sign);
}

static void count_route(team *team, int tour, int sign) {
    count_steps(team, tour, 1, team->routes[tour].count - 1, sign);
}

static route *touch(team *team, int tour) {
    if (!(team->touched >> tour & 1))
        route_copy(&team->kept[tour], &team->routes[tour], team->model->has_stays);
    team->touched |= UINT64_C(1) << tour;
    return &team->routes[tour];
}

route *team_release(team *team, int tour) {
    count_route(team, tour, -1);
    return touch(team, tour);
}

void team_rebuild(team *team, int tour) {
    route_rebuild(&team->routes[tour], team->model);
    count_route(team, tour, 1);
    team->run->evaluations += (uint64_t)team->routes[tour].count;
}

void team_insert(team *team, int tour, int after, int node) {
    route_insert(touch(team, tour), team->model, after, node);
    if (node < team->model->visit_count)
        count_visit(team, tour, team->model->nodes[node].stop, 1);
    team->run->evaluations += (uint64_t)team->routes[tour].count / 4;
}

void team_remove(team *team, int tour, int first, int count) {
    route *route = touch(team, tour);
    count_steps(team, tour, first, first + count, -1);
    route_remove(route, team->model, first, count);
    team->run->evaluations += (uint64_t)route->count / 2;
}

void team_reverse(team *team, int tour, int first, int last) {
    step *steps = team_release(team, tour)->steps;
    for (; first < last; first++, last--) {
        int node = steps[first].node;
        steps[first].node = steps[last].node;
        steps[last].node = node;
    }
    team_rebuild(team, tour);
}

void team_clear(team *team) {
    for (int tour = 0; tour < team->model->tour_count; tour++)
        team_remove(team, tour, 1, team->routes[tour].count - 2);
    team->spent = 0;
}

void team_keep(team *team) {
    team->touched = 0;
    if (!team->model->problem->orienteering.has_budget)
        return;
    /* Afresh, or rounding would pile up until an exact fit was refused. */
    team->spent = 0;
    for (const route *route = team->routes; route < team->routes + team->model->tour_count; route++)
        for (int at = 1; at < route->count - 1; at++)
            if (route->steps[at].node < team->model->visit_count)
                team->spent += team->model->problem->stops[route->steps[at].place].price;
}

void team_undo(team *team) {
    for (uint64_t left = team->touched; left; left &= left - 1)
        count_route(team, __builtin_ctzll(left), -1);
    for (uint64_t left = team->touched; left; left &= left - 1) {
        int tour = __builtin_ctzll(left);
        route edited = team->routes[tour];
        team->routes[tour] = team->kept[tour];
        team->kept[tour] = edited;
        count_route(team, tour, 1);
    }
    team_keep(team);
}

bool team_admits(const team *team, int tour, int stop) {
    const wf_problem *problem = team->model->problem;
    if (team->tour_of[stop] >= 0 || !team->model->has_limits)
        return team->tour_of[stop] < 0;
    const wf_stop *fields = &problem->stops[stop];
    const int *count = category_count(team, tour, stop);
    return (fields->price == 0 || within_budget(problem, team->spent + fields->price)) &&
           (!count || *count < category_limit(problem, fields->category));
}

int team_find_excess(const team *team, int tour) {
    const wf_problem *problem = team->model->problem;
    const route *route = &team->routes[tour];
    int visits = team->model->has_limits ? route->count - 2 : 0;
    int offset = visits > 0 ? random_below(&team->run->random, visits) : 0;
    for (int turn = 0; turn < visits; turn++) {
        int at = 1 + (turn + offset) % visits;
        int stop = team->model->nodes[route->steps[at].node].stop;
        const int *count = stop == OP_NO_STOP ? NULL : category_count(team, tour, stop);
        if ((count && *count > category_limit(problem, problem->stops[stop].category)) ||
            (stop != OP_NO_STOP && problem->stops[stop].price > 0 &&
             !within_budget(problem, team->spent)))
            return at;
    }
    return 0;
}

void team_schedule(team *team, int tour) {
    route *route = &team->routes[tour];
    if (!team->model->has_stays || route->is_timed)
        return;
    int count = route_activities(route, team->model, 0, -1, team->activities);
    double gain = stays_schedule(team->activities, count, route->steps[0].departure);
    route_take_schedule(route, team->activities, route->is_late ? 0 : gain);
    team->run->evaluations += 4 * (uint64_t)count;
}

standing team_standing(team *team) {
    standing total = {team->required_left};
    for (int tour = 0; tour < team->model->tour_count; tour++) {
        const route *route = &team->routes[tour];
        team_schedule(team, tour);
        total.score += route->score + route->stay_gain;
        total.travel += route->travel;
        total.flaws += route->is_late * FLAWS_OF_LATENESS;
        if (team->model->has_limits)
            total.flaws += team->model->facts->tours[tour].break_count -
                           __builtin_popcount(route->breaks_taken);
    }
    return total;
}

bool standing_beats(standing a, standing b) {
    if (a.flaws != b.flaws)
        return a.flaws < b.flaws;
    if (fabs(a.score - b.score) > rounding_noise(a.score))
        return a.score > b.score;
    return a.travel < b.travel - drift_noise(a.travel);
}

void team_save(team *team, snapshot *snapshot) {
    int *next = snapshot->nodes;
    for (const route *route = team->routes; route < team->routes + team->model->tour_count; route++)
        for (int at = 0; at < route->count; at++)
            *next++ = route->steps[at].node;
    snapshot->standing = team_standing(team);
}

void team_load(team *team, const snapshot *snapshot) {
    const int *next = snapshot->nodes;
    for (int tour = 0; tour < team->model->tour_count; tour++)
        team_release(team, tour)->count = 0;
    for (int tour = 0; tour < team->model->tour_count; tour++) {
        route *route = &team->routes[tour];
        do
            route->steps[route->count++].node = *next;
        while (*next++ != end_node(team->model, tour));
        team_rebuild(team, tour);
    }
    team_keep(team);
}
