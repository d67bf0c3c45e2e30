/* Starts from the plain TSP's evolution: routes within a fraction of a percent of the shortest, and
 * with a few windows, ones that meet those at the pace that a good packing allows. */
#ifndef THIEF_HEURISTIC_SHORT_ROUTES_H
#define THIEF_HEURISTIC_SHORT_ROUTES_H

#include "search/tsp/evolution.h"
#include "thief/heuristic/annealing.h"

typedef struct short_routes {
    tsp_graph graph;
    tsp_timing timing;
    tsp_goal goal;
    tsp_evolution evolution;
    thief_model windowless;
    thief_solution unhurried; /* of that model: a short route, packed as its thief would like */
    bool is_ready;
} short_routes;

/* Sets the solution's route to the best of a new population, unless memory runs out or the run
 * stops. `routes` begins as all zeros. */
void evolve_route(short_routes *routes, thief_annealer *annealer);

#endif
