/* For each node, the nodes most likely to stand next to it in a good route. */
#ifndef SEARCH_TIME_WINDOWS_NEIGHBOURS_H
#define SEARCH_TIME_WINDOWS_NEIGHBOURS_H

#include "search/time_windows/graph.h"

enum {
    MOST_NEIGHBOURS = 16
};

typedef struct neighbours {
    int (*of)[MOST_NEIGHBOURS]; /* by node, nearest first; never the start or the end */
    int count;                  /* the same for every node */
    /* How much dearer a node's arcs get down its list: the scale of a small change to a route.
     * Temperatures and penalties are set from these, so that units do not matter. */
    double cost_step, time_step;
} neighbours;

/* False if memory ran out or the run stopped. */
bool neighbours_init(neighbours *near, const tw_graph *graph, run *run);

#endif
