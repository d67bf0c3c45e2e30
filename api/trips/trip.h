/* A trip is orienteering with a tour for each day. Its times are seconds from the first day's
 * midnight. */
#ifndef API_TRIPS_TRIP_H
#define API_TRIPS_TRIP_H

#include "api/document/orienteering_reader.h"
#include "api/trips/opening_hours.h"

enum {
    TRIP_DEFAULT_SCORE = 1,
    TRIP_DEFAULT_MINUTES = 30
};

/* days.c: the days, holidays, time zone and breaks. */
bool trip_read_days(orienteering_reader *reader, trip *trip, wf_error *error);

/* `from` and `to`, as seconds from midnight. A `to` that is earlier lies in the next day. */
bool trip_read_span(const json_t *fields, wf_window *span, wf_error *error);

/* visits.c: each place's length of visit, opening hours, windows and ticket. */
bool trip_read_visits(instance *instance, const trip *trip, wf_error *error);

/* best_times.c */
bool trip_read_best_times(instance *instance, const trip *trip, wf_error *error);

#endif
