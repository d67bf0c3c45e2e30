/* Changing a path's course so that it meets its windows. A move is priced by the windows of the
 * stretches that it shifts, and not by all their stops. */
#include "search/span.h"
#include "search/tsp/settings.h"
#include "search/tsp/timing.h"

static int timed_before(const tsp_timing *timing, int rank) {
    return rank > 0 ? timing->timed[rank - 1] : 0;
}

static void join_windows(tsp_timing *timing, const int *nodes, int count) {
    const int *timed = timing->timed;
    const double *elapsed = timing->elapsed;
    timing->heads[0] = segment_of(timing->windows[0]);
    timing->tails[count - 1] = segment_of(timing->windows[1]);
    for (int rank = 0, back = count - 2; back >= 0; rank++, back--) {
        timing->heads[rank + 1] = head_extended(
            timing->heads[rank], elapsed[timed[rank]] - elapsed[timed_before(timing, rank)],
            timing->windows[nodes[timed[rank]]]);
        timing->tails[back] =
            tail_extended(timing->tails[back + 1], elapsed[timed[back + 1]] - elapsed[timed[back]],
                          timing->windows[nodes[timed[back]]]);
    }
}

/* Of the windows that close after any route of about this length ends, only the end's matters. */
static void index_route(tsp_timing *timing, const tsp_route *route) {
    double last_opening = 0;
    for (int at = 1; at < route->count; at++) {
        timing->elapsed[at] = timing->elapsed[at - 1] +
                              tsp_timing_leg(timing, route->stops[at - 1], route->stops[at]);
        last_opening = greater(last_opening, timing->windows[route->stops[at]].open);
    }
    double horizon =
        lesser(timing->windows[1].close, last_opening + 2 * timing->elapsed[route->count - 1]);
    int count = 0;
    for (int at = 1; at < route->count; at++) {
        wf_window window = timing->windows[route->stops[at]];
        timing->rank[at] = count;
        timing->timed[count] = at;
        count += window.open > 0 || window.close < horizon || at == route->count - 1;
    }
    timing->rank[route->count] = count;
    join_windows(timing, route->stops, count);
    timing->run->evaluations += (uint64_t)(route->count / 2 + count);
}

/* A route that is put together from stretches of the indexed one. */
typedef struct walk {
    const tsp_timing *timing;
    const int *nodes;
    segment head; /* to the last window */
    double since; /* the time from there */
    int position;
} walk;

static void walk_to(walk *walk, int position) {
    const tsp_timing *timing = walk->timing;
    walk->since += timing->elapsed[position] - timing->elapsed[walk->position];
    walk->position = position;
}

/* Backwards, each leg has the service of its other end. */
static void walk_back_to(walk *walk, int position) {
    const tsp_timing *timing = walk->timing;
    walk->since += timing->elapsed[walk->position] - timing->elapsed[position] +
                   timing->service[walk->nodes[walk->position]] -
                   timing->service[walk->nodes[position]];
    walk->position = position;
}

static void walk_along(walk *walk, span stretch, bool is_flipped) {
    const tsp_timing *timing = walk->timing;
    if (span_is_empty(stretch))
        return;
    int entry = is_flipped ? stretch.last : stretch.first;
    walk->since += tsp_timing_leg(timing, walk->nodes[walk->position], walk->nodes[entry]);
    walk->position = entry;
    span ranks = {timing->rank[stretch.first], timing->rank[stretch.last + 1] - 1};
    for (int step = 0; step < span_length(ranks); step++) {
        if (is_flipped)
            walk_back_to(walk, timing->timed[ranks.last - step]);
        else
            walk_to(walk, timing->timed[ranks.first + step]);
        walk->head =
            head_extended(walk->head, walk->since, timing->windows[walk->nodes[walk->position]]);
        walk->since = 0;
    }
    if (is_flipped)
        walk_back_to(walk, stretch.first);
    else
        walk_to(walk, stretch.last);
}

