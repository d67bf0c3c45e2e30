/* What can be proved about a thief's problem. */
#ifndef THIEF_EXACT_PROOFS_H
#define THIEF_EXACT_PROOFS_H

#include "thief/exact/packing.h"

/* 8 stops make 5,040 routes. */
enum {
    THIEF_MOST_ENUMERATED = 8
};

/* Packs every route exactly, offers the best and saves it in `best`. Returns whether it finished,
 * and every packing was exact. */
bool thief_enumerate(thief_solution *solution, packer *packer, thief_snapshot *best);

/* No plan beats the best knapsack, less the least rent. Gives the run that bound. */
void thief_bound_by_knapsack(const thief_model *model, packer *packer, run *run);

#endif
