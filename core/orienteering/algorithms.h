/* The algorithms for orienteering. Each returns false only if memory ran out. */
#ifndef ORIENTEERING_ALGORITHMS_H
#define ORIENTEERING_ALGORITHMS_H

#include "common/run.h"

/* heuristic/search.c. No algorithm takes more memory than this one. */
bool orienteering_search(run *run);
size_t orienteering_search_memory(const wf_problem *problem);

/* papers/ */
bool orienteering_habc(run *run);
bool orienteering_habc_fast(run *run);
bool orienteering_sa(run *run);
bool orienteering_halns(run *run);
bool orienteering_halns_mcs(run *run);

#endif
