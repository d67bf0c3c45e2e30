#include "search/time_windows/graph.h"

#include "common/numbers.h"
#include "common/problem.h"
#include "common/ranking.h"
#include "tsptw/rules.h"

static wf_window window_of(const wf_problem *problem, int stop, double origin) {
    if (stop == WF_OPEN_END)
        return (wf_window){0, INFINITY};
    wf_window window = only_window(&problem->stops[stop]);
    return (wf_window){window.open - origin, window.close - origin};
}

static void number_nodes(tsptw_model *model, const wf_problem *problem, ranked *order) {
    const wf_tsptw *tsptw = &problem->tsptw;
    int count = 0;
    for (int stop = 0; stop < problem->stop_count; stop++) {
        wf_window window = only_window(&problem->stops[stop]);
        /* Stops without a deadline come last, by opening. */
        double key = isfinite(window.close) ? window.close : 3 * WF_MAX_MAGNITUDE + window.open;
        if (stop != tsptw->start && stop != tsptw->end)
            order[count++] = (ranked){key, stop};
    }
    ranking_sort(order, count);
    model->size = count + 2;
    model->stop_of[0] = tsptw->start;
    model->stop_of[count + 1] = tsptw->end;
    for (int node = 1; node <= count; node++) {
        model->stop_of[node] = order[node - 1].index;
        model->node_of[order[node - 1].index] = node;
    }
}

static void set_windows(tsptw_model *model, const wf_problem *problem) {
    double origin = model->origin = tsptw_origin(problem);
    for (int node = 0; node < model->size; node++)
        model->windows[node] = window_of(problem, model->stop_of[node], origin);
    /* The objectives count the arrival at the end, so nothing waits there. */
    wf_window *end = &model->windows[model->size - 1];
    end->open = lesser(0, end->close);
    /* A makespan is a duration whose departure cannot be put off. */
    if (model->objective == WF_MAKESPAN) {
        model->windows[0].close = 0;
        model->offset = origin;
    }
}

/* From an open start, slack is counted from the first stop's opening. A leg that long gets there,
 * but it is no travel. */
static bool starts_at_opening(const tsptw_model *model) {
    return model->objective == WF_SLACK && model->stop_of[0] == WF_OPEN_END;
}

static void set_tolerances(tsptw_model *model) {
    model->tolerance = WIDEST_TOLERANCE;
    for (const wf_window *at = model->windows; at < model->windows + model->size; at++) {
        double margin = isfinite(at->close) ? 2 * time_tolerance(at->close, model->origin) : 0;
        model->pruning_margin = greater(model->pruning_margin, margin);
        model->tolerance = lesser(model->tolerance, heuristic_tolerance(at->close, model->origin));
    }
}

/* Legs hold service and travel in one number, in which a far longer service would drown travel. */
bool tsptw_needs_cost_table(const wf_problem *problem) {
    const double most_ratio = 1e9;
    double service = 0;
    double shortest = INFINITY;
    for (int stop = 0; stop < problem->stop_count; stop++) {
        double time = wf_travel_time(problem, stop, (stop + 1) % problem->stop_count);
        shortest = time > 0 ? lesser(shortest, time) : shortest;
        service += problem->stops[stop].service;
    }
    return problem->tsptw.objective == WF_COST &&
           (problem->travel.costs || service > most_ratio * shortest);
}

static void allocate_tables(tsptw_model *model, run *run) {
    const wf_problem *problem = run->problem;
    size_t arcs = arc(model, model->size, 0);
    model->leg = arena_array(&run->memory, double, arcs);
    model->travel = starts_at_opening(model) ? arena_array(&run->memory, double, arcs) : model->leg;
    model->cost =
        tsptw_needs_cost_table(problem) ? arena_array(&run->memory, double, arcs) : model->travel;
    model->delay_budget = problem->tsptw.uncertainty.budget;
    if (model->delay_budget > 0)
        model->delay = arena_array(&run->memory, double, arcs);
}

bool tsptw_model_init(tsptw_model *model, run *run) {
    const wf_problem *problem = run->problem;
    int most_nodes = problem->stop_count + 2;
    *model = (tsptw_model){
        .objective = problem->tsptw.objective,
        .stop_of = arena_array(&run->memory, int, most_nodes),
        .node_of = arena_array(&run->memory, int, most_nodes),
        .windows = arena_array(&run->memory, wf_window, most_nodes),
        .stops = arena_array(&run->memory, int, most_nodes),
    };
    ranked *order = arena_array(&run->memory, ranked, most_nodes);
    if (run->memory.failed)
        return false;
    number_nodes(model, problem, order);
    set_windows(model, problem);
    allocate_tables(model, run);
    return !run->memory.failed;
}

/* Returns the row's largest allowed entry in any table. */
static double fill_row(tsptw_model *model, const wf_problem *problem, int from, bool *forbids) {
    int from_stop = model->stop_of[from];
    bool leaves = from_stop != WF_OPEN_END && from != model->size - 1;
    double service = leaves ? problem->stops[from_stop].service : 0;
    double largest = 0;
    for (int to = 0; to < model->size; to++) {
        int to_stop = model->stop_of[to];
        bool moves = from_stop != WF_OPEN_END && to_stop != WF_OPEN_END;
        size_t at = arc(model, from, to);
        model->travel[at] = service + (moves ? wf_travel_time(problem, from_stop, to_stop) : 0);
        bool to_opening = from == 0 && starts_at_opening(model);
        model->leg[at] = to_opening ? model->windows[to].open : model->travel[at];
        if (moves && model->cost != model->travel)
            model->cost[at] = travel_cost(problem, from_stop, to_stop);
        if (moves && model->delay)
            model->delay[at] = tsptw_delay(problem, from_stop, to_stop);
        if (isinf(model->leg[at])) {
            *forbids = true;
            continue;
        }
        model->longest_leg = greater(model->longest_leg, model->leg[at]);
        largest = greater(largest, greater(model->leg[at], model->cost[at]));
    }
    if (model->objective == WF_COST && model->cost == model->leg)
        model->offset -= service;
    return largest;
}

static void mark_forbidden(tsptw_model *model, int from) {
    for (size_t at = arc(model, from, 0); at < arc(model, from + 1, 0); at++)
        if (isinf(model->leg[at]))
            model->leg[at] = model->cost[at] = model->travel[at] = model->forbidden;
}

bool tsptw_model_fill(tsptw_model *model, run *run) {
    bool forbids = false;
    double total = model->delay_budget;
    double horizon = 0;
    for (int from = 0; from < model->size; from++) {
        if (run_poll(run))
            return false;
        total += fill_row(model, run->problem, from, &forbids);
        wf_window window = model->windows[from];
        horizon = greater(horizon, fabs(isfinite(window.close) ? window.close : window.open));
    }
    model->forbidden = ceil(total + 2 * horizon + 1) * (model->size + 1);
    /* With this deadline, a forbidden arc makes a tour later than any allowed tour can be. */
    wf_window *end = &model->windows[model->size - 1];
    double latest_finish = total + 2 * horizon;
    end->close =
        forbids ? lesser(end->close, latest_finish + drift_noise(latest_finish)) : end->close;
    set_tolerances(model);
    for (int from = 0; forbids && from < model->size; from++)
        mark_forbidden(model, from);
    return !run_poll(run);
}
