/* Stops at one address, which a short path visits together. As separate nodes they would fill each
 * other's lists of neighbours. */
#ifndef SEARCH_TSP_ADDRESSES_H
#define SEARCH_TSP_ADDRESSES_H

#include "common/run.h"

/* Keeps only the first of `stops` at each address, in their order, and returns how many those are.
 * The others follow it through `next`, which is by stop and ends with -1. Stops whose first windows
 * differ stay apart. */
int merge_addresses(int *stops, int count, int *next, run *run);

#endif
