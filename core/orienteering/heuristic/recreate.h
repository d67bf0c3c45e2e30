/* Filling a team's routes with whatever fits: first what it must have, then what pays best. */
#ifndef ORIENTEERING_HEURISTIC_RECREATE_H
#define ORIENTEERING_HEURISTIC_RECREATE_H

#include "common/ranking.h"
#include "orienteering/heuristic/scan.h"
#include "orienteering/solution.h"

typedef struct opening {
    int tour, after;
    find find;
} opening;

enum {
    REFILL_NEIGHBOURS = 4
};

typedef struct refiller {
    team *team;
    double time_per_score; /* as the search has found it to be */
    int refills;

    scan_table table;
    float *taste; /* by node: distaste without noise */
    float *noise;
    opening *openings; /* gaps, each with the best visit that fitted when it was scanned */
    int opening_count;
    int *followed_by; /* by node, in the kept routes */

    int *candidates; /* stops */
    int *required;   /* stops */
    int required_count;
    ranked *ranking; /* scratch */
} refiller;

/* False if memory ran out or the run stopped. */
bool refiller_init(refiller *refiller, team *team);

/* After a ruin around `stop`. With OP_NO_STOP, it tries all stops in all routes. */
void refill(refiller *refiller, int stop);

/* placing.c: one stop at a time, at the least detour or for the most gain with stays. */
void place_cheapest(team *team, int stop);
void place_if_it_pays(team *team, int stop);

/* breaks.c: gives each tour the breaks that it lacks, where it can. */
void place_breaks(team *team);

/* Lists the stops that the ruin took out as candidates. Returns how many. */
int list_dropped(refiller *refiller);

/* refill_stays.c: the part of `refill` that differs if there are stays. */
void refill_among_stays(refiller *refiller, int stop);

#endif
