/* Times of day and spans of them, as people type them: 9, 9:30, 9.30, 9h30, 0930, 9am or noon. */
#ifndef API_PLACES_CLOCK_TIMES_H
#define API_PLACES_CLOCK_TIMES_H

#include <stdbool.h>

enum {
    CELL_MOST_SPANS = 8,
    DATE_BYTES = sizeof "2027-05-04"
};

typedef enum meridiem {
    MERIDIEM_NONE,
    MERIDIEM_AM,
    MERIDIEM_PM,
} meridiem;

typedef struct clock_time {
    int seconds; /* as written, so 5 pm is five hours */
    meridiem meridiem;
    bool is_bare;    /* a plain number, which could be anything */
    bool is_24_hour; /* by a leading zero, or by its form */
    bool is_solar;   /* sunrise or sunset, taken as 06:00 and 18:00 */
} clock_time;

/* Seconds from midnight. The end may lie in the next day. */
typedef struct clock_span {
    int from, to;
    bool is_guessed; /* an hour is taken to be in the afternoon, as in 9-5, or the sun gives it */
} clock_span;

/* These two read folded text, and return where they ended, or NULL. */
const char *read_clock_time(const char *at, clock_time *time);

/* `after` is when the span before it ended, or 0. */
const char *read_clock_span(const char *at, int after, clock_span *span);

/* Moves past a dash or a word such as "to", with its spaces. NULL if there is none. */
const char *skip_until_word(const char *at);

int clock_time_seconds(clock_time time);
clock_span clock_span_between(clock_time from, clock_time to, int after);

/* A whole cell, which may begin with a date. `date` is left empty unless that is YYYY-MM-DD. */
bool cell_clock_time(const char *cell, clock_time *time, char date[static DATE_BYTES],
                     bool *has_date);

/* One or more spans, or "before 12" or "after 14:00". Returns how many, or 0. An open end is -1. */
int cell_clock_spans(const char *cell, clock_span spans[static CELL_MOST_SPANS]);

#endif
