/* A route that meets the windows with an empty knapsack, or a proof that none can. */
#ifndef THIEF_HEURISTIC_ON_TIME_H
#define THIEF_HEURISTIC_ON_TIME_H

#include "thief/heuristic/annealing.h"

/* The bytes that start_on_time takes. */
size_t on_time_memory(const wf_problem *problem);

/* Sets the solution to a route that ends early at the top speed, searched for from the best so far.
 * If no route is on time even so, and that is proved, it ends the run. */
void start_on_time(thief_annealer *annealer);

#endif
