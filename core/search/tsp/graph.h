/* The stops of a plain TSP, and the distances between them. The thief travels on this graph too. */
#ifndef SEARCH_TSP_GRAPH_H
#define SEARCH_TSP_GRAPH_H

#include "search/neighbours.h"

typedef struct tsp_point {
    double x, y;
} tsp_point;

typedef struct tsp_graph {
    const wf_problem *problem;
    int size;
    tsp_point *points;
    double *distances; /* NULL if they are worked out from the points each time */
    double forbidden;  /* stands for a forbidden arc */
    wf_rounding rounding;
    double rounding_shift; /* added to a distance before it is cut to a whole number */
    bool is_symmetric;

    neighbour_lists neighbours; /* with some on every side */
    double *near_lengths;       /* to those, in the same layout: see length_between */
    double mean_step;           /* the mean distance to a near neighbour */
} tsp_graph;

/* The most bytes, roughly, that a graph and a search on it take. */
size_t tsp_graph_memory(const wf_problem *problem);

/* For the run's problem. A forbidden arc becomes longer than `slowdown` times any allowed route.
 * False if memory ran out or the run stopped. */
bool tsp_graph_init(tsp_graph *graph, double slowdown, run *run);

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

/* Reversals need an arc to be as long in both directions. */
static inline double length_between(const tsp_graph *graph, int one, int other) {
    double forward = distance_of(graph, one, other);
    return graph->is_symmetric ? forward : (forward + distance_of(graph, other, one)) / 2;
}

#endif
