/* One route through all stops, each with one window, as searches see it: flat tables over nodes,
 * with times counted from the origin. The TSPTW is this problem, and the thief gets first routes
 * from it.
 *
 * Node 0 is the start and the last node the end, be they one stop, two, or open. The nodes between
 * are numbered by deadline, so stops that are near in a route are near in memory too. */
#ifndef SEARCH_TIME_WINDOWS_GRAPH_H
#define SEARCH_TIME_WINDOWS_GRAPH_H

#include "search/neighbours.h"

#include <stddef.h>
#include <wayfare/limits.h>

/* What a family says about the route, beyond the problem's stops and travel. */
typedef struct tw_rules {
    wf_objective objective;
    int start, end;      /* stops, or WF_OPEN_END */
    double origin;       /* when the route can begin */
    double speed;        /* the problem's travel is divided by it */
    bool has_cost_table; /* for travel_cost; otherwise the legs serve as costs */
    double delay_budget; /* 0 if travel is certain */
    double (*delay)(const wf_problem *problem, int from, int to);
} tw_rules;

typedef struct tw_graph {
    tw_rules rules;
    int size;
    int *stop_of;          /* by node; WF_OPEN_END for an open end */
    int *node_of;          /* by stop; 0 for the start and the end */
    wf_window *windows;    /* by node */
    double tolerance;      /* the lateness that heuristics overlook */
    double pruning_margin; /* no deadline's tolerance is half as wide, so pruning by it is safe */

    /* size x size. They share one table wherever they differ by a constant per route. */
    double *leg;    /* service at the first node, then travel */
    double *cost;   /* the objective's arc costs, or else the travel that breaks ties */
    double *travel; /* what breaks ties */
    double *delay;  /* NULL if travel is certain */

    double longest_leg; /* of those allowed */
    double forbidden;   /* stands in the tables for a forbidden arc: more than any route's total */
    double offset;      /* objective = value + offset, or -value for slack */

    neighbour_lists neighbours; /* never the start or the end */
    /* How much dearer a node's arcs get down its list: the scale of a small change to a route.
     * Temperatures and penalties are set from these, so that units do not matter. */
    double cost_step, time_step;
    double prohibitive; /* an arc of this cost is forbidden, or most likely meant to be */

    int *stops; /* scratch for a list of stops */
} tw_graph;

/* The most bytes, roughly, that a graph and an annealing on it take. */
size_t tw_graph_memory(int stop_count, const tw_rules *rules);

/* Numbers the nodes of the run's problem, in O(n log n). False if memory ran out. */
bool tw_graph_init(tw_graph *graph, const tw_rules *rules, run *run);

/* Fills the tables, in O(n^2). False if the run stopped meanwhile. */
bool tw_graph_fill(tw_graph *graph, run *run);

/* neighbours.c: fills in the lists and the steps. False if memory ran out or the run stopped. */
bool tw_graph_find_neighbours(tw_graph *graph, run *run);

/* The plan's nodes with both ends and without repeats, marked in `listed`. Returns how many. The
 * plan may be NULL. */
int tw_graph_plan_nodes(const tw_graph *graph, const wf_plan *plan, int *nodes, bool *listed);

static inline size_t arc(const tw_graph *graph, int from, int to) {
    return (size_t)from * (size_t)graph->size + (size_t)to;
}

static inline double leg_of(const tw_graph *graph, int from, int to) {
    return graph->leg[arc(graph, from, to)];
}

static inline double cost_of(const tw_graph *graph, int from, int to) {
    return graph->cost[arc(graph, from, to)];
}

/* False for an arc that no feasible route can use. */
static inline bool arc_is_usable(const tw_graph *graph, int from, int to) {
    int end = graph->size - 1;
    double leg = leg_of(graph, from, to);
    return from != to && from != end && to != 0 && (from != 0 || to != end || end == 1) &&
           leg < graph->forbidden &&
           graph->windows[from].open + leg <= graph->windows[to].close + graph->pruning_margin;
}

static inline bool counts_waiting(const tw_graph *graph) {
    return graph->rules.objective == WF_MAKESPAN || graph->rules.objective == WF_DURATION;
}

#endif
