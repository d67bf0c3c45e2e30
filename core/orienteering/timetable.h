/* The best timetable for a route whose order is given: the slot of each visit, the places of the
 * breaks, and the lengths of the stays. */
#ifndef ORIENTEERING_TIMETABLE_H
#define ORIENTEERING_TIMETABLE_H

#include "orienteering/rules.h"
#include "orienteering/stays.h"

typedef struct entry {
    int visit; /* the position among the route's visits, or -1 */
    int pause; /* the break's index in the problem, or -1; with neither, it is the end */
} entry;

typedef struct timetable {
    activity *activities; /* in order, the last being the arrival at the end */
    entry *entries;
    int count;
    unsigned breaks_taken; /* a bit for each of the tour's */
} timetable;

/* Schedules a route of the plan: as little late as can be, then with the most breaks, then for the
 * most score. False if memory ran out. */
bool timetable_make(timetable *table, const op_data *data, int tour, const wf_plan *plan,
                    arena *memory);

/* For a visit in a slot, and for a break. `host` is the slot that a break directly follows. */
activity visit_activity(const op_data *data, const slot *slot, double leg);
activity break_activity(const op_data *data, int pause, const slot *host);

/* Whether a break may directly follow a visit in this slot. NULL stands for no visit. */
bool break_may_follow(const op_data *data, int pause, const slot *host);

/* What a visit in a slot earns without any extra stay. */
double slot_score(const op_data *data, const slot *slot);

#endif
