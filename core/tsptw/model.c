#include "tsptw/model.h"

#include "tsptw/rules.h"

/* Legs hold service and travel in one number, in which a far longer service would drown travel. */
static bool needs_cost_table(const wf_problem *problem) {
    const double most_ratio = 1e9;
    double service = 0;
    double shortest = INFINITY;
    for (int stop = 0; stop < problem->stop_count; stop++) {
        double time = wf_travel_time(problem, stop, (stop + 1) % problem->stop_count);
        shortest = time > 0 ? lesser(shortest, time) : shortest;
        service += problem->stops[stop].service;
    }
    return problem->tsptw.objective == WF_COST &&
           (problem->travel.costs || service > most_ratio * shortest);
}

tw_rules tsptw_rules(const wf_problem *problem) {
    const wf_tsptw *tsptw = &problem->tsptw;
    return (tw_rules){
        .objective = tsptw->objective,
        .start = tsptw->start,
        .end = tsptw->end,
        .origin = tsptw_origin(problem),
        .speed = 1,
        .has_cost_table = needs_cost_table(problem),
        .delay_budget = tsptw->uncertainty.budget,
        .delay = tsptw_delay,
    };
}

bool tsptw_offer(const tw_graph *graph, run *run, const int *nodes) {
    wf_sequence route = {graph->stops, graph->size - 2};
    for (int at = 0; at < route.stop_count; at++)
        graph->stops[at] = graph->stop_of[nodes[at + 1]];
    return run_offer(run, &(wf_plan){.routes = &route, .route_count = 1});
}

void tsptw_best_nodes(const tw_graph *graph, const run *run, int *nodes) {
    const wf_route *route = &run->best->routes[0];
    int count = 0;
    nodes[count++] = 0;
    for (int at = 0; at < route->visit_count; at++)
        if (graph->node_of[route->visits[at].stop] != 0)
            nodes[count++] = graph->node_of[route->visits[at].stop];
    nodes[count] = graph->size - 1;
}
