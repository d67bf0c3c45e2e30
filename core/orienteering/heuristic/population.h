/* A few good and different solutions, and the making of a child from two of them. All threads
 * share one population, and each makes the next solution that it needs. */
#ifndef ORIENTEERING_HEURISTIC_POPULATION_H
#define ORIENTEERING_HEURISTIC_POPULATION_H

#include "orienteering/heuristic/assembly.h"

typedef struct population {
    op_solution *solution;
    int *nodes;              /* scratch, as many as the model has */
    double *starts;          /* scratch, for a route */
    op_snapshot donor, host; /* copies, as other threads may replace the members */
    op_snapshot assembled;
    assembler assembler;
} population;

typedef enum task_kind {
    TASK_BEST_START,   /* from the best that there is */
    TASK_RANDOM_START, /* from nothing */
    TASK_CHILD,        /* of `donor` and `host`, which are then set */
    TASK_POLISH,
} task_kind;

typedef struct task {
    task_kind kind;
    int generation; /* how often the population has stagnated and started again */
} task;

bool population_init(population *population, op_solution *solution);

task population_next(population *population);

/* crossover.c: makes the solution a child of `donor` and `host`. */
void cross_parents(population *population, bool by_assembly);

/* A start joins. A child replaces the member most like it, if one is very like it, and else the
 * worst; but only if it is better. `best` and the best of any thread both
 * become the better of the two. Returns whether it joined. */
bool population_admit(population *population, task task, const op_snapshot *made,
                      op_snapshot *best);

#endif
