#include "tsptw/papers/descent.h"

#include <limits.h>

enum {
    BALAS_SIMONETTI_DEPTH = 6
};

/* Positions as tw_route_exchange takes them, or a reversal if `middle` is 0. */
typedef struct move {
    int first, middle, last;
} move;

typedef struct scan {
    descent *descent;
    candidate *candidate;
    bool keeps_feasible;
    bool takes_first;
    candidate_fitness fitness; /* of the best move so far, or of the route */
    move best;                 /* `first` is 0 if there is none */
} scan;

bool descent_init(descent *descent, candidate *candidate) {
    arena *memory = &candidate->run->memory;
    *descent = (struct descent){candidate, arena_array(memory, subroute, candidate->graph.size),
                                arena_array(memory, subroute, candidate->graph.size)};
    return !memory->failed;
}

static subroute subroute_at(const tw_route *route, int position) {
    return subroute_of(route->graph, route->nodes[position]);
}

static subroute appended(const tw_route *route, const subroute *front, int position) {
    subroute node = subroute_at(route, position);
    return subroutes_joined(route->graph, front, &node);
}

static subroute prepended(const tw_route *route, int position, const subroute *back) {
    subroute node = subroute_at(route, position);
    return subroutes_joined(route->graph, &node, back);
}

/* After the positions from `first` to `last` have changed. */
static void refresh(descent *descent, int first, int last) {
    const tw_route *route = &descent->candidate->route;
    int end = route->count - 1;
    descent->prefixes[0] = subroute_at(route, 0);
    descent->suffixes[end] = subroute_at(route, end);
    for (int at = first; at < end; at++)
        descent->prefixes[at] = appended(route, &descent->prefixes[at - 1], at);
    for (int at = last; at > 0; at--)
        descent->suffixes[at] = prepended(route, at, &descent->suffixes[at + 1]);
}

static scan begin_scan(descent *descent) {
    candidate *candidate = descent->candidate;
    tw_route_keep(&candidate->route);
    refresh(descent, 1, candidate->route.count - 2);
    return (scan){descent, candidate, .fitness = candidate_evaluate(candidate)};
}

static void make(candidate *candidate, move move) {
    if (move.middle)
        tw_route_exchange(&candidate->route, move.first, move.middle, move.last, candidate->buffer);
    else
        tw_route_reverse(&candidate->route, move.first, move.last, candidate->buffer);
}

/* Of the route in which `front` and then `back`, unless that is NULL, stand in the positions of the
 * move. With delays, the lateness is only a lower bound. */
static candidate_fitness predict(const scan *scan, move move, const subroute *front,
                                 const subroute *back) {
    const tw_graph *graph = &scan->candidate->graph;
    subroute whole = subroutes_joined(graph, &scan->descent->prefixes[move.first - 1], front);
    if (back)
        whole = subroutes_joined(graph, &whole, back);
    whole = subroutes_joined(graph, &whole, &scan->descent->suffixes[move.last + 1]);
    tw_costs costs = {whole.cost, whole.timing.tail.warp, whole.timing.tail.wait};
    return candidate_fitness_of(scan->candidate, costs,
                                lesser(whole.slack.deadline, whole.slack.slack));
}

static bool is_gain(const scan *scan, candidate_fitness fitness) {
    return improves(candidate_score(scan->candidate, fitness),
                    candidate_score(scan->candidate, scan->fitness)) &&
           !(scan->keeps_feasible && fitness.late > 0);
}

/* As in section 4.3.2, a worst case can only be extended node by node. */
static candidate_fitness follow_delays(candidate *candidate, move move) {
    make(candidate, move);
    candidate_fitness fitness = candidate_evaluate(candidate);
    tw_route_undo(&candidate->route);
    return fitness;
}

/* Section 4.4: a move that costs too much needs no timing. But for slack, no score is below the
 * cost. */
static inline bool may_gain(const scan *scan, double added_cost) {
    candidate *candidate = scan->candidate;
    candidate->run->evaluations++;
    return candidate->graph.rules.objective == WF_SLACK ||
           improves(candidate->route.cost + added_cost, candidate_score(candidate, scan->fitness));
}

/* Returns whether the scan should go on. */
static bool consider(scan *scan, move move, const subroute *front, const subroute *back) {
    candidate *candidate = scan->candidate;
    candidate_fitness fitness = predict(scan, move, front, back);
    if (candidate->weights.exact && is_gain(scan, fitness))
        fitness = follow_delays(candidate, move);
    if (is_gain(scan, fitness)) {
        scan->fitness = fitness;
        scan->best = move;
    }
    return !(scan->takes_first && scan->best.first);
}

/* Whether the windows let the node at one position come before that at another. */
static bool may_precede(const tw_route *route, int position, int other) {
    const tw_graph *graph = route->graph;
    int from = route->nodes[position];
    int to = route->nodes[other];
    double leg = leg_of(graph, from, to);
    return graph->windows[from].open + (leg < graph->forbidden ? leg : 0) <=
           graph->windows[to].close + graph->pruning_margin;
}

static subroute subroute_between(const tw_route *route, int first, int last) {
    subroute whole = subroute_at(route, first);
    for (int at = first + 1; at <= last; at++)
        whole = appended(route, &whole, at);
    return whole;
}

/* Tries the chain of nodes from position `first` to `last` at every place ahead of it. The nodes
 * that it passes are each joined on once, and only when a move needs them. */
