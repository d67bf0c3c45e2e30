/* What can be proved about a thief's problem. */
#ifndef THIEF_EXACT_PROOFS_H
#define THIEF_EXACT_PROOFS_H

#include "thief/heuristic/annealing.h"

/* 8 stops make 5,040 routes. */
enum {
    THIEF_MOST_ENUMERATED = 8
};

/* Packs every route exactly, and ends the run with a proof if all went well. */
void thief_enumerate(thief_annealer *annealer);

/* Without rent, no plan beats the best knapsack. Gives the run that bound. */
void thief_bound_by_knapsack(thief_annealer *annealer);

#endif
