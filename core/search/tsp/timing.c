#include "search/tsp/timing.h"

#include "search/tsp/settings.h"

window_hold hold_of_windows(const wf_problem *problem, double origin) {
    const wf_stop *end = problem->stops + problem->stop_count;
    double horizon = origin;
    for (const wf_stop *stop = problem->stops; stop < end; stop++) {
        wf_window window = only_window(stop);
        horizon = greater(horizon, isfinite(window.close) ? window.close : window.open);
    }
    int binding = 0;
    int narrow = 0;
    for (const wf_stop *stop = problem->stops; stop < end; stop++) {
        double width = only_window(stop).close - greater(origin, only_window(stop).open);
        binding += width < (horizon - origin) / 2;
        narrow += width < (horizon - origin) *
                              lesser(0.5, TSP_STOPS_IN_NARROW_WINDOW / problem->stop_count);
    }
    double many = TSP_MOST_WINDOWS * problem->stop_count;
    return narrow > many ? NARROW_WINDOWS : binding > many ? WIDE_WINDOWS : FEW_WINDOWS;
}

bool tsp_timing_init(tsp_timing *timing, const tsp_graph *graph, run *run) {
    arena *memory = &run->memory;
    *timing = (tsp_timing){
        graph,
        run,
        arena_array(memory, wf_window, graph->size),
        arena_array(memory, double, graph->size),
        .unit = 1,
        .elapsed = arena_array(memory, double, graph->size),
        .timed = arena_array(memory, int, graph->size),
        .rank = arena_array(memory, int, graph->size + 1),
        .heads = arena_array(memory, segment, graph->size),
        .tails = arena_array(memory, segment, graph->size),
    };
    for (int node = 0; !memory->failed && node < graph->size; node++)
        timing->windows[node] = (wf_window){0, INFINITY};
    return !memory->failed;
}

timing tsp_timing_of(const tsp_timing *timing, const int *nodes, int count) {
    segment head = segment_of(timing->windows[0]);
    double leg = 0;
    for (int at = 1; at < count; at++) {
        wf_window window = timing->windows[nodes[at]];
        leg += tsp_timing_leg(timing, nodes[at - 1], nodes[at]);
        if (window_binds(window)) {
            head = head_extended(head, leg, window);
            leg = 0;
        }
    }
    timing->run->evaluations += (uint64_t)count / 3;
    return (struct timing){head.warp, head.wait};
}

double tsp_timing_busy(const tsp_timing *timing, const tsp_route *route) {
    double time = 0;
    for (int at = 1; at < route->count; at++)
        time += tsp_timing_leg(timing, route->stops[at - 1], route->stops[at]);
    return time;
}

void tsp_timing_tighten(tsp_timing *timing, double progress) {
    double least = TSP_FIRST_LATE_WEIGHT / timing->graph->size;
    double weight =
        least * pow(TSP_LAST_LATE_WEIGHT / least, lesser(1, progress / TSP_PROGRESS_FOR_WINDOWS));
    timing->weights =
        (struct timing){timing->unit * weight, timing->unit * lesser(weight, timing->wait_share)};
}
