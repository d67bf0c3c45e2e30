#include "tsptw/papers/candidate.h"

#include "search/time_windows/insertion.h"

static void shuffle_nodes(candidate *candidate) {
    for (int node = 0; node < candidate->graph.size; node++)
        candidate->buffer[node] = node;
    random_shuffle(&candidate->run->random, candidate->buffer + 1, candidate->graph.size - 2);
}

void candidate_shuffle(candidate *candidate) {
    shuffle_nodes(candidate);
    tw_route_set(&candidate->route, candidate->buffer, candidate->graph.size);
}

bool candidate_init(candidate *candidate, run *run, bool exact) {
    *candidate = (struct candidate){.run = run};
    tw_graph *graph = &candidate->graph;
    tw_rules rules = tsptw_rules(run->problem);
    if (!tw_graph_init(graph, &rules, run))
        return false;
    candidate->weights = (tw_weights){.late = 1, counts_waiting(graph), exact || graph->delay};
    candidate->buffer = arena_array(&run->memory, int, graph->size);
    candidate->taken = arena_array(&run->memory, int, graph->size);
    if (!tw_route_init(&candidate->route, graph, &run->memory))
        return false;
    shuffle_nodes(candidate);
    if (!run->best)
        tsptw_offer(graph, run, candidate->buffer);
    if (!tw_graph_fill(graph, run))
        return false;
    if (run->options->start_from)
        return construct_route(&candidate->route, run->options->start_from, 1, run);
    tw_route_set(&candidate->route, candidate->buffer, graph->size);
    return true;
}

static double slack_if_wanted(candidate *candidate) {
    return candidate->graph.rules.objective == WF_SLACK ? tw_route_slack(&candidate->route) : 0;
}

candidate_fitness candidate_evaluate(candidate *candidate) {
    tw_costs costs = tw_route_costs(&candidate->route, candidate->weights.exact);
    tw_route_check_score(&candidate->route, &candidate->weights,
                         penalised_cost(costs, &candidate->weights));
    candidate->run->evaluations++;
    run_poll(candidate->run);
    return candidate_fitness_of(candidate, costs, slack_if_wanted(candidate));
}

candidate_fitness candidate_recount(candidate *candidate) {
    return candidate_fitness_of(candidate,
                                tw_route_recount(&candidate->route, candidate->weights.exact),
                                slack_if_wanted(candidate));
}

void candidate_take_random(candidate *candidate, int count) {
    tw_route *route = &candidate->route;
    for (int index = 0; index < count; index++) {
        int at = random_between(&candidate->run->random, 1, route->count - 2);
        candidate->taken[index] = route->nodes[at];
        tw_route_replace(route, at, 1, candidate->buffer, 0);
    }
}

void candidate_offer(candidate *candidate) {
    tsptw_offer(&candidate->graph, candidate->run, candidate->route.nodes);
}
