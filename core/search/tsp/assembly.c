#include "search/tsp/assembly.h"

#include "search/span.h"
#include "search/tsp/settings.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEFT_OUT = -1,
    UNLABELLED = -2,
    NO_PORT = -1
};

bool assembly_init(assembly *child, int size, run *run) {
    arena *memory = &run->memory;
    *child = (assembly){
        run,
        .removed = arena_array(memory, tsp_arc, 2 * size),
        .added = arena_array(memory, tsp_arc, 2 * size),
        .newcomers = arena_array(memory, int, size),
        .joined = arena_array(memory, int, 2 * size),
        .cuts = arena_array(memory, int, size),
        .piece_at = arena_array(memory, int, size),
        .subtour_of = arena_array(memory, int, size),
        .sizes = arena_array(memory, int, size),
    };
    if (!memory->failed)
        memset(child->joined, NO_PORT, 2 * (size_t)size * sizeof *child->joined);
    return !memory->failed;
}

static bool has_arc(const tsp_route *route, tsp_arc arc) {
    int one = route->position[arc.one];
    int other = route->position[arc.other];
    return arc.one == arc.other ? one < 0 : (one | other) >= 0 && abs(one - other) == 1;
}

bool assembly_begin(assembly *child, tsp_route *parent, ab_cycle cycle) {
    child->parent = parent;
    child->change_count = cycle.count / 2;
    for (int index = 0; index < child->change_count; index++) {
        const int *node = cycle.nodes + 2 * index;
        child->removed[index] = (tsp_arc){node[0], node[1]};
        child->added[index] =
            (tsp_arc){node[1], 2 * index + 2 < cycle.count ? node[2] : *cycle.nodes};
        if (!has_arc(parent, child->removed[index]))
            return false;
    }
    return true;
}

static int node_at(const assembly *child, int position) {
    int own = child->parent->count;
    return position < own ? child->parent->stops[position] : child->newcomers[position - own];
}

static int next_port(const assembly *child, int port) {
    return child->joined[port] >= 0 ? child->joined[port] : port + (port & 1 ? 1 : -1);
}

/* The start and the end lead nowhere on their outer sides. */
static bool is_outer(const assembly *child, int port) {
    return port == 0 || port == 2 * child->parent->count - 1;
}

static void cut_after(assembly *child, int position) {
    int index = child->piece_count++;
    for (; index > 0 && child->cuts[index - 1] > position; index--)
        child->cuts[index] = child->cuts[index - 1];
    child->cuts[index] = position;
}

static void join(assembly *child, int port, int other) {
    child->joined[port] = other;
    child->joined[other] = port;
}

/* Frees the port at the arc's first node, and returns it. The other is then next_port. */
static int open_arc(assembly *child, tsp_arc arc) {
    int *position = child->parent->position;
    if (arc.one != arc.other) {
        cut_after(child, min_int(position[arc.one], position[arc.other]));
        return 2 * position[arc.one] + (position[arc.other] > position[arc.one]);
    }
    int port = 2 * child->position_count;
    child->newcomers[child->position_count - child->parent->count] = arc.one;
    cut_after(child, child->position_count++);
    join(child, port, port + 1);
    return port;
}

static void exchange_arcs(assembly *child) {
    child->position_count = child->parent->count;
    child->piece_count = 0;
    cut_after(child, child->parent->count - 1);
    int first = open_arc(child, child->removed[0]);
    int loose = next_port(child, first);
    for (int index = 1; index < child->change_count; index++) {
        int port = open_arc(child, child->removed[index]);
        int onward = next_port(child, port);
        join(child, loose, port);
        loose = onward;
    }
    join(child, loose, first);
}

static span piece(const assembly *child, int index) {
    return (span){index > 0 ? child->cuts[index - 1] + 1 : 0, child->cuts[index]};
}

static int piece_holding(const assembly *child, int position) {
    const int *low = child->cuts;
    for (int count = child->piece_count; count > 1; count -= count / 2)
        low += low[count / 2 - 1] < position ? count / 2 : 0;
    return (int)(low - child->cuts);
}

/* The port by which a walk enters the piece after the one that it enters by `port`. */
static int through_piece(const assembly *child, int port) {
    span positions = piece(child, child->piece_at[port / 2]);
    return child->joined[port & 1 ? 2 * positions.first : 2 * positions.last + 1];
}

static void index_pieces(assembly *child) {
    for (int index = 0; index < child->piece_count; index++) {
        span positions = piece(child, index);
        child->piece_at[positions.first] = child->piece_at[positions.last] = index;
    }
}

static void label_subtours(assembly *child) {
    index_pieces(child);
    for (int index = 0; index < child->piece_count; index++) {
        int port = 2 * child->cuts[index];
        child->subtour_of[index] = child->joined[port] == port + 1 ? LEFT_OUT : UNLABELLED;
    }
    child->subtour_count = 0;
    for (int index = 0; index < child->piece_count; index++) {
        if (child->subtour_of[index] != UNLABELLED)
            continue;
        int size = 0;
        for (int port = 2 * piece(child, index).first;
             port != NO_PORT && child->subtour_of[child->piece_at[port / 2]] == UNLABELLED;
             port = through_piece(child, port)) {
            child->subtour_of[child->piece_at[port / 2]] = child->subtour_count;
            size += span_length(piece(child, child->piece_at[port / 2]));
        }
        child->sizes[child->subtour_count++] = size;
    }
}

