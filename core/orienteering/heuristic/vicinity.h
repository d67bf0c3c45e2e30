/* What is near a change. In a large problem an iteration looks only there, so that its work depends
 * little on the number of stops. */
#ifndef ORIENTEERING_HEURISTIC_VICINITY_H
#define ORIENTEERING_HEURISTIC_VICINITY_H

#include "orienteering/heuristic/scan.h"
#include "orienteering/solution.h"
#include "search/span.h"

/* The positions of a tour after which the stop, or one near it, is worth trying. All of them in a
 * small solution; in a large one there may be none. */
span gaps_near(const op_solution *solution, int tour, int stop);

/* Lists the visits in the scan that are neighbours of the gap's ends. False if the whole scan is
 * cheap, or the gap is too wide for its neighbours to stand for the rest. */
bool list_near_gap(const scan_table *table, const gap *gap, scan_list *list);

#endif
