/* What follows for the rest of today from the travel times. */
#include "api/document/progress_parts.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "common/numbers.h"
#include "common/problem.h"

#include <math.h>

static double travel(const instance *instance, int from, int to) {
    return from == to ? 0 : travel_between(&instance->problem, from, to);
}

/* To the nearest of the day's ends. */
static double way_home(const instance *instance, const wf_tour *day, int from) {
    double least = day->ends ? INFINITY : travel(instance, from, day->end);
    for (int index = 0; day->ends && index < day->end_count; index++)
        least = lesser(least, travel(instance, from, day->ends[index]));
    return least;
}

/* By the direct way from each stop to the next. */
static double travel_so_far(const instance *instance, const wf_tour *today) {
    const progress *progress = instance->progress;
    double sum = 0;
    for (int at = 0; at < progress->trail_count; at++) {
        int next = at + 1 < progress->trail_count ? progress->trail[at + 1] : today->start;
        double leg = travel(instance, progress->trail[at], next);
        sum += isfinite(leg) ? leg : 0;
    }
    return lesser(sum, progress->elapsed);
}

static bool count_travel(instance *instance, wf_tour *today, double home, wf_error *error) {
    double done = travel_so_far(instance, today);
    double left = today->max_travel - done;
    today->max_travel = greater(left, 0);
    return left >= home ||
           draft_warn(
               &instance->draft, error,
               "With about %s of travel behind it, today goes over max_travel_minutes even "
               "by the shortest way to its end. That way is planned, and so are the later days.",
               duration_shown(done).text);
}

static bool warn_if_late(instance *instance, const wf_tour *today, double home, wf_error *error) {
    double arrival = today->window.open + home;
    double late = arrival - today->window.close;
    return late <= 0 || draft_warn(&instance->draft, error,
                                   "Even by the direct way, today ends %s late, at %s. That way is "
                                   "planned, and so are the later days.",
                                   duration_shown(late).text, time_shown(instance, arrival).text);
}

static bool can_host(const instance *instance, const wf_tour *today, const wf_break *pause,
                     int host) {
    const wf_stop *stop = &instance->stops[host];
    double there = travel(instance, today->start, host);
    double home = way_home(instance, today, host);
    if (today->has_max_travel && there + home > today->max_travel)
        return false;
    double before = pause->as_visit ? 0 : stop->service;
    double length = pause->as_visit ? greater(stop->service, pause->service) : pause->service;
    for (const wf_window *open = stop->windows; open && open < stop->windows + stop->window_count;
         open++) {
        double start = greater(today->window.open + there, open->open);
        double begins = greater(start + before, pause->window.open);
        if (start <= open->close && begins <= pause->window.close &&
            begins + length + home <= today->window.close)
            return true;
    }
    return false;
}

/* False only if it surely cannot be taken. */
static bool may_be_taken(const instance *instance, const wf_tour *today, const wf_break *pause,
                         double home) {
    if (pause->category == 0)
        return greater(today->window.open + home, pause->window.open) + pause->service <=
               today->window.close;
    if (today->has_max_visits && today->visited_count >= today->max_visits)
        return false;
    for (int stop = 0; stop < stops_listed(instance); stop++)
        if (instance->stops[stop].category == pause->category &&
            !instance->progress->is_behind[stop] && can_host(instance, today, pause, stop))
            return true;
    return false;
}

static bool settle_breaks(instance *instance, const wf_tour *today, double home, wf_error *error) {
    int count = instance->breaks_per_tour;
    for (int index = 0; index < count; index++) {
        wf_break *pause = &instance->progress->breaks[instance->progress->tour * count + index];
        if (progress_break_is_due(instance, pause) && !may_be_taken(instance, today, pause, home) &&
            !progress_drop_break(instance, pause, "it does not fit in what is left of the day",
                                 error))
            return false;
    }
    return true;
}

/* From a stop to itself there is no buffer, and no way to the road and back. */
static void join_origin(instance *instance) {
    const progress *progress = instance->progress;
    int origin =
        progress->origin == NO_STOP ? NO_STOP : stop_in_problem(instance, progress->origin);
    int size = instance->problem.stop_count;
    double *matrix = instance->geo.matrix;
    if (origin != NO_STOP && matrix)
        matrix[progress->here * size + origin] = matrix[origin * size + progress->here] = 0;
}

bool progress_settle(instance *instance, wf_error *error) {
    if (!instance->progress)
        return true;
    join_origin(instance);
    if (instance->progress->elapsed == 0)
        return true;
    wf_tour *today = &instance->trip->tours[instance->progress->tour];
    double home = way_home(instance, today, today->start);
    return isinf(home) || ((!today->has_max_travel || count_travel(instance, today, home, error)) &&
                           settle_breaks(instance, today, home, error) &&
                           warn_if_late(instance, today, home, error));
}
