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
    candidate *candidate;
    bool keeps_feasible;
    bool takes_first;
    candidate_fitness fitness; /* of the best move so far, or of the route */
    move best;                 /* `first` is 0 if there is none */
} scan;

static void make(candidate *candidate, move move) {
    if (move.middle)
        tw_route_exchange(&candidate->route, move.first, move.middle, move.last, candidate->buffer);
    else
        tw_route_reverse(&candidate->route, move.first, move.last, candidate->buffer);
}

/* Returns whether the scan should go on. */
static bool consider(scan *scan, move move, double added_cost) {
    candidate *candidate = scan->candidate;
    double to_beat = candidate_score(candidate, scan->fitness);
    /* Section 4.4. But for slack, no score is below the cost. */
    if (candidate->graph.rules.objective != WF_SLACK &&
        !improves(candidate->route.cost + added_cost, to_beat)) {
        candidate->run->evaluations++;
        return !run_stopped(candidate->run);
    }
    make(candidate, move);
    candidate_fitness fitness = candidate_evaluate(candidate);
    tw_route_undo(&candidate->route);
    if (improves(candidate_score(candidate, fitness), to_beat) &&
        !(scan->keeps_feasible && fitness.late > 0)) {
        scan->fitness = fitness;
        scan->best = move;
    }
    return !run_stopped(candidate->run) && !(scan->takes_first && scan->best.first);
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

/* Tries `length` nodes from position `at` at every place behind them, or ahead of them. */
static void scan_chain(scan *scan, int at, int length, bool backward) {
    const tw_route *route = &scan->candidate->route;
    int end = at + length - 1;
    for (int other = backward ? at - 1 : end + 1; other > 0 && other < route->count - 1;
         other += backward ? -1 : 1) {
        move move = backward ? (struct move){other, at, end} : (struct move){at, end + 1, other};
        if (!(backward ? may_precede(route, end, other) : may_precede(route, other, at)) ||
            !consider(scan, move, exchange_cost(route, move.first, move.middle, move.last)))
            return;
    }
}

static void scan_reversals(scan *scan, int first, int longest) {
    const tw_route *route = &scan->candidate->route;
    double flipped = 0;
    for (int last = first + 1; last < route->count - 1 && last - first < longest; last++) {
        flipped +=
            tw_route_cost_at(route, last, last - 1) - tw_route_cost_at(route, last - 1, last);
        if (!may_precede(route, last, first) ||
            !consider(scan, (move){first, 0, last}, reversal_cost(route, first, last) + flipped))
            return;
    }
}

/* Returns whether the scan had found a move. */
static bool take_best(scan *scan) {
    if (!scan->best.first)
        return false;
    make(scan->candidate, scan->best);
    tw_route_keep(&scan->candidate->route);
    scan->best.first = 0;
    return true;
}

static bool is_late_at(candidate *candidate, int at) {
    bool exact = candidate->weights.exact;
    return tw_route_late_until(&candidate->route, at, exact) >
           tw_route_late_until(&candidate->route, at - 1, exact);
}

candidate_fitness descend_by_relocation(candidate *candidate) {
    static const struct {
        bool late, backward;
    } order[] = {{true, true}, {false, false}, {false, true}, {true, false}};
    tw_route_keep(&candidate->route);
    scan scan = {candidate, .takes_first = true, .fitness = candidate_evaluate(candidate)};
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
    scan->fitness = fitness;
    return true;
}

candidate_fitness descend_through_neighbourhoods(candidate *candidate, beam *beam) {
    static const struct {
        int chain; /* Or-opt with this many nodes, or else... */
        bool backward;
        int reversed; /* ...reversals of up to this many; 1-opt swaps two */
    } order[] = {{1, true}, {1, false}, {.reversed = 2},
                 {2, true}, {2, false}, {.reversed = INT_MAX}};
    scan scan = {candidate, .keeps_feasible = true, .fitness = candidate_evaluate(candidate)};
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
