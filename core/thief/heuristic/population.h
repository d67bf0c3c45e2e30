/* Which plan is annealed next. It is successive halving that never waits and never starts over:
 * of every few plans that reach a rung of effort, the best goes on to the next. Most
 * newcomers are children of an elite of good and different plans. All threads share it all. */
#ifndef THIEF_HEURISTIC_POPULATION_H
#define THIEF_HEURISTIC_POPULATION_H

#include "thief/heuristic/annealing.h"

typedef struct individual {
    thief_snapshot snapshot;
    const thief_schedule *schedule;
    int rung; /* that it has reached, or is about to */
} individual;

typedef enum task_kind {
    TASK_START,
    TASK_CHILD,     /* the solution is one parent, and the individual the other */
    TASK_PROMOTION, /* the solution is the individual */
} task_kind;

typedef struct task {
    task_kind kind;
    int start; /* how many came before this one */
} task;

/* False if memory ran out. */
bool thief_population_init(const thief_model *model, run *run);

task thief_population_next(thief_solution *solution, individual *next);
void thief_population_enter(thief_solution *solution, const individual *annealed);

#endif
