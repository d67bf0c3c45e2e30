#include "orienteering/schedule.h"

/* Each round of a golden-section search keeps this share of the interval. */
static const double GOLDEN = 0.6180339887498949;

enum {
    EXACT_ROUNDS = 72,
    ROUGH_ROUNDS = 12
};

void open_breaks_en_route(activity *route, int count) {
    double leg = 0;
    for (int at = count - 1; at >= 0; at--) {
        if (route[at].en_route)
            route[at].open -= leg;
        else
            leg = route[at].leg;
    }
}

/* With no extra stays. */
typedef struct extent {
    double busy;
    double earliest_end;
    double latest_departure; /* that is on time, and of any use */
} extent;

static extent extent_of(const activity *route, int count, double departure) {
    extent found = {0, departure, INFINITY};
    double last_opening = departure;
    for (const activity *at = route; at < route + count; at++) {
        found.latest_departure = lesser(found.latest_departure, at->close - found.busy - at->leg);
        found.busy += at->leg + at->service;
        found.earliest_end = greater(found.earliest_end + at->leg, at->open) + at->service;
        last_opening = greater(last_opening, at->open);
    }
    found.latest_departure = greater(departure, lesser(found.latest_departure, last_opening));
    return found;
}

double shortest_duration(const activity *route, int count, double earliest_departure) {
    extent found = extent_of(route, count, earliest_departure);
    return greater(found.busy, found.earliest_end - found.latest_departure);
}

static schedule leave_at(activity *route, int count, double departure, double duration) {
    activity *end = &route[count - 1];
    activity given = *end;
    end->close = end->last_end = lesser(given.close, departure + duration);
    double gain = stays_schedule(route, count, departure);
    end->close = given.close;
    end->last_end = given.last_end;
    return (schedule){departure, gain};
}

/* The gain is concave in the departure. */
static double best_departure(activity *route, int count, wf_window range, double duration,
                             int rounds) {
    double reach = GOLDEN * (range.close - range.open);
    schedule early = leave_at(route, count, range.close - reach, duration);
    schedule late = leave_at(route, count, range.open + reach, duration);
    for (; rounds > 0; rounds--) {
        reach *= GOLDEN;
        if (early.gain >= late.gain) {
            range.close = late.departure;
            late = early;
            early = leave_at(route, count, range.close - reach, duration);
        } else {
            range.open = early.departure;
            early = late;
            late = leave_at(route, count, range.open + reach, duration);
        }
    }
    return early.gain >= late.gain ? early.departure : late.departure;
}

schedule schedule_stays(activity *route, int count, const tour_data *tour, bool is_exact) {
    schedule free = {tour->window.open, stays_schedule(route, count, tour->window.open)};
    if (free.gain == 0 || route[count - 1].start - free.departure <= tour->max_duration)
        return free;
    extent found = extent_of(route, count, free.departure);
    double last = found.latest_departure;
    wf_window range = {
        lesser(last, greater(free.departure, found.earliest_end - tour->max_duration)), last};
    double departure = range.open < range.close
                           ? best_departure(route, count, range, tour->max_duration,
                                            is_exact ? EXACT_ROUNDS : ROUGH_ROUNDS)
                           : last;
    return leave_at(route, count, departure, tour->max_duration);
}
