/* A pool of routes, and the best choice of one for each tour such that no two share a stop. */
#ifndef ORIENTEERING_PAPERS_SET_PACKING_H
#define ORIENTEERING_PAPERS_SET_PACKING_H

#include "orienteering/solution.h"

typedef struct pooled {
    int tour; /* the first of those that are alike */
    int count;
    int *nodes;      /* its visits */
    uint64_t *stops; /* as bits */
    double score;
} pooled;

typedef struct pool {
    const op_model *model;
    run *run;
    pooled *routes; /* best first */
    int count, capacity, words;
    uint64_t *used; /* scratch: a set of stops */
} pool;

bool pool_init(pool *pool, const op_model *model, run *run, int capacity);

/* Keeps the route unless the pool is full, or has a better one over the same stops. */
void pool_add(pool *pool, const route *route, double score);

/* Looks for a choice that scores more than `to_beat`, and sets the solution to the best. Returns
 * whether there was one. It is exact unless the run stops, or the choices are too many to finish.
 */
bool pool_pack(pool *pool, op_solution *solution, double to_beat);

#endif
