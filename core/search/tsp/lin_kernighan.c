#include "search/tsp/lin_kernighan.h"
#include "common/self_check.h"
#include "search/tsp/settings.h"

bool lin_kernighan_init(lin_kernighan *lin_kernighan, tsp_route *route, run *run) {
    int size = route->graph->size;
    *lin_kernighan = (struct lin_kernighan){route,
                                            run,
                                            size,
                                            TSP_MOST_LINKS,
                                            arena_array(&run->memory, int, size),
                                            arena_array(&run->memory, bool, size)};
    return !run->memory.failed;
}

void lin_kernighan_activate(lin_kernighan *lin_kernighan, int stop) {
    if (!lin_kernighan->is_queued[stop])
        lin_kernighan->queue[lin_kernighan->queued++] = stop;
    lin_kernighan->is_queued[stop] = true;
}

/* The route as a ring, in either direction. */
typedef struct ring {
    const tsp_route *route;
    bool is_forward;
} ring;

static inline int next_of(ring ring, int stop) {
    return ring.route->stops[tsp_route_arc_at(ring.route, stop, ring.is_forward) + ring.is_forward];
}

static inline int previous_of(ring ring, int stop) {
    return next_of((struct ring){ring.route, !ring.is_forward}, stop);
}

/* Whether going on from `first` meets `stop` no later than `last`. */
static inline bool is_between(ring ring, int first, int stop, int last) {
    int from = ring.route->position[ring.is_forward ? first : last];
    int to = ring.route->position[ring.is_forward ? last : first];
    int at = ring.route->position[stop];
    return from <= to ? from <= at && at <= to : at >= from || at <= to;
}

/* Arcs (t[0], t[1]), (t[2], t[3]) and (t[4], t[5]) go, and (t[1], t[2]), (t[3], t[4]) and (t[5],
 * t[0]) come. For a 2-opt move, t[4] and t[5] repeat t[2] and t[3]. */
typedef struct link {
    int t[6];
    double open_gain; /* before the closing arc */
} link;

static int arc_between(const tsp_route *route, int one, int other) {
    return tsp_route_arc_at(route, one, route->stops[route->position[one] + 1] == other);
}

static bool joins(const link *link, int one, int other) {
    for (int at = 1; at < 6; at += 2) {
        int a = link->t[at];
        int b = link->t[(at + 1) % 6];
        if ((a == one && b == other) || (a == other && b == one))
            return true;
    }
    return false;
}

static three_opt cuts_of(const tsp_route *route, const link *link) {
    int one = arc_between(route, link->t[0], link->t[1]);
    int other = arc_between(route, link->t[2], link->t[3]);
    int another = arc_between(route, link->t[4], link->t[5]);
    int first = min_int(one, min_int(other, another));
    int third = max_int(one, max_int(other, another));
    return (three_opt){first, other == another ? third : one + other + another - first - third,
                       third};
}

/* Of the four ways to rejoin three cuts, the one that has the link's arcs. */
static three_opt three_opt_of(const tsp_route *route, const link *link) {
    three_opt move = cuts_of(route, link);
    const int *stops = route->stops;
    for (int way = 0; move.second != move.third && way < 3; way++) {
        move.flips_front = way == 1;
        move.flips_back = way == 2;
        int back[2] = {stops[move.second + 1], stops[move.third]};
        int front[2] = {stops[move.first + 1], stops[move.second]};
        move.swaps = joins(link, stops[move.first], back[move.flips_back]) &&
                     joins(link, back[!move.flips_back], front[move.flips_front]) &&
                     joins(link, front[!move.flips_front], stops[move.third + 1]);
        if (move.swaps)
            return move;
    }
    move.flips_front = true;
    move.flips_back = move.second != move.third;
    return move;
}

typedef struct chain {
    lin_kernighan *lin_kernighan;
    link links[TSP_MOST_LINKS];
    int count;
    link best;   /* the next link: one that closes with a gain, or else the most promising */
    double gain; /* of closing it; 0 if that does not gain */
} chain;

static bool fits(const chain *chain, const link *link, int longest_span) {
    three_opt cuts = cuts_of(chain->lin_kernighan->route, link);
    return cuts.third - cuts.first <= min_int(longest_span, chain->lin_kernighan->longest_span);
}

