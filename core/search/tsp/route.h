/* An order of the stops, from the depot and back to it, being edited. It is changed by reversals
 * alone, and remembers the stretch that differs from the order last kept. */
#ifndef SEARCH_TSP_ROUTE_H
#define SEARCH_TSP_ROUTE_H

#include "search/tsp/graph.h"

typedef struct tsp_route {
    const tsp_graph *graph;
    int *stops;    /* by position: count + 1, with the depot at both ends */
    int *position; /* by stop; 0 for the depot, and -1 for one that is left out */
    int *kept;
    int count;
    int low, high; /* the changed positions; none if low > high */
} tsp_route;

/* Three arcs are cut, each named by the position that it leaves, and the two stretches between them
 * are put back in another way. With `second` equal to `third`, one stretch is reversed. */
typedef struct three_opt {
    int first, second, third;
    bool swaps, flips_front, flips_back; /* the front being the stretch that came first */
    double added;                        /* to the length, if stretches are as long backwards */
} three_opt;

/* In the order of the stops' indices. False if memory ran out. */
bool tsp_route_init(tsp_route *route, const tsp_graph *graph, arena *memory);

/* Only its storage, for a route that is reset or selected before it is read. False likewise. */
bool tsp_route_allocate(tsp_route *route, const tsp_graph *graph, arena *memory);

/* Back to all stops in that order. */
void tsp_route_reset(tsp_route *route);

/* Takes a whole order of `count` stops, and keeps it. */
void tsp_route_set(tsp_route *route, const int *stops);

/* The same for an order that may leave out other stops than the last did. */
void tsp_route_select(tsp_route *route, const int *stops, int count);

/* Between a path's route and a problem's stops. See merge_addresses for `next_at_address`.
 * `node_of` is by stop, and 0 for one that has no node. */
int tsp_route_list_stops(const tsp_route *route, const int *next_at_address, int *stops);
void tsp_route_take_visits(tsp_route *route, const int *node_of, const wf_route *visited);

void tsp_route_reverse(tsp_route *route, int first, int last);
void tsp_route_apply(tsp_route *route, const three_opt *move);

/* The shortest way to rejoin after these cuts, given in any order. Two may be the same, and then it
 * is a reversal. `added` is INFINITY if there is no way that changes anything. */
three_opt tsp_route_best_three_opt(const tsp_route *route, int one, int other, int another);

/* Of the arcs from one position to another, each as arc_length has it. It takes that many
 * steps. */
double tsp_route_length(const tsp_route *route, int first, int last);

/* Narrows the changed stretch to what really differs. Returns whether anything does. */
bool tsp_route_has_changed(tsp_route *route);
void tsp_route_keep(tsp_route *route);
void tsp_route_undo(tsp_route *route);

/* The arc before a stop, or after it, named as in a three_opt. */
static inline int tsp_route_arc_at(const tsp_route *route, int stop, bool is_after) {
    int at = route->position[stop];
    return is_after ? at : at > 0 ? at - 1 : route->count - 1;
}

#endif
