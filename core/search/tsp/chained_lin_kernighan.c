#include "search/tsp/chained_lin_kernighan.h"
#include "search/tsp/settings.h"

/* Of the stops after position `at` and before `end`. */
static int nearest_unvisited(const tsp_route *route, int at, int end) {
    const tsp_graph *graph = route->graph;
    int from = route->stops[at];
    if (at > 0 && route->position[mate_of(graph, from)] > at)
        return mate_of(graph, from);
    for (int rank = 0; rank < graph->neighbours.count / 2; rank++) {
        int position = route->position[neighbours_of(&graph->neighbours, from)[rank]];
        if (position > at && position < end)
            return route->stops[position];
    }
    int best = route->stops[at + 1];
    double least = INFINITY;
    for (int later = at + 1; later < end; later++) {
        double length = length_between(graph, from, route->stops[later]);
        best = length < least ? route->stops[later] : best;
        least = lesser(least, length);
    }
    return best;
}

static void swap_into(tsp_route *route, int at, int stop) {
    route->position[route->stops[route->position[stop]] = route->stops[at]] = route->position[stop];
    route->position[route->stops[at] = stop] = at;
}

/* Goes from the depot to a random stop, and from there always to the nearest. */
static void order_by_nearness(tsp_route *route, run *run) {
    const tsp_graph *graph = route->graph;
    int end = route->count - (graph->end_count > 0);
    if (graph->end_count > 0)
        swap_into(route, end, 1);
    if (end > 1)
        swap_into(route, 1,
                  route->stops[random_between(&run->random, 1, end - 1)] | graph->is_directed);
    for (int at = 2; at < end; at++) {
        swap_into(route, at, nearest_unvisited(route, at - 1, end));
        run->evaluations += 1 + (uint64_t)end / TSP_STOPS_PER_NEAREST;
    }
}

void chained_lin_kernighan_start(lin_kernighan *lin_kernighan) {
    tsp_route *route = lin_kernighan->route;
    order_by_nearness(route, lin_kernighan->run);
    lin_kernighan->longest_span = route->graph->size;
    lin_kernighan_descend(lin_kernighan);
    tsp_route_set(route, route->stops);
}

void chained_lin_kernighan_improve(lin_kernighan *lin_kernighan, int kicks) {
    for (; kicks > 0 && !run_stopped(lin_kernighan->run); kicks--) {
        double added = lin_kernighan_kick(lin_kernighan);
        if (added <= 0)
            tsp_route_keep(lin_kernighan->route);
        else
            tsp_route_undo(lin_kernighan->route);
    }
}
