/* Putting a node where it does least harm. */
#ifndef SEARCH_TIME_WINDOWS_INSERTION_H
#define SEARCH_TIME_WINDOWS_INSERTION_H

#include "search/time_windows/route.h"

typedef struct insertion_rules {
    const tw_weights *weights;
    double limit;  /* give up unless the route's score stays below this */
    bool anywhere; /* try positions that its window rules out, too */
    bool blinks;   /* overlook a position now and then, so nodes do not always go back one way */
} insertion_rules;

/* Tries the positions that the node's window allows, each in O(1). False if it gave up. */
bool insert_cheapest(tw_route *route, int node, insertion_rules how, run *run);

/* Sets the route to the order of `start`, which may be NULL, and inserts the nodes that it
 * lacks. False if memory ran out. */
bool construct_route(tw_route *route, const wf_plan *start, double late_weight, run *run);

#endif
