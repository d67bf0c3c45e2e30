/* The rules of the traveling thief problem with time windows, apart from any search. */
#ifndef THIEF_RULES_H
#define THIEF_RULES_H

#include "common/tolerance.h"
#include <wayfare/solution.h>

bool thief_check(const wf_problem *problem, wf_error *error);
wf_solution *thief_evaluate(const wf_problem *problem, const void *preprocessed,
                            const wf_plan *plan);

/* The capacity, with room for rounding in a sum of weights. */
static inline double thief_most_load(const wf_thief *thief) {
    return with_leeway(thief->capacity);
}

#endif
