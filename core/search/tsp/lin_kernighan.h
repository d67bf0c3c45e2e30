/* Shortening a route in the manner of Lin and Kernighan: chains of sequential 3-opt moves on
 * candidate lists, which may go uphill for as long as the chain could still end with a gain. */
#ifndef SEARCH_TSP_LIN_KERNIGHAN_H
#define SEARCH_TSP_LIN_KERNIGHAN_H

#include "search/tsp/route.h"

typedef struct lin_kernighan {
    tsp_route *route;
    run *run;
    int longest_span; /* no move may change more positions than this */
    int most_links;   /* in a chain; up to TSP_MOST_LINKS */
    int *queue;       /* stops that may begin a gain */
    bool *is_queued;
    int queued;
} lin_kernighan;

bool lin_kernighan_init(lin_kernighan *lin_kernighan, tsp_route *route, run *run);

/* Marks a stop as one from which a chain may gain. */
void lin_kernighan_activate(lin_kernighan *lin_kernighan, int stop);

/* Until no chain from a marked stop gains. Returns how much shorter the route is. */
double lin_kernighan_shorten(lin_kernighan *lin_kernighan);

/* The same for all stops. */
void lin_kernighan_descend(lin_kernighan *lin_kernighan);

/* Makes a double bridge, a change that no chain can undo, and shortens around it. Returns how much
 * longer the route is. The caller keeps or undoes that. */
double lin_kernighan_kick(lin_kernighan *lin_kernighan);

#endif
