/* The next task of a sequence, by Algorithms 1 and 2 of the paper on changing windows. */
#include "api/generators/generators.h"
#include "common/numbers.h"
#include "common/problem.h"

/* The settings of each. */
enum {
    RATE
};
enum {
    SWAPS,
    HALF_WIDTH
};

static const double FEWEST_EXPANDED = 0.10, MOST_EXPANDED = 0.15;

/* Enough to find a feasible reference route, and counted in iterations so that it is repeatable. */
enum {
    ITERATIONS_PER_STOP = 500
};

static bool is_end(const wf_problem *problem, int stop) {
    return stop == problem->tsptw.start || stop == problem->tsptw.end;
}

/* Closes the route's end no sooner than `time`. */
static bool extend_horizon(generation *job, double time, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    if (problem->tsptw.end == WF_OPEN_END)
        return true;
    wf_window window = only_window(&problem->stops[problem->tsptw.end]);
    return draft_set_window(job->draft, problem->tsptw.end, window.open,
                            greater(window.close, time), error);
}

static double return_after(const wf_problem *problem, int stop, double time) {
    int end = problem->tsptw.end;
    double way = end == WF_OPEN_END ? INFINITY : wf_travel_time(problem, stop, end);
    return isfinite(time + way) ? time + problem->stops[stop].service + way : 0;
}

static bool make_expansion(generation *job, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    int *stops = arena_array(&job->draft->memory, int, problem->stop_count);
    if (!stops)
        return fail_memory(error);
    int count = 0;
    for (int stop = 0; stop < problem->stop_count; stop++)
        if (!is_end(problem, stop) && isfinite(only_window(&problem->stops[stop]).close))
            stops[count++] = stop;
    random_shuffle(&job->random, stops, count);
    int fewest = (int)ceil(FEWEST_EXPANDED * count);
    int chosen =
        random_between(&job->random, fewest, max_int(fewest, (int)(MOST_EXPANDED * count)));
    double horizon = 0;
    for (int index = 0; index < chosen; index++) {
        wf_window window = only_window(&problem->stops[stops[index]]);
        double most = job->values[RATE] * (window.close - window.open);
        double open =
            greater(lesser(0, window.open), window.open - most * random_fraction(&job->random));
        double close = window.close + most * random_fraction(&job->random);
        if (!draft_set_window(job->draft, stops[index], open, close, error))
            return false;
        horizon = greater(horizon, return_after(problem, stops[index], close));
    }
    return extend_horizon(job, horizon, error);
}

static void swap_two(generation *job, wf_route *route) {
    const wf_tsptw *tsptw = &job->base->problem.tsptw;
    int first = tsptw->start != WF_OPEN_END;
    int count = route->visit_count - first - (tsptw->end != WF_OPEN_END);
    if (count < 2)
        return;
    int one = random_below(&job->random, count);
    int other = random_other(&job->random, count, one);
    int stop = route->visits[first + one].stop;
    route->visits[first + one].stop = route->visits[first + other].stop;
    route->visits[first + other].stop = stop;
}

/* Sets arrivals without any waiting, and returns their standard deviation. */
static double time_without_windows(const wf_problem *problem, wf_route *route) {
    double mean = 0;
    double variance = 0;
    for (int at = 1; at < route->visit_count; at++) {
        const wf_visit *before = &route->visits[at - 1];
        route->visits[at].arrival = before->arrival + problem->stops[before->stop].service +
                                    wf_travel_time(problem, before->stop, route->visits[at].stop);
    }
    for (int at = 0; at < route->visit_count; at++)
        mean += route->visits[at].arrival / route->visit_count;
    for (int at = 0; at < route->visit_count; at++)
        variance += pow(route->visits[at].arrival - mean, 2) / route->visit_count;
    return sqrt(variance);
}

static bool centre_windows(generation *job, wf_route *route, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    for (int swap = 0; swap < (int)job->values[SWAPS]; swap++)
        swap_two(job, route);
    double deviation = time_without_windows(problem, route);
    if (!isfinite(deviation))
        return fail(error, WF_INVALID, "The swapped tour uses a forbidden arc. Try another seed.");
    double half = job->values[HALF_WIDTH] > 0 ? job->values[HALF_WIDTH] : deviation;
    for (const wf_visit *visit = route->visits; visit < route->visits + route->visit_count; visit++)
        if (!is_end(problem, visit->stop) &&
            !draft_set_window(job->draft, visit->stop,
                              greater(lesser(0, visit->arrival), visit->arrival - half),
                              visit->arrival + half, error))
            return false;
    return extend_horizon(job, route->visits[route->visit_count - 1].arrival + half, error);
}

static bool make_swap(generation *job, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    wf_options options = {.max_iterations = (uint64_t)problem->stop_count * ITERATIONS_PER_STOP,
                          .start_from = job->base->options.start_from};
    wf_result result;
    if (!wf_solve(problem, &options, &result, error))
        return false;
    bool made = result.best && result.best->feasible
                    ? centre_windows(job, &result.best->routes[0], error)
                    : fail(error, WF_INVALID, "No feasible tour was found to swap stops in.");
    wf_result_finish(&result);
    return made;
}

const generator expansion_generator = {
    "expand",
    "Widens the windows of 10 to 15% of the stops.",
    "tsptw",
    make_expansion,
    {[RATE] = {"rate", "the most that each side grows, as a share of the width", 0.3, 0, 100}},
};

const generator swap_generator = {
    "swap",
    "Swaps stops in a feasible tour, and centres new windows on its arrivals.",
    "tsptw",
    make_swap,
    {[SWAPS] = {"swaps", "how many", 1, 0, 1e6},
     [HALF_WIDTH] = {"half_width", "of a window; 0 for the arrivals' standard deviation", 0, 0,
                     WF_MAX_MAGNITUDE}},
};
