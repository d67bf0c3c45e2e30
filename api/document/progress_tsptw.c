/* The rest of a TSPTW: a smaller one, from where the traveller stands. */
#include "api/document/progress_parts.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/support/fields.h"
#include "common/numbers.h"
#include "common/problem.h"

#include <math.h>

/* Until the tour has left its start, the hours and the service there still hold. */
static bool set_departure(instance *instance, const wf_stop *unleft, double now, wf_error *error) {
    wf_window *window = arena_array(&instance->draft.memory, wf_window, 1);
    if (!window)
        return fail_memory(error);
    wf_stop *here = &instance->stops[instance->progress->here];
    if (unleft) {
        wf_window hours = only_window(unleft);
        *window = (wf_window){greater(now, hours.open), greater(now, hours.close)};
        here->service = unleft->service;
    } else {
        /* Someone who is under way cannot shorten the tour by leaving later. */
        *window =
            (wf_window){now, instance->problem.tsptw.objective == WF_DURATION ? now : INFINITY};
    }
    here->windows = window;
    here->window_count = 1;
    return true;
}

static bool choose_place(const wf_tsptw *tsptw, progress_report *report, wf_error *error) {
    if (report->has_place)
        return true;
    report->stop =
        report->visited_count > 0 ? report->visited[report->visited_count - 1].stop : tsptw->start;
    return report->stop != WF_OPEN_END ||
           fail(error, WF_INVALID,
                "The tour has no start and nothing was visited, so give a `stop` or a position.");
}

bool progress_resume_tsptw(instance *instance, progress_report *report, wf_error *error) {
    wf_tsptw *tsptw = &instance->problem.tsptw;
    bool *is_behind = instance->progress->is_behind;
    double now = 0;
    if (!time_read(instance, field(report->fields, "at"), &now, error) ||
        !check_window((wf_window){now, now}, error))
        return fail_under(error, "/at");
    if (!choose_place(tsptw, report, error))
        return false;
    bool is_at_start = tsptw->start != WF_OPEN_END && report->stop == tsptw->start;
    const wf_stop *unleft =
        is_at_start && report->visited_count == 0 ? &instance->stops[tsptw->start] : NULL;
    if (tsptw->start != WF_OPEN_END)
        is_behind[tsptw->start] = true;
    if (tsptw->end != WF_OPEN_END)
        is_behind[tsptw->end] = false;
    bool *is_kept = arena_array(&instance->draft.memory, bool, instance->problem.stop_count);
    if (!is_kept)
        return fail_memory(error);
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        is_kept[stop] = !is_behind[stop];
    if (!progress_add_here(instance, report, is_kept, error))
        return false;
    tsptw->start = instance->progress->here;
    tsptw->end = tsptw->end == WF_OPEN_END ? WF_OPEN_END : stop_in_problem(instance, tsptw->end);
    return set_departure(instance, unleft, now, error);
}
