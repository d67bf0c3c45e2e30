#include "tsptw/exact/enumeration.h"

#include "search/time_windows/lateness.h"
#include "tsptw/model.h"

/* With both ends. The orders of nine stops take some milliseconds. */
enum {
    MOST_NODES = 11
};

typedef struct enumeration {
    const tw_graph *graph;
    run *run;
    int nodes[MOST_NODES];
    unsigned used;
} enumeration;

static bool may_lead_to_better(const enumeration *all, double lateness, double cost) {
    const wf_solution *best = all->run->best;
    const tw_graph *graph = all->graph;
    double margin = graph->size * graph->pruning_margin;
    if (cost >= graph->forbidden || (best && lateness > best->violation + margin))
        return false;
    bool may_be_less_late =
        !best || (!best->feasible && lateness < greater(margin, best->violation - margin));
    return may_be_less_late || graph->rules.objective != WF_COST ||
           objective_of_value(graph, cost) <= best->objective + drift_noise(cost);
}

/* No deeper than MOST_NODES. NOLINTNEXTLINE(misc-no-recursion) */
static void extend(enumeration *all, int count, const lateness_state *state, double cost) {
    int end = all->graph->size - 1;
    int last = all->nodes[count - 1];
    for (int node = count < end ? 1 : end; node < max_int(end, count + 1); node++) {
        if (all->used & (1U << node) || run_stopped(all->run))
            continue;
        lateness_state next = *state;
        lateness_step(&next, all->graph, last, node);
        double next_cost = cost + cost_of(all->graph, last, node);
        all->run->evaluations++;
        if (!may_lead_to_better(all, next.lateness, next_cost))
            continue;
        all->nodes[count] = node;
        all->used ^= 1U << node;
        if (node == end)
            tsptw_offer(all->graph, all->run, all->nodes);
        else
            extend(all, count + 1, &next, next_cost);
        all->used ^= 1U << node;
    }
}

bool tsptw_enumerate(const tw_graph *graph, run *run) {
    if (graph->size > MOST_NODES)
        return false;
    lateness_state start = lateness_at_start(graph);
    extend(&(enumeration){graph, run}, 1, &start, 0);
    return !run_stopped(run);
}
