/* What a plan leaves out that the user was counting on. */
#ifndef API_SOLUTION_OMISSIONS_H
#define API_SOLUTION_OMISSIONS_H

#include "api/document/instance.h"

/* Adds a warning for each place with a ticket or dates that the solution skips, and for each break
 * that it does not take. Past the first few, one warning counts the rest. */
bool omissions_warn(instance *instance, const wf_solution *solution, wf_error *error);

/* It has a ticket, or is pinned to dates. */
bool stop_is_booked(const instance *instance, int stop);

#endif
