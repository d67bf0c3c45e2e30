#include "common/problem.h"

#include "common/fail.h"
#include "common/family.h"
#include "common/tolerance.h"

#include <wayfare/limits.h>

static bool in_range(double value) {
    return fabs(value) <= WF_MAX_MAGNITUDE;
}

bool has_binding_windows(const wf_problem *problem) {
    for (int stop = 0; stop < problem->stop_count; stop++) {
        wf_window window = only_window(&problem->stops[stop]);
        if (window.open > only_window(problem->stops).open || isfinite(window.close))
            return true;
    }
    return false;
}

int orienteering_tour_count(const wf_problem *problem) {
    return max_int(1, problem->orienteering.tour_count);
}

wf_tour orienteering_tour(const wf_problem *problem, int tour) {
    const wf_tour *tours = problem->orienteering.tours;
    return tours ? tours[tour] : (wf_tour){.window = only_window(&problem->stops[0])};
}

bool break_is_due(const wf_problem *problem, int index, int tour) {
    const wf_break *pause = &problem->orienteering.breaks[index];
    wf_window hours = orienteering_tour(problem, tour).window;
    return (!pause->has_tour || pause->tour == tour) && hours.open <= pause->window.open &&
           pause->window.close <= hours.close &&
           pause->window.open + pause->service <= hours.close + rounding_error(hours.close);
}

bool check_amount(double value, const char *pointer, wf_error *error) {
    if (value >= 0 && in_range(value))
        return true;
    return fail_at(error, pointer, "This must be from 0 to %g, not %.15g.", WF_MAX_MAGNITUDE,
                   value);
}

bool check_window(wf_window window, wf_error *error) {
    if (!in_range(window.open) || !(in_range(window.close) || window.close == INFINITY))
        return fail(error, WF_INVALID, "Times must lie within %g of 0.", WF_MAX_MAGNITUDE);
    if (window.close < window.open)
        return fail(error, WF_INVALID, "This window closes at %.15g, before it opens at %.15g.",
                    window.close, window.open);
    return true;
}

static bool follows_within(const wf_stop *stop, int outer, int index) {
    return stop->stay && stop->windows[index].open >= stop->windows[outer].open &&
           stop->windows[index].close <= stop->windows[outer].close;
}

static bool check_stop(const wf_stop *stop, wf_error *error) {
    if (!in_range(stop->x) || !in_range(stop->y))
        return fail_at(error, in_range(stop->x) ? "/y" : "/x",
                       "Coordinates must lie within %g of 0.", WF_MAX_MAGNITUDE);
    for (int index = 0, outer = 0; stop->windows && index < stop->window_count; index++) {
        bool is_inner = index > 0 && follows_within(stop, outer, index);
        int before = is_inner ? index - 1 : outer;
        bool is_first = index == 0 || (is_inner && before == outer);
        outer = is_inner ? outer : index;
        if (!check_window(stop->windows[index], error) ||
            !(is_first || stop->windows[index].open > stop->windows[before].close ||
              fail(error, WF_INVALID, "Windows must be sorted and must not overlap.")))
            return fail_under(error, "/windows/%d", index);
    }
    return check_amount(stop->service, "/service", error);
}

bool check_matrix(const wf_problem *problem, const double *matrix, bool may_forbid,
                  wf_error *error) {
    for (int from = 0; matrix && from < problem->stop_count; from++) {
        for (int to = 0; to < problem->stop_count; to++) {
            double value = matrix[arc_index(problem, from, to)];
            bool ignored = from == to || (may_forbid && value == INFINITY);
            if (!ignored && !check_amount(value, "", error))
                return fail_under(error, "/%d/%d", from, to);
        }
    }
    return true;
}

static bool check_travel(const wf_problem *problem, wf_error *error) {
    const wf_travel *travel = &problem->travel;
    if (travel->decimals < 0 || travel->decimals > WF_MAX_DECIMALS)
        return fail_at(error, "/decimals", "This must be from 0 to %d.", WF_MAX_DECIMALS);
    if (!check_matrix(problem, travel->matrix, true, error))
        return fail_under(error, "/matrix");
    return check_matrix(problem, travel->costs, true, error) || fail_under(error, "/costs");
}

bool check_end(const wf_problem *problem, int stop, const char *pointer, wf_error *error) {
    if (stop >= WF_OPEN_END && stop < problem->stop_count)
        return true;
    return fail_at(error, pointer, "There is no stop with index %d.", stop);
}

bool check_single_windows(const wf_problem *problem, wf_error *error) {
    for (int index = 0; index < problem->stop_count; index++) {
        const wf_stop *stop = &problem->stops[index];
        if (!stop->windows || stop->window_count == 1)
            continue;
        if (stop->window_count == 0)
            error_set(error, WF_INVALID,
                      "An empty list means closed, but every stop must be visited. "
                      "Leave the windows out for a stop that is always open.");
        else
            error_set(error, WF_INVALID, "A %s stop has one window, and this one has %d.",
                      family_of(problem)->name, stop->window_count);
        return fail_under(error, "/stops/%d/windows", index);
    }
    return true;
}

bool wf_problem_check(const wf_problem *problem, wf_error *error) {
    const family *family = family_of(problem);
    if (!family)
        return fail_at(error, "/problem", "There is no such problem family.");
    if (problem->stop_count < 1)
        return fail_at(error, "/stops", "There must be at least one stop.");
    if (problem->stop_count > WF_MAX_STOPS) {
        error_set(error, WF_TOO_LARGE, "There are %d stops, and the limit is %d.",
                  problem->stop_count, WF_MAX_STOPS);
        return fail_under(error, "/stops");
    }
    for (int index = 0; index < problem->stop_count; index++)
        if (!check_stop(&problem->stops[index], error))
            return fail_under(error, "/stops/%d", index);
    if (!check_travel(problem, error))
        return fail_under(error, "/travel");
    return family->check(problem, error);
}
