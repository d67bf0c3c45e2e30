#include "api/solution/roles.h"

#include "common/problem.h"

static wf_tour tour_of(const wf_problem *problem, int route) {
    if (problem->family == WF_TSPTW)
        return (wf_tour){problem->tsptw.start, problem->tsptw.end};
    return orienteering_tour(problem, route);
}

/* A tour that continues may start anywhere, if those before it have been nowhere. */
static bool has_start(const wf_problem *problem, const wf_solution *solution, int route) {
    for (; route > 0 && tour_of(problem, route).continues; route--)
        if (solution->routes[route - 1].visit_count > 0)
            return true;
    return tour_of(problem, route).start != WF_OPEN_END;
}

role role_in_route(const wf_problem *problem, const wf_solution *solution, int route, int at) {
    if (at == 0 && has_start(problem, solution, route))
        return ROLE_START;
    if (at < solution->routes[route].visit_count - 1)
        return ROLE_VISIT;
    wf_tour tour = tour_of(problem, route);
    if (tour.end_count > 0)
        return ROLE_CHOSEN_END;
    return tour.end == WF_OPEN_END ? ROLE_VISIT : ROLE_END;
}
