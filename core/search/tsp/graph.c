#include "search/tsp/graph.h"

#include "common/problem.h"
#include "search/tsp/settings.h"

static bool needs_table(const wf_problem *problem, int stop_count) {
    const wf_travel *travel = &problem->travel;
    return travel->matrix || travel->costs || stop_count <= TSP_MOST_TABULATED ||
           (travel->rounding != WF_ROUND_NONE && travel->decimals > 0);
}

size_t tsp_graph_memory(const wf_problem *problem) {
    const size_t bytes_per_stop = 200;
    size_t stops = (size_t)problem->stop_count;
    size_t rows = needs_table(problem, problem->stop_count) ? stops + 2 : TSP_MOST_TABULATED;
    return stops * bytes_per_stop + rows * rows * sizeof(double);
}

static double arc_of(const wf_problem *problem, const tsp_path *path, int from, int to) {
    if (from == WF_OPEN_END || to == WF_OPEN_END)
        return 0;
    return path->by_cost ? travel_cost(problem, from, to) : wf_travel_time(problem, from, to);
}

static bool is_symmetric(const wf_problem *problem, const tsp_path *path, run *run) {
    const int *stops = path->stops;
    bool has_table = problem->travel.matrix || problem->travel.costs;
    for (int one = 0; has_table && one < path->stop_count && !run_poll(run); one++)
        for (int other = 0; other < one; other++)
            if (arc_of(problem, path, stops[one], stops[other]) !=
                arc_of(problem, path, stops[other], stops[one]))
                return false;
    return true;
}

/* Returns the sum of each row's longest allowed arc. */
static double fill_table(tsp_graph *graph, const tsp_path *path, run *run) {
    int step = 1 + graph->is_directed;
    double *next = graph->distances;
    double total = 0;
    for (int from = 0; from < graph->size && !run_poll(run); from += step) {
        double longest = 0;
        for (int to = step - 1; to < graph->size; to += step, next++) {
            *next = arc_of(graph->problem, path, graph->stop_of[from], graph->stop_of[to]);
            longest = isinf(*next) ? longest : greater(longest, *next);
        }
        total += longest;
    }
    return total;
}

static void cap_lengths(double *lengths, size_t count, double most) {
    for (size_t at = 0; at < count; at++)
        lengths[at] = lesser(lengths[at], most);
}

/* `stop_of` and the shape must be set. */
static bool measure(tsp_graph *graph, const tsp_path *path, double slowdown, run *run) {
    static const double shifts[] = {[WF_ROUND_NEAREST] = 0.5,
                                    [WF_ROUND_UP] = -ROUNDING_GUARD,
                                    [WF_ROUND_DOWN] = ROUNDING_GUARD};
    const wf_problem *problem = graph->problem;
    size_t rows = (size_t)graph->size >> graph->is_directed;
    graph->points = arena_array(&run->memory, tsp_point, graph->size);
    graph->distances =
        needs_table(problem, graph->size) ? arena_array(&run->memory, double, rows *rows) : NULL;
    graph->forbidden = INFINITY;
    graph->rounding = problem->travel.rounding;
    graph->rounding_shift = shifts[problem->travel.rounding];
    if (run->memory.failed)
        return false;
    for (int node = graph->end_count; node < graph->size; node++) {
        const wf_stop *stop = &problem->stops[graph->stop_of[node]];
        graph->points[node] = (tsp_point){stop->x, stop->y};
    }
    if (graph->distances) {
        graph->forbidden = 2 * (1 + fill_table(graph, path, run)) * slowdown;
        cap_lengths(graph->distances, rows * rows, graph->forbidden);
    }
    return !run_poll(run);
}

bool tsp_graph_init(tsp_graph *graph, double slowdown, run *run) {
    const wf_problem *problem = run->problem;
    *graph = (tsp_graph){problem, problem->stop_count,
                         arena_array(&run->memory, int, problem->stop_count)};
    if (!graph->stop_of)
        return false;
    for (int stop = 0; stop < graph->size; stop++)
        graph->stop_of[stop] = stop;
    tsp_path all = {.stops = graph->stop_of, .stop_count = graph->size};
    graph->is_symmetric = is_symmetric(problem, &all, run);
    return measure(graph, &all, slowdown, run);
}

static void measure_ends(tsp_graph *graph, const tsp_path *path) {
    double *from_start = graph->end_lengths;
    double *to_end = from_start + graph->size;
    for (int node = 2; node < graph->size; node++) {
        from_start[node] = arc_of(graph->problem, path, path->start, graph->stop_of[node]);
        to_end[node] = arc_of(graph->problem, path, graph->stop_of[node], path->end);
    }
    cap_lengths(from_start, 2 * (size_t)graph->size, graph->forbidden);
    from_start[1] = TSP_TIE;
}

bool tsp_graph_init_path(tsp_graph *graph, const tsp_path *path, run *run) {
    bool is_directed = !is_symmetric(run->problem, path, run);
    int size = 2 + (path->stop_count << is_directed);
    *graph = (tsp_graph){
        run->problem,
        size,
        arena_array(&run->memory, int, size),
        .is_symmetric = true,
        .is_directed = is_directed,
        .end_count = 2,
        .end_lengths = arena_array(&run->memory, double, 2 * size),
    };
    if (run->memory.failed)
        return false;
    graph->stop_of[0] = path->start;
    graph->stop_of[1] = path->end;
    for (int node = 2; node < size; node++)
        graph->stop_of[node] = path->stops[(node - 2) >> is_directed];
    if (!measure(graph, path, 1, run))
        return false;
    measure_ends(graph, path);
    for (int pair = 0; is_directed && graph->distances && pair < size / 2; pair++)
        graph->distances[pair * (size / 2 + 1)] = TSP_TIE;
    return true;
}
