/* The random changes that annealing tries. Each edits the route around a position, and returns
 * false as soon as the result is sure to score above `limit`. The caller then keeps or undoes the
 * edit.
 */
#ifndef SEARCH_TIME_WINDOWS_MOVES_H
#define SEARCH_TIME_WINDOWS_MOVES_H

#include "search/time_windows/route.h"

typedef struct move_context {
    run *run;

    tw_route *route;
    tw_weights weights;
    int *buffer;   /* as long as a route */
    bool *removed; /* by node; all false between moves */
} move_context;

/* Ruin and recreate: takes out a few strings of related nodes, and puts each back where it fits. */
bool move_rebuild(move_context *moves, int centre, double limit);

/* Brings the node beside one of its neighbours, by 2-opt or Or-opt. */
bool move_reconnect(move_context *moves, int centre, double limit);

#endif
