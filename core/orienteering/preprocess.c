/* What holds for every plan of a problem: its tours, its slots, and the stops that are excluded. */
#include "common/numbers.h"
#include "common/problem.h"
#include "orienteering/rules.h"

#include <limits.h>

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

bool tour_repeats_last(const op_data *data, int index) {
    const tour_data *tour = &data->tours[index];
    return index > 0 && tour[-1].start == tour->start && tour[-1].end == tour->end &&
           tour[-1].window.open == tour->window.open && tour[-1].window.close == tour->window.close;
}

int category_limit(const wf_problem *problem, int category) {
    const wf_orienteering *fields = &problem->orienteering;
    return category > 0 && category <= fields->category_limit_count
               ? fields->category_limits[category - 1]
               : INT_MAX;
}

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

static void list_tours(op_data *data) {
    const wf_problem *problem = data->problem;
    for (int index = 0; index < data->tour_count; index++)
        data->origin = lesser(data->origin, orienteering_tour(problem, index).window.open);
    for (int index = 0; index < data->tour_count; index++) {
        wf_tour given = orienteering_tour(problem, index);
        tour_data *tour = &data->tours[index];
        *tour = (tour_data){given.start, given.end, counted_from(data->origin, given.window)};
        for (int pause = 0; pause < problem->orienteering.break_count; pause++)
            if (break_is_due(problem, pause, index))
                tour->breaks[tour->break_count++] = pause;
        if (given.start != WF_OPEN_END)
            data->is_end[given.start] = true;
        if (given.end != WF_OPEN_END)
            data->is_end[given.end] = true;
    }
}

static void list_stop_slots(op_data *data, int stop) {
    const wf_stop *fields = &data->problem->stops[stop];
    list_slots(data->problem, stop, data->origin, data->slots + data->first_slot[stop]);
    for (int at = data->first_slot[stop]; at < data->first_slot[stop + 1]; at++) {
        for (int tour = 0; tour < data->tour_count; tour++) {
            wf_window hours = data->tours[tour].window;
            double start = greater(hours.open, data->slots[at].open);
            if (start <= last_on_time(data, data->slots[at].close) &&
                start + fields->service <= last_on_time(data, hours.close))
                data->open_on[stop] |= UINT64_C(1) << tour;
        }
    }
    data->exclusion[stop] = data->open_on[stop] ? WF_SKIP_CROWDED_OUT : WF_SKIP_CLOSED;
}

static void mark_unaffordable(op_data *data) {
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        const wf_stop *fields = &data->problem->stops[stop];
        if (data->exclusion[stop] != WF_SKIP_CROWDED_OUT)
            continue;
        if (!within_budget(data->problem, fields->price))
            data->exclusion[stop] = WF_SKIP_OVER_BUDGET;
        else if (category_limit(data->problem, fields->category) == 0)
            data->exclusion[stop] = WF_SKIP_CATEGORY_FULL;
    }
}

const void *orienteering_preprocess(const wf_problem *problem, arena *memory, run *run) {
    int stops = problem->stop_count;
    op_data *made = arena_array(memory, op_data, 1);
    op_data data = {
        .problem = problem,
        .origin = INFINITY,
        .tours = arena_array(memory, tour_data, orienteering_tour_count(problem)),
        .tour_count = orienteering_tour_count(problem),
        .first_slot = arena_array(memory, int, stops + 1),
        .is_end = arena_array(memory, bool, stops),
        .open_on = arena_array(memory, uint64_t, stops),
        .exclusion = arena_array(memory, wf_skip_reason, stops),
    };
    if (memory->failed)
        return NULL;
    list_tours(&data);
    for (int stop = 0; stop < stops; stop++)
        data.first_slot[stop + 1] =
            data.first_slot[stop] + list_slots(problem, stop, data.origin, NULL);
    if (!(data.slots = arena_array(memory, slot, data.first_slot[stops])))
        return NULL;
    for (int stop = 0; stop < stops; stop++)
        list_stop_slots(&data, stop);
    data.is_direct = travel_is_direct(problem, data.is_end);
    mark_unreachable(&data, memory, run);
    mark_unaffordable(&data);
    *made = data;
    return made;
}
