/* Trying every order of a tiny problem. This settles what the dynamic program cannot: the best
 * robust tour, and the least late one. */
#ifndef TSPTW_EXACT_ENUMERATION_H
#define TSPTW_EXACT_ENUMERATION_H

#include "search/time_windows/graph.h"

/* Offers the best tour. False if the problem is too large, or the run stopped first. */
bool tsptw_exhaust(const tsptw_model *model, run *run);

#endif
