#include "search/time_windows/route.h"

#include <string.h>

bool tw_route_init(tw_route *route, const tw_graph *graph, arena *memory) {
    *route = (struct tw_route){
        .graph = graph,
        .windows = arena_array(memory, wf_window, graph->size),
        .nodes = arena_array(memory, int, graph->size),
        .heads = arena_array(memory, segment, graph->size),
        .tails = arena_array(memory, segment, graph->size),
        .lateness = arena_array(memory, lateness_state, graph->size),
        .kept = arena_array(memory, int, graph->size),
        .kept_position = arena_array(memory, int, graph->size),
    };
    if (memory->failed)
        return false;
    route->lateness[0] = lateness_at_start(graph);
    tw_route_require_slack(route, 0);
    return true;
}

/* All but so many nodes at each end have changed. */
static void forget(tw_route *route, int front, int back) {
    route->known_heads = min_int(route->known_heads, front);
    route->known_lateness = min_int(route->known_lateness, front);
    route->known_tails = min_int(route->known_tails, back);
    route->same_front = min_int(route->same_front, front);
    route->same_back = min_int(route->same_back, back);
}

void tw_route_require_slack(tw_route *route, double slack) {
    int end = route->graph->size - 1;
    for (int node = 0; node <= end; node++) {
        route->windows[node] = route->graph->windows[node];
        route->windows[node].close -= node > 0 ? slack : 0;
    }
    route->heads[0] = segment_of(route->windows[0]);
    route->tails[0] = segment_of(route->windows[end]);
    route->known_heads = route->known_tails = route->known_lateness = 1;
}

double tw_route_cost_between(const tw_route *route, int first, int last) {
    double cost = 0;
    for (int at = first; at < last; at++)
        cost += tw_route_cost_at(route, at, at + 1);
    return cost;
}

void tw_route_set(tw_route *route, const int *nodes, int count) {
    memmove(route->nodes, nodes, (size_t)count * sizeof *nodes);
    route->count = count;
    route->cost = tw_route_cost_between(route, 0, count - 1);
    forget(route, 1, 1);
    route->on_time_back = route->same_front = route->same_back = 0;
    if (count == route->graph->size)
        tw_route_keep(route);
}

void tw_route_replace(tw_route *route, int first, int old_count, const int *nodes, int count) {
    int back = route->count - first - old_count;
    int *place = route->nodes + first;
    double removed = tw_route_cost_between(route, first - 1, first + old_count);
    memmove(place + count, place + old_count, (size_t)back * sizeof *place);
    memcpy(place, nodes, (size_t)count * sizeof *place);
    route->count += count - old_count;
    route->cost += tw_route_cost_between(route, first - 1, first + count) - removed;
    forget(route, first, back);
}

void tw_route_reverse(tw_route *route, int first, int last, int *buffer) {
    for (int at = first; at <= last; at++)
        buffer[last - at] = route->nodes[at];
    tw_route_replace(route, first, last - first + 1, buffer, last - first + 1);
}

void tw_route_exchange(tw_route *route, int first, int middle, int last, int *buffer) {
    int moved = last - middle + 1;
    memcpy(buffer, route->nodes + middle, (size_t)moved * sizeof *buffer);
    memcpy(buffer + moved, route->nodes + first, (size_t)(middle - first) * sizeof *buffer);
    tw_route_replace(route, first, last - first + 1, buffer, last - first + 1);
}

void tw_route_insert(tw_route *route, int after, int node) {
    const tw_graph *graph = route->graph;
    int back = route->count - after - 1;
    int *place = route->nodes + after + 1;
    route->cost += cost_of(graph, place[-1], node) + cost_of(graph, node, place[0]) -
                   cost_of(graph, place[-1], place[0]);
    memmove(place + 1, place, (size_t)back * sizeof *place);
    *place = node;
    route->count++;
    forget(route, after + 1, back);
}

static lateness_state lateness_at(tw_route *route, int position) {
    for (int at = route->known_lateness; at <= position; at++) {
        route->lateness[at] = route->lateness[at - 1];
        lateness_step(&route->lateness[at], route->graph, route->nodes[at - 1], route->nodes[at]);
        route->known_lateness = at + 1;
    }
    return route->lateness[position];
}

