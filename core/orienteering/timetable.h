/* The best timetable for a route whose order is given: the slot of each visit, the places of the
 * breaks, the lengths of the stays, and when to leave. */
#ifndef ORIENTEERING_TIMETABLE_H
#define ORIENTEERING_TIMETABLE_H

#include "orienteering/activities.h"
#include "orienteering/comfort.h"
#include "orienteering/ends.h"

/* With both, the visit is the break. With neither, it is the end. */
typedef struct entry {
    int visit; /* the position among the route's visits, or -1 */
    int pause; /* the break's index in the problem, or -1 */
} entry;

typedef struct timetable {
    activity *activities; /* in order, the last being the arrival at the end */
    entry *entries;
    int count;
    unsigned breaks_taken; /* a bit for each of the tour's */
    double departure;
    double shortest_duration; /* with no extra stays, if the tour has a cap on it */
    idling idling;            /* that there would be without a late start */
} timetable;

/* Schedules a route: as little late as can be, then with the most breaks, then for the most score.
 * False if memory ran out. */
bool timetable_make(timetable *table, const op_data *data, const tour_data *tour,
                    const planned_route *route, arena *memory);

/* timetable_times.c: sets the times of activities that have been listed, and returns the gain of
 * the stays. A route that takes too long has none. */
double timetable_set_times(timetable *table, const op_data *data, const tour_data *tour,
                           bool is_late);

#endif
