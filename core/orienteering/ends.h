/* Where each route of a plan starts and ends, when tours continue one another or choose an end. */
#ifndef ORIENTEERING_ENDS_H
#define ORIENTEERING_ENDS_H

#include "orienteering/rules.h"

typedef struct planned_route {
    int start, end;
    wf_sequence visits; /* without those two */
    int listed_start;   /* as the plan gave it; -1 if it did not */
} planned_route;

/* Fills in a route for each tour. An end that the plan leaves out is chosen so that the tours are
 * on time, as far as that is easy to tell, and then for the least travel or, with `random`, by
 * chance. */
void plan_routes(const op_data *data, const wf_plan *plan, random_source *random,
                 planned_route *routes);

#endif
