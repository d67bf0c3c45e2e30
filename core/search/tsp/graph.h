/* The nodes of a plain TSP, and the distances between them. The thief travels on this graph too.
 *
 * Searches know only rings whose arcs are as long both ways. A path becomes one by a tie between
 * its start, node 0, and its end, node 1. Where direction matters, each stop is two tied nodes as
 * well: an odd one to reach it, and an even one to leave it. No move can afford to undo a tie. */
#ifndef SEARCH_TSP_GRAPH_H
#define SEARCH_TSP_GRAPH_H

#include "common/numbers.h"
#include "search/neighbours.h"

#include <assert.h>

typedef struct tsp_point {
    double x, y;
} tsp_point;

typedef struct tsp_graph {
    const wf_problem *problem;
    int size;
    int *stop_of; /* by node; WF_OPEN_END for an open end */
    tsp_point *points;
    double *distances; /* NULL if they are worked out from the points each time */
    double forbidden;  /* stands for a forbidden arc */
    wf_rounding rounding;
    double rounding_shift; /* added to a distance before it is cut to a whole number */
    bool is_symmetric;
    bool is_directed;    /* then `distances` is by pairs of nodes */
    int end_count;       /* 2 for a path, and 0 for a round trip from stop 0 */
    double *end_lengths; /* from those to every node */

    neighbour_lists neighbours; /* with some on every side */
    double *near_lengths;       /* to those, in the same layout: see length_between */
    double mean_step;           /* the mean distance to a near neighbour */
} tsp_graph;

/* The stops between a start and an end, either of which may be WF_OPEN_END. */
typedef struct tsp_path {
    int start, end;
    int *stops;
    int stop_count;
    bool by_cost; /* and not by travel time */
} tsp_path;

#define TSP_TIE (-INFINITY)

/* The most bytes, roughly, that a graph and a search on it take. */
size_t tsp_graph_memory(const wf_problem *problem);

/* For the run's problem. A forbidden arc becomes longer than `slowdown` times any allowed route.
 * False if memory ran out or the run stopped. */
bool tsp_graph_init(tsp_graph *graph, double slowdown, run *run);

/* Likewise. */
bool tsp_graph_init_path(tsp_graph *graph, const tsp_path *path, run *run);

/* Fills in the neighbours and the mean step. False likewise. */
bool tsp_graph_find_neighbours(tsp_graph *graph, run *run);

static inline const double *near_lengths_of(const tsp_graph *graph, int stop) {
    return graph->near_lengths + stop * graph->neighbours.count;
}

/* For thousands of stops, a square root costs less than a miss in the cache. This agrees with
 * wf_travel_time, without its calls of ceil and floor. */
static inline double distance_of(const tsp_graph *graph, int from, int to) {
    if (graph->distances)
        return graph->distances[(size_t)from * (size_t)graph->size + (size_t)to];
    double dx = graph->points[from].x - graph->points[to].x;
    double dy = graph->points[from].y - graph->points[to].y;
    double distance = sqrt(dx * dx + dy * dy);
    if (graph->rounding == WF_ROUND_NONE)
        return distance;
    double shifted = distance + graph->rounding_shift;
    double whole = (double)(int64_t)shifted;
    return graph->rounding == WF_ROUND_UP && whole < shifted ? whole + 1 : whole;
}

static inline double directed_length(const tsp_graph *graph, int one, int other) {
    if (!((one ^ other) & 1))
        return INFINITY;
    assert(graph->distances); /* only a matrix can differ by direction */
    int from = (one & 1 ? other : one) / 2;
    int to = (one & 1 ? one : other) / 2;
    return graph->distances[from * (graph->size / 2) + to];
}

/* Reversals need an arc to be as long in both directions. */
static inline double length_between(const tsp_graph *graph, int one, int other) {
    if (graph->is_directed)
        return directed_length(graph, one, other);
    if (min_int(one, other) < graph->end_count)
        return graph->end_lengths[min_int(one, other) * graph->size + max_int(one, other)];
    double forward = distance_of(graph, one, other);
    return graph->is_symmetric ? forward : (forward + distance_of(graph, other, one)) / 2;
}

/* What an arc adds to a route, which for a tie is nothing. */
static inline double arc_length(const tsp_graph *graph, int one, int other) {
    return greater(0, length_between(graph, one, other));
}

/* The node by which a stop is left, if it is entered by this one. */
static inline int mate_of(const tsp_graph *graph, int node) {
    return node ^ graph->is_directed;
}

#endif
