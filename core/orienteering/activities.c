#include "orienteering/activities.h"

static double shortest_length(const op_data *data, const slot *slot, int pause) {
    double service = data->problem->stops[slot->stop].service;
    return pause < 0 ? service
                     : greater(service, data->problem->orienteering.breaks[pause].service);
}

double slot_score(const op_data *data, const slot *slot, int pause) {
    const wf_stop *stop = &data->problem->stops[slot->stop];
    const wf_stay *stay = stop->stay;
    double length = stay ? lesser(stay->max, shortest_length(data, slot, pause)) : 0;
    return slot->factor *
           (stop->score + (stay ? stay->score * (1 - exp(-stay->rate * length)) : 0));
}

activity visit_activity(const op_data *data, const slot *slot, int pause, double leg) {
    wf_stop stop = {.service = shortest_length(data, slot, pause),
                    .stay = data->problem->stops[slot->stop].stay};
    activity made = {leg,          slot->open,
                     slot->close,  slot->last_departure,
                     stop.service, stay_curve_of(&stop, slot->factor)};
    if (pause < 0)
        return made;
    wf_window window = counted_from(data->origin, data->problem->orienteering.breaks[pause].window);
    made.open = greater(made.open, window.open);
    made.close = lesser(lesser(made.close, window.close), made.last_end - made.service);
    return made;
}

static bool is_of_category(const op_data *data, const slot *slot, int category) {
    return slot && data->problem->stops[slot->stop].category == category;
}

bool break_may_be(const op_data *data, int pause, const slot *slot) {
    const wf_break *fields = &data->problem->orienteering.breaks[pause];
    if (!fields->as_visit || !is_of_category(data, slot, fields->category))
        return false;
    activity visit = visit_activity(data, slot, pause, 0);
    return visit.open <= visit.close + time_tolerance(visit.close, data->origin) / 2;
}

activity break_activity(const op_data *data, int pause, const slot *host) {
    const wf_break *fields = &data->problem->orienteering.breaks[pause];
    wf_window window = counted_from(data->origin, fields->window);
    if (fields->category && host)
        window.close = lesser(window.close, host->last_departure - fields->service);
    return (activity){0,
                      window.open,
                      window.close,
                      window.close + fields->service,
                      fields->service,
                      .en_route = fields->en_route};
}

bool break_may_follow(const op_data *data, int pause, const slot *host) {
    const wf_break *fields = &data->problem->orienteering.breaks[pause];
    return fields->category == 0 ||
           (!fields->as_visit && is_of_category(data, host, fields->category));
}
