#include "search/tsp/addresses.h"

#include "common/problem.h"
#include "common/ranking.h"

static bool has_same_lines(const wf_problem *problem, const double *matrix, int one, int other) {
    if (matrix[arc_index(problem, one, other)] != 0 || matrix[arc_index(problem, other, one)] != 0)
        return false;
    for (int stop = 0; stop < problem->stop_count; stop++)
        if (stop != one && stop != other &&
            (matrix[arc_index(problem, one, stop)] != matrix[arc_index(problem, other, stop)] ||
             matrix[arc_index(problem, stop, one)] != matrix[arc_index(problem, stop, other)]))
            return false;
    return true;
}

static bool are_alike(const wf_problem *problem, int one, int other) {
    const wf_travel *travel = &problem->travel;
    const wf_stop *a = &problem->stops[one];
    const wf_stop *b = &problem->stops[other];
    return only_window(a).open == only_window(b).open &&
           only_window(a).close == only_window(b).close &&
           (travel->matrix ? has_same_lines(problem, travel->matrix, one, other)
                           : a->x == b->x && a->y == b->y) &&
           (!travel->costs || has_same_lines(problem, travel->costs, one, other));
}

int merge_addresses(int *stops, int count, int *next, run *run) {
    const wf_problem *problem = run->problem;
    ranked *order = arena_array(&run->memory, ranked, count);
    for (int index = 0; order && index < count; index++) {
        order[index] = (ranked){wf_travel_time(problem, stops[0], stops[index]), index};
        next[stops[index]] = -1;
    }
    if (!order)
        return 0;
    ranking_sort(order, count);
    for (int first = 0; first < count; first++) {
        int last = stops[order[first].index];
        for (int at = first + 1; last >= 0 && at < count && order[at].key == order[first].key;
             at++) {
            int *stop = &stops[order[at].index];
            if (*stop < 0 || !are_alike(problem, last, *stop))
                continue;
            last = next[last] = *stop;
            *stop = -1;
        }
    }
    int kept = 0;
    for (int index = 0; index < count; index++)
        if (stops[index] >= 0)
            stops[kept++] = stops[index];
    return kept;
}

bool tsp_graph_init_merged(tsp_graph *graph, tsp_addresses *addresses, tsp_path path, run *run) {
    addresses->next = arena_array(&run->memory, int, run->problem->stop_count);
    addresses->node_of = arena_array(&run->memory, int, run->problem->stop_count);
    if (run->memory.failed)
        return false;
    path.stop_count = merge_addresses(path.stops, path.stop_count, addresses->next, run);
    if (path.stop_count < 2 || !tsp_graph_init_path(graph, &path, run))
        return false;
    for (int node = 2; node < graph->size; node++)
        addresses->node_of[graph->stop_of[node]] = node;
    return true;
}
