/* Reading and checking the parts of a problem that all families share. */
#ifndef COMMON_PROBLEM_H
#define COMMON_PROBLEM_H

#include <math.h>
#include <stddef.h>
#include <wayfare/solution.h>

/* Keeps a distance of exactly 5, computed as 4.999999999999999, from rounding down to 4. */
#define ROUNDING_GUARD 1e-9

static inline size_t arc_index(const wf_problem *problem, int from, int to) {
    return (size_t)from * (size_t)problem->stop_count + (size_t)to;
}

/* For families with one window per stop. */
static inline wf_window only_window(const wf_stop *stop) {
    return stop->windows ? stop->windows[0] : (wf_window){0, INFINITY};
}

/* For those too: whether any stop has a deadline, or opens after the first. */
bool has_binding_windows(const wf_problem *problem);

/* For orienteering, with the defaults filled in. */
int orienteering_tour_count(const wf_problem *problem);
wf_tour orienteering_tour(const wf_problem *problem, int tour);
bool break_is_due(const wf_problem *problem, int index, int tour);

/* The same as wf_travel_time, but 0 to or from WF_OPEN_END. */
double travel_between(const wf_problem *problem, int from, int to);

/* Whether no detour through a stop, with its service, can beat the direct way. May say no wrongly.
 * `is_end` marks stops that no detour can use, and may be NULL. */
bool travel_is_direct(const wf_problem *problem, const bool *is_end);

/* INFINITY if the arc is forbidden. */
double travel_cost(const wf_problem *problem, int from, int to);

/* From 0 to WF_MAX_MAGNITUDE. */
bool check_amount(double value, const char *pointer, wf_error *error);

bool check_window(wf_window window, wf_error *error);

/* Amounts, or INFINITY where `may_forbid`. Accepts NULL. */
bool check_matrix(const wf_problem *problem, const double *matrix, bool may_forbid,
                  wf_error *error);

/* A stop's index, or WF_OPEN_END. */
bool check_end(const wf_problem *problem, int stop, const char *pointer, wf_error *error);

/* That each stop has exactly one window, for families that visit every stop. */
bool check_single_windows(const wf_problem *problem, wf_error *error);

/* That the plan names real stops and tours. It may still break rules. */
bool check_plan(const wf_problem *problem, const wf_plan *plan, wf_error *error);

/* A route of the plan without the tour's start and end. Empty if the plan has no such route. */
wf_sequence plan_visits(const wf_plan *plan, int route, int start, int end);

#endif
