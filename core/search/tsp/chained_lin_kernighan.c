#include "search/tsp/chained_lin_kernighan.h"

static int nearest_unvisited(const tsp_route *route, int at) {
    const tsp_graph *graph = route->graph;
    int from = route->stops[at];
    for (int rank = 0; rank < graph->neighbours.count / 2; rank++)
        if (route->position[neighbours_of(&graph->neighbours, from)[rank]] > at)
            return neighbours_of(&graph->neighbours, from)[rank];
    int best = route->stops[at + 1];
    double least = INFINITY;
    for (int later = at + 1; later < graph->size; later++) {
        double distance = distance_of(graph, from, route->stops[later]);
        best = distance < least ? route->stops[later] : best;
        least = lesser(least, distance);
    }
    return best;
}

/* Goes from the depot to a random stop, and from there always to the nearest. */
static void order_by_nearness(tsp_route *route, run *run) {
    int size = route->graph->size;
    for (int at = 1; at < size && !run_poll(run); at++) {
        int stop =
            at == 1 ? random_between(&run->random, 1, size - 1) : nearest_unvisited(route, at - 1);
        route->position[route->stops[route->position[stop]] = route->stops[at]] =
            route->position[stop];
        route->position[route->stops[at] = stop] = at;
    }
}

void chained_lin_kernighan_start(lin_kernighan *lin_kernighan) {
    tsp_route *route = lin_kernighan->route;
    order_by_nearness(route, lin_kernighan->run);
    lin_kernighan->longest_span = route->graph->size;
    lin_kernighan_descend(lin_kernighan);
    tsp_route_set(route, route->stops);
}

bool chained_lin_kernighan_improve(lin_kernighan *lin_kernighan, int kicks) {
    bool is_shorter = false;
    for (; kicks > 0 && !run_stopped(lin_kernighan->run); kicks--) {
        double added = lin_kernighan_kick(lin_kernighan);
        if (added <= 0)
            tsp_route_keep(lin_kernighan->route);
        else
            tsp_route_undo(lin_kernighan->route);
        is_shorter |= added < 0;
    }
    return is_shorter;
}
