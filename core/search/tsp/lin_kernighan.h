/* Shortening a path in the manner of Lin and Kernighan: chains of sequential 3-opt moves on
 * candidate lists, which may go uphill for as long as the chain could still end with a gain. */
#ifndef SEARCH_TSP_LIN_KERNIGHAN_H
#define SEARCH_TSP_LIN_KERNIGHAN_H

#include "search/tsp/route.h"

typedef struct shortener {
    path *path;
    run *run;
    int longest_span; /* no move may change more positions than this */
    int *queue;       /* stops that may begin a gain */
    bool *is_queued;
    int queued;
} shortener;

bool shortener_init(shortener *shortener, path *path, run *run);

/* Until no chain from any stop gains. */
void shorten_all(shortener *shortener);

/* Makes a double bridge, a change that no chain can undo, and shortens around it. Returns how much
 * longer the path is. The caller keeps or undoes that. */
double shorten_after_kick(shortener *shortener);

#endif
