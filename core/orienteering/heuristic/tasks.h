/* The state of the `auto` search, and the annealings that it is made of. Each of those leaves its
 * result in `child`, and in `best` if it is. */
#ifndef ORIENTEERING_HEURISTIC_TASKS_H
#define ORIENTEERING_HEURISTIC_TASKS_H

#include "orienteering/exact/subsets.h"
#include "orienteering/heuristic/annealing.h"
#include "orienteering/heuristic/methods.h"
#include "orienteering/heuristic/population.h"
#include "orienteering/long_route/long_route.h"

typedef struct search {
    run *run;
    op_model model;
    op_solution solution;
    recreator recreator;
    population population;
    long_route long_route;
    methods methods;
    op_snapshot best, child;
    op_snapshot given; /* what fits of the plan to start from */
    double enough;     /* a score that meets the bound */
    bool is_settled;   /* there is no more score to be found */
    uint64_t exact_budget, next_exact;
    uint64_t refining, polishing; /* evaluations that have gone into each */
    conflict conflict;
} search;

/* Of the present solution. */
void search_anneal(search *search, op_schedule schedule);

void search_refine(search *search, op_schedule schedule, const op_snapshot *from);

/* Looks for less travel at the best score. */
void search_polish(search *search);

/* Makes what the population needs next, and hands it over. */
void search_do_task(search *search);

#endif
