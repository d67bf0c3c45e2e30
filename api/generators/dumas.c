/* TSPTW instances by the recipe of Dumas et al. (1995): whole coordinates in a square, distances
 * rounded down, and windows around the arrivals of a second-nearest-neighbour route. */
#include "api/generators/generators.h"
#include "api/support/fields.h"
#include "common/numbers.h"
#include "common/ranking.h"

enum {
    STOPS,
    WIDTH,
    SIDE
};

static int second_nearest(const wf_problem *problem, int from, const bool *visited) {
    ranked nearest[2] = {0};
    int count = 0;
    for (int to = 0; to < problem->stop_count; to++)
        if (!visited[to])
            count =
                ranking_keep(nearest, count, 2, (ranked){wf_travel_time(problem, from, to), to});
    return nearest[max_int(0, count - 1)].index;
}

static bool draw_windows(generation *job, const wf_problem *problem, bool *visited,
                         wf_error *error) {
    int half = (int)job->values[WIDTH] / 2;
    double time = 0;
    double horizon = 0;
    int at = 0;
    visited[0] = true;
    for (int step = 1; step < problem->stop_count; step++) {
        int next = second_nearest(problem, at, visited);
        time += wf_travel_time(problem, at, next);
        double open = greater(0, time - random_between(&job->random, 0, half));
        double close = time + random_between(&job->random, 0, half);
        if (!draft_set_window(job->draft, next, open, close, error))
            return false;
        horizon = greater(horizon, close + wf_travel_time(problem, next, 0));
        visited[next] = true;
        at = next;
    }
    return draft_set_window(job->draft, 0, 0, horizon, error);
}

static bool make(generation *job, wf_error *error) {
    draft *draft = job->draft;
    int count = (int)job->values[STOPS] + 1;
    wf_stop *stops = arena_array(&draft->memory, wf_stop, count);
    bool *visited = arena_array(&draft->memory, bool, count);
    if (draft->memory.failed)
        return fail_memory(error);
    if (!draft_begin(draft, "tsptw", count, error) ||
        !field_set(draft->root, "travel",
                   json_pack("{ss ss}", "metric", "euclidean", "rounding", "down"), error))
        return false;
    for (int stop = 0; stop < count; stop++) {
        stops[stop].x = random_between(&job->random, 0, (int)job->values[SIDE]);
        stops[stop].y = random_between(&job->random, 0, (int)job->values[SIDE]);
        if (!draft_set_number(draft, stop, "x", stops[stop].x, error) ||
            !draft_set_number(draft, stop, "y", stops[stop].y, error))
            return false;
    }
    wf_problem problem = {.stops = stops, .stop_count = count, .travel.rounding = WF_ROUND_DOWN};
    return draw_windows(job, &problem, visited, error);
}

const generator dumas_generator = {
    "dumas",
    "A feasible TSPTW instance in the style of Dumas et al.",
    .make = make,
    .settings =
        {
            [STOPS] = {"stops", "not counting the depot", 100, 1, WF_MAX_STOPS - 1},
            [WIDTH] = {"width", "of the widest window", 60, 0, 1e6},
            [SIDE] = {"side", "of the square", 50, 1, 1e6},
        },
};
