/* A short simulated annealing of a team by ruin and refill. */
#ifndef ORIENTEERING_HEURISTIC_ANNEALING_H
#define ORIENTEERING_HEURISTIC_ANNEALING_H

#include "orienteering/heuristic/recreate.h"

typedef struct heat {
    double hot, cold; /* in mean scores */
    double iterations_per_stop;
} heat;

/* Fills the team, anneals it, and saves the best that was met in `found`. Any team that beats
 * `record` is offered and saved there too. It ends early once the record has reached `enough`. */
void anneal_team(refiller *refiller, heat heat, snapshot *found, snapshot *record, double enough);

#endif
