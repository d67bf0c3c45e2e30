/* Dates and clock times. A day is counted from 1970-01-01, and a moment is seconds from its
 * midnight, as a local clock shows them. */
#ifndef API_SUPPORT_CALENDAR_H
#define API_SUPPORT_CALENDAR_H

#include "common/fail.h"

#include <jansson.h>
#include <time.h>

enum {
    MINUTE_SECONDS = 60,
    HOUR_SECONDS = 3600,
    DAY_SECONDS = 86400,
    DAY_MINUTES = 1440
};

typedef struct holidays {
    const int *days;
    int count;
} holidays;

typedef struct stamp {
    char text[40];
} stamp;

/* H:MM or H:MM:SS, up to 48:00. Returns its end, or NULL if there is none. */
const char *parse_clock(const char *at, double *seconds);

/* These leave the result alone if the member is absent, as in fields.h. A date is YYYY-MM-DD. */
bool value_clock(const json_t *value, double *seconds, wf_error *error);
bool value_date(const json_t *value, int *day, wf_error *error);
bool field_clock(const json_t *object, const char *key, double *seconds, wf_error *error);
bool field_date(const json_t *object, const char *key, int *day, wf_error *error);

/* Months count from 1, and month 13 is the next January. */
int calendar_day(int year, int month, int day_of_month);

/* To the nearest second. */
struct tm calendar_parts(double moment);

stamp stamp_date(double moment);      /* 2027-05-04 */
stamp stamp_date_time(double moment); /* 2027-05-04T09:30:00 */
stamp stamp_compact(double moment);   /* 20270504T093000 */
stamp stamp_clock(double seconds);    /* 09:30:00, and 25:00:00 after midnight */

#endif
