#include "tsptw/heuristic/plain_tsp.h"

#include "common/problem.h"

#include <wayfare/limits.h>

enum {
    FEWEST_STOPS = 30,
    EVALUATIONS_PER_STOP = 15000
};

bool is_plain_tsp(const wf_problem *problem) {
    const wf_tsptw *tsptw = &problem->tsptw;
    return problem->stop_count >= FEWEST_STOPS && tsptw->start == 0 && tsptw->end == 0 &&
           !problem->travel.costs && !has_binding_windows(problem);
}

static void offer_tour(const wf_solution *solution, void *context) {
    run *run = context;
    int stops[WF_MAX_STOPS];
    wf_sequence route = {stops, run->problem->stop_count};
    for (int at = 0; at < route.stop_count; at++)
        stops[at] = solution->routes[0].visits[at].stop;
    run_offer(run, &(wf_plan){&route, 1});
}

/* It is also a thief's problem with nothing to steal, and that search has Lin-Kernighan. */
bool shorten_if_plain(run *run) {
    const wf_problem *problem = run->problem;
    if (run->options->start_from || !is_plain_tsp(problem))
        return false;
    wf_problem thief = {WF_THIEF, problem->stops, problem->stop_count, problem->travel,
                        .thief = {.capacity = 1, .min_speed = 1, .max_speed = 1, .rent = 1}};
    wf_options options = {.max_evaluations = (uint64_t)problem->stop_count * EVALUATIONS_PER_STOP,
                          .on_solution = offer_tour};
    wf_result result = run_within(run, &thief, options);
    wf_result_finish(&result);
    return run->best != NULL;
}
