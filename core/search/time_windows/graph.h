/* The problem as searches see it: flat tables over nodes, with times counted from the origin.
 *
 * Node 0 is the start and the last node the end, be they one stop, two, or open. The nodes between
 * are numbered by deadline, so stops that are near in a route are near in memory too. */
#ifndef SEARCH_TIME_WINDOWS_GRAPH_H
#define SEARCH_TIME_WINDOWS_GRAPH_H

#include "common/run.h"

#include <stddef.h>
#include <wayfare/limits.h>

typedef struct tw_graph {
    wf_objective objective;
    int size;
    int *stop_of;       /* by node; WF_OPEN_END for an open end */
    int *node_of;       /* by stop; 0 for the start and the end */
    wf_window *windows; /* by node */
    double origin;
    double tolerance;      /* the lateness that heuristics overlook */
    double pruning_margin; /* no deadline's tolerance is half as wide, so pruning by it is safe */

    /* size x size. They share one table wherever they differ by a constant per route. */
    double *leg;    /* service at the first node, then travel */
    double *cost;   /* the objective's arc costs, or else the travel that breaks ties */
    double *travel; /* what breaks ties */
    double *delay;  /* NULL if travel is certain */
    double delay_budget;

    double longest_leg; /* of those allowed */
    double forbidden;   /* stands in the tables for a forbidden arc: more than any route's total */
    double offset;      /* objective = value + offset, or -value for slack */

    int *stops; /* scratch for tsptw_offer */
} tw_graph;

/* Numbers the nodes, in O(n log n). False if memory ran out. */
bool tw_graph_init(tw_graph *graph, run *run);

/* Whether `cost` is a table of its own. */
bool tsptw_needs_cost_table(const wf_problem *problem);

/* Fills the tables, in O(n^2). False if the run stopped meanwhile. */
bool tw_graph_fill(tw_graph *graph, run *run);

/* exchange.c. Offers the run a whole route of nodes. Returns whether it is the best so far. */
bool tsptw_offer(const tw_graph *graph, run *run, const int *nodes);

/* The plan's nodes with both ends and without repeats, marked in `listed`. Returns how many. The
 * plan may be NULL. */
int tsptw_plan_nodes(const tw_graph *graph, const wf_plan *plan, int *nodes, bool *listed);

/* The nodes of the run's best solution, which must exist. */
void tsptw_best_nodes(const tw_graph *graph, const run *run, int *nodes);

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
    return graph->objective == WF_MAKESPAN || graph->objective == WF_DURATION;
}

/* Searches minimise a value. These convert to and from the objective as reported. */
static inline double objective_of_value(const tw_graph *graph, double value) {
    return graph->objective == WF_SLACK ? -value : value + graph->offset;
}

static inline double value_of_objective(const tw_graph *graph, double objective) {
    return graph->objective == WF_SLACK ? -objective : objective - graph->offset;
}

#endif
