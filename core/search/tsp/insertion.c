#include "search/tsp/insertion.h"

#include "search/tsp/settings.h"

#include <string.h>

bool tsp_chain_init(tsp_chain *chain, const tsp_graph *graph, run *run) {
    *chain = (tsp_chain){graph, run, arena_array(&run->memory, int, graph->size),
                         arena_array(&run->memory, int, graph->size),
                         arena_array(&run->memory, int, graph->size)};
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

void tsp_chain_insert(tsp_chain *chain, tsp_insertion insertion) {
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

void tsp_chain_build(tsp_chain *chain, tsp_route *route) {
    const tsp_graph *graph = chain->graph;
    tsp_chain_set(chain, (const int[]){0, 1}, 2);
    tsp_route_reset(route);
    random_shuffle(&chain->run->random, route->stops, route->count);
    for (const int *node = route->stops; node < route->stops + route->count; node++) {
        if (chain->next[*node] >= 0)
            continue;
        int entry = *node | graph->is_directed;
        tsp_insertion found = chain->count * TSP_STOPS_PER_OUTLINE < route->count
                                  ? (tsp_insertion){.detour = INFINITY}
                                  : tsp_chain_place_near(chain, entry);
        tsp_chain_insert(chain,
                         isinf(found.detour) ? tsp_chain_place_anywhere(chain, entry) : found);
    }
    tsp_chain_write(chain, route);
}
