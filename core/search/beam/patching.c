/* A route from an assignment of successors, by Karp's patching. Where many arcs cost the same, as
 * between the jobs of a crane, that is often the best route, and local search does not find it. */
#include "search/beam/bounds.h"
#include "search/beam/settings.h"

/* Two nodes exchange their predecessors. */
typedef struct patch {
    int one, other;
    double added;
} patch;

/* Between a node that is joined to the start and one that is not. A free one will do. */
static patch cheapest_patch(const tw_graph *graph, const int *predecessor, const int *is_joined,
                            run *run) {
    patch best = {.added = INFINITY};
    for (int one = 1; one < graph->size && best.added > 0; one++) {
        if (is_joined[one])
            continue;
        for (int other = 1; other < graph->size; other++) {
            double added =
                cost_of(graph, predecessor[one], other) - cost_of(graph, predecessor[one], one) +
                cost_of(graph, predecessor[other], one) - cost_of(graph, predecessor[other], other);
            best = is_joined[other] && added < best.added ? (patch){one, other, added} : best;
        }
        run->evaluations += 1 + (uint64_t)graph->size / BEAM_ARCS_PER_EVALUATION;
    }
    return best;
}

static void mark_joined(const int *predecessor, int *is_joined, int node) {
    for (; !is_joined[node]; node = predecessor[node])
        is_joined[node] = true;
}

bool patch_subtours(const tw_graph *graph, int *predecessor, int *route, run *run) {
    int *is_joined = route; /* until the end */
    for (int node = 0; node < graph->size; node++)
        is_joined[node] = node == 0;
    mark_joined(predecessor, is_joined, graph->size - 1);
    uint64_t end = run->evaluations + BEAM_ASSIGNMENT_EVALUATIONS;
    for (patch best; isfinite((best = cheapest_patch(graph, predecessor, is_joined, run)).added);) {
        if (run->evaluations > end)
            return false;
        mark_joined(predecessor, is_joined, best.one);
        int before = predecessor[best.one];
        predecessor[best.one] = predecessor[best.other];
        predecessor[best.other] = before;
    }
    for (int at = graph->size - 1, node = at; at >= 0; at--, node = predecessor[node])
        route[at] = node;
    return true;
}
