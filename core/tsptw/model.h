/* The TSPTW as a graph for the searches, and the way from their routes back to its plans. */
#ifndef TSPTW_MODEL_H
#define TSPTW_MODEL_H

#include "search/time_windows/graph.h"

tw_rules tsptw_rules(const wf_problem *problem);

/* Offers the run a whole route of nodes. Returns whether it is the best so far. */
bool tsptw_offer(const tw_graph *graph, run *run, const int *nodes);

/* The nodes of the run's best solution, which must exist. */
void tsptw_best_nodes(const tw_graph *graph, const run *run, int *nodes);

/* Searches minimise a value. These convert to and from the objective as reported. */
static inline double objective_of_value(const tw_graph *graph, double value) {
    return graph->rules.objective == WF_SLACK ? -value : value + graph->offset;
}

static inline double value_of_objective(const tw_graph *graph, double objective) {
    return graph->rules.objective == WF_SLACK ? -objective : objective - graph->offset;
}

#endif
