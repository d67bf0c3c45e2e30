#include "tsptw/heuristic/plain_tsp.h"

#include "common/problem.h"
#include "search/tsp/chained_lin_kernighan.h"
#include "tsptw/settings.h"

static bool is_plain_tsp(const wf_problem *problem) {
    const wf_tsptw *tsptw = &problem->tsptw;
    return problem->stop_count >= PLAIN_TSP_FEWEST_STOPS && tsptw->start == 0 && tsptw->end == 0 &&
           !problem->travel.costs && !has_binding_windows(problem);
}

size_t plain_tsp_memory(const wf_problem *problem) {
    return is_plain_tsp(problem) ? tsp_graph_memory(problem) : 0;
}

static void offer(const tsp_route *route, run *run) {
    run_offer(run, &(wf_plan){&(wf_sequence){route->stops, route->graph->size}, 1});
}

/* Lin-Kernighan cannot tell the two directions apart. */
static void offer_both_ways(tsp_route *route, run *run) {
    offer(route, run);
    if (route->graph->is_symmetric)
        return;
    tsp_route_reverse(route, 1, route->graph->size - 1);
    offer(route, run);
    tsp_route_undo(route);
}

static void shorten(run *step, run *run) {
    tsp_graph graph;
    tsp_route route;
    lin_kernighan lin_kernighan;
    if (!tsp_graph_init(&graph, 1, step) || !tsp_graph_find_neighbours(&graph, step) ||
        !tsp_route_init(&route, &graph, &step->memory) ||
        !lin_kernighan_init(&lin_kernighan, &route, step))
        return;
    chained_lin_kernighan_start(&lin_kernighan);
    offer_both_ways(&route, run);
    while (!run_stopped(step))
        if (chained_lin_kernighan_improve(&lin_kernighan, PLAIN_TSP_KICKS_PER_OFFER))
            offer_both_ways(&route, run);
}

bool shorten_if_plain(run *run) {
    const wf_problem *problem = run->problem;
    if (run->options->start_from || !is_plain_tsp(problem))
        return false;
    run_step step;
    run_step_begin(&step, run, (uint64_t)problem->stop_count * PLAIN_TSP_EVALUATIONS_PER_STOP);
    shorten(&step.run, run);
    run_step_finish(&step);
    return run->best != NULL;
}
