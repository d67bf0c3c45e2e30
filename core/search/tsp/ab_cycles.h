/* Where two routes differ, as cycles whose arcs belong in turn to the one, A, and the other, B
 * (Nagata and Kobayashi 2013). A node that a route leaves out has an arc to itself there. */
#ifndef SEARCH_TSP_AB_CYCLES_H
#define SEARCH_TSP_AB_CYCLES_H

#include "search/tsp/route.h"

/* The arc from each even index to the next is A's, and the last leads back to the first. */
typedef struct ab_cycle {
    const int *nodes;
    int count;
} ab_cycle;

typedef struct ab_cycles {
    ab_cycle *cycles;
    int count;
    int *nodes; /* of them all */
    struct ab_node *at;
    int *differing, *walk;
} ab_cycles;

/* False if memory ran out. */
bool ab_cycles_init(ab_cycles *found, int size, arena *memory);

/* Finds them by a random walk, and lists them in random order. */
void ab_cycles_find(ab_cycles *found, const tsp_route *a, const tsp_route *b, run *run);

#endif
