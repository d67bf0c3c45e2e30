/* Between routes of nodes and the plans and solutions of their run. */
#include "search/time_windows/graph.h"

bool tsptw_offer(const tw_graph *graph, run *run, const int *nodes) {
    wf_sequence route = {graph->stops, graph->size - 2};
    for (int at = 0; at < route.stop_count; at++)
        graph->stops[at] = graph->stop_of[nodes[at + 1]];
    return run_offer(run, &(wf_plan){.routes = &route, .route_count = 1});
}

int tsptw_plan_nodes(const tw_graph *graph, const wf_plan *plan, int *nodes, bool *listed) {
    int count = 0;
    nodes[count++] = 0;
    for (int at = 0; plan && plan->route_count > 0 && at < plan->routes[0].stop_count; at++) {
        int node = graph->node_of[plan->routes[0].stops[at]];
        if (node != 0 && !listed[node])
            nodes[count++] = node;
        listed[node] = true;
    }
    nodes[count++] = graph->size - 1;
    return count;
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
