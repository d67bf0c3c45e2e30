/* A tour being edited, whole or in part.
 *
 * Heads and tails are worked out only when asked for, and an edit forgets only those that cover it,
 * so the work of a move depends on the stretch that it touches and not on the tour's length. Tails
 * are indexed from the end, which keeps them in place when a node is inserted before them. */
#ifndef SEARCH_TIME_WINDOWS_ROUTE_H
#define SEARCH_TIME_WINDOWS_ROUTE_H

#include "search/segment.h"
#include "search/time_windows/lateness.h"

/* How a tour is judged. */
typedef struct weights {
    double late; /* per unit of time warp, or of lateness if `exact` */
    double wait;
    bool exact;
} weights;

typedef struct figures {
    double cost, late, wait;
} figures;

typedef struct tour {
    const tsptw_model *model;
    wf_window *windows; /* the model's, or with deadlines moved earlier */
    int *nodes;
    int count;
    double cost;

    segment *heads, *tails;
    progress *progress;
    int known_heads, known_tails, known_progress;

    /* The last whole tour that was kept, and how many nodes at each end are still the same. */
    int *kept, *kept_position;
    double kept_cost;
    int same_front, same_back;
    int on_time_back; /* with delays: how many of the kept tour's last nodes are never late */
} tour;

/* False if memory ran out. */
bool tour_init(tour *tour, const tsptw_model *model, arena *memory);

/* The nodes include both ends. A whole tour is kept at once. */
void tour_set(tour *tour, const int *nodes, int count);

/* Moves every deadline this much earlier than the model's. */
void tour_require_slack(tour *tour, double slack);

/* Replaces `old_count` nodes from position `first` on with `count` others. */
void tour_replace(tour *tour, int first, int old_count, const int *nodes, int count);

/* These two need a buffer as long as the stretch from `first` to `last`. The second moves the part
 * that begins at `middle` to the front of that stretch. */
void tour_reverse(tour *tour, int first, int last, int *buffer);
void tour_exchange(tour *tour, int first, int middle, int last, int *buffer);

/* Puts a node after a position. */
void tour_insert(tour *tour, int after, int node);

/* Keep the edits since the last of these calls, or go back on them. */
void tour_keep(tour *tour);
void tour_undo(tour *tour);

/* Of the arcs from one position to another. */
double tour_cost_between(const tour *tour, int first, int last);

figures tour_figures(tour *tour, bool exact);

/* By the deadlines of the model. It takes O(n). */
double tour_slack(tour *tour);

/* The time warp, or the lateness, from the start to a position. */
double tour_late_until(tour *tour, int position, bool exact);

/* The lateness of the tour with `node` after a position, or at least `enough` if it is more. */
double tour_lateness_with(tour *tour, int after, int node, double enough, uint64_t *steps);

/* For debug builds: whether a predicted score is what the tour gives when worked out afresh. */
bool tour_scores(const tour *tour, const weights *weights, double predicted);

void tour_extend_heads(tour *tour, int position);
void tour_extend_tails(tour *tour, int position);

/* From the start to a position. */
static inline segment tour_head(tour *tour, int position) {
    if (position >= tour->known_heads)
        tour_extend_heads(tour, position);
    return tour->heads[position];
}

/* From a position to the end. */
static inline segment tour_tail(tour *tour, int position) {
    if (tour->count - 1 - position >= tour->known_tails)
        tour_extend_tails(tour, position);
    return tour->tails[tour->count - 1 - position];
}

static inline double tour_cost_at(const tour *tour, int from, int to) {
    return cost_of(tour->model, tour->nodes[from], tour->nodes[to]);
}

/* What tour_reverse would add to the cost, if the stretch itself costs the same backwards. */
static inline double reversal_cost(const tour *tour, int first, int last) {
    return tour_cost_at(tour, first - 1, last) + tour_cost_at(tour, first, last + 1) -
           tour_cost_at(tour, first - 1, first) - tour_cost_at(tour, last, last + 1);
}

/* What tour_exchange would add to the cost. */
static inline double exchange_cost(const tour *tour, int first, int middle, int last) {
    return tour_cost_at(tour, first - 1, middle) + tour_cost_at(tour, last, first) +
           tour_cost_at(tour, middle - 1, last + 1) - tour_cost_at(tour, first - 1, first) -
           tour_cost_at(tour, middle - 1, middle) - tour_cost_at(tour, last, last + 1);
}

static inline double weighed(figures figures, const weights *weights) {
    return figures.cost + weights->late * figures.late + weights->wait * figures.wait;
}

#endif
