/* Where a route can still go if it is to beat the best: arcs and windows, which only ever shrink.
 * Times are whole ticks, rounded down, so whatever is on time in the graph is on time here.
 *
 * Each node also has a few others that it remembers. A walk may not return to a node that has been
 * remembered all the way since it was there: the ng-routes of Baldacci, Mingozzi and Roberti. */
#ifndef SEARCH_RELAXATIONS_NETWORK_H
#define SEARCH_RELAXATIONS_NETWORK_H

#include "search/time_windows/graph.h"

/* A set of nodes that one node remembers. Node k has bit k % 64, and no two of them share one. */
typedef uint64_t recall;

typedef struct network_node {
    int open, close;
    recall remembered;
    int16_t node_of_bit[64]; /* with its own; 0 for a bit that is free */
} network_node;

typedef struct network_arc {
    int from, to, ticks;
    bool is_promising; /* the prices are tuned on these alone */
    double through;    /* the least value of a walk that takes it, when last worked out */
} network_arc;

typedef struct network {
    const tw_graph *graph;
    double tick; /* a power of two, so that dividing by it is exact */
    int horizon;
    network_node *nodes;
    network_arc *arcs; /* by `from`, and then by `to` */
    int arc_count;
} network;

/* The most arcs that a network over so many nodes may have, and the bytes that it then takes. */
int network_room(int size);
size_t network_memory(int size);

/* For routes that cost less than `to_beat`. `soonest` is as in completion_bounds. False if there
 * are too many arcs, memory ran out or the run stopped. */
bool network_init(network *network, const tw_graph *graph, const float *soonest, double to_beat,
                  run *run, arena *memory);

/* Lets `node` remember `other`, unless it has `most` already. Returns whether that is new. */
bool network_remember(network *network, int node, int other, int most);

/* Marks the `count` arcs out of each node, and into it, that have the lowest `through`. */
void network_mark_promising(network *network, int count);

/* Marks one arc, which must be in the network. */
void network_promote(network *network, int from, int to);

/* Removes the arcs whose `through` is INFINITY. */
void network_drop_unused_arcs(network *network);

/* Rounded down; past the horizon, one more than that. */
static inline int ticks_in(const network *network, double time) {
    return (int)lesser(greater(time, 0) / network->tick, network->horizon + 1);
}

static inline recall recall_of(int node) {
    return UINT64_C(1) << (node % 64);
}

#endif
