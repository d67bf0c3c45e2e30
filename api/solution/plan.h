/* Plans in JSON: {"routes": [[stop, ...]]}, or a solution just as Wayfare gave it. */
#ifndef API_SOLUTION_PLAN_H
#define API_SOLUTION_PLAN_H

#include "api/document/instance.h"

/* The plan lives as long as the instance. NULL on failure. */
wf_plan *plan_read(instance *instance, const json_t *fields, wf_error *error);

/* The same, from a solution that solution_json wrote. */
wf_plan *plan_of_solution(instance *instance, const text *solution, wf_error *error);

/* One route of a plan. `stops` has one for each of its visits, or NO_STOP to pass that over, and
 * becomes the sequence's. */
bool plan_sequence(instance *instance, const json_t *route, int tour, int *stops,
                   wf_sequence *sequence, wf_error *error);

#endif
