/* A trip is orienteering with a tour for each day. */
#ifndef API_TRIPS_TRIP_H
#define API_TRIPS_TRIP_H

#include "api/document/orienteering_reader.h"
#include "api/trips/opening_hours.h"

enum {
    TRIP_DEFAULT_SCORE = 1,
    TRIP_DEFAULT_MINUTES = 30
};

/* settings.c: the grid, the buffer, the interests, and what the search prefers. */
bool trip_read_settings(orienteering_reader *reader, trip *trip, wf_error *error);

/* days.c: the days, holidays and time zone. */
bool trip_read_days(orienteering_reader *reader, trip *trip, wf_error *error);

/* `from` and `to`, as seconds from midnight. A `to` that is earlier lies in the next day. */
bool trip_read_span(const json_t *fields, wf_window *span, wf_error *error);

/* That the span of a day or a break, which cannot do without one, is not lost to the grid. */
bool trip_check_span(const trip *trip, wf_window span, wf_error *error);

/* breaks.c */
bool trip_read_breaks(orienteering_reader *reader, const trip *trip, wf_error *error);

/* dates.c: the days to which places are pinned. */
bool trip_read_dates(instance *instance, const trip *trip, wf_error *error);

/* visits.c: each place's score, length of visit, opening hours, windows and ticket. */
bool trip_read_visits(const orienteering_reader *shared, const trip *trip, wf_error *error);

/* best_times.c */
bool trip_read_best_times(instance *instance, const trip *trip, wf_error *error);

#endif
