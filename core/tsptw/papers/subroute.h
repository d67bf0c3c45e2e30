/* Section 4.3 of the GVNS paper: what must be known of consecutive nodes to evaluate any route that
 * is made of a few such pieces, in O(1). */
#ifndef TSPTW_PAPERS_SUBROUTE_H
#define TSPTW_PAPERS_SUBROUTE_H

#include "search/segment.h"
#include "search/time_windows/graph.h"

/* With an arrival at time t, the least slack is the lesser of `deadline` - t and `slack`, and the
 * last service starts at t + the legs, or at `finish` if that is later. The paper's equation (8)
 * does not give the slack that it defines, and these do. */
typedef struct slack_segment {
    double deadline, slack, finish;
} slack_segment;

typedef struct subroute {
    int first, last; /* nodes */
    double cost;
    inner_segment timing;
    slack_segment slack; /* for that objective only */
} subroute;

static inline subroute subroute_of(const tw_graph *graph, int node) {
    wf_window window = graph->windows[node];
    return (subroute){node, node, 0, {segment_of(window)}, {window.close, INFINITY, window.open}};
}

static inline subroute subroutes_joined(const tw_graph *graph, const subroute *front,
                                        const subroute *back) {
    double leg = leg_of(graph, front->last, back->first);
    subroute joined = {front->first, back->last,
                       front->cost + cost_of(graph, front->last, back->first) + back->cost,
                       segments_concatenated(front->timing, leg, back->timing)};
    if (graph->rules.objective != WF_SLACK)
        return joined;
    double arrival = front->slack.finish + leg; /* at the earliest */
    joined.slack = (slack_segment){
        lesser(front->slack.deadline, back->slack.deadline - front->timing.legs - leg),
        lesser(lesser(front->slack.slack, back->slack.slack), back->slack.deadline - arrival),
        greater(arrival + back->timing.legs, back->slack.finish),
    };
    return joined;
}

#endif
