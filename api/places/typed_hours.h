/* Opening hours as people type them, such as "Mon-Fri 9am–5pm, Sat 10-2, closed Sundays", and their
 * translation to OpenStreetMap's syntax. */
#ifndef API_PLACES_TYPED_HOURS_H
#define API_PLACES_TYPED_HOURS_H

#include "api/places/clock_times.h"
#include "api/support/text.h"
#include "api/trips/opening_hours.h"

/* Sets of days have a bit each, from Monday. */
enum {
    WEEK_DAYS = 7,
    WORKING_DAYS = 0x1f,
    WEEKEND = 0x60,
    EVERY_DAY = 0x7f
};

typedef struct weekly_hours {
    clock_span spans[WEEK_DAYS][CELL_MOST_SPANS];
    int counts[WEEK_DAYS];
    bool is_guessed; /* as in a clock_span */
} weekly_hours;

/* The days that a folded word names, in the main European languages, or 0. */
unsigned days_named(const char *word);

/* A whole cell of days, such as "Mon", "Sat & Sun" or "Mo-Fr". 0 if it is anything else. */
unsigned cell_days(const char *cell);

/* Adds what the cell says of these days. False, with nothing added, if it is not understood. */
bool cell_hours(const char *cell, unsigned days, weekly_hours *hours);

/* Whether the cell is in OpenStreetMap's syntax already. */
bool cell_osm_hours(const char *cell, opening_hours *hours);

void weekly_hours_write(const weekly_hours *hours, buffer *out);

/* As OpenStreetMap has them: "Mo-Fr,Su". */
void days_write(unsigned days, buffer *out);

#endif
