#include "search/relaxations/network.h"

#include "common/ranking.h"
#include "search/relaxations/settings.h"

#include <stdlib.h>

int network_room(int size) {
    return min_int(size * size, NETWORK_MOST_ARCS);
}

size_t network_memory(int size) {
    return (size_t)network_room(size) * sizeof(network_arc) + (size_t)size * sizeof(network_node);
}

/* No route that costs less than `to_beat` ends later. */
static double latest_finish(const tw_graph *graph, double to_beat) {
    double last_opening = 0;
    double legs = 0;
    for (int from = 0; from < graph->size - 1; from++) {
        double longest = 0;
        for (int to = 1; graph->cost != graph->leg && to < graph->size; to++)
            if (arc_is_usable(graph, from, to))
                longest = greater(longest, leg_of(graph, from, to));
        legs += longest;
        last_opening = greater(last_opening, graph->windows[from].open);
    }
    double finish = last_opening + (graph->cost == graph->leg ? to_beat : legs);
    return lesser(finish + drift_noise(finish), graph->windows[graph->size - 1].close) +
           graph->pruning_margin;
}

static void set_windows(network *network, double finish) {
    const tw_graph *graph = network->graph;
    int exponent;
    frexp(finish / (NETWORK_TICKS_PER_NODE * graph->size), &exponent);
    network->tick = ldexp(1, exponent);
    network->horizon = (int)(finish / network->tick);
    for (int node = 0; node < graph->size; node++) {
        wf_window window = graph->windows[node];
        network_node *own = &network->nodes[node];
        own->open = ticks_in(network, window.open);
        own->close =
            min_int(ticks_in(network, window.close + graph->pruning_margin), network->horizon);
        own->node_of_bit[node % 64] = (int16_t)node;
    }
    /* A cost is the same whenever the route leaves and ends. */
    network->nodes[0].close = 0;
    network->nodes[graph->size - 1].open = network->horizon;
}

/* The first few, by deadline, of the nodes that cannot come before `from`. Returns how many. */
static int find_followers(const tw_graph *graph, const float *soonest, int from, int *followers) {
    double deadline = graph->windows[from].close + graph->pruning_margin;
    int count = 0;
    for (int node = 1; node < graph->size - 1 && count < NETWORK_FOLLOWERS; node++) {
        double open = graph->windows[node].open;
        bool may_precede =
            from > 0 && open <= deadline && open + soonest[arc(graph, node, from)] <= deadline;
        if (node != from && !may_precede)
            followers[count++] = node;
    }
    return count;
}

static bool strands_any(const tw_graph *graph, const float *soonest, int from, int to,
                        const int *followers, int count) {
    double start =
        greater(graph->windows[from].open + leg_of(graph, from, to), graph->windows[to].open);
    for (const int *node = followers; node < followers + count; node++)
        if (*node != to &&
            (to == graph->size - 1 || start + soonest[arc(graph, to, *node)] >
                                          graph->windows[*node].close + graph->pruning_margin))
            return true;
    return false;
}

static bool add_arcs_from(network *network, const float *soonest, int from, int room) {
    const tw_graph *graph = network->graph;
    int followers[NETWORK_FOLLOWERS];
    int count = find_followers(graph, soonest, from, followers);
    for (int to = 1; to < graph->size; to++) {
        if (!arc_is_usable(graph, from, to) ||
            strands_any(graph, soonest, from, to, followers, count))
            continue;
        if (network->arc_count == room)
            return false;
        network->arcs[network->arc_count++] =
            (network_arc){from, to, ticks_in(network, leg_of(graph, from, to))};
    }
    return true;
}

/* Cycles among these would be the first to pay. One that takes no time would never end. */
static void remember_nearest(network *network, int node) {
    const tw_graph *graph = network->graph;
    ranked nearest[NETWORK_NEAREST];
    int count = 0;
    for (int other = 1; other < graph->size - 1; other++) {
        if (!arc_is_usable(graph, node, other))
            continue;
        if (leg_of(graph, node, other) < network->tick)
            network_remember(network, other, node, NETWORK_MOST_AT_ONE_PLACE);
        if (arc_is_usable(graph, other, node)) {
            double cycle = cost_of(graph, node, other) + cost_of(graph, other, node);
            count = ranking_keep(nearest, count, NETWORK_NEAREST, (ranked){cycle, other});
        }
    }
    for (int rank = 0; rank < count; rank++)
        network_remember(network, node, nearest[rank].index, NETWORK_MOST_AT_ONE_PLACE);
}

bool network_init(network *network, const tw_graph *graph, const float *soonest, double to_beat,
                  run *run, arena *memory) {
    int room = network_room(graph->size);
    *network = (struct network){
        .graph = graph,
        .nodes = arena_array(memory, network_node, graph->size),
        .arcs = arena_array(memory, network_arc, room),
    };
    if (memory->failed)
        return false;
    set_windows(network, latest_finish(graph, to_beat));
    for (int from = 0; from < graph->size - 1; from++) {
        run->evaluations += (uint64_t)graph->size / 2;
        if (run_stopped(run) || !add_arcs_from(network, soonest, from, room))
            return false;
        if (from > 0)
            remember_nearest(network, from);
    }
    return true;
}

bool network_remember(network *network, int node, int other, int most) {
    network_node *own = &network->nodes[node];
    if (own->node_of_bit[other % 64] != 0 || __builtin_popcountll(own->remembered) >= most)
        return false;
    own->node_of_bit[other % 64] = (int16_t)other;
    own->remembered |= recall_of(other);
    return true;
}

void network_mark_promising(network *network, int count) {
    arena memory = {0};
    int ends = 2 * network->graph->size;
    ranked *best = arena_array(&memory, ranked, ends * count);
    int *found = arena_array(&memory, int, ends);
    for (int index = 0; !memory.failed && index < network->arc_count; index++) {
        const network_arc *arc = &network->arcs[index];
        int out = 2 * arc->from;
        int in = 2 * arc->to + 1;
        ranked entry = {arc->through, index};
        found[out] = ranking_keep(best + out * count, found[out], count, entry);
        found[in] = ranking_keep(best + in * count, found[in], count, entry);
    }
    for (int end = 0; !memory.failed && end < ends; end++)
        for (int rank = 0; rank < found[end]; rank++)
            network->arcs[best[end * count + rank].index].is_promising = true;
    arena_finish(&memory);
}

static int compare_arcs(const void *one, const void *other) {
    const network_arc *a = one;
    const network_arc *b = other;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

void network_promote(network *network, int from, int to) {
    network_arc *arc = bsearch(&(network_arc){from, to}, network->arcs, (size_t)network->arc_count,
                               sizeof *arc, compare_arcs);
    arc->is_promising = true;
}

void network_drop_unused_arcs(network *network) {
    int kept = 0;
    for (int index = 0; index < network->arc_count; index++)
        if (network->arcs[index].through < INFINITY)
            network->arcs[kept++] = network->arcs[index];
    network->arc_count = kept;
}
