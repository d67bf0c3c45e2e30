/* What holds for every plan of a problem: its tours, its slots, and the stops that are excluded. */
#include "common/problem.h"
#include "orienteering/rules.h"

static uint64_t allowed_tours(const op_data *data, const wf_stop *stop) {
    uint64_t allowed = stop->tours ? 0 : UINT64_MAX;
    for (int at = 0; stop->tours && at < stop->tour_count; at++)
        allowed |= UINT64_C(1) << stop->tours[at];
    /* A predecessor that has been visited is met by keeping to its tour, or to later ones. */
    for (int at = 0; at < stop->after_count; at++) {
        int tour = data->visited_on[stop->after[at]];
        if (tour >= 0)
            allowed &= (data->problem->orienteering.is_itinerary ? UINT64_MAX : 1) << tour;
    }
    return allowed;
}

static void list_stop_slots(op_data *data, int stop) {
    const wf_stop *fields = &data->problem->stops[stop];
    list_slots(data->problem, stop, data->origin, data->slots + data->first_slot[stop]);
    for (int at = data->first_slot[stop]; at < data->first_slot[stop + 1]; at++)
        data->open_on[stop] |= tours_holding(data, &data->slots[at]);
    data->exclusion[stop] = data->open_on[stop] ? WF_SKIP_CROWDED_OUT : WF_SKIP_CLOSED;
    for (int at = 0; at < data->problem->orienteering.no_repeat_count; at++)
        data->never_repeats[stop] |=
            fields->category && fields->category == data->problem->orienteering.no_repeats[at];
    if (data->is_end[stop] && data->visited_on[stop] < 0)
        data->end_score += fields->score;
}

uint64_t tours_holding(const op_data *data, const slot *slot) {
    uint64_t holding = 0;
    for (int tour = 0; tour < data->tour_count; tour++) {
        wf_window hours = data->tours[tour].window;
        double start = greater(hours.open, slot->open);
        if (start <= last_on_time(data, slot->close) &&
            start + data->problem->stops[slot->stop].service <= last_on_time(data, hours.close))
            holding |= UINT64_C(1) << tour;
    }
    return holding & data->allowed_on[slot->stop];
}

static void list_groups(op_data *data, bool *is_required) {
    const wf_stop *stops = data->problem->stops;
    for (int group = 0; group <= data->problem->stop_count; group++)
        data->group_visitor[group] = -1;
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        is_required[stops[stop].group] |= stops[stop].required;
        if (stops[stop].group && data->visited_on[stop] >= 0)
            data->group_visitor[stops[stop].group] = stop;
    }
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        int group = stops[stop].group;
        data->is_required[stop] = !data->is_end[stop] && data->group_visitor[group] < 0 &&
                                  (group ? is_required[group] : stops[stop].required);
    }
}

static wf_skip_reason exclusion_by_limits(const op_data *data, const wf_stop *stop) {
    if (data->group_visitor[stop->group] >= 0)
        return WF_SKIP_GROUP_TAKEN;
    if (stop->price > data->budget)
        return WF_SKIP_OVER_BUDGET;
    for (int tour = 0; tour < data->tour_count; tour++)
        if (category_room(data, tour, stop->category) > 0)
            return WF_SKIP_CROWDED_OUT;
    return WF_SKIP_CATEGORY_FULL;
}

static void mark_excluded(op_data *data) {
    const wf_stop *stops = data->problem->stops;
    for (int stop = 0; stop < data->problem->stop_count; stop++)
        if (data->exclusion[stop] == WF_SKIP_CROWDED_OUT)
            data->exclusion[stop] = exclusion_by_limits(data, &stops[stop]);
    for (int index = 0; index < data->precedence.count; index++) {
        int stop = data->precedence.order[index];
        for (int at = 0; at < stops[stop].after_count; at++) {
            int before = stops[stop].after[at];
            if (data->exclusion[stop] == WF_SKIP_CROWDED_OUT && !data->is_end[before] &&
                data->exclusion[before] != WF_SKIP_CROWDED_OUT)
                data->exclusion[stop] = WF_SKIP_AFTER_SKIPPED;
        }
    }
}

/* A route may begin with the last visit of the one before, so a stop's first mention counts.
 * Someone who takes a stop's score away wants it dropped. */
static void note_previous(op_data *data, const wf_options *options) {
    const wf_plan *plan = options->previous;
    data->change_cost = options->change_cost;
    for (int tour = 0; plan && tour < plan->route_count; tour++) {
        for (int at = 0; at < plan->routes[tour].stop_count; at++) {
            int stop = plan->routes[tour].stops[at];
            if (data->is_end[stop] || data->previous_tour[stop] >= 0)
                continue;
            data->previous_tour[stop] = tour;
            const wf_stop *fields = &data->problem->stops[stop];
            data->previous_count += data->is_missed[stop] = fields->score > 0 || fields->stay ||
                                                            data->is_required[stop] ||
                                                            data->change_cost > 0;
        }
    }
}

/* Rounding may make a detour shorter by less than its service, which travel does not count. */
static bool has_no_shortcuts(const op_data *data) {
    const wf_problem *problem = data->problem;
    bool counts_travel = data->has_caps || problem->orienteering.travel_cost > 0;
    wf_rounding rounding = problem->travel.rounding;
    return travel_is_direct(problem, data->is_end) &&
           (!counts_travel || rounding == WF_ROUND_NONE || rounding == WF_ROUND_UP);
}

static bool allocate(op_data *data, const wf_problem *problem, arena *memory) {
    int stops = problem->stop_count;
    *data = (op_data){
        .problem = problem,
        .origin = INFINITY,
        .tours = arena_array(memory, tour_data, orienteering_tour_count(problem)),
        .tour_count = orienteering_tour_count(problem),
        .first_slot = arena_array(memory, int, stops + 1),
        .is_end = arena_array(memory, bool, stops),
        .visited_on = arena_array(memory, int, stops),
        .is_required = arena_array(memory, bool, stops),
        .never_repeats = arena_array(memory, bool, stops),
        .allowed_on = arena_array(memory, uint64_t, stops),
        .open_on = arena_array(memory, uint64_t, stops),
        .exclusion = arena_array(memory, wf_skip_reason, stops),
        .previous_tour = arena_array(memory, int, stops),
        .is_missed = arena_array(memory, bool, stops),
        .group_visitor = arena_array(memory, int, stops + 1),
    };
    for (int stop = 0; !memory->failed && stop < stops; stop++)
        data->visited_on[stop] = data->previous_tour[stop] = -1;
    return precedence_init(&data->precedence, problem, memory);
}

const void *orienteering_preprocess(const wf_problem *problem, arena *memory, run *run) {
    int stops = problem->stop_count;
    op_data *data = arena_array(memory, op_data, 1);
    bool *group_is_required = arena_array(memory, bool, stops + 1);
    if (memory->failed || !allocate(data, problem, memory) || !list_tours(data, memory))
        return NULL;
    for (int stop = 0; stop < stops; stop++) {
        data->allowed_on[stop] = allowed_tours(data, &problem->stops[stop]);
        data->first_slot[stop + 1] =
            data->first_slot[stop] + list_slots(problem, stop, data->origin, NULL);
    }
    if (!(data->slots = arena_array(memory, slot, data->first_slot[stops])))
        return NULL;
    for (int stop = 0; stop < stops; stop++)
        list_stop_slots(data, stop);
    list_groups(data, group_is_required);
    data->is_direct = has_no_shortcuts(data);
    mark_unreachable(data, memory, run);
    mark_excluded(data);
    if (run)
        note_previous(data, run->options);
    return data;
}
