#include "tsptw/heuristic/plain_tsp.h"

#include "common/problem.h"
#include "tsptw/settings.h"

size_t plain_tsp_memory(const wf_problem *problem) {
    return problem->stop_count >= PLAIN_TSP_FEWEST_STOPS ? tsp_evolution_memory(problem) : 0;
}

/* An offer takes a pass over the whole route. */
static bool is_best_of_round(const plain_tsp *search, tsp_totals totals) {
    tsp_totals best = search->offered;
    if (search->round != search->evolution.rounds)
        return true;
    if (fabs(totals.timing.warp - best.timing.warp) > search->problem->tolerance)
        return totals.timing.warp < best.timing.warp;
    double weight = search->problem->rules.objective != WF_COST;
    return totals.length + weight * totals.timing.wait < best.length + weight * best.timing.wait;
}

static bool offer(void *context, const tsp_member *member) {
    plain_tsp *search = context;
    const tsp_route *route = &member->route;
    if (!is_best_of_round(search, member->totals))
        return false;
    search->offered = member->totals;
    search->round = search->evolution.rounds;
    int count = tsp_route_list_stops(route, search->addresses.next, search->stops);
    search->run->evaluations += 2 * (uint64_t)count;
    return run_offer(search->run, &(wf_plan){&(wf_sequence){search->stops, count}, 1});
}

static void recall(void *context, tsp_route *route) {
    plain_tsp *search = context;
    tsp_route_take_visits(route, search->addresses.node_of, search->run->best->routes);
}

/* Over the arcs to each node's nearest. */
static double cost_per_time(const plain_tsp *search) {
    const tsp_graph *graph = &search->graph;
    double time = 0;
    for (int node = 2; node < graph->size; node++) {
        double leg = travel_between(graph->problem, graph->stop_of[node],
                                    graph->stop_of[*neighbours_of(&graph->neighbours, node)]);
        time += isfinite(leg) ? leg / graph->size : 0;
    }
    return time > 0 ? graph->mean_step / time : 1;
}

static bool set_windows(plain_tsp *search) {
    const tw_graph *problem = search->problem;
    const wf_stop *stops = search->run->problem->stops;
    tsp_timing *timing = &search->timing;
    if (!tsp_timing_init(timing, &search->graph, search->run))
        return false;
    timing->by_cost = problem->rules.has_cost_table;
    timing->wait_share = problem->rules.objective != WF_COST;
    timing->unit = timing->by_cost ? cost_per_time(search) : 1;
    timing->windows[0] = problem->windows[0];
    timing->windows[1] = problem->windows[problem->size - 1];
    timing->service[0] =
        problem->rules.start == WF_OPEN_END ? 0 : stops[problem->rules.start].service;
    bool has_windows = isfinite(timing->windows[1].close);
    for (int first = 0; first < search->run->problem->stop_count; first++) {
        int node = search->addresses.node_of[first];
        if (node == 0)
            continue;
        wf_window window = timing->windows[node] = problem->windows[problem->node_of[first]];
        has_windows |= window_binds(window);
        for (int stop = first; stop >= 0; stop = search->addresses.next[stop])
            timing->service[node] += stops[stop].service;
    }
    search->goal.timing = has_windows ? timing : NULL;
    return true;
}

/* False if there is nothing to search, memory ran out or the run stopped. */
static bool build_graph(plain_tsp *search) {
    const tw_graph *problem = search->problem;
    run *run = search->run;
    search->stops = arena_array(&run->memory, int, run->problem->stop_count);
    if (run->memory.failed)
        return false;
    tsp_path path = {problem->rules.start, problem->rules.end, search->stops, problem->size - 2,
                     problem->rules.has_cost_table};
    for (int at = 0; at < path.stop_count; at++)
        search->stops[at] = problem->stop_of[at + 1];
    if (!tsp_graph_init_merged(&search->graph, &search->addresses, path, run))
        return false;
    search->goal.graph = &search->graph;
    return tsp_graph_find_neighbours(&search->graph, run) && set_windows(search);
}

void plain_tsp_init(plain_tsp *search, const tw_graph *problem, run *run) {
    *search = (plain_tsp){run, problem, .round = -1, .first_turn = UINT64_MAX};
    if (run->problem->stop_count < PLAIN_TSP_FEWEST_STOPS)
        return;
    search->hold = hold_of_windows(run->problem, problem->rules.origin);
    search->first_turn = search->hold == NARROW_WINDOWS
                             ? (uint64_t)(PLAIN_TSP_DELAY * (double)arc(problem, problem->size, 0))
                             : 0;
}

bool plain_tsp_is_due(const plain_tsp *search) {
    return search->run->evaluations >= search->first_turn ||
           tsp_evolution_is_due(&search->evolution, 0);
}

bool plain_tsp_advance(plain_tsp *search) {
    const double shares[] = {[FEW_WINDOWS] = TSP_MOST_SHARE,
                             [WIDE_WINDOWS] = TSP_DOUBTFUL_SHARE,
                             [NARROW_WINDOWS] = PLAIN_TSP_TRIAL_SHARE};
    if (search->first_turn == UINT64_MAX)
        return tsp_evolution_advance(&search->evolution);
    search->first_turn = UINT64_MAX;
    if (!build_graph(search) ||
        !tsp_evolution_init(&search->evolution, &search->goal, (tsp_hooks){search, offer, recall},
                            shares[search->hold], search->run))
        search->evolution.share = 0;
    return false;
}

void plain_tsp_go_ahead(plain_tsp *search, uint64_t work_of_tables) {
    run *run = search->run;
    if (search->first_turn > 0 || search->hold != FEW_WINDOWS || run->options->start_from)
        return;
    plain_tsp_advance(search);
    if (run->options->gap > 0)
        return;
    while (tsp_evolution_is_due(&search->evolution, work_of_tables) && !run_stopped(run))
        plain_tsp_advance(search);
    run->evaluations += work_of_tables;
}
