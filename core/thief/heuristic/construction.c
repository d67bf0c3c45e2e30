#include "thief/heuristic/construction.h"

#include "common/ranking.h"

static int nearest_unvisited(const tsp_route *route, int at) {
    const thief_model *model = route->model;
    int from = route->stops[at];
    for (int rank = 0; rank < model->neighbour_count / 2; rank++)
        if (route->position[model->neighbours[from][rank]] > at)
            return model->neighbours[from][rank];
    int best = route->stops[at + 1];
    double least = INFINITY;
    for (int later = at + 1; later < model->size; later++) {
        double distance = distance_of(model, from, route->stops[later]);
        best = distance < least ? route->stops[later] : best;
        least = lesser(least, distance);
    }
    return best;
}

/* Goes from the depot to a random stop, and from there always to the nearest. */
static void order_by_nearness(tsp_route *route, run *run) {
    int size = route->model->size;
    for (int at = 1; at < size && !run_poll(run); at++) {
        int stop =
            at == 1 ? random_between(&run->random, 1, size - 1) : nearest_unvisited(route, at - 1);
        route->position[route->stops[route->position[stop]] = route->stops[at]] =
            route->position[stop];
        route->position[route->stops[at] = stop] = at;
    }
}

static void pack_better_direction(thief_solution *solution) {
    pack_by_price(solution);
    thief_fitness forward = solution->fitness;
    tsp_route_reverse(&solution->route, 1, solution->model->size - 1);
    pack_by_price(solution);
    if (fitness_beats(forward, solution->fitness, 0)) {
        tsp_route_reverse(&solution->route, 1, solution->model->size - 1);
        pack_by_price(solution);
    }
}

void start_short(thief_annealer *annealer, int kicks) {
    tsp_route *route = &annealer->solution.route;
    run *run = annealer->solution.run;
    order_by_nearness(route, run);
    annealer->lin_kernighan.longest_span = route->model->size;
    lin_kernighan_descend(&annealer->lin_kernighan);
    tsp_route_set(route, route->stops);
    for (; kicks > 0 && !run_stopped(run); kicks--) {
        if (lin_kernighan_kick(&annealer->lin_kernighan) <= 0)
            tsp_route_keep(route);
        else
            tsp_route_undo(route);
    }
    pack_better_direction(&annealer->solution);
}

void start_at_random(thief_annealer *annealer) {
    thief_solution *solution = &annealer->solution;
    random_shuffle(&solution->run->random, solution->route.stops + 1, solution->model->size - 1);
    pack_by_price(solution);
}

static void rank_stops(const thief_model *model, bool by_closing, ranked *order) {
    for (int stop = 1; stop < model->size; stop++)
        order[stop - 1] =
            (ranked){by_closing ? model->cities[stop].close : model->cities[stop].open, stop};
    ranking_sort(order, model->size - 1);
}

void start_by_windows(thief_annealer *annealer, double blend, int longest_span) {
    thief_solution *solution = &annealer->solution;
    const thief_model *model = solution->model;
    arena memory = {0};
    ranked *order = arena_array(&memory, ranked, model->size);
    ranked *blended = arena_array(&memory, ranked, model->size);
    for (int pass = 0; !memory.failed && pass < 2; pass++) {
        rank_stops(model, pass, order);
        for (int rank = 0; rank < model->size - 1; rank++) {
            ranked *entry = &blended[order[rank].index - 1];
            *entry = (ranked){entry->key + rank * (pass ? blend : 1 - blend), order[rank].index};
        }
    }
    if (!memory.failed) {
        ranking_sort(blended, model->size - 1);
        for (int at = 1; at < model->size; at++)
            solution->route.stops[at] = blended[at - 1].index;
        tsp_route_set(&solution->route, solution->route.stops);
    }
    arena_finish(&memory);
    annealer->lin_kernighan.longest_span = longest_span;
    lin_kernighan_descend(&annealer->lin_kernighan);
    pack_by_price(solution);
}

void start_by_crossing(thief_annealer *annealer, const int *donor) {
    const double shortest = 0.15;
    const double longest = 0.65;
    thief_solution *solution = &annealer->solution;
    tsp_route *route = &solution->route;
    random_source *random = &solution->run->random;
    int size = solution->model->size;
    int length = (int)(size * random_real(random, shortest, longest));
    int centred = random_between(random, 1 - length / 2, size - length / 2);
    int first = max_int(1, min_int(centred, size - length));
    int *rest = solution->listed;
    int count = 0;
    for (int at = first; at < first + length; at++)
        route->stops[route->position[donor[at]]] = -1;
    for (int at = 0; at < size; at++)
        if (route->stops[at] >= 0)
            rest[count++] = route->stops[at];
    for (int at = 0; at < size; at++)
        route->stops[at] = at < first            ? rest[at]
                           : at < first + length ? donor[at]
                                                 : rest[at - length];
    pack_by_price(solution);
}

/* With times stretched by the top speed, distances serve as travel times as they are. */
static wf_problem at_top_speed(const thief_model *model, wf_stop *stops, wf_window *windows) {
    for (int stop = 0; stop < model->size; stop++) {
        const city *city = &model->cities[stop];
        double close = city->close * model->max_speed;
        windows[stop] = (wf_window){city->open * model->max_speed,
                                    close <= WF_MAX_MAGNITUDE ? close : INFINITY};
        stops[stop] =
            (wf_stop){city->x, city->y, city->service * model->max_speed, &windows[stop], 1};
    }
    return (wf_problem){WF_TSPTW, stops, model->size, model->problem->travel,
                        .tsptw.objective = WF_MAKESPAN};
}

void start_on_time(thief_annealer *annealer) {
    enum {
        EVALUATIONS_PER_STOP = 6000,
        LEAST_EVALUATIONS = 1000000
    };
    uint64_t evaluations =
        (uint64_t)max_int(LEAST_EVALUATIONS, EVALUATIONS_PER_STOP * annealer->solution.model->size);
    thief_solution *solution = &annealer->solution;
    run *run = solution->run;
    arena memory = {0};
    wf_stop *stops = arena_array(&memory, wf_stop, solution->model->size);
    wf_window *windows = arena_array(&memory, wf_window, solution->model->size);
    wf_result result = {0};
    if (!memory.failed) {
        wf_problem problem = at_top_speed(solution->model, stops, windows);
        wf_sequence start = {annealer->best.stops, solution->model->size};
        result = run_within(
            run, &problem,
            (wf_options){.max_evaluations = evaluations, .start_from = &(wf_plan){&start, 1}});
    }
    arena_finish(&memory);
    for (int at = 0; result.best && at < solution->model->size; at++)
        solution->route.stops[at] = result.best->routes[0].visits[at].stop;
    pack_by_price(solution);
    if (result.stop_reason == WF_STOP_INFEASIBLE) {
        thief_solution_offer(solution);
        run_prove_infeasible(run, result.conflict.cause, result.conflict.stops,
                             result.conflict.stop_count);
    }
    wf_result_finish(&result);
}
