/* Putting a node where it does least harm. */
#ifndef SEARCH_TIME_WINDOWS_INSERTION_H
#define SEARCH_TIME_WINDOWS_INSERTION_H

#include "search/time_windows/route.h"

typedef struct placing {
    const weights *weights;
    double limit;  /* give up unless the tour's score stays below this */
    bool anywhere; /* try positions that its window rules out, too */
    bool blinks;   /* overlook a position now and then, so nodes do not always go back one way */
} placing;

/* Tries the positions that the node's window allows, each in O(1). False if it gave up. */
bool insert_cheapest(tour *tour, int node, placing how, run *run);

/* Sets the tour to the order of the run's `start_from`, if any, and inserts the nodes that it
 * lacks. False if memory ran out. */
bool construct_tour(tour *tour, double late_weight, run *run);

#endif
