/* What makes an orienteering problem well formed. */
#include "common/fail.h"
#include "common/problem.h"
#include "orienteering/rules.h"

static bool check_stay(const wf_stop *stop, wf_error *error) {
    const wf_stay *stay = stop->stay;
    if (!check_amount(stay->score, "/score", error) || !check_amount(stay->rate, "/rate", error))
        return false;
    if (stay->rate > 0 && stay->rate < 1 / WF_MAX_MAGNITUDE)
        return fail_at(error, "/rate", "This must be 0, or at least %g.", 1 / WF_MAX_MAGNITUDE);
    if (stay->has_last_start && isnan(stay->last_start))
        return fail(error, WF_INVALID, "The last start is not a number.");
    return stay->max >= stop->service ||
           fail_at(error, "/max", "The longest stay is shorter than the service, %.15g.",
                   stop->service);
}

static bool check_stop(const wf_problem *problem, const wf_stop *stop, wf_error *error) {
    for (int period = 0; stop->factors && period < problem->orienteering.period_count; period++)
        if (!check_amount(stop->factors[period], "", error))
            return fail_under(error, "/factors/%d", period);
    if (stop->stay && !check_stay(stop, error))
        return fail_under(error, "/stay");
    if (stop->category < 0)
        return fail_at(error, "/category", "Categories are numbered from 1.");
    return check_amount(stop->score, "/score", error) && check_amount(stop->price, "/price", error);
}

static bool check_stops(const wf_problem *problem, wf_error *error) {
    int slots = 0;
    for (int stop = 0; stop < problem->stop_count; stop++) {
        if (!check_stop(problem, &problem->stops[stop], error))
            return fail_under(error, "/stops/%d", stop);
        slots += list_slots(problem, stop, 0, NULL) + count_break_visits(problem, stop);
        if (slots > WF_MAX_SLOTS)
            return fail(error, WF_TOO_LARGE, "Windows, cut by periods, make more than %d pieces.",
                        WF_MAX_SLOTS);
    }
    return true;
}

static bool check_tours(const wf_problem *problem, wf_error *error) {
    const wf_orienteering *fields = &problem->orienteering;
    if (fields->tour_count < 0 || fields->tour_count > WF_MAX_TOURS) {
        error_set(error, WF_TOO_LARGE, "There may be %d tours at most.", WF_MAX_TOURS);
        return fail_under(error, "/tours");
    }
    if (!fields->tours && problem->stops[0].windows && problem->stops[0].window_count != 1)
        return fail_at(error, "/stops/0/windows",
                       "Tours take their hours from stop 0, so it needs one window. Or list the "
                       "tours, each with its own.");
    for (int index = 0; fields->tours && index < orienteering_tour_count(problem); index++) {
        const wf_tour *tour = &fields->tours[index];
        if (!check_end(problem, tour->start, "/start", error) ||
            !check_end(problem, tour->end, "/end", error) ||
            !(check_window(tour->window, error) || fail_under(error, "/window")))
            return fail_under(error, "/tours/%d", index);
    }
    return true;
}

static bool check_break(const wf_problem *problem, const wf_break *pause, wf_error *error) {
    int tours = orienteering_tour_count(problem);
    if (pause->has_tour && (pause->tour < 0 || pause->tour >= tours))
        return fail_at(error, "/tour", "Tours are numbered from 0 to %d.", tours - 1);
    if (!check_window(pause->window, error))
        return fail_under(error, "/window");
    if (pause->en_route && pause->category)
        return fail_at(error, "/en_route",
                       "A break with a `category` is taken at a stop, so it cannot be `en_route`.");
    if (pause->as_visit && !pause->category)
        return fail_at(error, "/as_visit", "`as_visit` needs the `category` of the visit.");
    return check_amount(pause->service, "/service", error);
}

static bool check_breaks(const wf_problem *problem, wf_error *error) {
    const wf_orienteering *fields = &problem->orienteering;
    int due[WF_MAX_TOURS] = {0};
    if (fields->break_count > WF_MAX_BREAKS)
        return fail(error, WF_TOO_LARGE, "There may be %d breaks at most.", WF_MAX_BREAKS);
    for (int index = 0; index < fields->break_count; index++) {
        if (!check_break(problem, &fields->breaks[index], error))
            return fail_under(error, "/%d", index);
        for (int tour = 0; tour < orienteering_tour_count(problem); tour++)
            if (break_is_due(problem, index, tour) && ++due[tour] > WF_MAX_BREAKS_PER_TOUR)
                return fail(error, WF_TOO_LARGE, "A tour may have %d breaks at most.",
                            WF_MAX_BREAKS_PER_TOUR);
    }
    return true;
}

bool orienteering_check(const wf_problem *problem, wf_error *error) {
    const wf_orienteering *fields = &problem->orienteering;
    if (fields->period_count > WF_MAX_PERIODS)
        return fail(error, WF_TOO_LARGE, "There may be %d periods at most.", WF_MAX_PERIODS);
    for (int period = 0; period < fields->period_count; period++)
        if (!check_window(fields->periods[period], error))
            return fail_under(error, "/periods/%d", period);
    for (int index = 0; index < fields->category_limit_count; index++)
        if (fields->category_limits[index] < 0)
            return fail_at(error, "/category_limits", "A limit cannot be negative.");
    if (problem->travel.costs)
        return fail_at(error, "/travel/costs", "Orienteering has no use for the costs of arcs.");
    if (!check_matrix(problem, fields->efforts, true, error))
        return fail_under(error, "/efforts");
    return check_amount(fields->budget, "/budget", error) &&
           check_amount(fields->travel_cost, "/travel_cost", error) &&
           check_amount(fields->time_step, "/time_step", error) && check_tours(problem, error) &&
           (check_breaks(problem, error) || fail_under(error, "/breaks")) &&
           check_stops(problem, error) && orienteering_check_rules(problem, error);
}
