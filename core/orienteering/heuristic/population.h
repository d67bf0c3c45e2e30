/* A few good and different teams, and the making of a child from two of them. The threads of a crew
 * share one population, and each makes the next team that it needs. */
#ifndef ORIENTEERING_HEURISTIC_POPULATION_H
#define ORIENTEERING_HEURISTIC_POPULATION_H

#include "orienteering/solution.h"

enum {
    POPULATION_SIZE = 14
};

typedef struct population {
    team *team;
    int *nodes; /* scratch, as many as the model has */
} population;

typedef enum errand_kind {
    ERRAND_FIRST,   /* a founder, from the best that there is */
    ERRAND_FOUNDER, /* from nothing */
    ERRAND_CHILD, /* the team is then a member with a stretch of another grafted in, not refilled */
    ERRAND_POLISH,
} errand_kind;

typedef struct errand {
    errand_kind kind;
    int generation; /* how often the population has stagnated and started again */
} errand;

bool population_init(population *population, team *team);

errand population_next(population *population);

/* A founder joins. A child replaces the member most like it, if one is very like it, and else the
 * worst; but only if it is better. `best` and the best of any thread both
 * become the better of the two. */
void population_admit(population *population, errand errand, const snapshot *made, snapshot *best);

#endif
