/* Time windows in a job document. */
#ifndef API_DOCUMENT_WINDOWS_H
#define API_DOCUMENT_WINDOWS_H

#include "api/document/instance.h"
#include "api/support/calendar.h"

/* A number, or where times are seconds, a clock time. */
bool time_read(instance *instance, const json_t *value, double *time, wf_error *error);

/* A time of the solution, for people: local in a trip, by the clock if the document is, or else as
 * it is. */
stamp time_shown(const instance *instance, double time);

/* Seconds, for people: "40 s", "25 min" or "2 h 41 min". */
stamp duration_shown(double seconds);

/* A length of time, for people: as above if the document goes by the clock, or else as it is. */
stamp length_shown(const instance *instance, double length);

/* A day's date, or "tour 2". */
stamp tour_called(const instance *instance, int tour);

/* [open, close], where a null close is no deadline. */
bool window_read(instance *instance, const json_t *pair, wf_window *window, wf_error *error);

/* Reads a stop's `windows`. Sorts and merges them, in the document too. */
bool windows_read(instance *instance, json_t *fields, wf_stop *stop, wf_error *error);

enum {
    MOST_TRIP_WINDOWS = 100, /* of one stop */
    /* A day and a window may each reach two dates past their own. */
    WINDOW_DATES = 5,
    MOST_STARTS_PER_DAY = MOST_TRIP_WINDOWS * WINDOW_DATES,
};

/* When the `windows` of a trip's stop, which have been read, let a visit start during one day's
 * hours: sorted and apart. Returns how many spans that makes. */
int windows_on_day(const trip *trip, int day, const json_t *list,
                   wf_window starts[MOST_STARTS_PER_DAY]);

#endif
