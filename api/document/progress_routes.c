/* A plan from before the progress still serves: what lies behind is passed over. */
#include "api/document/progress.h"
#include "api/document/stops.h"
#include "api/support/fields.h"

#include <string.h>

bool progress_is_here(const instance *instance, const json_t *entry) {
    const progress *progress = instance->progress;
    if (json_is_object(entry))
        return json_is_true(field(entry, "here"));
    if (!progress || progress->here == NO_STOP || progress->origin != NO_STOP)
        return false;
    return json_is_string(entry)
               ? strcmp(json_string_value(entry), stop_id(instance, progress->here)) == 0
               : json_is_integer(entry) && json_integer_value(entry) == stops_listed(instance);
}

/* A list of ids has the stop that the traveller stands at twice, if it is yet to be visited. */
static bool begins_here(const progress *progress, const int *stops, int count) {
    for (int at = 1; stops[0] == progress->origin && at < count; at++)
        if (stops[at] == stops[0])
            return true;
    return stops[0] == NO_STOP;
}

static int start_of(const instance *instance, int tour) {
    return instance->trip ? instance->trip->tours[tour].start : instance->problem.tsptw.start;
}

void progress_trim_route(const instance *instance, int tour, int *stops, int count) {
    const progress *progress = instance->progress;
    if (!progress || count == 0)
        return;
    const wf_tour *day =
        instance->trip && tour < instance->trip->day_count ? &instance->trip->tours[tour] : NULL;
    bool is_today = tour == progress->tour && (day || !instance->trip);
    bool has_start = is_today && start_of(instance, tour) != WF_OPEN_END &&
                     (begins_here(progress, stops, count) ||
                      stop_in_problem(instance, stops[0]) == start_of(instance, tour));
    /* After a day without visits, the next may continue from the same place. */
    bool continues_from_here =
        stops[0] == NO_STOP && tour > progress->tour && day && day->continues;
    for (int at = 0; at < count; at++) {
        bool is_ahead = stops[at] != NO_STOP && !progress->is_behind[stops[at]];
        stops[at] = is_ahead ? stop_in_problem(instance, stops[at]) : NO_STOP;
        bool was_start_or_end = is_today ? at == 0 && count > 1 : tour < progress->tour;
        if (is_ahead && was_start_or_end && progress->is_end[stops[at]])
            stops[at] = NO_STOP;
    }
    if (has_start)
        stops[0] = start_of(instance, tour);
    else if (continues_from_here)
        stops[0] = progress->here;
}
