/* Stays in whole steps. The gains are concave and the windows bound sums of neighbouring stays, so
 * a schedule is the best once no single step can be added, or passed from one stay to another, with
 * profit. Rounding the free lengths down leaves only a few such changes to make. */
#include "common/problem.h"
#include "orienteering/schedule.h"

/* Where a step's time comes from. */
typedef struct donor {
    double loss;
    activity *stay; /* NULL for idle time */
} donor;

typedef struct transfer {
    double profit;
    activity *from, *to;
} transfer;

static const donor NO_DONOR = {INFINITY};

static void set_extra(activity *stay, double extra, double step) {
    const stay_curve *curve = &stay->curve;
    double gain = stay_gain(curve, extra);
    bool can_grow = extra + step * (1 - ROUNDING_GUARD) <= curve->most;
    stay->extra = extra;
    stay->next_gain = can_grow ? stay_gain(curve, extra + step) - gain : 0;
    stay->last_gain = extra > step / 2 ? gain - stay_gain(curve, extra - step) : INFINITY;
}

static donor cheaper(donor other, activity *stay) {
    return stay->last_gain < other.loss ? (donor){stay->last_gain, stay} : other;
}

static void consider(transfer *best, donor donor, activity *to) {
    double profit = to->next_gain - donor.loss;
    if (profit > best->profit && profit > function_error(to->curve.reach))
        *best = (transfer){profit, donor.stay, to};
}

/* Sets the starts, and looks for a stay that can start a step sooner. */
static void look_back(activity *route, int count, double time, double step, transfer *best) {
    donor before = NO_DONOR;
    for (activity *at = route; at < route + count; at++) {
        at->start = greater(time + at->leg, at->open);
        time = at->start + at->service + at->extra;
        before = at->start - step >= at->open ? before : NO_DONOR;
        consider(best, before, at);
        before = cheaper(before, at);
    }
}

/* Looks for one that can end a step later. */
static void look_ahead(activity *route, int count, double step, transfer *best) {
    donor after = {0};
    for (int index = count - 1; index >= 0; index--) {
        activity *at = &route[index];
        after = at->start + at->service + at->extra + step <= at->last_end ? after : NO_DONOR;
        consider(best, after, at);
        after = at->start + step <= at->close ? cheaper(after, at) : NO_DONOR;
        if (index > 0 && at[-1].start + at[-1].service + at[-1].extra + step + at->leg <= at->start)
            after = (donor){0};
    }
}

double round_stays(activity *route, int count, double departure, double step) {
    double nearly = step * (1 - ROUNDING_GUARD);
    for (activity *at = route; at < route + count; at++)
        set_extra(at, step * floor(at->extra / step + ROUNDING_GUARD), step);
    for (;;) {
        transfer best = {0};
        look_back(route, count, departure, nearly, &best);
        look_ahead(route, count, nearly, &best);
        if (!best.to)
            break;
        set_extra(best.to, best.to->extra + step, step);
        if (best.from)
            set_extra(best.from, best.from->extra - step, step);
    }
    double gain = 0;
    for (const activity *at = route; at < route + count; at++)
        gain += stay_gain(&at->curve, at->extra);
    return gain;
}
