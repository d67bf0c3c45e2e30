/* Stops at one address, which a short path visits together. As separate nodes they would fill each
 * other's lists of neighbours. */
#ifndef SEARCH_TSP_ADDRESSES_H
#define SEARCH_TSP_ADDRESSES_H

#include "search/tsp/graph.h"

/* Both by stop. */
typedef struct tsp_addresses {
    int *next;    /* as merge_addresses has it */
    int *node_of; /* 0 unless it is the first at its address */
} tsp_addresses;

/* Keeps only the first of `stops` at each address, in their order, and returns how many those are.
 * The others follow it through `next`, which is by stop and ends with -1. Stops whose first windows
 * differ stay apart. */
int merge_addresses(int *stops, int count, int *next, run *run);

/* The graph of a path with one stop for each address. It merges the path's stops in place. False if
 * fewer than two are left, memory ran out or the run stopped. */
bool tsp_graph_init_merged(tsp_graph *graph, tsp_addresses *addresses, tsp_path path, run *run);

#endif
