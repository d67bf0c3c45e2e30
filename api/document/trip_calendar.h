/* The days of a trip, which turn its times into dates. api/trips/ reads them. */
#ifndef API_DOCUMENT_TRIP_CALENDAR_H
#define API_DOCUMENT_TRIP_CALENDAR_H

#include "api/support/calendar.h"

#include <wayfare/limits.h>
#include <wayfare/problem.h>

typedef struct trip {
    int days[WF_MAX_TOURS]; /* see calendar.h */
    wf_tour tours[WF_MAX_TOURS];
    int day_count;
    const char *time_zone; /* NULL if none is given */
    holidays holidays;
} trip;

static inline double trip_midnight(const trip *trip, int day) {
    return (double)(day - trip->days[0]) * DAY_SECONDS;
}

/* The time of the trip at which the local clock shows so many seconds after a day's midnight. */
static inline double trip_time(const trip *trip, int day, double clock) {
    return trip_midnight(trip, day) + clock;
}

/* A time of the trip as a moment of the calendar. */
static inline double trip_moment(const trip *trip, double time) {
    return time + (double)trip->days[0] * DAY_SECONDS;
}

#endif
