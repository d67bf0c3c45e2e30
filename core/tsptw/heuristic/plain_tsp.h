/* Where few windows bind, the problem is nearly a plain TSP. Its good moves reach across the whole
 * route, which annealing one stretch at a time seldom does. The search for those gets a share of
 * the work that follows its success. */
#ifndef TSPTW_HEURISTIC_PLAIN_TSP_H
#define TSPTW_HEURISTIC_PLAIN_TSP_H

#include "search/time_windows/graph.h"
#include "search/tsp/addresses.h"
#include "search/tsp/evolution.h"

typedef struct plain_tsp {
    run *run;
    const tw_graph *problem; /* of which it needs no tables */
    window_hold hold;
    uint64_t first_turn; /* in evaluations; UINT64_MAX if it is past, or never comes */
    tsp_graph graph;
    tsp_timing timing;
    tsp_goal goal;
    tsp_evolution evolution;
    tsp_addresses addresses;
    int *stops; /* scratch */

    tsp_totals offered; /* the best of this round */
    int round;
} plain_tsp;

size_t plain_tsp_memory(const wf_problem *problem);

void plain_tsp_init(plain_tsp *search, const tw_graph *problem, run *run);

/* For thousands of stops, the other searches' tables take as long as a good route does. So unless
 * they are needed at once, this goes first, until their work fits in the share that it leaves. */
void plain_tsp_go_ahead(plain_tsp *search, uint64_t work_of_tables);

bool plain_tsp_is_due(const plain_tsp *search);

/* Returns whether it found the run's new best route. */
bool plain_tsp_advance(plain_tsp *search);

#endif
