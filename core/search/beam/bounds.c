#include "search/beam/bounds.h"

#include "common/numbers.h"

#include <float.h>

/* Shortest paths take the square of this per node. Past it, windows are too wide to prune much. But
 * while no tour is feasible, the narrowest few are worth it, as they may show that none can be. */
enum {
    MOST_INTERMEDIATES = 200,
    NARROWEST = 16
};

/* Dijkstra's algorithm over `nodes`, whose `distance` holds the direct legs. Reorders the nodes. */
static void shorten(const tsptw_model *model, int *nodes, int count, bool backward,
                    double *distance, run *run) {
    for (; count > 1 && !run_stopped(run); count--) {
        int nearest = 0;
        for (int index = 1; index < count; index++)
            if (distance[nodes[index]] < distance[nodes[nearest]])
                nearest = index;
        int via = nodes[nearest];
        nodes[nearest] = nodes[count - 1];
        for (int index = 0; index < count - 1; index++) {
            int node = nodes[index];
            double leg = backward ? leg_of(model, node, via) : leg_of(model, via, node);
            distance[node] = lesser(distance[node], distance[via] + leg);
        }
        run->evaluations += (uint64_t)count / 4;
    }
}

static bool is_among_narrowest(const tsptw_model *model, int node) {
    double width = model->windows[node].close - model->windows[node].open;
    int as_narrow = 0;
    for (int other = 0; other < model->size; other++)
        as_narrow += model->windows[other].close - model->windows[other].open <= width;
    return as_narrow <= NARROWEST;
}

static float rounded_down(double value) {
    float rounded = (float)value;
    return rounded > value ? rounded * (1 - FLT_EPSILON) : rounded;
}

/* Only nodes that are open within the longest leg of leaving can be on a shorter way. */
static void fill_soonest(reach *reach, const tsptw_model *model, int from, int *nodes,
                         double *distance, run *run) {
    wf_window leaving = model->windows[from];
    double shortest_leg = INFINITY;
    int count = 0;
    for (int node = 1; node < model->size - 1; node++) {
        wf_window window = model->windows[node];
        distance[node] = leg_of(model, from, node);
        if (node != from && window.close + model->pruning_margin >= leaving.open &&
            window.open <= leaving.close + model->longest_leg + model->pruning_margin) {
            nodes[count++] = node;
            shortest_leg = lesser(shortest_leg, distance[node]);
        }
    }
    bool searched = count <= MOST_INTERMEDIATES ||
                    (!(run->best && run->best->feasible) && is_among_narrowest(model, from));
    if (searched)
        shorten(model, nodes, count, false, distance, run);
    for (int node = 1; node < model->size - 1; node++) {
        double detour = searched ? INFINITY : shortest_leg + reach->least_leg[node];
        double soonest = lesser(lesser(distance[node], detour), model->longest_leg);
        reach->soonest[arc(model, from, node)] = rounded_down(soonest);
    }
}

static void fill_to_end(reach *reach, const tsptw_model *model, int *nodes, run *run) {
    int end = model->size - 1;
    for (int node = 0; node < end; node++) {
        nodes[node] = node;
        reach->to_end[node] = leg_of(model, node, end);
    }
    shorten(model, nodes, end, true, reach->to_end, run);
}

/* Each node's cheapest way out, and then what its ways in cost beyond that. */
static void fill_least(reach *reach, const tsptw_model *model, run *run) {
    for (int node = 1; node < model->size; node++)
        reach->least_leg[node] = reach->entering[node] = INFINITY;
    for (int from = 0; from < model->size - 1 && !run_poll(run); from++) {
        double leaving = INFINITY;
        for (int to = 1; to < model->size; to++)
            if (arc_is_usable(model, from, to))
                leaving = lesser(leaving, cost_of(model, from, to));
        reach->leaving[from] = leaving;
        for (int to = 1; to < model->size; to++) {
            if (!arc_is_usable(model, from, to))
                continue;
            reach->usable_arcs++;
            reach->least_leg[to] = lesser(reach->least_leg[to], leg_of(model, from, to));
            reach->entering[to] = lesser(reach->entering[to], cost_of(model, from, to) - leaving);
        }
    }
}

static double floor_of(const reach *reach, const tsptw_model *model) {
    double arcs = 0;
    double finish = 0;
    double departure = model->windows[0].close;
    double slack = departure;
    for (int node = 0; node < model->size; node++) {
        wf_window window = model->windows[node];
        arcs += reach->leaving[node] + reach->entering[node];
        finish = greater(finish, window.open + reach->to_end[node]);
        if (node > 0) {
            double soonest = greater(reach->soonest[node], reach->least_leg[node]);
            departure = lesser(departure, window.close - soonest);
            slack = lesser(slack, window.close - soonest);
        }
    }
    if (isinf(arcs))
        return INFINITY; /* a node has no way in or out */
    if (model->objective == WF_SLACK)
        return -lesser(slack, model->windows[model->size - 1].close - finish);
    return counts_waiting(model) ? greater(arcs, finish - greater(0, departure)) : arcs;
}

bool reach_init(reach *reach, const tsptw_model *model, run *run, arena *memory) {
    *reach = (struct reach){
        .soonest = arena_array(memory, float, arc(model, model->size, 0)),
        .to_end = arena_array(memory, double, model->size),
        .least_leg = arena_array(memory, double, model->size),
        .leaving = arena_array(memory, double, model->size),
        .entering = arena_array(memory, double, model->size),
    };
    int *nodes = arena_array(memory, int, model->size);
    double *distance = arena_array(memory, double, model->size);
    if (memory->failed)
        return false;
    fill_least(reach, model, run);
    fill_to_end(reach, model, nodes, run);
    for (int from = 0; from < model->size - 1 && !run_poll(run); from++)
        fill_soonest(reach, model, from, nodes, distance, run);
    reach->floor = floor_of(reach, model);
    return !run_stopped(run);
}

void reach_tighten(reach *reach, const tsptw_model *model, run *run) {
    if (isinf(reach->floor))
        return;
    assign_successors(reach, model, run);
    reach->floor = greater(reach->floor, floor_of(reach, model));
}
