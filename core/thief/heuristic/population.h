/* Which plan is annealed next. It is successive halving that never waits and never starts over:
 * plans climb a ladder, and of every few that reach a rung, the best goes on to the next. Most
 * newcomers are children of an elite of good and different plans. A crew's threads share it all. */
#ifndef THIEF_HEURISTIC_POPULATION_H
#define THIEF_HEURISTIC_POPULATION_H

#include "thief/heuristic/annealing.h"

typedef struct contender {
    stash stash;
    const anneal_style *style;
    int rung; /* that it has reached, or is about to */
} contender;

typedef enum turn_kind {
    TURN_START,
    TURN_CHILD,     /* the heist is one parent, and the contender the other */
    TURN_PROMOTION, /* the heist is the contender */
} turn_kind;

typedef struct turn {
    turn_kind kind;
    int start; /* how many came before this one */
} turn;

/* False if memory ran out. */
bool contest_init(const thief_model *model, run *run);

turn contest_next(heist *heist, contender *next);
void contest_enter(heist *heist, const contender *annealed);

#endif
