#include "search/tsp/insertion.h"

#include "search/tsp/settings.h"

#include <string.h>

bool tsp_chain_init(tsp_chain *chain, const tsp_graph *graph, run *run) {
    *chain = (tsp_chain){graph,
                         run,
                         arena_array(&run->memory, int, graph->size),
                         arena_array(&run->memory, int, graph->size),
                         arena_array(&run->memory, int, graph->size),
                         .times = arena_array(&run->memory, double, graph->size)};
    return !run->memory.failed;
}

static void link_nodes(tsp_chain *chain, int one, int other) {
    chain->next[one] = other;
    chain->previous[other] = one;
}

void tsp_chain_set(tsp_chain *chain, const int *nodes, int count) {
    memset(chain->next, -1, (size_t)chain->graph->size * sizeof *chain->next);
    memcpy(chain->nodes, nodes, (size_t)count * sizeof *nodes);
    chain->count = count;
    for (int at = 0; at < count; at++)
        link_nodes(chain, nodes[at], nodes[(at + 1) % count]);
}

void tsp_chain_write(tsp_chain *chain, tsp_route *route) {
    for (int at = 0, node = 0; at < chain->count; at++, node = chain->next[node])
        chain->nodes[at] = node;
    tsp_route_select(route, chain->nodes, chain->count);
    chain->run->evaluations += (uint64_t)chain->count / 2;
}

/* Between a start and an end that have nothing else between them, the tie stays the other way. */
static inline void consider(const tsp_chain *chain, int after, tsp_insertion *best) {
    const tsp_graph *graph = chain->graph;
    int next = chain->next[after];
    if (chain->timing && (chain->times[after] > chain->timing->windows[best->node].close ||
                          chain->times[next] < chain->timing->windows[best->node].open))
        return;
    double direct = after == 0 && next == 1 ? 0 : length_between(graph, after, next);
    double detour = length_between(graph, after, best->node) +
                    length_between(graph, mate_of(graph, best->node), next) - direct;
    if (detour < best->detour)
        *best = (tsp_insertion){best->node, after, detour};
}

tsp_insertion tsp_chain_place_near(const tsp_chain *chain, int node) {
    const tsp_graph *graph = chain->graph;
    tsp_insertion best = {node, 0, INFINITY};
    for (int rank = 0; rank < graph->neighbours.count; rank++) {
        int before = neighbours_of(&graph->neighbours, node)[rank];
        int behind = neighbours_of(&graph->neighbours, mate_of(graph, node))[rank];
        if (chain->next[before] >= 0)
            consider(chain, before, &best);
        if (chain->next[behind] >= 0)
            consider(chain, chain->previous[behind], &best);
    }
    chain->run->evaluations += (uint64_t)graph->neighbours.count / 2;
    return best;
}

tsp_insertion tsp_chain_place_anywhere(const tsp_chain *chain, int node) {
    tsp_insertion best = {node, 0, INFINITY};
    for (int index = 0; index < chain->count; index++)
        consider(chain, chain->nodes[index], &best);
    chain->run->evaluations += (uint64_t)chain->count / 2;
    return best;
}

static void insert_node(tsp_chain *chain, int node, int after) {
    link_nodes(chain, node, chain->next[after]);
    link_nodes(chain, after, node);
    chain->nodes[chain->count++] = node;
}

/* Within the times that its window and its neighbours leave, as it lies between those. */
static void set_time(tsp_chain *chain, tsp_insertion insertion) {
    const tsp_graph *graph = chain->graph;
    int next = chain->next[insertion.after];
    int mate = mate_of(graph, insertion.node);
    double there = arc_length(graph, insertion.after, insertion.node) + graph->mean_step;
    double share = there / (there + arc_length(graph, mate, next) + graph->mean_step);
    wf_window window = chain->timing->windows[insertion.node];
    double earliest = greater(window.open, chain->times[insertion.after]);
    double latest = lesser(window.close, chain->times[next]);
    chain->times[insertion.node] = chain->times[mate] = earliest + share * excess(latest, earliest);
}

void tsp_chain_insert(tsp_chain *chain, tsp_insertion insertion) {
    if (chain->timing)
        set_time(chain, insertion);
    insert_node(chain, insertion.node, insertion.after);
    if (chain->graph->is_directed)
        insert_node(chain, mate_of(chain->graph, insertion.node), insertion.node);
}

void tsp_chain_remove(tsp_chain *chain, int first, int last) {
    int end = chain->next[last];
    link_nodes(chain, chain->previous[first], end);
    for (int node = first; node != end; chain->count--) {
        int next = chain->next[node];
        chain->next[node] = -1;
        node = next;
    }
}

/* Those that are still out, and whose windows are no wider than this, in the route's order. */
static void insert_all(tsp_chain *chain, const tsp_route *route, double widest) {
    for (const int *node = route->stops; node < route->stops + route->count; node++) {
        int entry = *node | chain->graph->is_directed;
        wf_window window = chain->timing ? chain->timing->windows[entry] : (wf_window){0};
        if (chain->next[*node] >= 0 || window.close - window.open > widest)
            continue;
        tsp_insertion found = chain->count * TSP_STOPS_PER_OUTLINE < route->count
                                  ? (tsp_insertion){.detour = INFINITY}
                                  : tsp_chain_place_near(chain, entry);
        tsp_chain_insert(chain,
                         isinf(found.detour) ? tsp_chain_place_anywhere(chain, entry) : found);
    }
}

void tsp_chain_build(tsp_chain *chain, tsp_route *route) {
    tsp_chain_set(chain, (const int[]){0, 1}, 2);
    tsp_route_reset(route);
    random_shuffle(&chain->run->random, route->stops, route->count);
    if (chain->timing)
        insert_all(chain, route, TSP_OUTLINING_WINDOW * chain->times[1]);
    insert_all(chain, route, INFINITY);
    tsp_chain_write(chain, route);
}

void tsp_chain_build_by_time(tsp_chain *chain, tsp_route *route, const tsp_timing *timing,
                             double duration) {
    chain->timing = timing;
    chain->times[1] = duration;
    for (int node = 0; node < chain->graph->size; node++)
        chain->times[1] = greater(chain->times[1], timing->windows[node].open);
    tsp_chain_build(chain, route);
    chain->timing = NULL;
}
