/* A bound on the cost of a route under windows, from walks that keep the windows but may miss nodes
 * or repeat them. Each round tunes the prices, and forbids the cycles that it meets.
 *
 * Every call has a `limit`, which must never rise: routes that cost as much are of no interest. */
#ifndef SEARCH_RELAXATIONS_WALK_BOUND_H
#define SEARCH_RELAXATIONS_WALK_BOUND_H

#include "search/relaxations/ascent.h"
#include "search/relaxations/sweep.h"
#include "search/relaxations/walk_guide.h"

typedef struct walk_bound {
    arena memory;
    network network;
    sweep sweep;
    ascent ascent;
    walk_guide guide;
    int rounds, failures;
    bool is_spent; /* no further round can be made */
    /* On the routes below the limit, less rounding error. INFINITY if there is none. */
    double bound;
} walk_bound;

/* The most bytes, roughly, that it takes. */
size_t walk_bound_memory(int size);

/* For a graph with a feasible route that costs `to_beat`. The arrays are those of
 * completion_bounds. It is spent at once if the graph has too many arcs, memory runs out or the run
 * stops. */
void walk_bound_init(walk_bound *walks, const tw_graph *graph, const float *soonest,
                     const double *leaving, const double *entering, double to_beat, run *run);

/* Also for one that is all zeros. */
void walk_bound_finish(walk_bound *walks);

/* One round, whose steps aim at `to_beat`. */
void walk_bound_improve(walk_bound *walks, double limit, double to_beat);

/* Removes the arcs and times that no route below the limit can use. The guide lasts until the next
 * call. NULL if there were too many walks or the run stopped. */
const walk_guide *walk_bound_guide(walk_bound *walks, double limit);

#endif
