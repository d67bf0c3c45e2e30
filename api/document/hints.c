#include "api/document/hints.h"

#include "api/support/calendar.h"
#include "common/numbers.h"
#include "common/problem.h"

#include <stdio.h>
#include <string.h>

enum {
    LAST_HOUR = 48,
    /* An arc stands for "no road" if it is this long, and so many times as long as any other. */
    LEAST_SENTINEL = 99999,
    SENTINEL_RATIO = 1000,
    /* In metres per second. A faster thief counts time in some other unit. */
    FASTEST_THIEF = 100,
};

bool fail_with_hint(wf_error *error, const char *hint) {
    size_t used = strlen(error->detail);
    snprintf(error->detail + used, sizeof error->detail - used, " %s", hint);
    return false;
}

typedef struct extremes {
    double least, most;
    double next_most; /* the largest that is less than `most` */
} extremes;

/* Of the arcs that are allowed. */
static extremes extremes_of(const wf_problem *problem, const double *matrix) {
    extremes found = {0};
    for (int from = 0; matrix && from < problem->stop_count; from++) {
        for (int to = 0; to < problem->stop_count; to++) {
            double value = matrix[arc_index(problem, from, to)];
            if (from == to || value == INFINITY || value == found.most)
                continue;
            found.least = lesser(found.least, value);
            found.next_most = greater(found.next_most, lesser(found.most, value));
            found.most = greater(found.most, value);
        }
    }
    return found;
}

static bool check_arcs(instance *instance, matrix_kind kind, wf_error *error) {
    const double *matrix = instance->draft.matrices[kind].values;
    const char *key = matrix_places[kind].key;
    extremes arcs = extremes_of(&instance->problem, matrix);
    if (arcs.least < 0 || arcs.most > WF_MAX_MAGNITUDE)
        return check_matrix(&instance->problem, matrix, true, error) ||
               fail_with_hint(error, HINT_NO_ROAD) || fail_under(error, "/travel/%s", key);
    if (arcs.most >= LEAST_SENTINEL && arcs.next_most > 0 &&
        arcs.most >= SENTINEL_RATIO * arcs.next_most)
        return draft_warn(&instance->draft, error,
                          "In travel.%s, %.15g is far above every other entry, but a plan may "
                          "still use such an arc. " HINT_NO_ROAD,
                          key, arcs.most);
    if (kind == MATRIX_TIMES && instance->uses_clock && arcs.most > 0 && arcs.most < MINUTE_SECONDS)
        return draft_warn(&instance->draft, error,
                          "With clock times, travel.matrix is in seconds, and its longest arc is "
                          "only %.15g. If that is minutes or hours, convert it.",
                          arcs.most);
    return true;
}

/* The window's last finite time. */
static double last_time(wf_window window) {
    return isfinite(window.close) ? window.close : window.open;
}

static void keep_earliest(const wf_window *window, const wf_window **earliest) {
    if (last_time(*window) > 0 && (!*earliest || last_time(*window) < last_time(**earliest)))
        *earliest = window;
}

/* The window that ends first after time 0. NULL if there is none, or if the unit of time is the
 * user's own. A trip takes no numbers for times. */
static const wf_window *earliest_in_seconds(const instance *instance) {
    const wf_problem *problem = &instance->problem;
    const wf_orienteering *fields = &problem->orienteering;
    bool has_seconds = instance->geo.is_used && problem->thief.max_speed <= FASTEST_THIEF;
    if (instance->trip || !(has_seconds || instance->uses_clock))
        return NULL;
    const wf_window *earliest = NULL;
    for (int stop = 0; stop < problem->stop_count; stop++)
        for (int at = 0; at < problem->stops[stop].window_count; at++)
            keep_earliest(&problem->stops[stop].windows[at], &earliest);
    for (int at = 0; fields->tours && at < fields->tour_count; at++)
        keep_earliest(&fields->tours[at].window, &earliest);
    for (int at = 0; at < fields->break_count; at++)
        keep_earliest(&fields->breaks[at].window, &earliest);
    for (int at = 0; at < fields->period_count; at++)
        keep_earliest(&fields->periods[at], &earliest);
    return earliest;
}

static bool check_hours(instance *instance, wf_error *error) {
    const wf_window *window = earliest_in_seconds(instance);
    return !window || last_time(*window) > LAST_HOUR ||
           draft_warn(&instance->draft, error,
                      "A window %s at %.15g, which looks like an hour. " HINT_SECONDS,
                      isfinite(window->close) ? "closes" : "opens", last_time(*window));
}

static bool check_budget(const wf_orienteering *fields, wf_error *error) {
    return check_amount(fields->budget, "/budget", error) ||
           fail_with_hint(error, "For no limit, leave it out.");
}

bool hints_check(instance *instance, wf_error *error) {
    const wf_travel *travel = &instance->problem.travel;
    return (instance->geo.is_used || !travel->matrix ||
            check_arcs(instance, MATRIX_TIMES, error)) &&
           (!travel->costs || check_arcs(instance, MATRIX_COSTS, error)) &&
           check_budget(&instance->problem.orienteering, error) && check_hours(instance, error);
}

bool hints_doubt_unit(const instance *instance) {
    const wf_window *window = earliest_in_seconds(instance);
    return window && last_time(*window) <= (instance->uses_clock ? LAST_HOUR : DAY_MINUTES);
}
