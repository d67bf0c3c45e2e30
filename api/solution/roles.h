/* Which entries of a route are visits, and which are its tour's start and end. */
#ifndef API_SOLUTION_ROLES_H
#define API_SOLUTION_ROLES_H

#include <wayfare/solution.h>

typedef enum role {
    ROLE_VISIT,
    ROLE_START,
    ROLE_END,
    ROLE_CHOSEN_END, /* from the tour's list */
} role;

role role_in_route(const wf_problem *problem, const wf_solution *solution, int route, int at);

#endif
