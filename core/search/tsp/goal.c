#include "search/tsp/goal.h"

tsp_totals tsp_goal_totals(const tsp_goal *goal, const tsp_route *route) {
    tsp_totals totals = {tsp_route_length(route, 0, route->count - 1)};
    for (int at = 0; goal->prizes && at < route->count; at++) {
        totals.length += goal->tolls[route->stops[at]];
        totals.prize += goal->prizes[route->stops[at]];
    }
    if (goal->timing)
        totals.timing = tsp_timing_of(goal->timing, route->stops, route->count);
    return totals;
}
