/* Simulated annealing of a route and its packing together. */
#ifndef THIEF_HEURISTIC_ANNEALING_H
#define THIEF_HEURISTIC_ANNEALING_H

#include "search/tsp/lin_kernighan.h"
#include "thief/exact/packing.h"
#include "thief/settings.h"

typedef struct thief_annealer {
    thief_solution solution;
    lin_kernighan lin_kernighan;
    packer packer;
    thief_snapshot best; /* of the whole run */
} thief_annealer;

bool thief_annealer_init(thief_annealer *annealer, const thief_model *model, run *run);

/* Improves the solution's packing, and saves it in `found` if it is better. Offers it if it is the
 * best. */
void thief_repack_and_save(thief_annealer *annealer, thief_snapshot *found);

/* Anneals the solution, for `length` times the schedule's effort, and saves the best that it meets
 * in `found`. */
void thief_anneal(thief_annealer *annealer, const thief_schedule *schedule, double length,
                  thief_snapshot *found);

#endif
