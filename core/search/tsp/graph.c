#include "search/tsp/graph.h"

#include "common/problem.h"
#include "search/tsp/settings.h"

static bool needs_table(const wf_problem *problem) {
    const wf_travel *travel = &problem->travel;
    return travel->matrix || problem->stop_count <= TSP_MOST_TABULATED ||
           (travel->rounding != WF_ROUND_NONE && travel->decimals > 0);
}

size_t tsp_graph_memory(const wf_problem *problem) {
    const size_t bytes_per_stop = 200;
    size_t stops = (size_t)problem->stop_count;
    return stops * bytes_per_stop + (needs_table(problem) ? stops * stops * sizeof(double) : 0);
}

static void fill_table(tsp_graph *graph, double slowdown, run *run) {
    size_t size = (size_t)graph->size;
    double total = 1;
    for (size_t from = 0; from < size && !run_poll(run); from++) {
        double longest = 0;
        for (size_t to = 0; to < size; to++) {
            double distance = graph->distances[from * size + to] =
                wf_travel_time(graph->problem, (int)from, (int)to);
            longest = isinf(distance) ? longest : greater(longest, distance);
        }
        total += longest;
    }
    graph->forbidden = 2 * total * slowdown;
    for (size_t from = 0; graph->problem->travel.matrix && from < size && !run_poll(run); from++) {
        for (size_t to = 0; to < size; to++) {
            double *distance = &graph->distances[from * size + to];
            *distance = lesser(*distance, graph->forbidden);
            graph->is_symmetric &= to > from || *distance == graph->distances[to * size + from];
        }
    }
}

bool tsp_graph_init(tsp_graph *graph, double slowdown, run *run) {
    static const double shifts[] = {[WF_ROUND_NEAREST] = 0.5,
                                    [WF_ROUND_UP] = -ROUNDING_GUARD,
                                    [WF_ROUND_DOWN] = ROUNDING_GUARD};
    const wf_problem *problem = run->problem;
    int size = problem->stop_count;
    *graph = (tsp_graph){
        problem,
        size,
        arena_array(&run->memory, tsp_point, size),
        needs_table(problem) ? arena_array(&run->memory, double, size *size) : NULL,
        .forbidden = INFINITY,
        .rounding = problem->travel.rounding,
        .rounding_shift = shifts[problem->travel.rounding],
        .is_symmetric = true,
    };
    if (run->memory.failed)
        return false;
    for (int stop = 0; stop < size; stop++)
        graph->points[stop] = (tsp_point){problem->stops[stop].x, problem->stops[stop].y};
    if (graph->distances)
        fill_table(graph, slowdown, run);
    return !run_poll(run);
}