/* Returns whether the link closes with a gain. */
static bool weigh(chain *chain, const link *link) {
    const tsp_graph *graph = chain->lin_kernighan->route->graph;
    double gain = link->open_gain - length_between(graph, link->t[5], link->t[0]);
    if (gain > 1e-9 * graph->mean_step && fits(chain, link, graph->size)) {
        chain->best = *link;
        chain->gain = gain;
        return true;
    }
    if (link->open_gain <= chain->best.open_gain || link->t[4] == link->t[2])
        return false;
    for (int earlier = 0; earlier < chain->count; earlier++)
        if (joins(&chain->links[earlier], link->t[4], link->t[5]))
            return false;
    chain->best = fits(chain, link, TSP_SPAN_FOR_LINKS) ? *link : chain->best;
    return false;
}

/* Tries the third exchange of a link whose first two are set. */
static bool complete(chain *chain, ring ring, link link, bool is_tour) {
    const tsp_graph *graph = ring.route->graph;
    const int *t = link.t;
    double gain = link.open_gain;
    for (int rank = 0; rank < graph->neighbours.count; rank++) {
        int fifth = link.t[4] = neighbours_of(&graph->neighbours, t[3])[rank];
        double after_adding = gain - near_lengths_of(graph, t[3])[rank];
        if (after_adding <= 0)
            break;
        if (ring.route->position[fifth] < 0)
            continue;
        /* If the first two exchanges leave a separate cycle, the third must break into it. */
        bool is_inside = is_between(ring, t[1], fifth, is_tour ? t[3] : t[2]);
        if (fifth == next_of(ring, t[3]) || fifth == previous_of(ring, t[3]) ||
            !(is_tour || is_inside))
            continue;
        for (int side = 0; side < (is_tour ? 1 : 2); side++) {
            link.t[5] =
                (is_tour ? is_inside : side == 0) ? next_of(ring, fifth) : previous_of(ring, fifth);
            bool is_gone = is_tour ? fifth == t[0] : fifth == (side == 0 ? t[2] : t[1]);
            link.open_gain = after_adding + length_between(graph, fifth, t[5]);
            if (!is_gone && t[5] != t[0] && weigh(chain, &link))
                return true;
        }
    }
    return false;
}

/* Sets the chain's next link, which begins by taking out the arc from `anchor` to `loose`. */
static void find_link(chain *chain, int anchor, int loose, double gain) {
    const tsp_route *route = chain->lin_kernighan->route;
    const tsp_graph *graph = route->graph;
    ring ring = {route, next_of((struct ring){route, true}, anchor) == loose};
    chain->best.open_gain = 0;
    for (int rank = 0; rank < graph->neighbours.count; rank++) {
        int third = neighbours_of(&graph->neighbours, loose)[rank];
        double after_adding = gain - near_lengths_of(graph, loose)[rank];
        if (after_adding <= 0)
            return;
        if (route->position[third] < 0)
            continue;
        chain->lin_kernighan->run->evaluations += TSP_LINK_COST;
        for (int side = 0; side < 2 && third != anchor && third != next_of(ring, loose); side++) {
            int fourth = side == 0 ? previous_of(ring, third) : next_of(ring, third);
            link link = {{anchor, loose, third, fourth, third, fourth},
                         after_adding + length_between(graph, third, fourth)};
            if ((side == 0 && weigh(chain, &link)) || complete(chain, ring, link, side == 0))
                return;
        }
    }
}

static three_opt inverse_of(three_opt move) {
    if (!move.swaps)
        return move;
    return (three_opt){move.first,      move.first + move.third - move.second,
                       move.third,      true,
                       move.flips_back, move.flips_front};
}

/* Returns the gain. Without one, the route is as it was. */
static double follow_chain(lin_kernighan *lin_kernighan, int anchor, int loose) {
    tsp_route *route = lin_kernighan->route;
    chain chain = {lin_kernighan};
    three_opt made[TSP_MOST_LINKS];
    double gain = length_between(route->graph, anchor, loose);
    while (chain.count < lin_kernighan->most_links && chain.gain == 0) {
        find_link(&chain, anchor, loose, gain);
        if (chain.gain == 0 &&
            (chain.best.open_gain <= 0 || chain.count == lin_kernighan->most_links - 1))
            break;
        made[chain.count] = three_opt_of(route, &chain.best);
        tsp_route_apply(route, &made[chain.count]);
        lin_kernighan->run->evaluations +=
            (uint64_t)(made[chain.count].third - made[chain.count].first) / 8;
        chain.links[chain.count++] = chain.best;
        loose = chain.best.t[5];
        gain = chain.best.open_gain;
    }
    for (int at = chain.count - 1; at >= 0; at--) {
        for (int end = 0; chain.gain > 0 && end < 6; end++)
            lin_kernighan_activate(lin_kernighan, chain.links[at].t[end]);
        three_opt back = inverse_of(made[at]);
        if (chain.gain == 0)
            tsp_route_apply(route, &back);
    }
    return chain.gain;
}

