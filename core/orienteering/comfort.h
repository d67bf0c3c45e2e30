/* What makes one itinerary pleasanter than another of the same score. The evaluator and the search
 * both go by this, each from its own schedule. */
#ifndef ORIENTEERING_COMFORT_H
#define ORIENTEERING_COMFORT_H

#include "orienteering/rules.h"

/* The idle time of a schedule in which everything is as early as can be. */
typedef struct idling {
    double total;
    double among_visits; /* up to the last one. After that, the traveller is free. */
    double most_delay;   /* of the departure, that keeps every deadline */
} idling;

#define NO_IDLING ((idling){.most_delay = INFINITY})

/* `spare` is how much later the step could start. A break at a stop counts as a visit. */
static inline void idling_add(idling *idling, double wait, double spare, bool is_visit) {
    idling->total += wait;
    idling->most_delay = lesser(idling->most_delay, idling->total + greater(0, spare));
    idling->among_visits = is_visit ? idling->total : idling->among_visits;
}

/* How much later a day starts, so as not to wait. */
static inline double late_start(idling idling) {
    return lesser(idling.among_visits, idling.most_delay);
}

/* What the waits and the late start cost, in units of travel. */
double idleness(idling idling);

typedef struct day {
    idling idling;
    double effort;   /* of its legs */
    double visiting; /* time */
    double farthest; /* the longest way from the start to the end through one of its visits */
    int visits;      /* but for those that are a break */
    int needless;    /* visits that earn nothing and are not required */
} day;

/* What a leg counts as. Anything that is no stop's index stands for an open end. */
static inline double effort_of(const op_data *data, int from, int to, double travel) {
    const wf_problem *problem = data->problem;
    bool is_listed = problem->orienteering.efforts && from != to && min_int(from, to) >= 0 &&
                     max_int(from, to) < problem->stop_count;
    return is_listed ? lesser(problem->orienteering.efforts[arc_index(problem, from, to)],
                              WF_MAX_MAGNITUDE)
                     : travel;
}

static inline bool is_needless(const op_data *data, int stop, double score, bool is_break) {
    return score == 0 && !is_break && !data->is_required[stop];
}

static inline void day_add_visit(day *day, double length, double way, bool is_break) {
    day->visiting += is_break ? 0 : length;
    day->farthest = greater(day->farthest, way);
    day->visits += !is_break;
}

/* How full a day is. Its real travel would not do, as a detour would then make days more even. */
static inline double day_load(const day *day) {
    return day->visiting + day->farthest;
}

/* What a day costs by having this load in place of its fair share. */
double unevenness(double load, double fair);

/* In units of travel. `days` is by tour. */
double discomfort(const op_data *data, const day *days);

#endif
