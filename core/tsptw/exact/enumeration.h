/* Trying every order of a tiny problem. This settles what the dynamic program cannot: the best
 * robust route, and the least late one. */
#ifndef TSPTW_EXACT_ENUMERATION_H
#define TSPTW_EXACT_ENUMERATION_H

#include "search/time_windows/graph.h"

/* Offers the best route. False if the problem is too large, or the run stopped first. */
bool tsptw_enumerate(const tw_graph *graph, run *run);

#endif