static double whole_length(const tsp_route *route) {
    return tsp_route_length(route, 0, route->count);
}

double lin_kernighan_shorten(lin_kernighan *lin_kernighan) {
    double before = for_self_check(whole_length(lin_kernighan->route));
    double total = 0;
    while (lin_kernighan->queued > 0) {
        int stop = lin_kernighan->queue[--lin_kernighan->queued];
        lin_kernighan->is_queued[stop] = false;
        bool can_move =
            lin_kernighan->route->count > 4 && lin_kernighan->route->position[stop] >= 0;
        for (int side = 0; can_move && side < 2 && !run_stopped(lin_kernighan->run); side++) {
            double gain = follow_chain(lin_kernighan, stop,
                                       next_of((ring){lin_kernighan->route, side}, stop));
            total += gain;
            side += gain > 0;
        }
    }
    check_prediction(before - total, whole_length(lin_kernighan->route), before);
    return total;
}

void lin_kernighan_descend(lin_kernighan *lin_kernighan) {
    const tsp_route *route = lin_kernighan->route;
    for (int at = 0; at < route->count; at++)
        lin_kernighan_activate(lin_kernighan, route->stops[at]);
    random_shuffle(&lin_kernighan->run->random, lin_kernighan->queue, lin_kernighan->queued);
    lin_kernighan_shorten(lin_kernighan);
}

/* Four arcs in rising order, near each other along the route or across it. False if some coincide.
 */
static bool choose_cuts(lin_kernighan *lin_kernighan, int *cuts) {
    const tsp_route *route = lin_kernighan->route;
    const tsp_graph *graph = route->graph;
    random_source *random = &lin_kernighan->run->random;
    int stop = random_below(random, graph->size);
    bool goes_across = lin_kernighan->longest_span >= graph->size && random_below(random, 2);
    int at = route->position[stop];
    for (int count = 0; count < 4; count++) {
        int place = count;
        for (; place > 0 && cuts[place - 1] > at; place--)
            cuts[place] = cuts[place - 1];
        cuts[place] = at;
        for (int step = 0; goes_across && step < TSP_WALK_STEPS; step++)
            stop = random_neighbour(&graph->neighbours, stop, random);
        int along = random_between(random, 1, min_int(TSP_SHORT_STRETCH, 1 + graph->size / 4));
        at = goes_across ? route->position[stop] : (at + along) % graph->size;
    }
    for (int index = 0; index < 4; index++)
        if (length_between(graph, route->stops[cuts[index]], route->stops[cuts[index] + 1]) ==
            TSP_TIE)
            return false;
    return cuts[0] < cuts[1] && cuts[1] < cuts[2] && cuts[2] < cuts[3] &&
           cuts[3] - cuts[0] <= lin_kernighan->longest_span;
}

double lin_kernighan_kick(lin_kernighan *lin_kernighan) {
    tsp_route *route = lin_kernighan->route;
    const tsp_graph *graph = route->graph;
    int cuts[4];
    lin_kernighan->run->evaluations++;
    if (graph->size <= 4 || !choose_cuts(lin_kernighan, cuts))
        return 0;
    double before = for_self_check(whole_length(route));
    double added = 0;
    for (int index = 0; index < 4; index++) {
        const int *arc = route->stops + cuts[index];
        added += length_between(graph, arc[0], route->stops[cuts[index ^ 2] + 1]) -
                 length_between(graph, arc[0], arc[1]);
        lin_kernighan_activate(lin_kernighan, arc[0]);
        lin_kernighan_activate(lin_kernighan, arc[1]);
    }
    /* The three stretches between the cuts go in the opposite order, each in its own direction. */
    for (int index = 0; index < 3; index++)
        tsp_route_reverse(route, cuts[index] + 1, cuts[index + 1]);
    tsp_route_reverse(route, cuts[0] + 1, cuts[3]);
    check_prediction(before + added, whole_length(route), before + fabs(added));
    return added - lin_kernighan_shorten(lin_kernighan);
}
