#include "search/tsp/route.h"

#include <limits.h>

#include <string.h>

bool tsp_route_allocate(tsp_route *route, const tsp_graph *graph, arena *memory) {
    *route = (struct tsp_route){graph, arena_array(memory, int, graph->size + 1),
                                arena_array(memory, int, graph->size),
                                arena_array(memory, int, graph->size + 1)};
    return !memory->failed;
}

bool tsp_route_init(tsp_route *route, const tsp_graph *graph, arena *memory) {
    if (!tsp_route_allocate(route, graph, memory))
        return false;
    tsp_route_reset(route);
    return true;
}

void tsp_route_reset(tsp_route *route) {
    route->count = route->graph->size;
    for (int at = 0; at < route->count; at++)
        route->stops[at] = at;
    tsp_route_select(route, route->stops, route->count);
}

void tsp_route_set(tsp_route *route, const int *stops) {
    for (int at = 0; at < route->count; at++) {
        route->kept[at] = route->stops[at] = stops[at];
        route->position[stops[at]] = at;
    }
    route->low = INT_MAX;
    route->high = 0;
}

void tsp_route_select(tsp_route *route, const int *stops, int count) {
    memset(route->position, -1, (size_t)route->graph->size * sizeof *route->position);
    route->count = count;
    tsp_route_set(route, stops);
    route->kept[count] = route->stops[count] = 0;
}

int tsp_route_list_stops(const tsp_route *route, const int *next_at_address, int *stops) {
    int count = 0;
    for (int at = 1; at < route->count - 1; at += 1 + route->graph->is_directed)
        for (int stop = route->graph->stop_of[route->stops[at]]; stop >= 0;
             stop = next_at_address[stop])
            stops[count++] = stop;
    return count;
}

void tsp_route_take_visits(tsp_route *route, const int *node_of, const wf_route *visited) {
    int count = 1;
    for (int at = 0; at < visited->visit_count; at++) {
        int node = node_of[visited->visits[at].stop];
        for (int side = 0; node > 0 && side <= route->graph->is_directed; side++)
            route->stops[count++] = node ^ side;
    }
    route->stops[count++] = 1;
    tsp_route_select(route, route->stops, count);
}

void tsp_route_reverse(tsp_route *route, int first, int last) {
    route->low = min_int(route->low, first);
    route->high = max_int(route->high, last);
    for (; first < last; first++, last--) {
        int one = route->stops[first];
        int other = route->stops[last];
        route->stops[route->position[one] = last] = one;
        route->stops[route->position[other] = first] = other;
    }
}

void tsp_route_apply(tsp_route *route, const three_opt *move) {
    /* Reversing both together swaps them and flips each. */
    if (move->flips_front != move->swaps)
        tsp_route_reverse(route, move->first + 1, move->second);
    if (move->flips_back != move->swaps)
        tsp_route_reverse(route, move->second + 1, move->third);
    if (move->swaps)
        tsp_route_reverse(route, move->first + 1, move->third);
}

static void consider(three_opt *best, bool swaps, bool flips_front, bool flips_back,
                     double length) {
    if (length < best->added)
        *best = (three_opt){best->first, best->second, best->third, swaps,
                            flips_front, flips_back,   length};
}

/* In the direction given, where the graph has one. */
static inline double directly(const tsp_graph *graph, int from, int to) {
    return graph->end_count > 0 ? length_between(graph, from, to) : distance_of(graph, from, to);
}

three_opt tsp_route_best_three_opt(const tsp_route *route, int one, int other, int another) {
    const tsp_graph *graph = route->graph;
    int first = min_int(one, min_int(other, another));
    int third = max_int(one, max_int(other, another));
    int second = one + other + another - first - third;
    three_opt best = {first, second == first ? third : second, third, .added = INFINITY};
    if (third - first < 2)
        return best;
    /* The route is a b...c d...e f. */
    int a = route->stops[first];
    int b = route->stops[first + 1];
    int c = route->stops[best.second];
    int d = route->stops[best.second + 1];
    int e = route->stops[third];
    int f = route->stops[third + 1];
    double removed = directly(graph, a, b) + directly(graph, e, f);
    if (best.second == third) {
        consider(&best, false, true, false, directly(graph, a, e) + directly(graph, b, f));
    } else {
        double ad = directly(graph, a, d);
        double cf = directly(graph, c, f);
        removed += directly(graph, c, d);
        consider(&best, true, false, false, ad + directly(graph, e, b) + cf);
        consider(&best, true, true, false, ad + directly(graph, e, c) + directly(graph, b, f));
        consider(&best, true, false, true, directly(graph, a, e) + directly(graph, d, b) + cf);
        if (third - first > 2)
            consider(&best, false, true, true,
                     directly(graph, a, c) + directly(graph, b, e) + directly(graph, d, f));
    }
    best.added -= removed;
    return best;
}

double tsp_route_length(const tsp_route *route, int first, int last) {
    double length = 0;
    for (int at = first; at < last; at++)
        length += arc_length(route->graph, route->stops[at], route->stops[at + 1]);
    return length;
}

bool tsp_route_has_changed(tsp_route *route) {
    while (route->low <= route->high && route->stops[route->low] == route->kept[route->low])
        route->low++;
    while (route->low <= route->high && route->stops[route->high] == route->kept[route->high])
        route->high--;
    if (route->low <= route->high)
        return true;
    tsp_route_keep(route);
    return false;
}

void tsp_route_keep(tsp_route *route) {
    for (int at = route->low; at <= route->high; at++)
        route->kept[at] = route->stops[at];
    route->low = INT_MAX;
    route->high = 0;
}

void tsp_route_undo(tsp_route *route) {
    for (int at = route->low; at <= route->high; at++)
        route->position[route->stops[at] = route->kept[at]] = at;
    route->low = INT_MAX;
    route->high = 0;
}
