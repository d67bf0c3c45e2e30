/* The problem as searches see it: flat tables over nodes, with times counted from the origin.
 *
 * Node 0 is the start and the last node the end, be they one stop, two, or open. The nodes between
 * are numbered by deadline, so stops that are near in a tour are near in memory too. */
#ifndef SEARCH_TIME_WINDOWS_GRAPH_H
#define SEARCH_TIME_WINDOWS_GRAPH_H

#include "common/run.h"

#include <stddef.h>
#include <wayfare/limits.h>

typedef struct tsptw_model {
    wf_objective objective;
    int size;
    int *stop_of;       /* by node; WF_OPEN_END for an open end */
    int *node_of;       /* by stop; 0 for the start and the end */
    wf_window *windows; /* by node */
    double origin;
    double tolerance;      /* the lateness that heuristics overlook */
    double pruning_margin; /* no deadline's tolerance is half as wide, so pruning by it is safe */

    /* size x size. They share one table wherever they differ by a constant per tour. */
    double *leg;    /* service at the first node, then travel */
    double *cost;   /* the objective's arc costs, or else the travel that breaks ties */
    double *travel; /* what breaks ties */
    double *delay;  /* NULL if travel is certain */
    double delay_budget;

    double longest_leg; /* of those allowed */
    double forbidden;   /* stands in the tables for a forbidden arc: more than any tour's total */
    double offset;      /* objective = value + offset, or -value for slack */

    int *stops; /* scratch for tsptw_offer */
} tsptw_model;

/* Numbers the nodes, in O(n log n). False if memory ran out. */
bool tsptw_model_init(tsptw_model *model, run *run);

/* Whether `cost` is a table of its own. */
bool tsptw_needs_cost_table(const wf_problem *problem);

/* Fills the tables, in O(n^2). False if the run stopped meanwhile. */
bool tsptw_model_fill(tsptw_model *model, run *run);

/* exchange.c. Offers the run a whole tour of nodes. Returns whether it is the best so far. */
bool tsptw_offer(const tsptw_model *model, run *run, const int *nodes);

/* The plan's nodes with both ends and without repeats, marked in `listed`. Returns how many. The
 * plan may be NULL. */
int tsptw_plan_nodes(const tsptw_model *model, const wf_plan *plan, int *nodes, bool *listed);

/* The nodes of the run's best solution, which must exist. */
void tsptw_best_nodes(const tsptw_model *model, const run *run, int *nodes);

static inline size_t arc(const tsptw_model *model, int from, int to) {
    return (size_t)from * (size_t)model->size + (size_t)to;
}

static inline double leg_of(const tsptw_model *model, int from, int to) {
    return model->leg[arc(model, from, to)];
}

static inline double cost_of(const tsptw_model *model, int from, int to) {
    return model->cost[arc(model, from, to)];
}

/* False for an arc that no feasible tour can use. */
static inline bool arc_is_usable(const tsptw_model *model, int from, int to) {
    int end = model->size - 1;
    double leg = leg_of(model, from, to);
    return from != to && from != end && to != 0 && (from != 0 || to != end || end == 1) &&
           leg < model->forbidden &&
           model->windows[from].open + leg <= model->windows[to].close + model->pruning_margin;
}

static inline bool counts_waiting(const tsptw_model *model) {
    return model->objective == WF_MAKESPAN || model->objective == WF_DURATION;
}

/* Searches minimise a value. These convert to and from the objective as reported. */
static inline double objective_of_value(const tsptw_model *model, double value) {
    return model->objective == WF_SLACK ? -value : value + model->offset;
}

static inline double value_of_objective(const tsptw_model *model, double objective) {
    return model->objective == WF_SLACK ? -objective : objective - model->offset;
}

#endif
