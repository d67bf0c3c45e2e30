/* A route being edited, whole or in part.
 *
 * Heads and tails are worked out only when asked for, and an edit forgets only those that cover it,
 * so the work of a move depends on the stretch that it touches and not on the route's length. Tails
 * are indexed from the end, which keeps them in place when a node is inserted before them. */
#ifndef SEARCH_TIME_WINDOWS_ROUTE_H
#define SEARCH_TIME_WINDOWS_ROUTE_H

#include "common/self_check.h"
#include "search/segment.h"
#include "search/time_windows/lateness.h"

/* What a route is penalised for. */
typedef struct tw_weights {
    double late; /* per unit of time warp, or of lateness if `exact` */
    double wait;
    bool exact;
} tw_weights;

typedef struct tw_costs {
    double cost, late, wait;
} tw_costs;

typedef struct tw_route {
    const tw_graph *graph;
    wf_window *windows; /* the graph's, or with deadlines moved earlier */
    int *nodes;
    int count;
    double cost;

    segment *heads, *tails;
    lateness_state *lateness;
    int known_heads, known_tails, known_lateness;

    /* The last whole route that was kept, and how many nodes at each end are still the same. */
    int *kept, *kept_position;
    double kept_cost;
    int same_front, same_back;
    int on_time_back; /* with delays: how many of the kept route's last nodes are never late */
} tw_route;

/* False if memory ran out. */
bool tw_route_init(tw_route *route, const tw_graph *graph, arena *memory);

/* The nodes include both ends. A whole route is kept at once. */
void tw_route_set(tw_route *route, const int *nodes, int count);

/* Moves every deadline this much earlier than the graph's. */
void tw_route_require_slack(tw_route *route, double slack);

/* Replaces `old_count` nodes from position `first` on with `count` others. */
void tw_route_replace(tw_route *route, int first, int old_count, const int *nodes, int count);

/* These two need a buffer as long as the stretch from `first` to `last`. The second moves the part
 * that begins at `middle` to the front of that stretch. */
void tw_route_reverse(tw_route *route, int first, int last, int *buffer);
void tw_route_exchange(tw_route *route, int first, int middle, int last, int *buffer);

/* Puts a node after a position. */
void tw_route_insert(tw_route *route, int after, int node);

/* Keep the edits since the last of these calls, or go back on them. */
void tw_route_keep(tw_route *route);
void tw_route_undo(tw_route *route);

/* Of the arcs from one position to another. */
double tw_route_cost_between(const tw_route *route, int first, int last);

tw_costs tw_route_costs(tw_route *route, bool exact);

/* By the deadlines of the graph. It takes O(n). */
double tw_route_slack(tw_route *route);

/* The time warp, or the lateness, from the start to a position. */
double tw_route_late_until(tw_route *route, int position, bool exact);

/* The lateness of the route with `node` after a position, or at least `enough` if it is more. */
double tw_route_lateness_with(tw_route *route, int after, int node, double enough, uint64_t *steps);

/* The same as tw_route_costs, from the nodes alone and in O(n). */
tw_costs tw_route_recount(const tw_route *route, bool exact);

void tw_route_extend_heads(tw_route *route, int position);
void tw_route_extend_tails(tw_route *route, int position);

/* From the start to a position. */
static inline segment tw_route_head(tw_route *route, int position) {
    if (position >= route->known_heads)
        tw_route_extend_heads(route, position);
    return route->heads[position];
}

/* From a position to the end. */
static inline segment tw_route_tail(tw_route *route, int position) {
    if (route->count - 1 - position >= route->known_tails)
        tw_route_extend_tails(route, position);
    return route->tails[route->count - 1 - position];
}

static inline double tw_route_cost_at(const tw_route *route, int from, int to) {
    return cost_of(route->graph, route->nodes[from], route->nodes[to]);
}

/* What tw_route_reverse would add to the cost, if the stretch itself costs the same backwards. */
static inline double reversal_cost(const tw_route *route, int first, int last) {
    return tw_route_cost_at(route, first - 1, last) + tw_route_cost_at(route, first, last + 1) -
           tw_route_cost_at(route, first - 1, first) - tw_route_cost_at(route, last, last + 1);
}

/* What tw_route_exchange would add to the cost. */
static inline double exchange_cost(const tw_route *route, int first, int middle, int last) {
    return tw_route_cost_at(route, first - 1, middle) + tw_route_cost_at(route, last, first) +
           tw_route_cost_at(route, middle - 1, last + 1) -
           tw_route_cost_at(route, first - 1, first) - tw_route_cost_at(route, middle - 1, middle) -
           tw_route_cost_at(route, last, last + 1);
}

static inline double penalised_cost(tw_costs costs, const tw_weights *weights) {
    return costs.cost + weights->late * costs.late + weights->wait * costs.wait;
}

/* The running totals may have had forbidden arcs added and taken away. */
static inline void tw_route_check_score(const tw_route *route, const tw_weights *weights,
                                        double predicted) {
    check_prediction(predicted, penalised_cost(tw_route_recount(route, weights->exact), weights),
                     (1 + weights->late) * route->graph->forbidden);
}

#endif
