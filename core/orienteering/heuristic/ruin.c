#include "orienteering/heuristic/ruin.h"
#include "orienteering/heuristic/vicinity.h"
#include "orienteering/settings.h"
#include "search/string_removal.h"

void remove_until_feasible(op_solution *solution, int tour, int first, int end) {
    const route *route = &solution->routes[tour];
    for (;;) {
        /* A break may have gone with its host. */
        end = min_int(end, route->count - 1);
        first = min_int(first, end);
        if (!route->is_late || (first == 1 && end == route->count - 1))
            break;
        bool comes_late = step_is_late(&route->steps[first], solution->model);
        if (first > 1 &&
            (end == route->count - 1 || comes_late || random_below(&solution->run->random, 2))) {
            op_solution_remove(solution, tour, --first, 1);
            end--;
        } else {
            op_solution_remove(solution, tour, end, 1);
        }
    }
    for (int at = 0; (at = op_solution_find_excess(solution, tour));)
        op_solution_remove(solution, tour, at, 1);
}

void remove_stop(op_solution *solution, int stop) {
    int tour = solution->tour_of[stop];
    op_solution_remove(solution, tour, position_in(&solution->routes[tour], stop), 1);
}

void make_way_for(op_solution *solution, int stop) {
    const op_model *model = solution->model;
    int group = model->problem->stops[stop].group;
    if (solution->tour_of[stop] >= 0)
        remove_stop(solution, stop);
    for (const int *other = model->stops; group && solution->in_group[group] > 0; other++)
        if (model->problem->stops[*other].group == group && solution->tour_of[*other] >= 0)
            remove_stop(solution, *other);
}

int random_visit(op_solution *solution) {
    const route *route = solution->routes;
    int steps = 0;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        steps += route[tour].count - 2;
    int at = random_below(&solution->run->random, steps);
    for (; steps > 0 && at >= route->count - 2; route++)
        at -= route->count - 2;
    return solution->model->nodes[route->steps[at + 1].node].stop;
}

static bool share_site(const op_model *model, const step *one, const step *other) {
    return model->members[one->place].site == model->members[other->place].site;
}

static span with_whole_sites(const op_model *model, const route *route, span string) {
    const step *steps = route->steps;
    while (string.first > 1 && share_site(model, &steps[string.first], &steps[string.first - 1]))
        string.first--;
    while (string.last < route->count - 2 &&
           share_site(model, &steps[string.last], &steps[string.last + 1]))
        string.last++;
    return string;
}

void remove_strings(op_solution *solution, int stop, int longest, const op_manner *manner) {
    random_source *random = &solution->run->random;
    int strings = random_between(random, 1, MOST_STRINGS);
    for (int turn = 0; strings > 0 && turn < TRIES_FOR_STRINGS; turn++) {
        int near = turn == 0 ? stop : random_neighbour(&solution->model->neighbours, stop, random);
        if (turn > 0 && random_chance_if_any(random, manner->share_of_far_strings))
            near = random_visit(solution);
        int tour = near == OP_NO_STOP ? -1 : solution->tour_of[near];
        if (tour < 0)
            continue;
        const route *route = &solution->routes[tour];
        int most = random_chance(random, SHARE_OF_RARE_STRINGS) ? LONGEST_RARE_STRING : longest;
        span string = draw_string(random, position_in(route, near), most, route->count);
        if (solution->model->has_sites && random_chance(random, SHARE_OF_WHOLE_SITES))
            string = with_whole_sites(solution->model, route, string);
        op_solution_remove(solution, tour, string.first, span_length(string));
        strings--;
    }
}

static double misfit(const route *route, const op_model *model, int after, const node *node) {
    const step *step = &route->steps[after];
    const activity *timing = &node->timing;
    if (node->stop == OP_NO_STOP) {
        double open = timing->open - (timing->en_route ? step[1].leg : 0);
        double arrival = greater(step->departure, open) + timing->service + step[1].leg;
        return greater(step->departure - timing->close, arrival - step[1].latest);
    }
    gap gap = gap_after(route, model, after);
    return OVERRUN_WEIGHT * greater(0, overrun_in(&gap, model, node)) +
           detour_in(&gap, model, node->stop);
}

