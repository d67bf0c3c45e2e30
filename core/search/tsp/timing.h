/* Windows on a path that has few of them, or wide ones.
 *
 * A short path has many others of nearly its length, which go through its parts in another order.
 * So it meets a window by such a change to its whole course, and not by a detour. */
#ifndef SEARCH_TSP_TIMING_H
#define SEARCH_TSP_TIMING_H

#include "common/problem.h"
#include "search/segment.h"
#include "search/tsp/route.h"

typedef struct tsp_timing {
    const tsp_graph *graph;
    run *run;
    /* By node, for the caller to fill in. The node that leaves a stop is always open. */
    wf_window *windows;
    double *service;
    bool by_cost;      /* the graph's lengths are not times */
    double unit;       /* the length that goes with a unit of time */
    double wait_share; /* of that, which a unit of waiting costs */
    timing weights;    /* in length, per unit of time */

    /* Of the route that is being reordered. */
    double *elapsed;        /* by position: the time to there, without waits */
    int *timed;             /* the positions with a window that may matter */
    int *rank;              /* by position: how many of those lie before it */
    segment *heads, *tails; /* by rank: to the window before that one, and from that one on */
} tsp_timing;

/* How far windows order a route by themselves. */
typedef enum window_hold {
    FEW_WINDOWS, /* that last less than half of all the time */
    WIDE_WINDOWS,
    NARROW_WINDOWS,
} window_hold;

window_hold hold_of_windows(const wf_problem *problem, double origin);

/* With every node always open. False if memory ran out. */
bool tsp_timing_init(tsp_timing *timing, const tsp_graph *graph, run *run);

timing tsp_timing_of(const tsp_timing *timing, const int *nodes, int count);

/* The time of its service and travel. */
double tsp_timing_busy(const tsp_timing *timing, const tsp_route *route);

/* Sets the weights for a search's progress, from 0 on. Lateness is cheap at first, so that only the
 * changes that add least length are made for it. */
void tsp_timing_tighten(tsp_timing *timing, double progress);

/* reordering.c: tries some 3-opt moves, and makes those that save more in time than they add in
 * length. */
void tsp_timing_reorder(tsp_timing *timing, tsp_route *route);

static inline bool window_binds(wf_window window) {
    return window.open > 0 || window.close < INFINITY;
}

/* Service, and then travel. */
static inline double tsp_timing_leg(const tsp_timing *timing, int from, int to) {
    const tsp_graph *graph = timing->graph;
    double travel =
        timing->by_cost
            ? lesser(travel_between(graph->problem, graph->stop_of[from], graph->stop_of[to]),
                     graph->forbidden)
            : arc_length(graph, from, to);
    return timing->service[from] + travel;
}

static inline double tsp_timing_cost(const tsp_timing *windows, timing found) {
    return windows->weights.warp * found.warp + windows->weights.wait * found.wait;
}

#endif
