/* Orienteering with stays from the coordinates of a TSP, by Table 1 of Schouten's thesis. */
#include "api/generators/generators.h"
#include "api/support/fields.h"
#include "common/numbers.h"

enum {
    STOPS,
    TOURS,
    HORIZON
};

static double horizon_of(const wf_stop *stops, int count, int tours) {
    wf_window x = {INFINITY, -INFINITY};
    wf_window y = x;
    for (const wf_stop *stop = stops; stop < stops + count; stop++) {
        x = (wf_window){lesser(x.open, stop->x), greater(x.close, stop->x)};
        y = (wf_window){lesser(y.open, stop->y), greater(y.close, stop->y)};
    }
    return floor(2.5 * (x.close - x.open + y.close - y.open) / tours);
}

static bool add_stay(generation *job, int stop, double horizon, wf_error *error) {
    const wf_stop *given = &job->base->stops[stop];
    double sum = fabs(given->x + given->y);
    double rate = (10 + fmod(sum, 20) / 20 * 90) / 20000;
    double open = round(random_fraction(&job->random) * horizon / 2);
    double close =
        round(open + random_fraction(&job->random) * lesser(2 * horizon / 3, horizon - open));
    json_t *stay = json_pack("{so sf}", "score", number_json(10 + fmod(sum, 90)), "rate", rate);
    return field_set(draft_stop(job->draft, stop), "stay", stay, error) &&
           draft_set_window(job->draft, stop, open, close, error);
}

static bool make(generation *job, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    draft *draft = job->draft;
    int count = job->values[STOPS] > 0 ? min_int((int)job->values[STOPS], problem->stop_count)
                                       : problem->stop_count;
    int tours = (int)job->values[TOURS];
    double horizon =
        job->values[HORIZON] > 0 ? job->values[HORIZON] : horizon_of(problem->stops, count, tours);
    if (problem->travel.matrix)
        return fail(error, WF_INVALID, "The recipe needs coordinates, not a matrix.");
    json_object_clear(draft->root);
    if (!draft_begin(draft, "orienteering", count, error) ||
        !field_set(draft->root, "tours", json_integer(tours), error))
        return false;
    for (int stop = 0; stop < count; stop++)
        if (!draft_set_number(draft, stop, "x", problem->stops[stop].x, error) ||
            !draft_set_number(draft, stop, "y", problem->stops[stop].y, error) ||
            !(stop == 0 ? draft_set_window(draft, 0, 0, horizon, error)
                        : add_stay(job, stop, horizon, error)))
            return false;
    return true;
}

const generator stays_generator = {
    "stays",
    "Turns a TSP's coordinates into orienteering with stays and windows.",
    "tsptw",
    make,
    {
        [STOPS] = {"stops", "the first so many, with the depot; 0 for all", 0, 0, WF_MAX_STOPS},
        [TOURS] = {"tours", "how many", 2, 1, WF_MAX_TOURS},
        [HORIZON] = {"horizon", "the length of a tour; 0 for the thesis's formula", 0, 0, 1e12},
    },
};
