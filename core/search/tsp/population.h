/* Paths that improve by taking arcs from one another.
 *
 * A population that takes every gain soon holds one path many times over. So a child must also pay
 * for the variety that it costs: the entropy of the arcs in all members, at some temperature. */
#ifndef SEARCH_TSP_POPULATION_H
#define SEARCH_TSP_POPULATION_H

#include "search/tsp/assembly.h"
#include "search/tsp/goal.h"
#include "search/tsp/settings.h"

typedef struct tsp_population {
    run *run;
    tsp_goal *goal;
    tsp_member *members;
    int count;

    /* How many members have an arc, by its hash. A collision only blurs the entropy. */
    uint8_t *holders;
    int hash_shift;
    double entropy_step[UINT8_MAX + 1]; /* by holders: what one more adds */

    ab_cycles cycles;
    assembly child;
    int *nodes; /* scratch */
} tsp_population;

/* The most bytes, roughly. */
size_t tsp_population_memory(const wf_problem *problem);

/* False if memory ran out. */
bool tsp_population_init(tsp_population *population, tsp_goal *goal, run *run);

void tsp_population_clear(tsp_population *population);

/* The storage of the next member, to be filled in and then counted. */
tsp_member *tsp_population_grow(tsp_population *population);

/* `sign` is 1 for a member that comes, and -1 for one that is about to be changed or go. */
void tsp_population_count(tsp_population *population, const tsp_member *member, int sign);

/* Of the first so many members, which outlast a clearing. */
const tsp_member *tsp_population_best(const tsp_population *population, int count);

/* A member takes from another what pays. Returns how many changes it made. */
int tsp_population_cross(tsp_population *population, tsp_member *taker, const tsp_member *giver,
                         double temperature);

#endif
