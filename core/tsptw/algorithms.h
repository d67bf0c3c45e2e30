/* The TSPTW's algorithms. Each returns false only if memory ran out. */
#ifndef TSPTW_ALGORITHMS_H
#define TSPTW_ALGORITHMS_H

#include "common/run.h"

/* heuristic/search.c. No algorithm takes more memory than this one. */
bool tsptw_search(run *run);
size_t tsptw_search_memory(const wf_problem *problem);

/* papers/ */
bool tsptw_gvns_speed(run *run);
bool tsptw_gvns_quality(run *run);
bool tsptw_lns(run *run);
bool tsptw_vns(run *run);

#endif
