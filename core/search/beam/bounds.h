/* Lower bounds on what is left of a tour, which prune the dynamic program. They hold for every
 * feasible tour, with or without the triangle inequality. */
#ifndef SEARCH_BEAM_BOUNDS_H
#define SEARCH_BEAM_BOUNDS_H

#include "search/time_windows/graph.h"

typedef struct reach {
    float *soonest;    /* size x size: the least time from one node to another, by any way */
    double *to_end;    /* by node: the same to the end, at full precision */
    double *least_leg; /* by node: the shortest usable arc into it; INFINITY if there is none */
    /* By node: an arc costs at least the `leaving` of one end plus the `entering` of the other. */
    double *leaving, *entering;
    uint64_t usable_arcs;
    double floor; /* no feasible tour has a lower value */
} reach;

/* False if memory ran out or the run stopped. */
bool reach_init(reach *reach, const tsptw_model *model, run *run, arena *memory);

/* Makes `leaving`, `entering` and `floor` as tight as they can be, which takes far longer. */
void reach_tighten(reach *reach, const tsptw_model *model, run *run);

/* assignment.c: the work of that. */
void assign_successors(reach *reach, const tsptw_model *model, run *run);

#endif
