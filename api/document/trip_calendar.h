/* The days of a trip, which turn its times into dates. api/trips/ reads them. A time of the trip is
 * the real seconds since the first day's midnight. */
#ifndef API_DOCUMENT_TRIP_CALENDAR_H
#define API_DOCUMENT_TRIP_CALENDAR_H

#include "api/support/calendar.h"
#include "common/problem.h"

#include <wayfare/limits.h>

/* From this moment on, the local clock is `offset` seconds ahead of UTC. */
typedef struct clock_change {
    double utc, offset;
} clock_change;

typedef struct trip {
    int days[WF_MAX_TOURS]; /* see calendar.h */
    wf_tour tours[WF_MAX_TOURS];
    int day_count;
    const char *time_zone; /* NULL if none is given, and the clock is then taken as UTC */
    holidays holidays;
    double origin;               /* time 0, in UTC */
    double first_offset;         /* before any change */
    const clock_change *changes; /* around the trip's days, in order */
    int change_count;
    double step; /* every time and length is a multiple of this: a second, or the grid */
} trip;

/* The time of the trip at which the local clock first shows so many seconds after a day's midnight,
 * or jumps past that. */
static inline double trip_time(const trip *trip, int day, double clock) {
    double moment = (double)day * DAY_SECONDS + clock;
    double utc = moment - trip->first_offset;
    for (int at = 0; at < trip->change_count && utc >= trip->changes[at].utc; at++)
        utc = fmax(trip->changes[at].utc, moment - trip->changes[at].offset);
    return utc - trip->origin;
}

static inline wf_window trip_span(const trip *trip, int day, wf_window clock) {
    return (wf_window){trip_time(trip, day, clock.open), trip_time(trip, day, clock.close)};
}

/* A time of the trip as a moment in UTC. */
static inline double trip_utc(const trip *trip, double time) {
    return trip->origin + time;
}

/* A time of the trip as a moment of the local calendar. */
static inline double trip_moment(const trip *trip, double time) {
    double utc = trip_utc(trip, time);
    double offset = trip->first_offset;
    for (int at = 0; at < trip->change_count && utc >= trip->changes[at].utc; at++)
        offset = trip->changes[at].offset;
    return utc + offset;
}

/* The date of one of the trip's days, by its index. */
static inline stamp trip_date(const trip *trip, int index) {
    return stamp_date((double)trip->days[index] * DAY_SECONDS);
}

/* These round a time or a length to the trip's step. */
static inline double trip_round_up(const trip *trip, double seconds) {
    return fmax(0, ceil(seconds / trip->step - ROUNDING_GUARD)) * trip->step;
}

static inline double trip_round_down(const trip *trip, double seconds) {
    return floor(seconds / trip->step + ROUNDING_GUARD) * trip->step;
}

/* Inwards, so it may then close before it opens. */
static inline wf_window trip_round_span(const trip *trip, wf_window span) {
    return (wf_window){trip_round_up(trip, span.open), trip_round_down(trip, span.close)};
}

#endif
