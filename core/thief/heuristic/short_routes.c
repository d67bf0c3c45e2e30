#include "thief/heuristic/short_routes.h"

#include "thief/heuristic/construction.h"
#include "thief/settings.h"

static void take_route(thief_solution *solution, const tsp_route *route) {
    for (int at = 1, step = 1 + route->graph->is_directed; at < solution->model->size; at++)
        solution->route.stops[at] = route->graph->stop_of[route->stops[at * step]];
    tsp_route_set(&solution->route, solution->route.stops);
}

static bool plan_unhurried(short_routes *routes, const thief_model *model, run *run) {
    const tsp_route *route =
        tsp_evolution_round(&routes->evolution, TSP_FIRST_MEMBERS, TSP_FIRST_GENERATIONS);
    if (!route || !thief_model_drop_windows(&routes->windowless, model, &run->memory) ||
        !thief_solution_init(&routes->unhurried, &routes->windowless, run))
        return false;
    take_route(&routes->unhurried, route);
    pack_better_direction(&routes->unhurried);
    routes->goal.timing = &routes->timing;
    return true;
}

static bool set_up(short_routes *routes, thief_solution *solution) {
    const thief_model *model = solution->model;
    run *run = solution->run;
    tsp_path path = {0, 0, model->graph.stop_of + 1, model->size - 1};
    routes->goal = (tsp_goal){&routes->graph};
    return tsp_graph_init_path(&routes->graph, &path, run) &&
           tsp_graph_find_neighbours(&routes->graph, run) &&
           tsp_timing_init(&routes->timing, &routes->graph, run) &&
           tsp_evolution_init(&routes->evolution, &routes->goal, (tsp_hooks){0}, 1, run) &&
           (!model->has_windows || plan_unhurried(routes, model, run));
}

/* How far the solution gets in this time, if it does not wait. */
static double distance_after(const thief_solution *solution, double time) {
    double distance = 0;
    const leg *leg = solution->legs;
    for (; leg < solution->legs + solution->model->size - 1 &&
           leg[1].departure - leg[1].waiting < time;
         leg++)
        distance += leg->distance;
    return distance + (time - leg->departure + leg->waiting) / leg->slowness;
}

/* The pace lies between the best plan's and the unhurried one, and varies a little beyond that. */
static void set_windows(short_routes *routes, const thief_solution *best) {
    const tsp_graph *graph = &routes->graph;
    random_source *random = &best->run->random;
    double blend = greater(0, lesser(1, random_real(random, -1, 2)));
    double pace = 1 + PACE_VARIATION * random_real(random, -1, 1);
    for (int node = 1; node < graph->size; node += 1 + graph->is_directed) {
        const city *city = &best->model->cities[graph->stop_of[node]];
        double ends[2] = {greater(0, city->open), city->close};
        for (double *end = ends; end < ends + 2; end++)
            if (*end > 0 && isfinite(*end))
                *end = pace * (blend * distance_after(best, *end) +
                               (1 - blend) * distance_after(&routes->unhurried, *end));
        routes->timing.windows[node] = (wf_window){ends[0], ends[1]};
    }
    routes->timing.wait_share = 1;
}

void evolve_route(short_routes *routes, thief_annealer *annealer) {
    thief_solution *solution = &annealer->solution;
    routes->is_ready = routes->is_ready || set_up(routes, solution);
    if (!routes->is_ready)
        return;
    if (routes->goal.timing) {
        thief_solution_load(solution, &annealer->best);
        set_windows(routes, solution);
    }
    const tsp_route *route =
        tsp_evolution_round(&routes->evolution, START_MEMBERS, START_GENERATIONS);
    if (route)
        take_route(solution, route);
}
