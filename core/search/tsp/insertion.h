/* Building a path by putting each stop where it adds least. */
#ifndef SEARCH_TSP_INSERTION_H
#define SEARCH_TSP_INSERTION_H

#include "search/tsp/timing.h"

/* A path as a linked list. */
typedef struct tsp_chain {
    const tsp_graph *graph;
    run *run;
    int *next, *previous; /* by node; `next` is -1 for one that is left out */
    int *nodes;           /* those that are in, in no order */
    int count;

    const tsp_timing *timing; /* while a route is built by time */
    double *times;            /* then by node: about when the whole route will be there */
} tsp_chain;

typedef struct tsp_insertion {
    int node, after;
    double detour; /* INFINITY if there is no place */
} tsp_insertion;

/* False if memory ran out. */
bool tsp_chain_init(tsp_chain *chain, const tsp_graph *graph, run *run);

/* From `count` nodes, which begin with the start and finish with the end. */
void tsp_chain_set(tsp_chain *chain, const int *nodes, int count);
void tsp_chain_write(tsp_chain *chain, tsp_route *route);

/* For a stop, by the node that reaches it: beside one of its neighbours, or anywhere. */
tsp_insertion tsp_chain_place_near(const tsp_chain *chain, int node);
tsp_insertion tsp_chain_place_anywhere(const tsp_chain *chain, int node);

void tsp_chain_insert(tsp_chain *chain, tsp_insertion insertion);

/* The nodes from `first` to `last`. No place can be looked for anywhere after that. */
void tsp_chain_remove(tsp_chain *chain, int first, int last);

/* Sets the route to all stops, inserted in random order. The first few settle its outline,
 * which suits clusters far better than going to the nearest does. */
void tsp_chain_build(tsp_chain *chain, tsp_route *route);

/* The same, but each stop goes where a route of about this duration would meet its window. */
void tsp_chain_build_by_time(tsp_chain *chain, tsp_route *route, const tsp_timing *timing,
                             double duration);

#endif
