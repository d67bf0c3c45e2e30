/* Time-dependent scores by the recipe of the HABC paper: equal periods, and for each stop a random
 * factor in those that meet its window. */
#include "api/generators/generators.h"
#include "api/support/fields.h"
#include "common/problem.h"

#include <math.h>

enum {
    PERIODS
};

static bool is_open_in(const wf_stop *stop, wf_window period) {
    for (int index = 0; index < stop->window_count; index++)
        if (stop->windows[index].open <= period.close && period.open <= stop->windows[index].close)
            return true;
    return !stop->windows;
}

static wf_window period_of(wf_window day, int index, int count) {
    double length = day.close - day.open;
    return (wf_window){day.open + length * index / count, day.open + length * (index + 1) / count};
}

static bool make(generation *job, wf_error *error) {
    const wf_problem *problem = &job->base->problem;
    const wf_tour *tours = problem->orienteering.tours;
    wf_window day = tours ? tours[0].window : only_window(&problem->stops[0]);
    int count = (int)job->values[PERIODS];
    if (!isfinite(day.close))
        return fail(error, WF_INVALID, "The first tour needs a deadline, to divide its time.");
    bool made = field_set(job->draft->root, "periods", json_array(), error);
    for (int index = 0; made && index < count; index++) {
        wf_window period = period_of(day, index, count);
        made =
            list_add(field(job->draft->root, "periods"),
                     json_pack("[oo]", number_json(period.open), number_json(period.close)), error);
    }
    for (int stop = 0; made && stop < problem->stop_count; stop++) {
        json_t *factors = json_array();
        made = field_set(draft_stop(job->draft, stop), "factors", factors, error);
        for (int index = 0; made && index < count; index++) {
            bool is_open = is_open_in(&problem->stops[stop], period_of(day, index, count));
            made = list_add(
                factors,
                number_json(is_open ? round(100 * random_fraction(&job->random)) / 100 : 0), error);
        }
    }
    return made;
}

const generator periods_generator = {
    "periods",
    "Makes scores depend on the time of day.",
    "orienteering",
    make,
    {[PERIODS] = {"periods", "how many, of equal length", 4, 1, 100}},
};
