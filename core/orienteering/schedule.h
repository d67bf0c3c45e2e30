/* The times of a route whose order, slots and breaks are settled: its stays, within the tour's cap
 * on duration and in whole steps. */
#ifndef ORIENTEERING_SCHEDULE_H
#define ORIENTEERING_SCHEDULE_H

#include "orienteering/rules.h"
#include "orienteering/stays.h"

/* To arrive at max(departure + leg, opening) + length is to take the break at the start of the leg,
 * in a window that opens a leg earlier. This moves those openings, once. */
void open_breaks_en_route(activity *route, int count);

/* From leaving to coming back, with the best departure and no extra stays. */
double shortest_duration(const activity *route, int count, double earliest_departure);

typedef struct schedule {
    double departure;
    double gain; /* of the stays */
} schedule;

/* As stays_schedule, but within the cap on duration, if that can be kept. Choosing the departure is
 * a search of its own, which a heuristic can cut short. */
schedule schedule_stays(activity *route, int count, const tour_data *tour, bool is_exact);

/* stays_in_steps.c: turns a schedule into the best one whose extra stays are multiples of `step`.
 * Returns its gain. */
double round_stays(activity *route, int count, double departure, double step);

#endif