/* The arcs at two ports go, and the two are joined, as are the ports that they led to. */
typedef struct bridge {
    int port, other;
    double added;
} bridge;

static void consider_bridges(const assembly *child, int position, int other_position, double length,
                             bridge *best) {
    const tsp_graph *graph = child->parent->graph;
    int node = node_at(child, position);
    int other_node = node_at(child, other_position);
    for (int port = 2 * position; port < 2 * position + 2; port++) {
        if (is_outer(child, port))
            continue;
        int next = node_at(child, next_port(child, port) / 2);
        double own = length - length_between(graph, node, next);
        for (int other = 2 * other_position; other < 2 * other_position + 2; other++) {
            if (is_outer(child, other))
                continue;
            int other_next = node_at(child, next_port(child, other) / 2);
            double added = own - length_between(graph, other_node, other_next) +
                           length_between(graph, next, other_next);
            *best = added < best->added ? (bridge){port, other, added} : *best;
        }
    }
}

static void bridge_from_piece(const assembly *child, int index, span ranks, bridge *best) {
    const tsp_route *parent = child->parent;
    span positions = piece(child, index);
    int tried = 0;
    for (int position = positions.first; position <= positions.last; position++) {
        int node = node_at(child, position);
        const int *near = neighbours_of(&parent->graph->neighbours, node);
        for (int rank = ranks.first; rank <= ranks.last; rank++) {
            int other = parent->position[near[rank]];
            if (other < 0 || (other >= positions.first && other <= positions.last))
                continue;
            int subtour = child->subtour_of[piece_holding(child, other)];
            if (subtour == LEFT_OUT || subtour == child->subtour_of[index])
                continue;
            consider_bridges(child, position, other, near_lengths_of(parent->graph, node)[rank],
                             best);
            tried++;
        }
    }
    child->run->evaluations += (uint64_t)(2 * span_length(positions) + 3 * tried);
}

static bridge best_bridge(const assembly *child, int subtour) {
    int listed = child->parent->graph->neighbours.count;
    span near = {0, min_int(TSP_BRIDGE_NEIGHBOURS, listed) - 1};
    bridge best = {.added = INFINITY};
    for (int pass = 0; pass < 2 && isinf(best.added); pass++)
        for (int index = 0; index < child->piece_count; index++)
            if (child->subtour_of[index] == subtour)
                bridge_from_piece(child, index, pass ? (span){near.last + 1, listed - 1} : near,
                                  &best);
    return best;
}

static void build_bridge(assembly *child, bridge made) {
    int ports[4] = {made.port, next_port(child, made.port), made.other,
                    next_port(child, made.other)};
    int nodes[4];
    for (int end = 0; end < 4; end++) {
        nodes[end] = node_at(child, ports[end] / 2);
        if (child->joined[ports[end]] < 0 && ports[end] & 1)
            cut_after(child, ports[end] / 2);
    }
    for (int arc = 0; arc < 2; arc++) {
        join(child, ports[arc], ports[arc + 2]);
        child->removed[child->change_count] = (tsp_arc){nodes[2 * arc], nodes[2 * arc + 1]};
        child->added[child->change_count++] = (tsp_arc){nodes[arc], nodes[arc + 2]};
    }
}

bool assembly_connect(assembly *child) {
    exchange_arcs(child);
    for (label_subtours(child); child->subtour_count > 1; label_subtours(child)) {
        int smallest = 0;
        for (int subtour = 1; subtour < child->subtour_count; subtour++)
            smallest = child->sizes[subtour] < child->sizes[smallest] ? subtour : smallest;
        child->run->evaluations += 3 * (uint64_t)child->piece_count;
        if (random_below(&child->run->random, child->sizes[smallest]) > TSP_LARGE_SUBTOUR)
            return false;
        bridge best = best_bridge(child, smallest);
        if (isinf(best.added))
            return false;
        build_bridge(child, best);
    }
    child->run->evaluations += 3 * (uint64_t)child->piece_count;
    return true;
}

int assembly_list(assembly *child, int *nodes) {
    int count = 0;
    for (int port = 0; port != NO_PORT; port = through_piece(child, port)) {
        span positions = piece(child, child->piece_at[port / 2]);
        const int *stops = child->parent->stops;
        if (positions.first == positions.last)
            nodes[count] = node_at(child, positions.first);
        else if (port & 1)
            for (int at = 0; at < span_length(positions); at++)
                nodes[count + at] = stops[positions.last - at];
        else
            memcpy(nodes + count, stops + positions.first,
                   (size_t)span_length(positions) * sizeof *nodes);
        count += span_length(positions);
    }
    child->run->evaluations += (uint64_t)count / 8;
    return count;
}

void assembly_end(assembly *child) {
    for (int index = 0; index < child->piece_count; index++) {
        span positions = piece(child, index);
        child->joined[2 * positions.first] = child->joined[2 * positions.last + 1] = NO_PORT;
    }
}
