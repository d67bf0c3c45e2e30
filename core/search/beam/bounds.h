/* Lower bounds on what is left of a route, which prune the dynamic program. They hold for every
 * feasible route, with or without the triangle inequality. */
#ifndef SEARCH_BEAM_BOUNDS_H
#define SEARCH_BEAM_BOUNDS_H

#include "search/time_windows/graph.h"

typedef struct completion_bounds {
    float *soonest;    /* size x size: the least time from one node to another, by any way */
    double *to_end;    /* by node: the same to the end, at full precision */
    double *least_leg; /* by node: the shortest usable arc into it; INFINITY if there is none */
    /* By node: an arc costs at least the `leaving` of one end plus the `entering` of the other. */
    double *leaving, *entering;
    uint64_t usable_arcs;
    bool has_whole_costs; /* of every usable arc */
    bool is_timeless;     /* no node between the ends has a window, nor is slack sought */
    bool is_tightened;
    int *patched;     /* a route that tightening may find, without windows */
    bool has_patched; /* and that nobody has taken yet */
    double floor;     /* no feasible route has a lower value */
} completion_bounds;

/* Unless a feasible route is known, it tries harder to show that there is none. False if memory ran
 * out or the run stopped. */
bool bounds_init(completion_bounds *bounds, const tw_graph *graph, bool has_feasible, run *run,
                 arena *memory);

/* Makes `leaving`, `entering` and `floor` as tight as they can be, which takes far longer. */
void bounds_tighten(completion_bounds *bounds, const tw_graph *graph, run *run);

/* A bound on a sum of costs, from which rounding error has been taken already. */
static inline double rounded_bound(const completion_bounds *bounds, double bound) {
    return bounds->has_whole_costs ? ceil(bound) : bound;
}

/* Such a bound rules out a cost below `to_beat` once it reaches this. */
static inline double limit_to_beat(const completion_bounds *bounds, double to_beat, double error) {
    return bounds->has_whole_costs ? nextafter(ceil(to_beat - error) - 1, INFINITY)
                                   : to_beat - error;
}

/* assignment.c: the work of that. */
void assign_successors(completion_bounds *bounds, const tw_graph *graph, run *run);

/* patching.c: makes a route of all nodes from their predecessors, which it changes. False if that
 * would take long. */
bool patch_subtours(const tw_graph *graph, int *predecessor, int *route, run *run);

#endif
