/* Pack and PackIterative, of Faulkner et al. (2015). */
#ifndef THIEF_PAPERS_PACK_H
#define THIEF_PAPERS_PACK_H

#include "thief/papers/candidate.h"

#define FIRST_POWER 5.0

/* Scores the items of the stops from one position to another: (profit / weight)^power over the
 * distance that they would be carried. */
void score_items(candidate *candidate, double power, int first, int last);

/* Tries each item that is not taken, by score, and keeps those that gain. */
void pack_more(candidate *candidate);

/* The same from an empty knapsack. */
void pack(candidate *candidate);

/* Packs with several powers, homing in on the best. */
void pack_iteratively(candidate *candidate);

#endif
