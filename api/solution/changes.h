/* How a revision's plan differs from its parent's. */
#ifndef API_SOLUTION_CHANGES_H
#define API_SOLUTION_CHANGES_H

#include "api/solution/parent_plan.h"

/* The job's `changes`. NULL if memory ran out. */
text *changes_json(const instance *instance, const parent_plan *parent,
                   const wf_solution *solution);

#endif
