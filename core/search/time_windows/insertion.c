#include "search/time_windows/insertion.h"
#include "search/time_windows/settings.h"

/* The first position that is left after the node's deadline. Later ones are only worse. */
static int last_position(tw_route *route, wf_window window) {
    int last = route->count - 2;
    int at = min_int(route->known_heads - 1, last);
    while (at > 0 && route->heads[at - 1].earliest > window.close)
        at--;
    while (at < last && tw_route_head(route, at).earliest <= window.close)
        at++;
    return at;
}

bool insert_cheapest(tw_route *route, int node, insertion_rules how, run *run) {
    const tw_graph *graph = route->graph;
    const tw_weights *weights = how.weights;
    wf_window window = route->windows[node];
    int last = how.anywhere ? route->count - 2 : last_position(route, window);
    int blink = how.blinks ? last - 1 - random_below(&run->random, TW_BLINK_PERIOD) : -1;
    double best_score = how.limit;
    int best_at = -1;
    tw_route_head(route, last);

    int at = last;
    for (bool too_early = false; at >= 0 && !too_early; at--) {
        segment tail = tw_route_tail(route, at + 1);
        too_early = tail.latest < window.open && !how.anywhere;
        int before = route->nodes[at];
        int after = route->nodes[at + 1];
        double cost = route->cost + cost_of(graph, before, node) + cost_of(graph, node, after) -
                      cost_of(graph, before, after);
        if (cost >= best_score || at == blink)
            continue;
        segment head = head_extended(route->heads[at], leg_of(graph, before, node), window);
        timing joined = segments_joined(head, leg_of(graph, node, after), tail);
        double score = penalised_cost((tw_costs){cost, joined.warp, joined.wait}, weights);
        if (weights->exact && score < best_score) {
            double enough = joined.warp + (best_score - score) / weights->late;
            double late = tw_route_lateness_with(route, at, node, enough, &run->evaluations);
            score = late < enough ? penalised_cost((tw_costs){cost, late, joined.wait}, weights)
                                  : INFINITY;
        }
        if (score < best_score) {
            best_score = score;
            best_at = at;
        }
    }
    run->evaluations += (uint64_t)(last - at);
    if (best_at < 0)
        return false;
    tw_route_insert(route, best_at, node);
    tw_route_check_score(route, weights, best_score);
    return true;
}

bool construct_route(tw_route *route, const wf_plan *start, double late_weight, run *run) {
    int size = route->graph->size;
    bool *listed = arena_array(&run->memory, bool, size);
    if (!listed)
        return false;
    tw_route_set(route, route->nodes,
                 tw_graph_plan_nodes(route->graph, start, route->nodes, listed));
    insertion_rules how = {&(tw_weights){.late = late_weight}, INFINITY};
    for (int node = 1; node < size - 1; node++)
        if (!listed[node] && (run_stopped(run) || !insert_cheapest(route, node, how, run)))
            tw_route_insert(route, route->count - 2, node);
    tw_route_set(route, route->nodes, size);
    return true;
}
