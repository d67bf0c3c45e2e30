/* The rules of the TSP with time windows, written plainly and apart from any search. */
#ifndef TSPTW_RULES_H
#define TSPTW_RULES_H

#include <wayfare/solution.h>

bool tsptw_check(const wf_problem *problem, wf_error *error);
wf_solution *tsptw_evaluate(const wf_problem *problem, const void *preprocessed,
                            const wf_plan *plan);

/* When the route can begin. Times are counted from here, so that a problem dated in seconds since
 * 1970 keeps its precision. */
double tsptw_origin(const wf_problem *problem);

/* The most by which an arc may take longer. */
double tsptw_delay(const wf_problem *problem, int from, int to);

#endif
