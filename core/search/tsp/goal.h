/* What a path is to achieve. Plainly that is to be short. It may also have to choose its stops, for
 * the most prize within a limit on its length, and it may have windows to meet. */
#ifndef SEARCH_TSP_GOAL_H
#define SEARCH_TSP_GOAL_H

#include "search/tsp/assembly.h"
#include "search/tsp/timing.h"

typedef struct tsp_goal {
    const tsp_graph *graph;

    /* By node, or NULL if all are visited. A toll counts as length. */
    const double *prizes, *tolls;
    double limit;
    double usual_total; /* of the prizes, without what marks a stop as required */
    /* A search sets these. `price` is the length that a unit of prize is worth at the limit. Length
     * costs twice as much at `give` beyond the limit, and ever less below it. */
    double price, give;

    tsp_timing *timing; /* NULL without windows */
} tsp_goal;

typedef struct tsp_totals {
    double length, prize;
    timing timing;
} tsp_totals;

typedef struct tsp_member {
    tsp_route route;
    tsp_totals totals;
} tsp_member;

tsp_totals tsp_goal_totals(const tsp_goal *goal, const tsp_route *route);

/* `sign` is 1 for an arc that comes, and -1 for one that goes. A loop leaves its node out. */
static inline void tsp_totals_add(tsp_totals *totals, const tsp_goal *goal, tsp_arc arc, int sign) {
    if (arc.one != arc.other) {
        totals->length += sign * arc_length(goal->graph, arc.one, arc.other);
        return;
    }
    totals->length -= sign * goal->tolls[arc.one];
    totals->prize -= sign * goal->prizes[arc.one];
}

static inline double tsp_goal_cost(const tsp_goal *goal, tsp_totals totals) {
    double untimely = goal->timing ? tsp_timing_cost(goal->timing, totals.timing) : 0;
    if (!goal->prizes)
        return totals.length + untimely;
    double over = totals.length - goal->limit;
    double bend = 1 + fabs(over) / (2 * goal->give);
    return (over > 0 ? over * bend : over / bend) + untimely - goal->price * totals.prize;
}

#endif
