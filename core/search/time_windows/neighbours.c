#include "search/time_windows/neighbours.h"

#include "common/numbers.h"
#include "common/ranking.h"

/* Having to wait makes an arc less likely, and having to be late far less. */
static const double WAIT_WEIGHT = 0.2;
static const double LATE_WEIGHT = 10;

/* The place in the list at which the steps are measured. */
enum {
    STEP_RANK = 5
};

static double remoteness(const tw_graph *graph, int from, int to, double cost_per_time) {
    double leg = leg_of(graph, from, to);
    wf_window leaving = graph->windows[from];
    wf_window reaching = graph->windows[to];
    double wait = excess(reaching.open, leaving.close + leg);
    double late = excess(leaving.open + leg, reaching.close);
    return cost_of(graph, from, to) + cost_per_time * (WAIT_WEIGHT * wait + LATE_WEIGHT * late);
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

static double spread(const tw_graph *graph, const double *table, int node, const int *list,
                     int count) {
    double least = INFINITY;
    double most = 0;
    for (int rank = 0; rank < count; rank++) {
        double value = table[arc(graph, node, list[rank])];
        if (value < graph->forbidden) {
            least = lesser(least, value);
            most = greater(most, value);
        }
    }
    return excess(most, least);
}

static double mean_step(const neighbours *near, const tw_graph *graph, const double *table) {
    double total = 0;
    for (int node = 1; node < graph->size - 1; node++)
        total += spread(graph, table, node, near->of[node], min_int(near->count, STEP_RANK));
    if (total > 0)
        return total / graph->size;
    /* Stops that share addresses are all equally near, so any arcs will have to do. */
    for (int node = 1; node < graph->size - 1; node++)
        if (table[arc(graph, node, node + 1)] < graph->forbidden)
            total += table[arc(graph, node, node + 1)];
    return total > 0 ? total / graph->size : 1;
}

bool neighbours_init(neighbours *near, const tw_graph *graph, run *run) {
    *near = (neighbours){
        .of = arena_take(&run->memory, (size_t)graph->size, sizeof *near->of),
        .count = max_int(0, min_int(MOST_NEIGHBOURS, graph->size - 3)),
    };
    if (!near->of)
        return false;
    double cost_per_time = sampled_cost_per_time(graph);
    for (int node = 1; near->count > 0 && node < graph->size - 1; node++) {
        if (run_poll(run))
            return false;
        ranked nearest[MOST_NEIGHBOURS];
        int count = 0;
        for (int other = 1; other < graph->size - 1; other++) {
            /* The later node is the likelier successor, unless their windows overlap. */
            bool follows = graph->windows[other].close >= graph->windows[node].open;
            double key = follows ? remoteness(graph, node, other, cost_per_time)
                                 : remoteness(graph, other, node, cost_per_time);
            if (other != node)
                count = ranking_keep(nearest, count, near->count, (ranked){key, other});
        }
        for (int rank = 0; rank < count; rank++)
            near->of[node][rank] = nearest[rank].index;
    }
    near->cost_step = mean_step(near, graph, graph->cost);
    near->time_step = mean_step(near, graph, graph->leg);
    return true;
}
