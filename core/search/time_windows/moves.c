#include "search/time_windows/moves.h"

#include "search/string_removal.h"
#include "search/time_windows/insertion.h"
#include "search/time_windows/settings.h"

/* The ways to put the nodes at a low and a high position side by side. */
enum {
    REVERSE_FROM_LOW,
    REVERSE_TO_HIGH,
    HIGH_AFTER_LOW,
    LOW_BEFORE_HIGH,
    RECONNECTIONS
};

static int position_of_neighbour(move_context *moves, int node) {
    const tw_route *route = moves->route;
    return route
        ->kept_position[random_neighbour(&route->graph->neighbours, node, &moves->run->random)];
}

/* Takes the marked nodes out of positions `first` up to `end`. */
static void close_up(move_context *moves, int first, int end) {
    int kept = 0;
    for (int at = first; at < end; at++) {
        int node = moves->route->nodes[at];
        moves->buffer[kept] = node;
        kept += !moves->removed[node];
        moves->removed[node] = false;
    }
    tw_route_replace(moves->route, first, end - first, moves->buffer, kept);
}

/* Returns how many nodes it took out. */
static int ruin(move_context *moves, int centre, int *taken) {
    const tw_route *route = moves->route;
    random_source *random = &moves->run->random;
    int seed = route->nodes[centre];
    int count = 0;
    int low = route->count;
    int high = 0;
    for (int strings = random_between(random, 1, TW_MOST_STRINGS); strings > 0; strings--) {
        span string = draw_string(random, centre, TW_LONGEST_STRING, route->count);
        for (int at = string.first; at <= string.last; at++) {
            int node = route->nodes[at];
            if (!moves->removed[node])
                taken[count++] = node;
            moves->removed[node] = true;
        }
        low = min_int(low, string.first);
        high = max_int(high, string.last + 1);
        centre = position_of_neighbour(moves, seed);
    }
    close_up(moves, low, high);
    return count;
}

bool move_rebuild(move_context *moves, int centre, double limit) {
    int taken[TW_MOST_STRINGS * TW_LONGEST_STRING];
    int count = ruin(moves, centre, taken);
    random_shuffle(&moves->run->random, taken, count);
    /* Another node seldom lowers the score, so the limit holds for a part of the route too. Unless
     * the node is a shortcut, or the way round a forbidden arc. */
    bool is_patient = moves->route->cost >=
                          lesser(moves->route->graph->forbidden,
                                 moves->route->kept_cost + moves->route->graph->prohibitive / 2) ||
                      random_below(&moves->run->random, TW_PATIENT_PERIOD) == 0;
    insertion_rules how = {&moves->weights, is_patient ? INFINITY : limit, .blinks = true};
    how.anywhere =
        moves->route->kept_cost >= moves->route->graph->forbidden; /* late beats no route */
    for (int index = 0; index < count; index++)
        if (!insert_cheapest(moves->route, taken[index], how, moves->run))
            return false;
    return true;
}

/* 2-opt. The test takes the stretch to cost the same backwards; the caller's check does not. */
static bool reverse(move_context *moves, int first, int last, double limit) {
    tw_route *route = moves->route;
    double predicted = route->cost + reversal_cost(route, first, last);
    if (predicted > limit)
        return false;
    moves->run->evaluations += (uint64_t)(last - first);
    double forwards = for_self_check(tw_route_cost_between(route, first, last));
    tw_route_reverse(route, first, last, moves->buffer);
    check_prediction(predicted - forwards + tw_route_cost_between(route, first, last),
                     tw_route_recount(route, false).cost, route->graph->forbidden);
    return true;
}

/* Or-opt: the stretch from `middle` to `last` goes before the one that begins at `first`. */
static bool exchange(move_context *moves, int first, int middle, int last, double limit) {
    tw_route *route = moves->route;
    double predicted = route->cost + exchange_cost(route, first, middle, last);
    if (predicted > limit)
        return false;
    moves->run->evaluations += (uint64_t)(last - first);
    tw_route_exchange(route, first, middle, last, moves->buffer);
    check_prediction(predicted, tw_route_recount(route, false).cost, route->graph->forbidden);
    return true;
}

bool move_reconnect(move_context *moves, int centre, double limit) {
    random_source *random = &moves->run->random;
    int other = position_of_neighbour(moves, moves->route->nodes[centre]);
    int low = min_int(centre, other);
    int high = max_int(centre, other);
    int further = random_below(random, TW_LONGEST_SHIFTED);
    moves->run->evaluations += 2;
    if (high - low < 2)
        return false;
    switch (random_below(random, RECONNECTIONS)) {
    case REVERSE_FROM_LOW:
        return reverse(moves, low, high - 1, limit);
    case REVERSE_TO_HIGH:
        return reverse(moves, low + 1, high, limit);
    case HIGH_AFTER_LOW:
        return exchange(moves, low + 1, high, min_int(high + further, moves->route->count - 2),
                        limit);
    default:
        return exchange(moves, max_int(1, low - further), low + 1, high - 1, limit);
    }
}