static int count_on_time_back(tw_route *route) {
    double lateness = lateness_at(route, route->count - 1).lateness;
    int at = route->count - 1;
    while (at > 0 && route->lateness[at - 1].lateness == lateness)
        at--;
    return route->count - 1 - at;
}

void tw_route_keep(tw_route *route) {
    for (int at = route->same_front; at < route->count - route->same_back; at++) {
        route->kept[at] = route->nodes[at];
        route->kept_position[route->nodes[at]] = at;
    }
    route->kept_cost = route->cost;
    if (route->graph->delay)
        route->on_time_back = count_on_time_back(route);
    route->same_front = route->same_back = route->count;
}

void tw_route_undo(tw_route *route) {
    int size = route->graph->size;
    int front = route->same_front;
    /* With nodes missing, the unchanged back has moved too. */
    int end = route->count == size ? size - route->same_back : size;
    if (front < end)
        memcpy(route->nodes + front, route->kept + front, (size_t)(end - front) * sizeof(int));
    forget(route, front, route->same_back);
    route->count = size;
    route->cost = route->kept_cost;
    route->same_front = route->same_back = size;
}

void tw_route_extend_heads(tw_route *route, int position) {
    const int *nodes = route->nodes;
    segment head = route->heads[route->known_heads - 1];
    for (int at = route->known_heads; at <= position; at++) {
        double leg = leg_of(route->graph, nodes[at - 1], nodes[at]);
        head = head_extended(head, leg, route->windows[nodes[at]]);
        route->heads[at] = head;
    }
    route->known_heads = position + 1;
}

void tw_route_extend_tails(tw_route *route, int position) {
    const int *nodes = route->nodes;
    int last = route->count - 1;
    segment tail = route->tails[route->known_tails - 1];
    for (int at = last - route->known_tails; at >= position; at--) {
        double leg = leg_of(route->graph, nodes[at], nodes[at + 1]);
        tail = tail_extended(tail, leg, route->windows[nodes[at]]);
        route->tails[last - at] = tail;
    }
    route->known_tails = last - position + 1;
}

double tw_route_lateness_with(tw_route *route, int after, int node, double enough,
                              uint64_t *steps) {
    lateness_state state = lateness_at(route, after);
    lateness_step(&state, route->graph, route->nodes[after], node);
    /* Delays that begin after here were harmless in the kept route, and so still are. */
    int settled = route->count - min_int(route->same_back, route->on_time_back);
    int at = after + 1;
    for (; at < route->count && state.lateness < enough; at++) {
        lateness_step(&state, route->graph, node, route->nodes[at]);
        node = route->nodes[at];
        if (at >= settled && lateness_at_worst(&state) <= tw_route_tail(route, at).latest)
            break;
    }
    *steps += (uint64_t)(at - after);
    return state.lateness;
}

double tw_route_slack(tw_route *route) {
    return lateness_at(route, route->count - 1).slack;
}

double tw_route_late_until(tw_route *route, int position, bool exact) {
    return exact ? lateness_at(route, position).lateness : tw_route_head(route, position).warp;
}

tw_costs tw_route_costs(tw_route *route, bool exact) {
    int at = min_int(route->known_heads, route->count - 1) - 1;
    double leg = leg_of(route->graph, route->nodes[at], route->nodes[at + 1]);
    timing whole = segments_joined(tw_route_head(route, at), leg, tw_route_tail(route, at + 1));
    double late = exact ? lateness_at(route, route->count - 1).lateness : whole.warp;
    return (tw_costs){route->cost, late, whole.wait};
}

tw_costs tw_route_recount(const tw_route *route, bool exact) {
    const int *nodes = route->nodes;
    segment head = segment_of(route->windows[0]);
    lateness_state state = lateness_at_start(route->graph);
    for (int at = 1; at < route->count; at++) {
        head = head_extended(head, leg_of(route->graph, nodes[at - 1], nodes[at]),
                             route->windows[nodes[at]]);
        if (exact)
            lateness_step(&state, route->graph, nodes[at - 1], nodes[at]);
    }
    return (tw_costs){tw_route_cost_between(route, 0, route->count - 1),
                      exact ? state.lateness : head.warp, head.wait};
}
