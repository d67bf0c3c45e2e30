/* Each stop's candidate list. The nearest alone would never lead out of a cluster, so where there
 * are coordinates, the nearest in each quadrant are among them. */
#include "common/ranking.h"
#include "search/tsp/graph.h"
#include "search/tsp/settings.h"

enum {
    QUADRANTS = 4
};

/* It ranks stops as their distance does. */
static inline double remoteness(const tsp_graph *graph, int stop, int other) {
    if (graph->problem->travel.matrix)
        return distance_of(graph, stop, other) + distance_of(graph, other, stop);
    double dx = graph->points[other].x - graph->points[stop].x;
    double dy = graph->points[other].y - graph->points[stop].y;
    return dx * dx + dy * dy;
}

static void measure(const void *context, int stop, double *row) {
    const tsp_graph *graph = context;
    tsp_point here = graph->points[stop];
    ranked nearest[QUADRANTS] = {{INFINITY, -1}, {INFINITY, -1}, {INFINITY, -1}, {INFINITY, -1}};
    for (int other = 0; other < graph->size; other++) {
        tsp_point there = graph->points[other];
        ranked *side = &nearest[2 * (there.x > here.x) + (there.y > here.y)];
        row[other] = remoteness(graph, stop, other);
        if (row[other] < side->key && other != stop)
            *side = (ranked){row[other], other};
    }
    for (int side = 0; side < QUADRANTS; side++)
        if (nearest[side].index >= 0)
            row[nearest[side].index] = -INFINITY; /* so that it is listed */
}

static void sort_and_measure(tsp_graph *graph, int stop) {
    int count = graph->neighbours.count;
    int *list = graph->neighbours.entries + stop * count;
    ranked order[TSP_NEIGHBOURS];
    for (int rank = 0; rank < count; rank++)
        order[rank] = (ranked){remoteness(graph, stop, list[rank]), list[rank]};
    ranking_sort(order, count);
    for (int rank = 0; rank < count; rank++) {
        list[rank] = order[rank].index;
        graph->near_lengths[stop * count + rank] = length_between(graph, stop, list[rank]);
    }
    double step = distance_of(graph, stop, list[min_int(TSP_STEP_RANK, count) - 1]);
    graph->mean_step += step < graph->forbidden ? step / graph->size : 0;
}

bool tsp_graph_find_neighbours(tsp_graph *graph, run *run) {
    neighbour_request request = {
        .node_count = graph->size,
        .member_count = graph->size,
        .most = TSP_NEIGHBOURS,
        .measure = measure,
        .context = graph,
    };
    graph->near_lengths = arena_array(&run->memory, double, graph->size *TSP_NEIGHBOURS);
    if (!neighbours_build(&graph->neighbours, &request, run))
        return false;
    for (int stop = 0; graph->size > 1 && stop < graph->size; stop++)
        sort_and_measure(graph, stop);
    graph->mean_step = graph->mean_step > 0 ? graph->mean_step : 1;
    return true;
}
