/* The TSPTW's algorithms. Each returns false only if memory ran out. */
#ifndef TSPTW_ALGORITHMS_H
#define TSPTW_ALGORITHMS_H

#include "common/run.h"

bool tsptw_search(run *run);

/* papers/ */
bool tsptw_gvns_speed(run *run);
bool tsptw_gvns_quality(run *run);
bool tsptw_lns(run *run);
bool tsptw_vns(run *run);

#endif
