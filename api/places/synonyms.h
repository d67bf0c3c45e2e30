/* What a column can be for, and the names that people give each, in the main European languages. */
#ifndef API_PLACES_SYNONYMS_H
#define API_PLACES_SYNONYMS_H

#include "api/places/spelling.h"

/* In the order in which they choose a column. */
typedef enum role {
    ROLE_LAT,
    ROLE_LON,
    ROLE_POSITION, /* both in one cell */
    ROLE_DAY,      /* of a row's opening and closing */
    ROLE_CLOSED_DAYS,
    ROLE_WINDOW, /* both ends in one cell */
    ROLE_HOURS,
    ROLE_OPENS,
    ROLE_CLOSES,
    ROLE_WINDOW_START,
    ROLE_WINDOW_END,
    ROLE_LENGTH,
    ROLE_SCORE,
    ROLE_PRICE,
    ROLE_REQUIRED,
    ROLE_NAME,
    ROLE_ID,
    ROLE_CATEGORY,
    ROLE_META, /* none of them */
} role;

/* The lower, the better a name suits a role. */
enum {
    MATCH_BY_WORD = 1000, /* from here on, by one word and not by the whole name */
    NO_MATCH = 1000000
};

int match_name(role role, const spelling *name);

/* Whether the name speaks of a window, such that even plain numbers under it are times. */
bool names_a_window(const spelling *name);

/* Whether it speaks of the work at a delivery, and not of a visit to a sight. */
bool names_service(const spelling *name);

/* Whether it speaks of times, loads or other rules that a plan might have to keep. */
bool names_a_constraint(const spelling *name);

/* Whether it speaks of a time that is only a record or a piece of advice, such as "updated". */
bool names_a_record(const spelling *name);

/* Whether lists of deliveries have such a column, and lists of sights do not. */
bool names_deliveries(const spelling *name);

#endif