static double cost_after(const tsp_timing *timing, const tsp_route *route, const three_opt *move) {
    int first = timing->rank[move->first + 1];
    int last = timing->rank[move->third + 1];
    walk walk = {timing, route->stops, timing->heads[first], 0, timed_before(timing, first)};
    span front = {move->first + 1, move->second};
    span back = {move->second + 1, move->third};
    walk_to(&walk, move->first);
    walk_along(&walk, move->swaps ? back : front,
               move->swaps ? move->flips_back : move->flips_front);
    walk_along(&walk, move->swaps ? front : back,
               move->swaps ? move->flips_front : move->flips_back);
    double leg =
        walk.since +
        tsp_timing_leg(timing, route->stops[walk.position], route->stops[move->third + 1]) +
        timing->elapsed[timing->timed[last]] - timing->elapsed[move->third + 1];
    timing->run->evaluations += 4 + (uint64_t)(last - first) / 2;
    return tsp_timing_cost(timing, segments_joined(walk.head, leg, timing->tails[last]));
}

/* Carries a stop with a window to anywhere, for windows that no short route meets. */
static three_opt draw_detour(const tsp_timing *timing, const tsp_route *route,
                             random_source *random) {
    int at = timing->timed[random_below(random, timing->rank[route->count])];
    int last = at + route->graph->is_directed;
    int target = random_below(random, route->count - 1) & ~(int)route->graph->is_directed;
    if (last >= route->count - 1 || (target >= at - 1 && target <= last))
        return (three_opt){.added = INFINITY};
    return tsp_route_best_three_opt(route, at - 1, last, target);
}

/* Each cut after the first is beside a neighbour of an end of the one before. */
static three_opt draw_move(const tsp_route *route, random_source *random) {
    const tsp_graph *graph = route->graph;
    int cuts[3];
    int node = route->stops[random_below(random, route->count)];
    for (int index = 0; index < 3; index++) {
        if (route->position[node] < 0)
            return (three_opt){.added = INFINITY};
        bool is_after = graph->is_directed ? !(node & 1) : random_below(random, 2);
        cuts[index] = tsp_route_arc_at(route, node, is_after);
        if (cuts[index] == route->count - 1)
            return (three_opt){.added = INFINITY};
        int ranks = random_between(random, 1, graph->neighbours.count);
        node = neighbours_of(&graph->neighbours,
                             route->stops[cuts[index] + is_after])[random_below(random, ranks)];
    }
    bool is_reversal = !graph->is_directed && random_chance(random, TSP_SHARE_OF_REVERSALS);
    return tsp_route_best_three_opt(route, cuts[0], cuts[1], cuts[2 - is_reversal]);
}

static three_opt turning_round(const tsp_route *route) {
    const tsp_graph *graph = route->graph;
    int last = route->count - 2;
    double added =
        length_between(graph, 0, route->stops[last]) + length_between(graph, route->stops[1], 1) -
        length_between(graph, 0, route->stops[1]) - length_between(graph, route->stops[last], 1);
    return (three_opt){0, last, last, .flips_front = true, .added = added};
}

/* `cost` is that of the route's timing, and is kept up to date. */
static void try_move(tsp_timing *timing, tsp_route *route, three_opt move, double most_added,
                     double *cost) {
    timing->run->evaluations += TSP_LINK_COST;
    if (!(move.added < lesser(*cost, most_added)))
        return;
    double after = cost_after(timing, route, &move);
    if (after + move.added >= *cost - drift_noise(*cost + timing->graph->mean_step))
        return;
    tsp_route_apply(route, &move);
    index_route(timing, route);
    *cost = after;
}

void tsp_timing_reorder(tsp_timing *timing, tsp_route *route) {
    run *run = timing->run;
    if (route->count <= 2)
        return;
    double dearest = TSP_DEAREST_REORDERING * timing->graph->mean_step;
    index_route(timing, route);
    double cost = cost_after(timing, route, &(three_opt){0});
    try_move(timing, route, turning_round(route), INFINITY, &cost);
    for (int left = TSP_REORDERINGS_PER_NODE * route->count;
         left > 0 && cost > 0 && !run_stopped(run); left--) {
        if (left % TSP_DETOUR_PERIOD == 0)
            try_move(timing, route, draw_detour(timing, route, &run->random), INFINITY, &cost);
        else
            try_move(timing, route, draw_move(route, &run->random), dearest, &cost);
    }
}
