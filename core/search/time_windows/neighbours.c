/* The lists of neighbours, and the scales of cost and time that they show. */
#include "common/ranking.h"
#include "search/time_windows/graph.h"
#include "search/time_windows/settings.h"

static double remoteness(const tw_graph *graph, int from, int to, double cost_per_time) {
    double leg = leg_of(graph, from, to);
    wf_window leaving = graph->windows[from];
    wf_window reaching = graph->windows[to];
    double wait = excess(reaching.open, leaving.close + leg);
    double late = excess(leaving.open + leg, reaching.close);
    return cost_of(graph, from, to) +
           cost_per_time * (TW_WAIT_WEIGHT * wait + TW_LATE_WEIGHT * late);
}

/* The mean cost of the arcs between consecutive nodes, over their mean time. */
static double sampled_cost_per_time(const tw_graph *graph) {
    double cost = 0;
    double time = 0;
    for (int node = 0; node + 1 < graph->size; node++) {
        if (leg_of(graph, node, node + 1) < graph->forbidden) {
            cost += cost_of(graph, node, node + 1);
            time += leg_of(graph, node, node + 1);
        }
    }
    return cost > 0 && time > 0 ? cost / time : 1;
}

static double spread(const tw_graph *graph, const double *table, int node, double limit) {
    const int *list = neighbours_of(&graph->neighbours, node);
    int count = min_int(graph->neighbours.count, TW_STEP_RANK);
    double least = INFINITY;
    double most = 0;
    for (int rank = 0; rank < count; rank++) {
        double value = table[arc(graph, node, list[rank])];
        if (value < limit) {
            least = lesser(least, value);
            most = greater(most, value);
        }
    }
    return excess(most, least);
}

/* Arcs from here on are taken for stand-ins for a missing road. `steps` is scratch. */
static double prohibitive_in(const tw_graph *graph, const double *table, double *steps) {
    int count = 0;
    for (int node = 1; node < graph->size - 1; node++) {
        steps[count] = graph->forbidden;
        for (int rank = 0; rank < graph->neighbours.count; rank++) {
            double value = table[arc(graph, node, neighbours_of(&graph->neighbours, node)[rank])];
            steps[count] = value > 0 ? lesser(steps[count], value) : steps[count];
        }
        count += steps[count] < graph->forbidden;
    }
    return count > 0 ? lesser(graph->forbidden,
                              TW_PROHIBITIVE * ranking_select(steps, count, count * 3 / 4))
                     : graph->forbidden;
}

static double mean_step(const tw_graph *graph, const double *table, double limit) {
    double total = 0;
    for (int node = 1; node < graph->size - 1; node++)
        total += spread(graph, table, node, limit);
    if (total > 0)
        return total / graph->size;
    /* Stops that share addresses are all equally near, so any arcs will have to do. */
    for (int node = 1; node < graph->size - 1; node++)
        if (table[arc(graph, node, node + 1)] < limit)
            total += table[arc(graph, node, node + 1)];
    return total > 0 ? total / graph->size : 1;
}

typedef struct measuring {
    const tw_graph *graph;
    double cost_per_time;
} measuring;

static void measure(const void *context, int index, double *row) {
    const tw_graph *graph = ((const measuring *)context)->graph;
    double cost_per_time = ((const measuring *)context)->cost_per_time;
    int node = index + 1;
    for (int other = 1; other < graph->size - 1; other++) {
        /* The later node is the likelier successor, unless their windows overlap. */
        bool follows = graph->windows[other].close >= graph->windows[node].open;
        row[other - 1] = follows ? remoteness(graph, node, other, cost_per_time)
                                 : remoteness(graph, other, node, cost_per_time);
    }
}

bool tw_graph_find_neighbours(tw_graph *graph, run *run) {
    neighbour_request request = {
        .node_count = graph->size,
        .first = 1,
        .member_count = graph->size - 2,
        .most = TW_NEIGHBOURS,
        .measure = measure,
        .context = &(measuring){graph, sampled_cost_per_time(graph)},
    };
    double *steps = arena_array(&run->memory, double, graph->size);
    if (!neighbours_build(&graph->neighbours, &request, run))
        return false;
    graph->prohibitive = prohibitive_in(graph, graph->cost, steps);
    graph->cost_step = mean_step(graph, graph->cost, graph->prohibitive);
    graph->time_step = mean_step(graph, graph->leg, prohibitive_in(graph, graph->leg, steps));
    return true;
}
