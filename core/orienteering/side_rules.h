/* The search's side of every rule beyond the windows: what may be added to a solution, and where,
 * and what must go. */
#ifndef ORIENTEERING_SIDE_RULES_H
#define ORIENTEERING_SIDE_RULES_H

#include "orienteering/solution.h"
#include "search/span.h"

/* Whether the stop is unvisited, affordable, and within the limits of the tour and its group. */
bool op_solution_admits(const op_solution *solution, int tour, int stop);

/* Whether all of its predecessors are visited. */
bool op_solution_is_ready_for(const op_solution *solution, int stop);

/* The positions that it may follow, given those of its predecessors and successors that are
 * visited. There may be none. */
span op_solution_span_for(const op_solution *solution, int tour, int stop);

/* For a model with side rules, and a node that is on time in the gap after a position: whether it
 * keeps to the caps and to `no_repeats` there, and leaves a tour that continues on time. */
bool op_solution_allows(const op_solution *solution, const route *route, int after, int node);

/* The visits on either side of the gap after a position, or -1. */
typedef struct gap_sides {
    int before, after;
} gap_sides;

gap_sides sides_of_gap(const route *route, const op_model *model, int after);

/* A position on the tour whose visit breaks a rule other than `after`, or 0. */
int op_solution_find_excess(const op_solution *solution, int tour);

/* Whether a visited stop follows all of its predecessors. */
bool op_solution_keeps_order(const op_solution *solution, int stop);

#endif
