#include "search/time_windows/incumbent.h"

/* Below 0 if `a` is better, and above 0 if `b` is. */
static int compare(const tw_graph *graph, tw_costs a, tw_costs b) {
    if (fabs(a.late - b.late) > graph->tolerance)
        return a.late < b.late ? -1 : 1;
    double noise = drift_noise(a.cost);
    double longer = a.cost + a.wait - b.cost - b.wait;
    if (counts_waiting(graph) && fabs(longer) > noise)
        return longer < 0 ? -1 : 1;
    return (a.cost > b.cost + noise) - (a.cost < b.cost - noise);
}

void incumbent_set(incumbent *incumbent, const tw_route *route, tw_costs costs) {
    tw_route_set(&incumbent->route, route->nodes, route->count);
    incumbent->costs = costs;
}

void incumbent_note(incumbent *incumbent, const tw_route *route, tw_costs costs) {
    if (compare(route->graph, costs, incumbent->costs) >= 0)
        return;
    incumbent_set(incumbent, route, costs);
    incumbent->has_improved = true;
}

/* The first position after `first` where the two routes can change over. */
static int next_junction(const tw_route *own, const tw_route *other, int first) {
    int at = first;
    for (int furthest = first; at <= furthest || own->nodes[at] != other->nodes[at]; at++)
        furthest = max_int(furthest, own->kept_position[other->nodes[at]]);
    return at;
}

static void try_part(incumbent *incumbent, const tw_route *other, int first, int end) {
    tw_route *own = &incumbent->route;
    bool only_cost_counts =
        !counts_waiting(own->graph) && incumbent->costs.late <= own->graph->tolerance;
    if (only_cost_counts && tw_route_cost_between(other, first - 1, end) >
                                tw_route_cost_between(own, first - 1, end) + drift_noise(own->cost))
        return;
    tw_route_replace(own, first, end - first, other->nodes + first, end - first);
    tw_costs spliced = tw_route_costs(own, incumbent->exact);
    tw_weights weights = {1, counts_waiting(own->graph), incumbent->exact};
    tw_route_check_score(own, &weights, penalised_cost(spliced, &weights));
    int order = compare(own->graph, spliced, incumbent->costs);
    if (order > 0) {
        tw_route_undo(own);
        return;
    }
    tw_route_keep(own);
    incumbent->costs = spliced;
    incumbent->has_improved |= order < 0;
}

void incumbent_splice(incumbent *incumbent, const tw_route *route, run *run) {
    for (int at = 1; at < route->count - 1; at++) {
        if (route->nodes[at] == incumbent->route.nodes[at])
            continue;
        int end = next_junction(&incumbent->route, route, at);
        try_part(incumbent, route, at, end);
        run->evaluations += (uint64_t)(end - at);
        at = end;
    }
}
