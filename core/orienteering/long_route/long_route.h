/* One long route with few windows is mostly a TSP: every length that it saves is room for more
 * stops. This search sees only scores, lengths, required stops and each stop's first window. The
 * evaluator judges what it offers, and the general search makes it fit the other rules. */
#ifndef ORIENTEERING_LONG_ROUTE_LONG_ROUTE_H
#define ORIENTEERING_LONG_ROUTE_LONG_ROUTE_H

#include "orienteering/rules.h"
#include "search/tsp/addresses.h"
#include "search/tsp/evolution.h"

typedef struct long_route {
    const op_data *data;
    run *run;
    tsp_graph graph;
    tsp_timing timing;
    tsp_goal goal;
    tsp_evolution evolution;
    tsp_addresses addresses;

    tsp_route fitted;
    int *stops;
    wf_sequence best; /* of this round */
    double best_prize, best_promise;
    int round;
    bool has_news; /* `best` has changed since the caller cleared this */
} long_route;

size_t long_route_memory(const wf_problem *problem);

/* Sets up the evolution, if the problem is of the kind. For thousands of stops, the general
 * search's tables take as long as a good route does. So it also searches, until their work fits in
 * the share that it leaves. False if memory ran out. */
bool long_route_begin(long_route *search, run *run);

bool long_route_is_due(const long_route *search);

#endif
