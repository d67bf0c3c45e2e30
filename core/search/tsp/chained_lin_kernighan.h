/* The search for a plain TSP: Lin-Kernighan, with kicks out of each local optimum. */
#ifndef SEARCH_TSP_CHAINED_LIN_KERNIGHAN_H
#define SEARCH_TSP_CHAINED_LIN_KERNIGHAN_H

#include "search/tsp/lin_kernighan.h"

/* Sets the route to a local optimum, from a random nearest-neighbour route. */
void chained_lin_kernighan_start(lin_kernighan *lin_kernighan);

/* Tries so many kicks, and keeps those after which the route is no longer. */
void chained_lin_kernighan_improve(lin_kernighan *lin_kernighan, int kicks);

#endif
