/* OpenStreetMap's opening_hours. docs/trips.md says how much of it. */
#ifndef API_TRIPS_OPENING_HOURS_H
#define API_TRIPS_OPENING_HOURS_H

#include "api/support/calendar.h"

enum {
    HOURS_MOST_RULES = 40,
    HOURS_MOST_PARTS = 12,
    HOURS_MOST_WEEKS = 5 /* in a month */
};

enum {
    DATE_YEAR = 10000,
    DATE_MONTH = 100
};

/* As in Oct Su[-1] +1 day. */
typedef struct nth_weekday {
    int nth;     /* from 1, or from -1 for the last; 0 for a fixed date */
    int weekday; /* from Monday */
    int days_later;
} nth_weekday;

/* Dates as year × DATE_YEAR + month × DATE_MONTH + day, with year 0 for every year. Where an end
 * has an nth weekday, that takes the place of the day. */
typedef struct date_range {
    int first, last;
    nth_weekday first_weekday, last_weekday;
} date_range;

typedef struct minute_span {
    int from, to; /* `to` may lie in the next day */
} minute_span;

typedef enum rule_join {
    RULE_REPLACES,   /* after ; */
    RULE_ADDS,       /* after , */
    RULE_FALLS_BACK, /* after || */
} rule_join;

typedef enum rule_state {
    RULE_OPEN,
    RULE_CLOSED,
    RULE_UNKNOWN,
} rule_state;

typedef struct hours_rule {
    rule_join join;
    rule_state state;
    date_range dates[HOURS_MOST_PARTS];
    minute_span spans[HOURS_MOST_PARTS];
    int date_count, span_count;
    unsigned weekdays[7]; /* from Monday. Bit 0: every week. Bits 1 to 5: the nth. 6 to 10: the nth
                             last. */
    bool has_weekdays;
    bool on_holidays, only_on_holidays;
} hours_rule;

typedef struct opening_hours {
    hours_rule rules[HOURS_MOST_RULES];
    int rule_count;
    bool is_uncertain; /* a comment may change what the hours mean */
} opening_hours;

/* hours_syntax.c. The error quotes the spot. */
bool opening_hours_parse(const char *source, opening_hours *hours, wf_error *error);

/* Sets each minute of a day to its rule_state. */
void opening_hours_on(const opening_hours *hours, int day, holidays holidays,
                      char states[DAY_MINUTES]);

#endif
