/* The routes of all tours, being edited. Edits can be kept or undone together. */
#ifndef ORIENTEERING_SOLUTION_H
#define ORIENTEERING_SOLUTION_H

#include "orienteering/route.h"

/* Ordered as the evaluator orders solutions. */
typedef struct op_fitness {
    int violations; /* required stops and breaks that are left out; a late route counts for many */
    double score, travel;
} op_fitness;

typedef struct op_solution {
    const op_model *model;
    run *run;
    route *routes;
    route *kept;      /* for each route that is touched, as it was */
    uint64_t touched; /* a bit per tour */
    int *tour_of;     /* by stop; -1 if it is not visited */
    int *in_category; /* by tour, then by limited category */
    double spent;
    int required_left;
    double least_time_price; /* that a visit among stays must pay, however much time is free */
    activity *activities;    /* scratch */
    int *listed;             /* scratch for an offer */
    double *starts;
} op_solution;

/* A solution's nodes, route after route, each with its start and end. */
typedef struct op_snapshot {
    int *nodes;
    op_fitness fitness;
} op_snapshot;

/* With empty routes. False if memory ran out. */
bool op_solution_init(op_solution *solution, const op_model *model, run *run);
bool op_snapshot_init(op_snapshot *snapshot, const op_model *model, arena *memory);
void op_snapshot_copy(op_snapshot *to, const op_snapshot *from, const op_model *model);

/* Call before changing a route's steps by hand, and op_solution_rebuild after. Between the two, its
 * stops count as not visited. */
route *op_solution_release(op_solution *solution, int tour);
void op_solution_rebuild(op_solution *solution, int tour);

void op_solution_insert(op_solution *solution, int tour, int after, int node);

/* Takes out `count` steps from position `first` on. */
void op_solution_remove(op_solution *solution, int tour, int first, int count);
void op_solution_reverse(op_solution *solution, int tour, int first, int last);
void op_solution_clear(op_solution *solution);

void op_solution_keep(op_solution *solution);
void op_solution_undo(op_solution *solution);

/* Whether the stop is unvisited, affordable, and within its category's limit on the tour. */
bool op_solution_admits(const op_solution *solution, int tour, int stop);

/* A position on the tour whose visit breaks the budget or a category's limit, or 0. */
int op_solution_find_excess(const op_solution *solution, int tour);

/* Schedules the route's stays afresh into `activities`, and returns their gain. */
double op_solution_recount_stays(op_solution *solution, int tour);

/* Brings the route's stays up to date, if the model has any. */
void op_solution_schedule(op_solution *solution, int tour);

op_fitness op_solution_fitness(op_solution *solution);
bool op_fitness_beats(op_fitness a, op_fitness b);

void op_solution_save(op_solution *solution, op_snapshot *snapshot);
void op_solution_load(op_solution *solution, const op_snapshot *snapshot);

/* Fills empty routes with what fits of the run's `start_from`, if it has one. */
void op_solution_adopt(op_solution *solution);

/* Returns whether the solution is the run's best so far. */
bool op_solution_offer(op_solution *solution);

/* The position of a stop that is on the route. */
static inline int position_in(const route *route, int stop) {
    int at = 1;
    while (route->steps[at].place != stop)
        at++;
    return at;
}

#endif
