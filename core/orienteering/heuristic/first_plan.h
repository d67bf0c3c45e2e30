/* A large problem's tables take tens of milliseconds to build. Meanwhile there is a greedy plan. */
#ifndef ORIENTEERING_HEURISTIC_FIRST_PLAN_H
#define ORIENTEERING_HEURISTIC_FIRST_PLAN_H

#include "common/run.h"

/* Does nothing for a small problem, or one with a plan to start from. */
void offer_first_plan(run *run);

#endif