static void scan_forward(scan *scan, int first, int last) {
    const tw_route *route = &scan->candidate->route;
    subroute passed = subroute_at(route, last + 1);
    int joined = last + 1;
    for (int other = last + 1; other < route->count - 1 && may_precede(route, other, first);
         other++) {
        if (!may_gain(scan, exchange_cost(route, first, last + 1, other)))
            continue;
        while (joined < other)
            passed = appended(route, &passed, ++joined);
        subroute chain = subroute_between(route, first, last);
        if (!consider(scan, (move){first, last + 1, other}, &passed, &chain))
            return;
    }
}

/* The same at every place behind it. */
static void scan_backward(scan *scan, int first, int last) {
    const tw_route *route = &scan->candidate->route;
    subroute passed = subroute_at(route, first - 1);
    int joined = first - 1;
    for (int other = first - 1; other > 0 && may_precede(route, last, other); other--) {
        if (!may_gain(scan, exchange_cost(route, other, first, last)))
            continue;
        while (joined > other)
            passed = prepended(route, --joined, &passed);
        subroute chain = subroute_between(route, first, last);
        if (!consider(scan, (move){other, first, last}, &chain, &passed))
            return;
    }
}

static void scan_chain(scan *scan, int first, int length, bool backward) {
    if (backward)
        scan_backward(scan, first, first + length - 1);
    else
        scan_forward(scan, first, first + length - 1);
}

static void scan_reversals(scan *scan, int first, int longest) {
    const tw_route *route = &scan->candidate->route;
    subroute reversed = subroute_at(route, first);
    int joined = first;
    double flipped = 0; /* what the stretch costs more backwards */
    for (int last = first + 1;
         last < route->count - 1 && last - first < longest && may_precede(route, last, first);
         last++) {
        flipped +=
            tw_route_cost_at(route, last, last - 1) - tw_route_cost_at(route, last - 1, last);
        if (!may_gain(scan, reversal_cost(route, first, last) + flipped))
            continue;
        while (joined < last)
            reversed = prepended(route, ++joined, &reversed);
        if (!consider(scan, (move){first, 0, last}, &reversed, NULL))
            return;
    }
}

/* Returns whether the scan had found a move. */
static bool take_best(scan *scan) {
    candidate *candidate = scan->candidate;
    if (!scan->best.first)
        return false;
    make(candidate, scan->best);
    tw_route_keep(&candidate->route);
    refresh(scan->descent, scan->best.first, scan->best.last);
    check_prediction(candidate_score(candidate, scan->fitness),
                     candidate_score(candidate, candidate_recount(candidate)),
                     (1 + candidate->weights.late) * candidate->graph.forbidden);
    scan->best.first = 0;
    return true;
}

static bool is_late_at(candidate *candidate, int at) {
    bool exact = candidate->weights.exact;
    return tw_route_late_until(&candidate->route, at, exact) >
           tw_route_late_until(&candidate->route, at - 1, exact);
}

candidate_fitness descend_by_relocation(descent *descent) {
    candidate *candidate = descent->candidate;
    static const struct {
        bool late, backward;
    } order[] = {{true, true}, {false, false}, {false, true}, {true, false}};
    scan scan = begin_scan(descent);
    scan.takes_first = true;
    for (int kind = 0; kind < COUNT_OF(order) && !run_stopped(candidate->run);) {
        bool improved = false;
        for (int at = 1; at < candidate->route.count - 1 && !run_stopped(candidate->run); at++) {
            if (is_late_at(candidate, at) == order[kind].late)
                scan_chain(&scan, at, 1, order[kind].backward);
            improved |= take_best(&scan);
        }
        kind = improved ? 0 : kind + 1;
    }
    return scan.fitness;
}

static bool try_balas_simonetti(scan *scan, beam *beam) {
    candidate *candidate = scan->candidate;
    tw_route *route = &candidate->route;
    beam_pass pass = {INT_MAX, scan->fitness.value, .around = route->nodes, BALAS_SIMONETTI_DEPTH};
    if (!beam_search(beam, &pass).found)
        return false;
    tw_route_replace(route, 1, route->count - 2, beam->route + 1, route->count - 2);
    candidate_fitness fitness =
        candidate_evaluate(candidate); /* the beam knows nothing of delays */
    if (fitness.late > 0 || !improves(fitness.value, scan->fitness.value)) {
        tw_route_undo(route);
        return false;
    }
    tw_route_keep(route);
    refresh(scan->descent, 1, route->count - 2);
    scan->fitness = fitness;
    return true;
}

candidate_fitness descend_through_neighbourhoods(descent *descent, beam *beam) {
    candidate *candidate = descent->candidate;
    static const struct {
        int chain; /* Or-opt with this many nodes, or else... */
        bool backward;
        int reversed; /* ...reversals of up to this many; 1-opt swaps two */
    } order[] = {{1, true}, {1, false}, {.reversed = 2},
                 {2, true}, {2, false}, {.reversed = INT_MAX}};
    scan scan = begin_scan(descent);
    scan.keeps_feasible = true;
    for (int kind = 0; kind < COUNT_OF(order) && !run_stopped(candidate->run);) {
        for (int at = 1;
             at + order[kind].chain < candidate->route.count && !run_stopped(candidate->run);
             at++) {
            if (order[kind].chain)
                scan_chain(&scan, at, order[kind].chain, order[kind].backward);
            else
                scan_reversals(&scan, at, order[kind].reversed);
        }
        kind = take_best(&scan) ? 0 : kind + 1;
        if (kind == COUNT_OF(order) && beam && try_balas_simonetti(&scan, beam))
            kind = 0;
    }
    return scan.fitness;
}