/* The position that fits better than `*least`, which it lowers; -1 if there is none. */
static int least_misfit(op_solution *solution, int tour, int node, span tried, double *least) {
    const route *route = &solution->routes[tour];
    int stop = solution->model->nodes[node].stop;
    span allowed = stop == OP_NO_STOP ? (span){0, route->count - 2}
                                      : op_solution_span_for(solution, tour, stop);
    int best = -1;
    tried = (span){max_int(tried.first, allowed.first), min_int(tried.last, allowed.last)};
    for (int after = tried.first; after <= tried.last; after++) {
        double value = misfit(route, solution->model, after, &solution->model->nodes[node]);
        best = value < *least ? after : best;
        *least = lesser(*least, value);
    }
    solution->run->evaluations += (uint64_t)max_int(1, span_length(tried) + 1);
    return best;
}

static void force_after(op_solution *solution, int tour, int after, int host, int node) {
    if (host >= 0)
        op_solution_insert(solution, tour, after, host);
    op_solution_insert(solution, tour, after + (host >= 0), node);
    remove_until_feasible(solution, tour, after + 1, after + 2 + (host >= 0));
}

void force_into(op_solution *solution, int tour, int host, int node) {
    span all = {0, solution->routes[tour].count - 2};
    int after = least_misfit(solution, tour, node, all, &(double){INFINITY});
    force_after(solution, tour, max_int(0, after), host, node);
}

/* Tries the gaps near a stop, or with OP_NO_STOP, all. False if there are none. */
static bool force_near(op_solution *solution, int node, int near) {
    const op_model *model = solution->model;
    double least = INFINITY;
    int best_tour = 0;
    int best = -1;
    for (int tour = 0; tour < model->tour_count; tour++) {
        if (!(model->data->allowed_on[model->nodes[node].stop] >> tour & 1))
            continue;
        int after = least_misfit(solution, tour, node, gaps_near(solution, tour, near), &least);
        best_tour = after >= 0 ? tour : best_tour;
        best = after >= 0 ? after : best;
    }
    if (best >= 0)
        force_after(solution, best_tour, best, -1, node);
    return best >= 0;
}

void force_visit(op_solution *solution, int stop) {
    random_source *random = &solution->run->random;
    make_way_for(solution, stop);
    int node = random_node(solution->model, stop, -1, random);
    if (force_near(solution, node, stop) ||
        (!solution->model->data->is_required[stop] && random_below(random, FAR_FORCING_PERIOD) > 0))
        return;
    if (!force_near(solution, node, OP_NO_STOP))
        force_into(solution, 0, -1, node); /* what it must follow or precede will have to go */
}

bool rearrange(op_solution *solution) {
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    if (model->data->chooses_ends && random_chance(random, SHARE_OF_NIGHT_MOVES))
        return move_night(solution);
    for (int turn = 0; turn < TRIES_TO_RECONNECT; turn++)
        if (reconnect(solution, model->stops[random_below(random, model->stop_count)]))
            return true;
    return false;
}

void ruin_around(op_solution *solution, int stop, const op_manner *manner) {
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    if (random_chance(random, SHARE_OF_RECONNECTIONS) && rearrange(solution))
        return;
    bool forces =
        solution->tour_of[stop] < 0 && (op_solution_lacks(solution, stop) ||
                                        random_chance(random, manner->share_of_forced_visits));
    if (!forces || random_below(random, 2))
        remove_strings(solution, stop,
                       model->has_stays ? LONGEST_STRING_WITH_STAYS : LONGEST_STRING, manner);
    if (forces)
        force_visit(solution, stop);
}
