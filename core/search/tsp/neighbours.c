/* Each node's candidate list. The nearest alone would never lead out of a cluster. So a few are the
 * nearest in other directions: those that none before them is nearer to. That needs no coordinates.
 */
#include "search/tsp/point_tree.h"
#include "search/tsp/settings.h"

typedef struct measuring {
    const tsp_graph *graph;
    int *open; /* scratch: the nodes in directions that have no candidate yet */
} measuring;

/* Lists the nearest open node, and closes those behind it. Returns how many are still open. */
static int take_direction(const measuring *all, int count, double *row) {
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
                length_between(all->graph, mate_of(all->graph, nearest), other) > row[other];
    }
    return kept;
}

static void measure(const void *context, int node, double *row) {
    const measuring *all = context;
    const tsp_graph *graph = all->graph;
    int count = 0;
    for (int other = 0; other < graph->size; other++) {
        double length = length_between(graph, node, other);
        row[other] = length < 0 || max_int(node, other) < graph->end_count ? INFINITY : length;
        all->open[count] = other;
        count += row[other] < INFINITY && other != node && other >= graph->end_count;
    }
    for (int turn = 0; turn < TSP_DIRECTIONS && count > 0 && node >= graph->end_count; turn++)
        count = take_direction(all, count, row);
}

static bool list_by_table(tsp_graph *graph, run *run) {
    neighbour_request request = {
        .node_count = graph->size,
        .member_count = graph->size,
        .most = TSP_NEIGHBOURS,
        .measure = measure,
        .context = &(measuring){graph, arena_array(&run->memory, int, graph->size)},
    };
    return neighbours_build(&graph->neighbours, &request, run);
}

/* Returns how many it listed. */
static int list_directions(const point_tree *tree, int node, int *list) {
    int count = 0;
    while (count < TSP_DIRECTIONS) {
        point_query query = {node, list, count, &(ranked){0}, .most = 1};
        point_tree_search(tree, &query);
        if (query.count == 0)
            break;
        list[count++] = query.nearest->index;
    }
    return count;
}

/* An end has no point, so it is measured against every stop. */
static void list_around(tsp_graph *graph, const point_tree *tree, int node) {
    int *list = graph->neighbours.entries + node * TSP_NEIGHBOURS;
    bool is_end = node < graph->end_count;
    int count = is_end ? 0 : list_directions(tree, node, list);
    ranked nearest[TSP_NEIGHBOURS];
    point_query query = {node, .nearest = nearest, .most = TSP_NEIGHBOURS};
    if (!is_end)
        point_tree_search(tree, &query);
    for (int other = is_end ? graph->end_count : 0;
         other < (is_end ? graph->size : graph->end_count); other++) {
        double length = length_between(graph, node, other);
        query.count =
            ranking_keep(nearest, query.count, TSP_NEIGHBOURS, (ranked){length * length, other});
    }
    for (int rank = 0; rank < query.count && count < TSP_NEIGHBOURS; rank++) {
        int at = 0;
        while (at < count && list[at] != nearest[rank].index)
            at++;
        list[at] = nearest[rank].index;
        count += at == count;
    }
}

/* The same lists from coordinates, of which there are far more than a list holds. */
static bool list_by_points(tsp_graph *graph, run *run) {
    point_tree tree;
    graph->neighbours = (neighbour_lists){
        arena_array(&run->memory, int, graph->size *TSP_NEIGHBOURS), TSP_NEIGHBOURS};
    if (!point_tree_init(&tree, graph->points, graph->end_count, graph->size, &run->memory))
        return false;
    for (int node = 0; node < graph->size; node++)
        list_around(graph, &tree, node);
    return !run_poll(run);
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
    double *steps = arena_array(&run->memory, double, graph->size);
    graph->near_lengths = arena_array(&run->memory, double, graph->size *TSP_NEIGHBOURS);
    if (!(graph->distances ? list_by_table(graph, run) : list_by_points(graph, run)))
        return false;
    for (int node = 0; node < graph->size; node++)
        sort_and_measure(graph, node);
    graph->mean_step = mean_step(graph, steps);
    return true;
}
