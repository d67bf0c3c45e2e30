/* Solutions as JSON, each on one line. These return NULL if memory ran out. */
#ifndef API_SOLUTION_SOLUTION_H
#define API_SOLUTION_SOLUTION_H

#include "api/document/instance.h"

text *solution_json(const instance *instance, const wf_solution *solution);

/* `starts_at` and `ends_at`, if the document goes by the clock. */
void solution_write_clock(const instance *instance, double start, double end, buffer *out);

/* The time on the move to a visit from the one before. */
double route_travel_to(const wf_route *route, int at);

/* Its figures alone, for lists of jobs. */
text *solution_summary(const wf_solution *solution);

/* With every rule that it breaks, and without what only a search can know. */
text *solution_evaluation(const instance *instance, const wf_solution *solution);

#endif
