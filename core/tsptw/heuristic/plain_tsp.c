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

static bool offer_as_it_runs(const tsp_route *route, run *run) {
    return run_offer(run, &(wf_plan){&(wf_sequence){route->stops, route->graph->size}, 1});
}

/* Lin-Kernighan cannot tell the two directions apart. */
static bool offer(tsp_route *route, run *run) {
    bool improved = offer_as_it_runs(route, run);
    if (route->graph->is_symmetric)
        return improved;
    tsp_route_reverse(route, 1, route->graph->size - 1);
    improved |= offer_as_it_runs(route, run);
    tsp_route_undo(route);
    return improved;
}

/* It goes by the mean of an arc's two directions. Where they differ, that gives a good first route,
 * and is not worth a long search. */
static bool shorten(run *step, bool is_thorough, run *run) {
    tsp_graph graph;
    tsp_route route;
    lin_kernighan lin_kernighan;
    if (!tsp_graph_init(&graph, 1, step) || (is_thorough && !graph.is_symmetric) ||
        !tsp_graph_find_neighbours(&graph, step) ||
        !tsp_route_init(&route, &graph, &step->memory) ||
        !lin_kernighan_init(&lin_kernighan, &route, step))
        return false;
    bool improved = false;
    /* A chain that has stopped gaining is stuck, and a new one does better than more kicks. */

    uint64_t patience = (uint64_t)graph.size * PLAIN_TSP_PATIENCE_PER_STOP;
    for (int start = 0; start < PLAIN_TSP_STARTS && !run_stopped(step); start++) {
        chained_lin_kernighan_start(&lin_kernighan);
        improved |= offer(&route, run);
        for (uint64_t gained = step->evaluations;
             !run_stopped(step) && step->evaluations - gained < patience;) {
            if (!chained_lin_kernighan_improve(&lin_kernighan, PLAIN_TSP_KICKS_PER_OFFER))
                continue;
            gained = step->evaluations;
            improved |= offer(&route, run);
        }
    }
    return improved;
}

bool shorten_if_plain(run *run, bool is_thorough) {
    const wf_problem *problem = run->problem;
    if (run->options->start_from || !is_plain_tsp(problem))
        return false;

    run_step step;
    run_step_begin(&step, run,
                   (uint64_t)problem->stop_count *
                       (is_thorough ? PLAIN_TSP_FULL_EFFORT : PLAIN_TSP_FIRST_EFFORT));
    bool improved = shorten(&step.run, is_thorough, run);
    run_step_finish(&step);
    return improved;
}
