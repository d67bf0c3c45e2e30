/* First routes for the search. Each sets the annealer's solution, with a packing. */
#ifndef THIEF_HEURISTIC_CONSTRUCTION_H
#define THIEF_HEURISTIC_CONSTRUCTION_H

#include "thief/heuristic/annealing.h"

/* A short route from a random nearest-neighbour one, after so many kicks, in its better direction.
 */
void start_short(thief_annealer *annealer, int kicks);

void start_at_random(thief_annealer *annealer);

/* In order of the windows, by a blend of opening and closing from 0 to 1, and then shortened
 * locally. */
void start_by_windows(thief_annealer *annealer, double blend, int longest_span);

/* The solution's order, with a stretch of the donor's at the positions that it has there. */
void start_by_crossing(thief_annealer *annealer, const int *donor);

/* Packs the route as it is or reversed, whichever is better. */
void pack_better_direction(thief_solution *solution);

#endif
