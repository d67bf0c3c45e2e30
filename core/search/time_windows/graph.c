#include "search/time_windows/graph.h"

#include "common/numbers.h"
#include "common/problem.h"
#include "common/ranking.h"

static wf_window window_of(const wf_problem *problem, int stop, double origin) {
    if (stop == WF_OPEN_END)
        return (wf_window){0, INFINITY};
    wf_window window = only_window(&problem->stops[stop]);
    return (wf_window){window.open - origin, window.close - origin};
}

typedef struct square {
    double left, bottom, side;
} square;

static square square_around(const wf_problem *problem) {
    square bounds = {INFINITY, INFINITY, 1e-300};
    for (const wf_stop *stop = problem->stops; stop < problem->stops + problem->stop_count; stop++)
        bounds =
            (square){lesser(bounds.left, stop->x), lesser(bounds.bottom, stop->y), bounds.side};
    for (const wf_stop *stop = problem->stops; stop < problem->stops + problem->stop_count; stop++)
        bounds.side = greater(bounds.side, greater(stop->x - bounds.left, stop->y - bounds.bottom));
    return bounds;
}

/* The point's place along a Hilbert curve through the unit square, from 0 to 1. */
static double along_curve(double x, double y) {
    enum {
        LEVELS = 16
    };
    double place = 0;
    double quarter = 0.25;
    for (int level = 0; level < LEVELS; level++) {
        bool is_right = x >= 0.5;
        bool is_up = y >= 0.5;
        place += quarter * (is_right ? 3 - is_up : is_up);
        quarter /= 4;
        double across = 2 * x - is_right;
        double up = 2 * y - is_up;
        x = is_up ? across : is_right ? 1 - up : up;
        y = is_up ? up : is_right ? 1 - across : across;
    }
    return place;
}

/* Stops without a deadline come last: those without a window by place, and then the others. */
static double rank_key(const wf_stop *stop, square bounds) {
    wf_window window = only_window(stop);
    if (isfinite(window.close))
        return window.close;
    return window.open > 0
               ? 4 * WF_MAX_MAGNITUDE + window.open
               : WF_MAX_MAGNITUDE * (2 + along_curve((stop->x - bounds.left) / bounds.side,
                                                     (stop->y - bounds.bottom) / bounds.side));
}

static void number_nodes(tw_graph *graph, const wf_problem *problem, ranked *order) {
    const tw_rules *rules = &graph->rules;
    int count = 0;
    square bounds = square_around(problem);
    for (int stop = 0; stop < problem->stop_count; stop++)
        if (stop != rules->start && stop != rules->end)
            order[count++] = (ranked){rank_key(&problem->stops[stop], bounds), stop};
    ranking_sort(order, count);
    graph->size = count + 2;
    graph->stop_of[0] = rules->start;
    graph->stop_of[count + 1] = rules->end;
    for (int node = 1; node <= count; node++) {
        graph->stop_of[node] = order[node - 1].index;
        graph->node_of[order[node - 1].index] = node;
    }
}

static void set_windows(tw_graph *graph, const wf_problem *problem) {
    double origin = graph->rules.origin;
    for (int node = 0; node < graph->size; node++)
        graph->windows[node] = window_of(problem, graph->stop_of[node], origin);
    /* The objectives count the arrival at the end, so nothing waits there. */
    wf_window *end = &graph->windows[graph->size - 1];
    end->open = lesser(0, end->close);
    /* A makespan is a duration whose departure cannot be put off. */
    if (graph->rules.objective == WF_MAKESPAN) {
        graph->windows[0].close = 0;
        graph->offset = origin;
    }
}

/* From an open start, slack is counted from the first stop's opening. A leg that long gets there,
 * but it is no travel. */
static bool starts_at_opening(const tw_rules *rules) {
    return rules->objective == WF_SLACK && rules->start == WF_OPEN_END;
}

size_t tw_graph_memory(int stop_count, const tw_rules *rules) {
    const size_t bytes_per_node = 4000; /* of its routes, with their states of lateness */
    size_t nodes = (size_t)stop_count + 2;
    size_t tables =
        1U + rules->has_cost_table + (rules->delay_budget > 0) + starts_at_opening(rules);
    return nodes * nodes * tables * sizeof(double) + nodes * bytes_per_node;
}

static void set_tolerances(tw_graph *graph) {
    graph->tolerance = WIDEST_TOLERANCE;
    for (const wf_window *at = graph->windows; at < graph->windows + graph->size; at++) {
        double margin =
            isfinite(at->close) ? 2 * time_tolerance(at->close, graph->rules.origin) : 0;
        graph->pruning_margin = greater(graph->pruning_margin, margin);
        graph->tolerance =
            lesser(graph->tolerance, heuristic_tolerance(at->close, graph->rules.origin));
    }
}

