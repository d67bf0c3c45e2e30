/* An activity's `extra` is the stay being tried here, and its `share` the best so far. */
#include "orienteering/papers/coordinate_search.h"

#include "common/numbers.h"

static const double FIRST_STEP = 5, LEAST_STEP = 1, NEIGHBOUR_DISTANCE = 0.1;

/* The thesis has no limit, and reports runs that crept on for half an hour. */
enum {
    MOST_STEPS = 2000
};

static void set_starts(activity *route, int first, int last, double departure) {
    for (int at = first; at <= last; at++) {
        double leaves =
            at > 0 ? route[at - 1].start + route[at - 1].service + route[at - 1].extra : departure;
        route[at].start = greater(leaves + route[at].leg, route[at].open);
    }
}

/* Lines 7 to 24: shortens the stays before a late visit, the nearest first. Returns the gain. */
static double repair(activity *route, int count, double departure) {
    for (int at = 0; at < count; at++) {
        activity *visit = &route[at];
        set_starts(route, at, at, departure);
        for (int before = at - 1; before >= 0 && visit->start > visit->close; before--) {
            route[before].extra = excess(route[before].extra, visit->start - visit->close);
            set_starts(route, before + 1, at, departure);
        }
        double room = greater(0, visit->last_end - visit->start - visit->service);
        visit->extra = lesser(visit->extra, lesser(room, visit->curve.most));
    }
    double gain = 0;
    for (int at = 0; at < count; at++)
        gain += stay_gain(&route[at].curve, route[at].extra);
    return gain;
}

/* Equations (28) to (31). */
static void step_uphill(activity *route, int count, double step) {
    double length = 0;
    for (activity *at = route; at < route + count; at++) {
        at->extra = at->curve.most > 0 ? stay_gain(&at->curve, at->share + NEIGHBOUR_DISTANCE) -
                                             stay_gain(&at->curve, at->share)
                                       : 0;
        length += at->extra * at->extra;
    }
    for (activity *at = route; at < route + count; at++)
        at->extra = at->share + (length > 0 ? step * at->extra / sqrt(length) : 0);
}

double stays_by_coordinate_search(activity *route, int count, double departure, run *run) {
    double spare = route[count - 1].close - departure;
    for (int at = 0; at < count; at++)
        spare -= route[at].leg + route[at].service;
    for (int at = 0; at < count; at++)
        route[at].extra = greater(0, spare) / max_int(1, count - 1);
    double best = -1;
    double step = FIRST_STEP;
    for (int turn = 0; step > LEAST_STEP && turn < MOST_STEPS && (turn == 0 || !run_poll(run));
         turn++) {
        double gain = repair(route, count, departure);
        for (int at = 0; gain > best && at < count; at++)
            route[at].share = route[at].extra;
        step /= gain > best ? 1 : 2;
        best = greater(best, gain);
        step_uphill(route, count, step);
    }
    return best;
}
