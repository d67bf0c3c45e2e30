/* Choosing the stops of a path that collects prizes, by adding single stops and dropping stretches.
 */
#ifndef SEARCH_TSP_SELECTION_H
#define SEARCH_TSP_SELECTION_H

#include "search/tsp/goal.h"
#include "search/tsp/insertion.h"
#include "search/tsp/lin_kernighan.h"

typedef struct tsp_selection {
    tsp_goal *goal;
    tsp_chain chain;
    lin_kernighan lin_kernighan;
    int *entries; /* the node that reaches each stop, in random order */
    int stop_count;
    tsp_totals totals; /* of the chain */
} tsp_selection;

/* False if memory ran out. */
bool tsp_selection_init(tsp_selection *selection, tsp_goal *goal, run *run);

/* Cuts a route of all stops down to about the limit, by a price that falls. The goal's price
 * becomes the mean of the last ones, over so many routes with this one. */
void tsp_selection_thin_out(tsp_selection *selection, tsp_route *route, int count);

/* Sets the goal's price so that the members stay at the limit on average, and holds them closer to
 * it with a search's progress, from 0 on. */
void tsp_selection_steer(tsp_selection *selection, const tsp_member *members, int count,
                         double progress);

/* One pass of the changes that lower the goal's cost. */
void tsp_selection_improve(tsp_selection *selection, tsp_route *route);

/* Brings the route within the limit, and fills what is left of that. Its totals are then the
 * selection's. */
void tsp_selection_fit(tsp_selection *selection, tsp_route *route);

#endif
