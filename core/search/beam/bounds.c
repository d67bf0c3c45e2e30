#include "search/beam/bounds.h"

#include "common/numbers.h"
#include "search/beam/settings.h"

#include <float.h>

/* Dijkstra's algorithm over `nodes`, whose `distance` holds the direct legs. Reorders the nodes. */
static void shorten(const tw_graph *graph, int *nodes, int count, bool backward, double *distance,
                    run *run) {
    for (; count > 1 && !run_stopped(run); count--) {
        int nearest = 0;
        for (int index = 1; index < count; index++)
            if (distance[nodes[index]] < distance[nodes[nearest]])
                nearest = index;
        int via = nodes[nearest];
        nodes[nearest] = nodes[count - 1];
        for (int index = 0; index < count - 1; index++) {
            int node = nodes[index];
            double leg = backward ? leg_of(graph, node, via) : leg_of(graph, via, node);
            distance[node] = lesser(distance[node], distance[via] + leg);
        }
        run->evaluations += (uint64_t)count / 4;
    }
}

static bool is_among_narrowest(const tw_graph *graph, int node) {
    double width = graph->windows[node].close - graph->windows[node].open;
    int as_narrow = 0;
    for (int other = 0; other < graph->size; other++)
        as_narrow += graph->windows[other].close - graph->windows[other].open <= width;
    return as_narrow <= BEAM_NARROWEST;
}

static float rounded_down(double value) {
    float rounded = (float)value;
    return rounded > value ? rounded * (1 - FLT_EPSILON) : rounded;
}

/* Only nodes that are open within the longest leg of leaving can be on a shorter way. */
static void fill_soonest(completion_bounds *bounds, const tw_graph *graph, int from,
                         bool has_feasible, int *nodes, double *distance, run *run) {
    wf_window leaving = graph->windows[from];
    double shortest_leg = INFINITY;
    int count = 0;
    for (int node = 1; node < graph->size - 1; node++) {
        wf_window window = graph->windows[node];
        distance[node] = leg_of(graph, from, node);
        if (node != from && window.close + graph->pruning_margin >= leaving.open &&
            window.open <= leaving.close + graph->longest_leg + graph->pruning_margin) {
            nodes[count++] = node;
            shortest_leg = lesser(shortest_leg, distance[node]);
        }
    }
    bool searched =
        count <= BEAM_MOST_INTERMEDIATES || (!has_feasible && is_among_narrowest(graph, from));
    if (searched)
        shorten(graph, nodes, count, false, distance, run);
    for (int node = 1; node < graph->size - 1; node++) {
        double detour = searched ? INFINITY : shortest_leg + bounds->least_leg[node];
        double soonest = lesser(lesser(distance[node], detour), graph->longest_leg);
        bounds->soonest[arc(graph, from, node)] = rounded_down(soonest);
    }
}

static void fill_to_end(completion_bounds *bounds, const tw_graph *graph, int *nodes, run *run) {
    int end = graph->size - 1;
    for (int node = 0; node < end; node++) {
        nodes[node] = node;
        bounds->to_end[node] = leg_of(graph, node, end);
    }
    shorten(graph, nodes, end, true, bounds->to_end, run);
}

static bool is_whole(double cost) {
    return cost < 0x1p53 && cost == (double)(int64_t)cost;
}

/* A node's cheapest way out, and then what the others cost beyond that. The graph is a copy, so
 * that the compiler need not read it again after each store. */
static void fill_least_from(completion_bounds *bounds, tw_graph graph, int from) {
    double leaving = INFINITY;
    uint64_t usable = 0;
    bool are_whole = bounds->has_whole_costs;
    for (int to = 1; to < graph.size; to++) {
        double cost = cost_of(&graph, from, to);
        if (cost < leaving && arc_is_usable(&graph, from, to))
            leaving = cost;
    }
    for (int to = 1; to < graph.size; to++) {
        if (!arc_is_usable(&graph, from, to))
            continue;
        double cost = cost_of(&graph, from, to);
        usable++;
        are_whole = are_whole && is_whole(cost);
        bounds->least_leg[to] = lesser(bounds->least_leg[to], leg_of(&graph, from, to));
        bounds->entering[to] = lesser(bounds->entering[to], cost - leaving);
    }
    bounds->leaving[from] = leaving;
    bounds->usable_arcs += usable;
    bounds->has_whole_costs = are_whole;
}

static void fill_least(completion_bounds *bounds, const tw_graph *graph, run *run) {
    for (int node = 1; node < graph->size; node++)
        bounds->least_leg[node] = bounds->entering[node] = INFINITY;
    for (int from = 0; from < graph->size - 1 && !run_poll(run); from++)
        fill_least_from(bounds, *graph, from);
}

static double floor_of(const completion_bounds *bounds, const tw_graph *graph) {
    double arcs = 0;
    double finish = 0;
    double departure = graph->windows[0].close;
    double slack = departure;
    for (int node = 0; node < graph->size; node++) {
        wf_window window = graph->windows[node];
        arcs += bounds->leaving[node] + bounds->entering[node];
        finish = greater(finish, window.open + bounds->to_end[node]);
        if (node > 0) {
            double soonest = greater(bounds->soonest[node], bounds->least_leg[node]);
            departure = lesser(departure, window.close - soonest);
            slack = lesser(slack, window.close - soonest);
        }
    }
    if (isinf(arcs))
        return INFINITY; /* a node has no way in or out */
    if (graph->rules.objective == WF_SLACK)
        return -lesser(slack, graph->windows[graph->size - 1].close - finish);
    return counts_waiting(graph) ? greater(arcs, finish - greater(0, departure)) : arcs;
}

static bool is_timeless(const tw_graph *graph) {
    for (int node = 1; node < graph->size - 1; node++)
        if (graph->windows[node].open > 0 || isfinite(graph->windows[node].close))
            return false;
    return graph->rules.objective != WF_SLACK;
}

bool bounds_init(completion_bounds *bounds, const tw_graph *graph, bool has_feasible, run *run,
                 arena *memory) {
    *bounds = (struct completion_bounds){
        .soonest = arena_array(memory, float, arc(graph, graph->size, 0)),
        .to_end = arena_array(memory, double, graph->size),
        .least_leg = arena_array(memory, double, graph->size),
        .leaving = arena_array(memory, double, graph->size),
        .entering = arena_array(memory, double, graph->size),
        .patched = arena_array(memory, int, graph->size),
        .has_whole_costs = true,
        .is_timeless = is_timeless(graph),
    };
    int *nodes = arena_array(memory, int, graph->size);
    double *distance = arena_array(memory, double, graph->size);
    if (memory->failed)
        return false;
    fill_least(bounds, graph, run);
    /* Times of 0 hold too. Without windows, better ones serve only to explain a conflict. */
    bool needs_times = !bounds->is_timeless || !has_feasible;
    if (needs_times)
        fill_to_end(bounds, graph, nodes, run);
    for (int from = 0; needs_times && from < graph->size - 1 && !run_poll(run); from++)
        fill_soonest(bounds, graph, from, has_feasible, nodes, distance, run);
    bounds->floor = floor_of(bounds, graph);
    return !run_stopped(run);
}

void bounds_tighten(completion_bounds *bounds, const tw_graph *graph, run *run) {
    if (isinf(bounds->floor) || bounds->is_tightened)
        return;
    bounds->is_tightened = true;
    assign_successors(bounds, graph, run);
    bounds->floor = greater(bounds->floor, floor_of(bounds, graph));
}
