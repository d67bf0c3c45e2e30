/* Every node but the end has one successor. The cheapest way to assign them, subtours allowed, is
 * found by the Hungarian method, and its dual values are the best `leaving` and `entering`. */
#include "common/numbers.h"
#include "search/beam/bounds.h"
#include "search/beam/settings.h"

#include <string.h>

typedef struct assignment {
    const tw_graph *graph;
    completion_bounds *bounds;
    int *predecessor; /* by node; -1 while it has none */
    /* By node, in the search for one more successor: */
    double *distance; /* the least that it adds to free this node */
    int *freed_by;    /* the node whose predecessor would move to this one; 0 for the newcomer */
    int *queue;       /* nodes not yet reached, then those that are */
} assignment;

/* Looks along the arcs from one node. Returns the place of the nearest among `count` in the queue.
 */
static int relax(assignment *all, int from, int via, int count) {
    const completion_bounds *bounds = all->bounds;
    double base = all->distance[via] - bounds->leaving[from];
    double least = INFINITY;
    int nearest = 0;
    for (int index = 0; index < count; index++) {
        int to = all->queue[index];
        double distance = base + cost_of(all->graph, from, to) - bounds->entering[to];
        if (distance < all->distance[to] && arc_is_usable(all->graph, from, to)) {
            all->distance[to] = distance;
            all->freed_by[to] = via;
        }
        if (all->distance[to] < least || (all->distance[to] == least && all->predecessor[to] < 0)) {
            least = all->distance[to];
            nearest = index;
        }
    }
    return nearest;
}

/* Finds a successor for one more node, by the shortest chain of changes. False if there is none. */
static bool assign(assignment *all, int newcomer, run *run) {
    int nodes = all->graph->size - 1;
    for (int to = 1; to <= nodes; to++) {
        all->queue[to - 1] = to;
        all->distance[to] = INFINITY;
    }
    all->predecessor[0] = newcomer;
    int count = nodes;
    int last = 0;
    while (all->predecessor[last] >= 0) {
        run->evaluations += 1 + (uint64_t)count / BEAM_ARCS_PER_EVALUATION;
        int nearest = relax(all, all->predecessor[last], last, count);
        last = all->queue[nearest];
        if (isinf(all->distance[last]) || run_stopped(run))
            return false;
        all->queue[nearest] = all->queue[--count];
        all->queue[count] = last;
    }
    all->bounds->leaving[newcomer] += all->distance[last];
    for (const int *to = all->queue + count + 1; to < all->queue + nodes; to++) {
        double spare = all->distance[last] - all->distance[*to];
        all->bounds->leaving[all->predecessor[*to]] += spare;
        all->bounds->entering[*to] -= spare;
    }
    for (; last > 0; last = all->freed_by[last])
        all->predecessor[last] = all->predecessor[all->freed_by[last]];
    return true;
}

void assign_successors(completion_bounds *bounds, const tw_graph *graph, run *run) {
    arena memory = {0};
    assignment all = {graph,
                      bounds,
                      arena_array(&memory, int, graph->size),
                      arena_array(&memory, double, graph->size),
                      arena_array(&memory, int, graph->size),
                      arena_array(&memory, int, graph->size)};
    uint64_t end = run->evaluations + BEAM_ASSIGNMENT_EVALUATIONS;
    if (!memory.failed) {
        memset(all.predecessor, -1, (size_t)graph->size * sizeof *all.predecessor);
        int node = 0;
        while (node < graph->size - 1 && run->evaluations < end && assign(&all, node, run))
            node++;
        bounds->has_patched = node == graph->size - 1 && bounds->is_timeless &&
                              patch_subtours(graph, all.predecessor, bounds->patched, run);
    }
    arena_finish(&memory);
}
