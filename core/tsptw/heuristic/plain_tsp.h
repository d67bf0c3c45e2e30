/* A round trip without windows is a plain TSP. Its good moves reach across the whole route, which
 * annealing one stretch at a time seldom does. */
#ifndef TSPTW_HEURISTIC_PLAIN_TSP_H
#define TSPTW_HEURISTIC_PLAIN_TSP_H

#include "common/run.h"

/* The bytes that shorten_if_plain takes. */
size_t plain_tsp_memory(const wf_problem *problem);

/* If the problem is one, offers the run the routes of a Lin-Kernighan search. Returns whether one
 * is its new best. */
bool shorten_if_plain(run *run, bool is_thorough);

#endif
