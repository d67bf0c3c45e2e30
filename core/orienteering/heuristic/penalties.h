/* Steering the penalties. Each rises while the solution breaks its rule and sinks while it does
 * not, so the search keeps crossing the edge of what is feasible, where the best plans lie.
 *
 * Stops that are often left out become the dearest to leave out, and so push out others that are
 * easier to place (after Christiaens and Vanden Berghe). Those are the required ones, unless the
 * search insists on every stop. */
#ifndef ORIENTEERING_HEURISTIC_PENALTIES_H
#define ORIENTEERING_HEURISTIC_PENALTIES_H

#include "orienteering/solution.h"

typedef struct wanted_stops {
    int *stops;
    int count;
    double *penalty; /* by stop, for its absence; 0 for any other */
} wanted_stops;

typedef struct steering {
    op_solution *solution;
    wanted_stops required, all;
    bool insists;
    double violation_price; /* more than any score, travel or changes could make up for */
    int skipped;            /* turns since the absences were last steered */
} steering;

/* False if memory ran out. */
bool steering_init(steering *steering, op_solution *solution);

/* Whether so few stops are left out that insisting on them all may well succeed. */
bool is_nearly_complete(const steering *steering, const op_snapshot *snapshot);
void set_insisting(steering *steering, bool insists);

/* Returns whether any penalty may have changed. */
bool steer_penalties(steering *steering);

/* Any stop, but likelier one where the solution pays a penalty. */
int draw_penalised_stop(const steering *steering);

#endif
