/* Visits and breaks as the scheduler takes them. A `pause` is a break's index in the problem. */
#ifndef ORIENTEERING_ACTIVITIES_H
#define ORIENTEERING_ACTIVITIES_H

#include "orienteering/rules.h"
#include "orienteering/stays.h"

/* A visit in a slot, which is also the break `pause` unless that is -1. */
activity visit_activity(const op_data *data, const slot *slot, int pause, double leg);

/* What that earns without any extra stay. */
double slot_score(const op_data *data, const slot *slot, int pause);

/* Whether a visit in this slot can be the break. */
bool break_may_be(const op_data *data, int pause, const slot *slot);

/* A break of its own. `host` is the slot that it directly follows; NULL stands for no visit. */
activity break_activity(const op_data *data, int pause, const slot *host);
bool break_may_follow(const op_data *data, int pause, const slot *host);

static inline bool break_has_host(const op_data *data, int pause) {
    return data->problem->orienteering.breaks[pause].category != 0;
}

/* When a route is ready to go on from its last step. */
typedef struct readiness {
    double time;      /* at which that ends */
    double leg_start; /* as if the breaks that are taken on the way had not been waited for */
} readiness;

static inline double arrival_after(readiness ready, double leg) {
    return greater(ready.leg_start + leg, ready.time);
}

/* After an activity that starts then. */
static inline readiness ready_after(readiness before, const activity *done, double start) {
    double end = start + done->service;
    return (readiness){end, done->en_route ? before.leg_start + done->service : end};
}

#endif
