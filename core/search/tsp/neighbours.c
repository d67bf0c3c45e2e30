/* Each node's candidate list. The nearest alone would never lead out of a cluster. So a few are the
 * nearest in other directions: those that none before them is nearer to. That needs no coordinates.
 */
#include "common/ranking.h"
#include "search/tsp/graph.h"
#include "search/tsp/settings.h"

typedef struct measuring {
    const tsp_graph *graph;
    int *open; /* scratch: the nodes in directions that have no candidate yet */
} measuring;

static inline double squared_distance(const tsp_graph *graph, int node, int other) {
    double dx = graph->points[other].x - graph->points[node].x;
    double dy = graph->points[other].y - graph->points[node].y;
    return dx * dx + dy * dy;
}

/* Between stops, it ranks them as their distance does, and is quicker. */
static inline double remoteness(const tsp_graph *graph, int node, int other, bool by_points) {
    return by_points ? squared_distance(graph, node, other) : length_between(graph, node, other);
}

/* Lists the nearest open node, and closes those behind it. Returns how many are still open. */
static int take_direction(const measuring *all, int count, bool by_points, double *row) {
    int nearest = all->open[0];
    double least = INFINITY;
    for (const int *other = all->open; other < all->open + count; other++) {
        if (row[*other] < least) {
            nearest = *other;
            least = row[nearest];
        }
    }
    row[nearest] = -INFINITY;
    int kept = 0;
    for (int index = 0; index < count; index++) {
        int other = all->open[kept] = all->open[index];
        kept += other != nearest &&
                remoteness(all->graph, mate_of(all->graph, nearest), other, by_points) > row[other];
    }
    return kept;
}

static void measure(const void *context, int node, double *row) {
    const measuring *all = context;
    const tsp_graph *graph = all->graph;
    bool is_end = node < graph->end_count;
    bool by_points = !graph->distances && !is_end;
    int count = 0;
    for (int other = graph->end_count; other < graph->size; other++) {
        double apart = remoteness(graph, node, other, by_points);
        row[other] = apart < 0 ? INFINITY : apart;
        all->open[count] = other;
        count += row[other] < INFINITY && other != node;
    }
    for (int end = 0; end < graph->end_count; end++) {
        double length = is_end ? INFINITY : length_between(graph, node, end);
        row[end] = by_points ? length * length : length;
    }
    for (int turn = 0; turn < TSP_DIRECTIONS && count > 0 && !is_end; turn++)
        count = take_direction(all, count, by_points, row);
}

static void sort_and_measure(tsp_graph *graph, int node) {
    int count = graph->neighbours.count;
    int *list = graph->neighbours.entries + node * count;
    ranked order[TSP_NEIGHBOURS];
    for (int rank = 0; rank < count; rank++) {
        double length = length_between(graph, node, list[rank]);
        order[rank] = (ranked){length < 0 ? INFINITY : length, list[rank]};
    }
    ranking_sort(order, count);
    for (int rank = 0; rank < count; rank++) {
        list[rank] = order[rank].index;
        graph->near_lengths[node * count + rank] = order[rank].key;
    }
}

/* Steps far above the median are taken for stand-ins for a missing road, and left out. */
static double mean_step(const tsp_graph *graph, double *steps) {
    int rank = min_int(TSP_STEP_RANK, graph->neighbours.count) - 1;
    int count = 0;
    for (int node = 0; rank >= 0 && node < graph->size; node++) {
        steps[count] = near_lengths_of(graph, node)[rank];
        count += steps[count] > 0 && steps[count] < graph->forbidden;
    }
    if (count == 0)
        return 1;
    double most = TSP_LONGEST_STEP * ranking_select(steps, count, count / 2);
    double total = 0;
    for (int index = 0; index < count; index++)
        total += steps[index] <= most ? steps[index] : 0;
    return total / graph->size;
}

bool tsp_graph_find_neighbours(tsp_graph *graph, run *run) {
    neighbour_request request = {
        .node_count = graph->size,
        .member_count = graph->size,
        .most = TSP_NEIGHBOURS,
        .measure = measure,
        .context = &(measuring){graph, arena_array(&run->memory, int, graph->size)},
    };
    double *steps = arena_array(&run->memory, double, graph->size);
    graph->near_lengths = arena_array(&run->memory, double, graph->size *TSP_NEIGHBOURS);
    if (!neighbours_build(&graph->neighbours, &request, run))
        return false;
    for (int node = 0; node < graph->size; node++)
        sort_and_measure(graph, node);
    graph->mean_step = mean_step(graph, steps);
    return true;
}
