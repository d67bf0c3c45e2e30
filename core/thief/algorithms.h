/* The thief's algorithms. Each returns false only if memory ran out. */
#ifndef THIEF_ALGORITHMS_H
#define THIEF_ALGORITHMS_H

#include "common/run.h"

/* heuristic/search.c. No algorithm takes more memory than this one. */
bool thief_search(run *run);
size_t thief_search_memory(const wf_problem *problem);

/* papers/ */
bool thief_dsea1(run *run);
bool thief_dsea2(run *run);
bool thief_dsea3(run *run);
bool thief_s4(run *run);
bool thief_s5(run *run);
bool thief_c5(run *run);

#endif
