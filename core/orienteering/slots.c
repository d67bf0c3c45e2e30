/* A stop's windows, cut by the periods. */
#include "common/problem.h"
#include "orienteering/rules.h"

static int add_slot(slot *slots, int count, slot added, double origin) {
    if (added.open > added.close + time_tolerance(added.close, origin) / 2)
        return count;
    added.close = greater(added.open, added.close);
    if (slots)
        slots[count] = added;
    return count + 1;
}

/* Whether the next period follows on with the same factor, so that the two can share a slot. */
static bool continues(const wf_problem *problem, const wf_stop *stop, int period) {
    const wf_window *periods = problem->orienteering.periods;
    return period + 1 < problem->orienteering.period_count &&
           periods[period + 1].open == periods[period].close &&
           stop->factors[period + 1] == stop->factors[period];
}

/* Whether every start in the span earns something, so that there is no call for a slot that earns
 * nothing. It notices only periods that are listed in order. */
static bool is_covered(const wf_problem *problem, const wf_stop *stop, wf_window starts) {
    for (int period = 0; period < problem->orienteering.period_count; period++) {
        wf_window span = problem->orienteering.periods[period];
        if (stop->factors[period] == 0 || span.open > starts.open || span.close < starts.open)
            continue;
        if (span.close >= starts.close)
            return true;
        starts.open = span.close;
    }
    return false;
}

/* With a stay, the whole visit lies within the window. Without, only its start need. */
static slot slot_of_window(const wf_stop *fields, int stop, wf_window window, double origin) {
    double close = window.close - (fields->stay ? fields->service : 0);
    if (close < window.open && window.open - close <= rounding_error(window.close))
        close = window.open;
    slot whole = {stop, window.open, close, close + fields->service, fields->factors ? 0 : 1};
    if (fields->stay && fields->stay->has_last_start)
        whole.close = lesser(close, fields->stay->last_start - origin);
    return whole;
}

static wf_window window_at(const wf_stop *stop, int index, double origin) {
    return counted_from(origin, stop->windows ? stop->windows[index] : only_window(stop));
}

/* Whether a window says when a stay may start within an earlier one. */
static bool starts_within(const wf_stop *stop, int outer, int index) {
    return stop->windows && outer < index && index < stop->window_count &&
           stop->windows[index].open <= stop->windows[outer].close;
}

int list_slots(const wf_problem *problem, int stop, double origin, slot *slots) {
    const wf_stop *fields = &problem->stops[stop];
    int count = 0;
    for (int index = 0, outer = 0;
         index < (fields->windows ? fields->window_count : 1) && count <= WF_MAX_SLOTS; index++) {
        outer = starts_within(fields, outer, index) ? outer : index;
        if (outer == index && starts_within(fields, outer, index + 1))
            continue;
        slot whole = slot_of_window(fields, stop, window_at(fields, outer, origin), origin);
        whole.open = window_at(fields, index, origin).open;
        whole.close = outer < index ? lesser(whole.close, window_at(fields, index, origin).close)
                                    : whole.close;
        if (!fields->factors ||
            !is_covered(problem, fields, (wf_window){whole.open + origin, whole.close + origin}))
            count = add_slot(slots, count, whole, origin);
        for (int period = 0; fields->factors && period < problem->orienteering.period_count;
             period++) {
            wf_window span = counted_from(origin, problem->orienteering.periods[period]);
            while (continues(problem, fields, period))
                span.close = problem->orienteering.periods[++period].close - origin;
            slot cut = {stop, greater(whole.open, span.open), lesser(whole.close, span.close),
                        whole.last_departure, fields->factors[period]};
            count = cut.factor > 0 ? add_slot(slots, count, cut, origin) : count;
        }
    }
    return count;
}

static int count_overlapping(const wf_window *windows, int count, wf_window span) {
    int found = 0;
    for (int at = 0; at < count; at++)
        found += windows[at].open <= span.close + WIDEST_TOLERANCE &&
                 span.open <= windows[at].close + WIDEST_TOLERANCE;
    return found;
}

int count_break_visits(const wf_problem *problem, int stop) {
    const wf_orienteering *fields = &problem->orienteering;
    const wf_stop *host = &problem->stops[stop];
    double count = 0;
    for (int index = 0; host->category && index < fields->break_count; index++) {
        const wf_break *pause = &fields->breaks[index];
        if (!pause->as_visit || pause->category != host->category)
            continue;
        int periods = count_overlapping(fields->periods, host->factors ? fields->period_count : 0,
                                        pause->window);
        count +=
            (1.0 + periods) *
            (host->windows ? count_overlapping(host->windows, host->window_count, pause->window)
                           : 1);
    }
    return (int)lesser(count, WF_MAX_SLOTS + 1);
}