static void allocate_tables(tw_graph *graph, run *run) {
    size_t arcs = arc(graph, graph->size, 0);
    graph->leg = arena_array(&run->memory, double, arcs);
    graph->travel =
        starts_at_opening(&graph->rules) ? arena_array(&run->memory, double, arcs) : graph->leg;
    graph->cost =
        graph->rules.has_cost_table ? arena_array(&run->memory, double, arcs) : graph->travel;

    if (graph->rules.delay_budget > 0)
        graph->delay = arena_array(&run->memory, double, arcs);
}

bool tw_graph_init(tw_graph *graph, const tw_rules *rules, run *run) {
    const wf_problem *problem = run->problem;
    int most_nodes = problem->stop_count + 2;
    *graph = (tw_graph){
        .rules = *rules,
        .stop_of = arena_array(&run->memory, int, most_nodes),
        .node_of = arena_array(&run->memory, int, most_nodes),
        .windows = arena_array(&run->memory, wf_window, most_nodes),
        .stops = arena_array(&run->memory, int, most_nodes),
    };
    ranked *order = arena_array(&run->memory, ranked, most_nodes);
    if (run->memory.failed)
        return false;
    number_nodes(graph, problem, order);
    set_windows(graph, problem);
    allocate_tables(graph, run);
    return !run->memory.failed;
}

/* Returns the row's largest allowed entry in any table. */
static double fill_row(tw_graph *graph, const wf_problem *problem, int from, bool *forbids) {
    int from_stop = graph->stop_of[from];
    bool leaves = from_stop != WF_OPEN_END && from != graph->size - 1;
    double service = leaves ? problem->stops[from_stop].service : 0;
    double largest = 0;
    for (int to = 0; to < graph->size; to++) {
        int to_stop = graph->stop_of[to];
        bool moves = from_stop != WF_OPEN_END && to_stop != WF_OPEN_END;
        size_t at = arc(graph, from, to);
        graph->travel[at] =
            service + travel_between(problem, from_stop, to_stop) / graph->rules.speed;
        bool to_opening = from == 0 && starts_at_opening(&graph->rules);
        graph->leg[at] = to_opening ? graph->windows[to].open : graph->travel[at];
        if (moves && graph->cost != graph->travel)
            graph->cost[at] = travel_cost(problem, from_stop, to_stop);
        if (moves && graph->delay)
            graph->delay[at] = graph->rules.delay(problem, from_stop, to_stop);
        if (isinf(graph->leg[at])) {
            *forbids = true;
            continue;
        }
        graph->longest_leg = greater(graph->longest_leg, graph->leg[at]);
        largest = greater(largest, greater(graph->leg[at], graph->cost[at]));
    }
    if (graph->rules.objective == WF_COST && graph->cost == graph->leg)
        graph->offset -= service;
    return largest;
}

static void mark_forbidden(tw_graph *graph, int from) {
    for (size_t at = arc(graph, from, 0); at < arc(graph, from + 1, 0); at++)
        if (isinf(graph->leg[at]))
            graph->leg[at] = graph->cost[at] = graph->travel[at] = graph->forbidden;
}

bool tw_graph_fill(tw_graph *graph, run *run) {
    bool forbids = false;
    double total = graph->rules.delay_budget;
    double horizon = 0;
    for (int from = 0; from < graph->size; from++) {
        if (run_poll(run))
            return false;
        total += fill_row(graph, run->problem, from, &forbids);
        wf_window window = graph->windows[from];
        horizon = greater(horizon, fabs(isfinite(window.close) ? window.close : window.open));
    }
    graph->forbidden = ceil(total + 2 * horizon + 1) * (graph->size + 1);
    /* With this deadline, a forbidden arc makes a route later than any allowed route can be. */
    wf_window *end = &graph->windows[graph->size - 1];
    double latest_finish = total + 2 * horizon;
    end->close =
        forbids ? lesser(end->close, latest_finish + drift_noise(latest_finish)) : end->close;
    set_tolerances(graph);
    for (int from = 0; forbids && from < graph->size; from++)
        mark_forbidden(graph, from);
    return !run_poll(run);
}

int tw_graph_plan_nodes(const tw_graph *graph, const wf_plan *plan, int *nodes, bool *listed) {
    int count = 0;
    nodes[count++] = 0;
    for (int at = 0; plan && plan->route_count > 0 && at < plan->routes[0].stop_count; at++) {
        int node = graph->node_of[plan->routes[0].stops[at]];
        if (node != 0 && !listed[node])
            nodes[count++] = node;
        listed[node] = true;
    }
    nodes[count++] = graph->size - 1;
    return count;
}
