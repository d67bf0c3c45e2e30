/* Windows for a thief instance, by section 6 of the paper: around the arrivals of a reference route
 * at the top speed and at the least. One seed draws the same fractions at any tightness, so windows
 * are nested. */
#include "api/generators/generators.h"
#include "api/support/fields.h"
#include "common/numbers.h"

enum {
    TIGHTNESS,
    NOISE
};

/* Enough for a route within a fraction of a percent of the shortest, and repeatable. */
enum {
    EVALUATIONS_PER_STOP = 100000
};

/* Type A. Without items or windows, the thief's best route is the shortest. */
static bool find_short_route(generation *job, int *order, wf_error *error) {
    wf_problem bare = job->base->problem;
    wf_stop *stops = arena_array(&job->draft->memory, wf_stop, bare.stop_count);
    if (!stops)
        return fail_memory(error);
    for (int stop = 0; stop < bare.stop_count; stop++)
        stops[stop] = (wf_stop){bare.stops[stop].x, bare.stops[stop].y};
    bare.stops = stops;
    bare.thief = (wf_thief){.min_speed = 1, .max_speed = 1, .rent = 1};
    wf_result result;
    if (!wf_solve(
            &bare,
            &(wf_options){.max_evaluations = (uint64_t)bare.stop_count * EVALUATIONS_PER_STOP},
            &result, error))
        return false;
    for (int at = 0; result.best && at < bare.stop_count; at++)
        order[at] = result.best->routes[0].visits[at].stop;
    wf_result_finish(&result);
    return true;
}

/* Type B: always to the stop that is nearest once each distance is stretched at random. */
static void draw_route(generation *job, int *order) {
    const wf_problem *problem = &job->base->problem;
    for (int at = 1; at < problem->stop_count; at++) {
        int best = at;
        double least = INFINITY;
        for (int later = at; later < problem->stop_count; later++) {
            double seeming = log(1e-9 + wf_travel_time(problem, order[at - 1], order[later])) +
                             job->values[NOISE] * random_fraction(&job->random);
            best = seeming < least ? later : best;
            least = lesser(least, seeming);
        }
        int stop = order[best];
        order[best] = order[at];
        order[at] = stop;
    }
}

static bool make(generation *job, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    int *order = arena_array(&job->draft->memory, int, problem->stop_count);
    if (!order)
        return fail_memory(error);
    for (int at = 0; at < problem->stop_count; at++)
        order[at] = at;
    if (job->values[NOISE] > 0)
        draw_route(job, order);
    else if (!find_short_route(job, order, error))
        return false;
    json_object_del(draft_stop(job->draft, 0), "windows");
    double distance = 0;
    double served = 0;
    for (int at = 1; at < problem->stop_count; at++) {
        distance += wf_travel_time(problem, order[at - 1], order[at]);
        served += problem->stops[order[at - 1]].service;
        double fastest = served + distance / problem->thief.max_speed;
        double slowest = served + distance / problem->thief.min_speed;
        if (isinf(distance))
            return fail(error, WF_INVALID, "The reference tour uses a forbidden arc.");
        double open = greater(
            0, lesser(fastest - job->values[TIGHTNESS] * random_fraction(&job->random), slowest));
        double close =
            greater(slowest + job->values[TIGHTNESS] * random_fraction(&job->random), fastest);
        if (!draft_set_window(job->draft, order[at], floor(lesser(open, close)),
                              ceil(greater(open, close)), error))
            return false;
    }
    return true;
}

const generator thief_windows_generator = {
    "thief-windows",
    "Adds windows around a reference tour.",
    "thief",
    make,
    {
        [TIGHTNESS] = {"tightness", "the paper's l: the most by which windows widen, or narrow",
                       100, -1e12, 1e12},
        [NOISE] = {"noise",
                   "0 for a shortest tour (type A); 1 for a rough one, 1000 for a random one (B)",
                   0, 0, 1e6},
    },
};
